/** The condition of one user's network. */
export interface NetworkState {
  offline?: boolean;
  holdsIncoming?: boolean;
  holdsOutgoing?: boolean;
  /** Milliseconds, each way. */
  delay?: number;
  /** Kilobits a second, each way. */
  bandwidth?: number;
}

/** The delays that `--jitter` adds to one user's traffic, in milliseconds. */
export interface TrafficJitter {
  incoming: number;
  outgoing: number;
  seed: number;
}

/** Such as "offline", or "incoming held, 200 ms delay". Empty for a network that is as usual. */
export function describeNetwork({
  offline,
  holdsIncoming,
  holdsOutgoing,
  delay,
  bandwidth,
}: NetworkState): string {
  if (offline) return 'offline';
  const held =
    holdsIncoming && holdsOutgoing ? 'traffic' : holdsIncoming ? 'incoming' : holdsOutgoing && 'outgoing';
  return [held && `${held} held`, delay && `${delay} ms delay`, bandwidth && `${bandwidth} kbit/s`]
    .filter(Boolean)
    .join(', ');
}
