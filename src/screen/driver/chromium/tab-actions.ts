import type { BrowserSocket } from '../../../common/browser-socket.js';
import type { JsonObject } from '../../../common/text/json.js';
import type { RecordedAction } from '../../recorded-action.js';

export type BrowserAction = Pick<RecordedAction, 'kind' | 'text' | 'question'>;

/** The fields of the Page events that are read here. */
interface Params {
  frameId: string;
  url: string;
  navigationType: string;
  type: string;
  message: string;
  result: boolean;
  userInput: string;
}

interface History {
  currentIndex: number;
  entries: { url: string }[];
}

/** In milliseconds. DevTools does not tell a page's own `history.back()` from the browser's button. */
const TIME_FOR_A_PAGE_TO_REACT = 700;

/** What a person does to one tab from outside its page: the address bar, the buttons beside it, and dialogs. */
export class TabActions {
  /** When the person last did something in the page. */
  lastInput = 0;
  /** The one that is open. */
  dialog: Pick<Params, 'type' | 'message'> | undefined;
  #isAskedForByPage = false;
  #history: History = { currentIndex: 0, entries: [] };

  constructor(
    private readonly devtools: BrowserSocket,
    private readonly session: string,
    /** Also the id of its top frame. */
    readonly id: string,
  ) {
    this.#readHistory();
  }

  actionOf(method: string, given: JsonObject): BrowserAction | undefined {
    const params = given as unknown as Params;
    if (method === 'Page.javascriptDialogOpening') this.dialog = params;
    if (method === 'Page.javascriptDialogClosed') return this.#answerOf(params);
    if (method === 'Page.frameNavigated' || method === 'Page.navigatedWithinDocument') this.#readHistory();
    if (params.frameId !== this.id) return undefined;
    if (method === 'Page.frameRequestedNavigation')
      this.#isAskedForByPage = given.disposition === 'currentTab';
    return method === 'Page.frameStartedNavigating' ? this.#navigationOf(params) : undefined;
  }

  #answerOf({ result, userInput }: Params): BrowserAction | undefined {
    const { type, message } = this.dialog ?? {};
    this.dialog = undefined;
    this.lastInput = Date.now();
    // A driver leaves a page without being asked.
    if (type === 'beforeunload') return undefined;
    if (!result && type !== 'alert') return { kind: 'dismiss' };
    return type === 'prompt' ? { kind: 'answer', text: userInput, question: message } : { kind: 'accept' };
  }

  #navigationOf({ url, navigationType }: Params): BrowserAction | undefined {
    const isByPage = this.#isAskedForByPage;
    this.#isAskedForByPage = false;
    if (isByPage || !/^(https?|file):/.test(url)) return undefined;
    if (navigationType.startsWith('reload')) return { kind: 'reload' };
    if (!/^(history|restore)/.test(navigationType)) return { kind: 'navigate', text: url };
    if (Date.now() - this.lastInput < TIME_FOR_A_PAGE_TO_REACT) return undefined;
    const { currentIndex, entries } = this.#history;
    if (entries[currentIndex - 1]?.url === url) return { kind: 'back' };
    return entries[currentIndex + 1]?.url === url ? { kind: 'forward' } : { kind: 'navigate', text: url };
  }

  #readHistory(): void {
    this.devtools.send<History>('Page.getNavigationHistory', {}, this.session).then(
      (history) => (this.#history = history),
      () => undefined,
    );
  }
}
