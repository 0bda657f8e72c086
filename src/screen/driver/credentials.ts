export interface Credentials {
  username: string;
  password: string;
}

export function basicHeader({ username, password }: Credentials): string {
  return `Basic ${Buffer.from(`${username}:${password}`).toString('base64')}`;
}

/** Whether `address` is on the host of this request. */
export function hasHost(address: string | undefined, request: string): boolean {
  return URL.canParse(address ?? '') && new URL(address ?? '').hostname === new URL(request).hostname;
}
