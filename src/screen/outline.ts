export interface NamedScope {
  kind: 'element' | 'row' | 'dialog';
  name: string;
}

/** What a step would say to mean one element. */
export interface ElementName {
  name: string;
  /** As they are written: from the innermost out. */
  scopes: NamedScope[];
  position?: { x: number; y: number };
}

export interface OutlineEntry {
  depth: number;
  role: string;
  name?: ElementName;
  /** The name is a text to see, which may be on the screen more than once. */
  isText?: boolean;
  value?: string;
  states?: string[];
}

export interface Outline {
  entries: OutlineEntry[];
  /** The screen has more than was listed. */
  isCut: boolean;
}

export const MOST_OUTLINE_ENTRIES = 400;

/** A name of a person's that a step would take for a selector or a role is marked as a text. */
export function asTextName(text: string): string {
  return /^[a-z][a-z\d-]*=/.test(text) ? `text=${text}` : text;
}

/** The shortest first. A long text may hold a secret or change, and a closing backslash would escape the quote. */
export function usableNames(texts: string[]): string[] {
  return [...new Set(texts)]
    .filter((text) => text !== '' && text.length <= 80 && !text.endsWith('\\'))
    .sort((a, b) => a.length - b.length)
    .map(asTextName);
}
