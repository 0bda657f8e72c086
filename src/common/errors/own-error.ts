/** An error whose message Kraken has worded. */
export class OwnError extends Error {}
