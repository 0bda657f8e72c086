import type { Bitmap } from '../common/pictures/bitmap.js';
import type { Locator, Scope, Target } from './locator.js';
import type { Outline } from './outline.js';

/** What a name is wanted for: to look at, to check the value or state of, to point at, to fill in, or as a list's items. */
export type Purpose = 'see' | 'value' | 'point' | 'field' | 'list';

export type FieldKind =
  | 'text'
  | 'editable'
  /** A date, time, colour or range. */
  | 'picker'
  /** A date or time that a library draws as a group of parts, each of which takes keys. */
  | 'segmented'
  | 'select'
  | 'combobox'
  | 'listbox'
  /** An ARIA slider or spin button that takes no text. */
  | 'stepper'
  | 'checkbox'
  | 'radio'
  | 'file';

/** Why a person cannot see something. */
export type HiddenReason = 'not displayed' | 'transparent' | 'clipped' | 'out of reach';

export interface Query extends Target {
  purpose: Purpose;
  /** Read each match's text, which takes time for a large one. */
  reads?: boolean;
  /** Find out whether a click would reach each match, which may scroll the page. */
  aims?: boolean;
  /** Finding nothing would be a pass. */
  isNegative?: boolean;
  /** More matches cannot undo a pass. */
  isProvedBySome?: boolean;
  /** Names to look for inside each match. */
  columns?: Locator[];
  /** Describe the matches or, with none, the nearest candidates. */
  explains?: boolean;
  /** Answer for now, also during a watch. `picture` and `contentOf` notice earlier changes themselves. */
  skipsHistory?: boolean;
  /** Also look at the rows that virtual lists have not drawn, by scrolling through those and back. */
  scrollsThrough?: boolean;
}

export interface Option {
  text: string;
  value: string;
  selected: boolean;
  enabled: boolean;
}

/** A text in a field's box that is not its value, such as a prefix or a unit. */
export interface Affix {
  text: string;
  /** It is drawn as a chip is. */
  mayBeChoice: boolean;
}

/** An element or view at one moment. */
export interface Match {
  /** Tells the screen that gave it which element this is. */
  handle: string;
  /** The handles of the frames that it lies in, from the outermost. */
  frames?: string[];
  kind?: FieldKind;
  hidden?: HiddenReason;
  /** It is shown, or it is a control that a person works through its label. */
  usable: boolean;
  /** What keeps all input from it, such as "is inert". */
  blocked?: string;
  /** An opaque thing that lies over all of it, however the page is scrolled. */
  cover?: string;
  /** It was found by its plain text, which is then the place to point at. */
  isText?: boolean;
  /** The box for a message in which the user has typed that text. */
  draft?: string;
  /** A field's value, or else the text shown. */
  text: string;
  /** That text as written and as displayed. */
  spellings: string[];
  /** It shows a count in place of some or all of its choices. */
  isAbridged?: boolean;
  /** The inputs of a field that has several under one name. It is the first of them. */
  parts?: { handles: string[]; isCode: boolean; separator?: string };
  /** The options that a list box shows, chosen or not. */
  listed?: string[];
  /** The errors that a field shows beside it. */
  errors?: string[];
  affixes?: Affix[];
  /** What else a person may take for a cell's value: its first line, or another cell under its header. */
  otherValues?: string[];
  /** A select shows its text in the pale colour of a prompt. */
  looksLikePrompt?: boolean;
  /** It shows something, but no text. */
  isPicture?: boolean;
  /** It is an item of a virtual list or, if its value is asked for, it holds one. */
  isOfVirtualList?: boolean;
  /** A choice's or file field's names. */
  labels?: string[];
  enabled: boolean;
  readOnly?: boolean;
  /** A person can type in it. */
  takesText?: boolean;
  checked?: boolean | 'mixed';
  options?: Option[];
  /** For an option: the native select that it is in. */
  select?: { handle: string; isUsable: boolean };
  attributes: Record<string, string>;
  /** For each of the query's columns, its best match inside this element. */
  columns?: (Match | null)[];
  /** Role, name and place. */
  description?: string;
}

/** What every query of the screen returns, besides its matches. */
export interface Look {
  /** Why a negative result would prove nothing, such as "No page is open". */
  doubt?: string;
  /** A list draws only the rows in view, and the others may change the answer. */
  hasVirtualList?: boolean;
  /** The scope that has no match, or several. */
  scopeMiss?: { scope: Scope; count: number; candidates: string[] };
}

export interface Search extends Look {
  matches: Match[];
  /** Descriptions of what has the most similar names. */
  nearest: string[];
  /** A name that looks like a selector and is not a valid one. */
  badSelector?: string;
  /** For a negative query: a shown text that was probably meant. */
  nearMiss?: string;
}

export interface Reading extends Look {
  /** All the text shown, as displayed and as written, with its line breaks. */
  spellings: string[];
  /** Where something opaque lies over the wanted text: what that is, and the text without what it covers. */
  covered?: { by: string; spellings: string[] };
  /** A field that has the wanted text as its value. */
  field?: string;
  /** The box for a message in which the user has typed the wanted text, if it is shown nowhere else. */
  draft?: string;
  /** With no wanted text: the spellings of the other parts that the scope's name may mean, and of lines and rows that are not drawn. */
  beside?: string[];
}

export type Gesture = 'click' | 'double-click' | 'right-click' | 'hover' | 'long press';

/** While a watch lasts, looks give each state that the screen has been in, in order. */
export interface Watch {
  /** Tells whether the looks since the last call left later states to be given. */
  isBehind(): boolean;
  stop(): Promise<void> | void;
}

/** What a screen needs from the step that uses it. */
export interface ScreenHost {
  waitTimeout: number;
  /** A check that would pass with a warning fails. */
  strictChecks: boolean;
  /** Gives the step its whole timeout again. */
  restartClock: () => void;
  /** The line of the running step. */
  stepLine: () => number | undefined;
  warn: (message: string) => void;
  /** The path of a file to upload. */
  projectFile: (name: string) => string;
}

/**
 * What a user sees and does. An action throws NotYet only while it has delivered no input, so it is
 * safe to repeat. Once input is delivered, any failure is a StepError.
 */
export interface Screen {
  readonly host: ScreenHost;
  /** What messages call the things on it. */
  readonly noun: 'element' | 'view';
  find(query: Query): Promise<Search>;
  read(scopes: Scope[], wanted: string, options?: Pick<Query, 'scrollsThrough'>): Promise<Reading>;
  /** Why a negative result would prove nothing now. */
  doubt(): Promise<string | undefined>;
  watch(duration: number): Watch;
  /** Does what a person would to make a hidden thing show, such as hover over it. */
  reveal(match: Match, target: Target): Promise<void>;
  point(match: Match, target: Target, gesture: Gesture): Promise<void>;
  /** Gives a value to a field that is not a checkbox or radio button. */
  setValue(match: Match, target: Target, value: string): Promise<void>;
  /** Types after what is in the field or, with none, wherever the focus is. */
  type(text: string, field?: { match: Match; target: Target }): Promise<void>;
  pressKey(name: string): Promise<void>;
  scrollTo(target: Target): Promise<void>;
  /** Its value or text, with its line breaks, and without the parts that the selector `ignored` matches. */
  contentOf(match: Match, target: Target, ignored?: string): Promise<string>;
  /**
   * The element or, with none, the window: with no caret, and with the masks painted over. Throws NotYet while
   * something in it is still loading.
   */
  picture(subject: { match: Match; target: Target } | undefined, masks: Match[]): Promise<Bitmap>;
  /** Lists what is shown, by names that `find` takes. It stops after this many milliseconds. */
  outline(timeLimit: number): Promise<Outline>;
  /** What the fields that hide their text hold, where that can be read. */
  passwords(): Promise<string[]>;
  /** Whether it is checked now, also if it has left the screen. Undefined if that cannot be known. */
  isChecked(match: Match): Promise<Match['checked']>;
}
