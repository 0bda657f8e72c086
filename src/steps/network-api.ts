/** How step code controls this user's network. The end of the scenario undoes it all. */
export interface Network {
  /** Cuts open connections, makes new ones fail, and tells the page. */
  goOffline(): Promise<void>;
  goOnline(): Promise<void>;
  /** Cuts the open connections once. New ones work. */
  dropConnections(): Promise<void>;
  /** Lets nothing pass and nothing close, both ways or in one direction. The page is not told. */
  hold(direction?: 'incoming' | 'outgoing'): Promise<void>;
  /** Delivers all that was held, in order. */
  release(): Promise<void>;
  /** Delays the traffic each way, on open connections too. */
  delay(milliseconds: number): Promise<void>;
  limitBandwidth(kilobitsPerSecond: number): Promise<void>;
  /** Undoes all of these. */
  restore(): Promise<void>;
}
