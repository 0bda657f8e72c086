// The package's own `types` entry for this path points at a file that it does not ship.
declare module '@wdio/utils/node' {
  export function setupDriver(options: object, capabilities: object[]): Promise<unknown[] | undefined>;
}
