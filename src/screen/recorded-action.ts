import type { ElementName } from './outline.js';

/** The function through which a page's recorder sends its actions, and the global that holds that recorder. */
export const RECORDER_BINDING = 'krakenRecorded';
export const RECORDER_GLOBAL = 'krakenRecorder';

/** What a person did in a browser, or asked to have checked. */
export interface RecordedAction {
  id: string;
  kind:
    | 'click'
    | 'double-click'
    | 'right-click'
    | 'drag'
    | 'check'
    | 'uncheck'
    | 'fill'
    | 'select'
    | 'upload'
    | 'type'
    | 'press'
    | 'navigate'
    | 'reload'
    | 'back'
    | 'forward'
    | 'new tab'
    | 'switch tab'
    | 'accept'
    | 'dismiss'
    | 'answer'
    | 'shows text'
    | 'has text'
    | 'has value'
    | 'is visible'
    | 'is checked'
    | 'is not checked';
  target?: ElementName;
  destination?: ElementName;
  text?: string;
  isPassword?: boolean;
  /** What a dialog asked. */
  question?: string;
  /** The ids of the earlier actions that were only its beginning. */
  replaces?: string[];
  since?: number;
}

export interface Recording {
  /** Sends what is still being typed. */
  flush(): Promise<void>;
  /** Kraken's own input is as real as a person's, and is left out. */
  ignoring<T>(work: () => Promise<T>): Promise<T>;
  stop(): void;
}
