import type { Feature } from '@cucumber/messages';

/** Changes a feature in place. `uri` is the file that it came from. */
export type Pass = (feature: Feature, uri: string) => void;
