export declare function defineGenerator(
  name: string,
  generate: (parameter: string | undefined, faker: never) => unknown,
): void;
export declare function defineMatcher(
  prefix: string,
  matches: (actual: string, expected: string) => boolean,
): void;
