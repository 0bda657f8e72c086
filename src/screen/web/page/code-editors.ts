// A code editor takes its keys in a hidden input, and draws the text itself. No markup ties the two together.
import { styleOf } from './memo.js';
import { childrenOf, isElement, isText } from './tree.js';

interface Library {
  box: string;
  input: string;
  line: string;
  /** What a line may show besides its text, such as a suggestion or another user's name. */
  extra: string;
  /** Parts whose size does not tell how many lines there are. */
  unsized?: string;
  /** All its text, where the box leads to that. */
  valueIn?: (box: Element & EditorLinks) => string | undefined;
}

interface EditorLinks {
  CodeMirror?: { getValue?: () => string };
  env?: { editor?: { getValue?: () => string } };
}

type ViewLinks = Partial<Record<'cmTile' | 'cmView', { view?: { state: { doc: { toString(): string } } } }>>;

const LIBRARIES: Library[] = [
  {
    box: '.CodeMirror',
    input: '.CodeMirror > div:first-child > textarea, .CodeMirror-code[contenteditable]',
    line: '.CodeMirror-code .CodeMirror-line',
    extra: '.CodeMirror-widget',
    valueIn: (box) => box.CodeMirror?.getValue?.(),
  },
  {
    box: '.ace_editor',
    input: '.ace_text-input',
    line: '.ace_line',
    extra: '.ace_ghost_text',
    unsized: '.ace_editor *',
    valueIn: (box) => box.env?.editor?.getValue?.(),
  },
  {
    box: '.monaco-editor',
    input: '.inputarea, .native-edit-context',
    line: '.lines-content > .view-lines > .view-line',
    extra: '[class*=ghost-text]',
    unsized: '.monaco-editor :not(.view-lines)',
  },
];

const libraryOf = (field: Element): Library | undefined =>
  field.localName === 'textarea' ||
  field.getAttribute('role') === 'textbox' ||
  field.hasAttribute('contenteditable')
    ? LIBRARIES.find(({ box, input }) => field.matches(input) && field.closest(box))
    : undefined;

/** The box of the editor whose keys go to this field. */
export function codeEditorOf(field: Element): Element | undefined {
  const library = libraryOf(field);
  return (library && field.closest(library.box)) ?? undefined;
}

/** The input that stands for a text area: Monaco's spare one, or the page's own, which CodeMirror hides. */
export function codeInputFor(field: Element): Element | undefined {
  const box = field.matches('textarea.ime-text-area')
    ? field.parentElement
    : field.matches('textarea:has(+ .CodeMirror)') && styleOf(field).display === 'none'
      ? field.nextElementSibling
      : null;
  return [...(box?.querySelectorAll('textarea, [role=textbox], [contenteditable]') ?? [])].find(libraryOf);
}

export const isUnsizedPartOfEditor = (element: Element): boolean =>
  LIBRARIES.some(({ unsized }) => unsized && element.matches(unsized));

/** Monaco gives only the lines that it draws, which it keeps in any order. */
export function codeOf(field: Element): string | undefined {
  const [library, box] = [libraryOf(field), codeEditorOf(field)];
  if (!library || !box) return undefined;
  const whole = library.valueIn?.(box);
  if (whole !== undefined) return whole;
  const textOf = (node: Node): string =>
    isText(node)
      ? node.data
      : isElement(node) && !node.matches(library.extra)
        ? childrenOf(node).map(textOf).join('')
        : '';
  return [...box.querySelectorAll(library.line)]
    .filter((line) => line.closest(library.box) === box)
    .map((line) => ({ text: textOf(line), top: line.getBoundingClientRect().top }))
    .sort((a, b) => a.top - b.top)
    .map(({ text }) => text.replaceAll('\u00a0', ' ').replaceAll('\u200b', ''))
    .join('\n');
}

/** CodeMirror 6 is an ordinary editable element, but draws only a part of a very long line. */
export function codeWithLongLines(element: Element & ViewLinks): string | undefined {
  const hasGap =
    element.classList.contains('cm-content') &&
    element.querySelector('.cm-line > div[contenteditable=false][style]:empty');
  return hasGap ? (element.cmTile ?? element.cmView)?.view?.state.doc.toString() : undefined;
}

/** The editor keeps its own selection, which only its shortcuts change. Gives whether it took the key. */
export function selectByShortcut(field: Element, what: 'all' | 'end'): boolean {
  const isMac = /Mac|iPhone|iPad/.test(navigator.userAgent);
  const [key, keyCode] = what === 'all' ? ['a', 65] : isMac ? ['ArrowDown', 40] : ['End', 35];
  const press = { key, keyCode, code: key === 'a' ? 'KeyA' : key, ctrlKey: !isMac, metaKey: isMac };
  const [isLeftToBrowser] = ['keydown', 'keyup'].map((type) =>
    field.dispatchEvent(
      new KeyboardEvent(type, { ...press, bubbles: true, cancelable: true, composed: true }),
    ),
  );
  return !isLeftToBrowser;
}
