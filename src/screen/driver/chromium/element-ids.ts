// ChromeDriver's id of an element names its frame, its document's loader and its DevTools node. No standard says so.
import type { PageState } from './page-states.js';

export const elementIdOf = ({ handle, loader = '' }: PageState, node: number): string =>
  `f.${handle}.d.${loader}.e.${node}`;

/** Undefined for an element of another frame or document, and for an id of another form. */
export function nodeOf(page: PageState, id: unknown): number | undefined {
  const node = typeof id === 'string' ? Number(/\d+$/.exec(id)?.[0]) : NaN;
  return id === elementIdOf(page, node) ? node : undefined;
}
