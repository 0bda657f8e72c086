/** As WebDriver has it. */
export interface Cookie {
  name: string;
  value: string;
  domain?: string;
  path?: string;
  secure?: boolean;
  httpOnly?: boolean;
  expiry?: number;
  sameSite?: string;
}

/** All of a browser's cookies. WebDriver itself reaches only those for the current page's path. */
export interface CookieJar {
  all(): Promise<Cookie[]>;
  remove(cookie: Cookie): Promise<unknown>;
}

export function isForHost({ domain = '' }: Cookie, hostname: string): boolean {
  return domain.startsWith('.') ? `.${hostname}`.endsWith(domain) : hostname === domain;
}

export function isForPath({ path = '/' }: Cookie, pathname: string): boolean {
  return `${pathname}/`.startsWith(path.replace(/\/?$/, '/'));
}
