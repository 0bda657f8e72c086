// A field may show what was typed only until it is left, and then put its old value back.
import { isOtherDay, isSameValue } from '../same-value.js';
import { isInPopupOf } from './field-popups.js';
import { valuesOf } from './field-state.js';
import { elementOf } from './handles.js';
import { lookAgain } from './memo.js';
import { takesText } from './roles.js';
import { now, until } from './time.js';
import { ancestorsOf, contains, focusedElement } from './tree.js';
import { widgetOf } from './widgets.js';

/** For how long after a field is left a change of its value is put down to that. */
const LONGEST_DELAY = 400;
/** For how long a person holds the mouse's button, and for how long a page still takes that for a plain click. */
const [PRESS, SLOW_PRESS] = [80, 220];
const BUBBLES = { bubbles: true, composed: true };
const EVENTS = ['blur', 'pointerdown', 'pointerup', 'mouseup', 'click', 'keydown', 'change'];

/** An open edit's field has not been left for good. */
export type EditOutcome = { state: 'open' | 'kept' } | { state: 'lost'; holds: string };

/** Timers are numbered in order, so a gap between two of these numbers shows that the page has set one. */
const nextTimerNumber = (): number => Number(setTimeout(() => undefined));

const valueOf = (field: Element): string => valuesOf(field).find(Boolean) ?? '';

/** What is typed only searches among its options, though it may stay in the box. */
const selectBehind = (field: Element): Element | null =>
  ancestorsOf(field, 3)
    .find((each) => each.matches('[role=combobox]'))
    ?.querySelector('select[hidden]') ?? null;

/** It takes none of the numbers of the page's timers. */
function after(delay: number, work: () => unknown): void {
  AbortSignal.timeout(delay).addEventListener('abort', () => {
    lookAgain();
    work();
  });
}

const isExpanded = (field: Element): boolean => field.matches('[aria-expanded=true]');

/** The end of the click that left a field. */
interface Release {
  wasExpanded: boolean;
  /** The outcome may come a little after the click. */
  isAwaited: boolean;
}

class Edit {
  outcome: EditOutcome = { state: 'open' };
  /** When the user began to leave the field. Undefined once anything else could have changed its value. */
  leftAt: number | undefined;
  /** The field has lost the focus at some time. */
  wasLeft = false;
  /** The field still held the text when an action began. Its scrolling may close the field's list, and so leave it. */
  #isAimedPast = false;
  #timerAtLeaving = 0;
  #release: Release | undefined;
  readonly #typed: string;
  readonly #listening = new AbortController();

  constructor(
    readonly field: Element,
    readonly oldValues: string[],
  ) {
    this.#typed = valueOf(field);
    const select = selectBehind(field);
    if (select) oldValues.push(valueOf(select));
    for (const type of EVENTS)
      addEventListener(type, (event) => this.#hear(event), { capture: true, signal: this.#listening.signal });
  }

  end(outcome: EditOutcome = { state: 'kept' }): void {
    if (this.outcome.state === 'open') this.outcome = outcome;
    this.#listening.abort();
  }

  /** True once the outcome is known. */
  judge(): boolean {
    if (!this.field.isConnected) this.end();
    else if (this.#isBeingLeft()) {
      const holds = valueOf(selectBehind(this.field) ?? this.field);
      const isLost = this.oldValues.includes(holds) || holds === '' || isOtherDay(this.#typed, holds);
      if (isLost && !isSameValue(this.#typed, holds)) this.end({ state: 'lost', holds });
    }
    return this.outcome.state !== 'open';
  }

  /** The page may act on the field's being left only later, as many do to let a click in its list come first. */
  hasSetTimer(): boolean {
    return nextTimerNumber() > this.#timerAtLeaving + 1;
  }

  noteAim(): void {
    this.#isAimedPast ||= valueOf(this.field) === this.#typed;
  }

  #isBeingLeft(): boolean {
    return this.leftAt !== undefined && !contains(this.field, focusedElement());
  }

  #beginLeaving(): void {
    const hasChanged = this.leftAt === undefined && !this.#isAimedPast && valueOf(this.field) !== this.#typed;
    this.#isAimedPast = false;
    if (hasChanged) return this.end();
    const leftAt = (this.leftAt = now());
    this.#timerAtLeaving = nextTimerNumber();
    this.wasLeft = true;
    after(LONGEST_DELAY, () => {
      if (this.leftAt === leftAt && !this.judge()) this.leftAt = undefined;
    });
  }

  #beginRelease(): void {
    this.#release = { wasExpanded: isExpanded(this.field), isAwaited: false };
    after(0, () => this.#release?.isAwaited === true || this.end());
  }

  /** Some libraries take `mouseup` for leaving a field. What changes at `pointerup` or `click` is the work of what was clicked. */
  #hearRelease({ type }: Event, release: Release): void {
    if (type === 'mouseup' && valueOf(this.field) === this.#typed) return;
    const hasClosed = type === 'click' && !this.judge() && release.wasExpanded && !isExpanded(this.field);
    if (!hasClosed) return this.end();
    // Downshift drops the text only after its list has closed.
    [release.isAwaited, this.leftAt] = [true, now()];
    after(PRESS, () => this.judge() || this.end());
  }

  #hear(event: Event): void {
    lookAgain();
    if (this.#release) return this.#hearRelease(event, this.#release);
    if (/^(mouseup|click)$/.test(event.type)) return;
    const at = event.composedPath()[0] as Element;
    if (this.judge() || at.nodeType !== 1) return;
    const { key = '', ctrlKey, metaKey } = event as Partial<KeyboardEvent>;
    const isInField = contains(this.field, at);
    if (isInField && /^(blur|change)$/.test(event.type)) {
      this.#beginLeaving();
    } else if (event.type === 'blur') {
      return;
    } else if (event.type === 'pointerdown') {
      if (isInPopupOf(this.field, at)) this.end();
      else if (!contains(widgetOf(this.field), at)) this.#beginLeaving();
    } else if (event.type === 'pointerup') {
      if (this.#isBeingLeft()) this.#beginRelease();
      else [this.leftAt, this.#isAimedPast] = [undefined, false];
    } else if (isInField) {
      if (event.type === 'keydown' && !/^(Tab|Shift)$/.test(key)) this.end();
    } else if (!takesText(at) || /^(Enter|Escape)$/.test(key) || ctrlKey || metaKey) this.leftAt = undefined;
  }
}

const edits = new Map<string, Edit>();

/** Watches a field that has just been typed in. Its old value is also that from before earlier typing, if it was not left since. Gives its value. */
export function watchEdit(handle: string, before: string): string {
  const earlier = edits.get(handle);
  earlier?.end();
  const oldValues = earlier && !earlier.wasLeft ? [...earlier.oldValues, before] : [before];
  edits.set(handle, new Edit(elementOf(handle), oldValues));
  return valueOf(elementOf(handle));
}

export function noteAimForEdits(): void {
  for (const edit of edits.values()) if (edit.outcome.state === 'open') edit.noteAim();
}

/** With `leaves`, it first does what a click on nothing would. */
export async function outcomeOfEdit(handle: string, leaves: boolean): Promise<EditOutcome> {
  const edit = edits.get(handle);
  if (!edit) return { state: 'kept' };
  if (leaves && !edit.judge()) {
    for (const event of [new PointerEvent('pointerdown', BUBBLES), new MouseEvent('mousedown', BUBBLES)])
      document.body.dispatchEvent(event);
    (focusedElement() as HTMLElement | null)?.blur();
  }
  const { leftAt = -Infinity } = edit;
  const judgeUntil = (delay: number): Promise<void> => until(() => edit.judge(), leftAt + delay - now());
  await judgeUntil(leaves ? LONGEST_DELAY : PRESS);
  if (edit.hasSetTimer()) await judgeUntil(SLOW_PRESS);
  return edit.outcome;
}
