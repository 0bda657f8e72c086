import { randomUUID } from 'node:crypto';
import type { Browser } from 'webdriverio';
import { StepError } from '../../common/errors/step-errors.js';
import { didYouMean } from '../../common/text/nearest.js';
import { quote } from '../../common/text/phrases.js';
import { isWebKit } from '../driver/browser-limits.js';
import { describeTarget, type Target } from '../locator.js';
import { NotYet, withoutRetry } from '../retry.js';
import type { Match, ScreenHost } from '../screen.js';
import type { Frames } from './frames.js';
import { accept, type Pointer } from './pointer.js';

export const KEYS = {
  backspace: '\uE003',
  tab: '\uE004',
  enter: '\uE006',
  escape: '\uE00C',
  up: '\uE013',
  down: '\uE015',
  right: '\uE014',
  left: '\uE012',
};

const ALIASES: Record<string, string> = {
  ctrl: 'control',
  cmd: 'meta',
  esc: 'escape',
  up: 'arrowup',
  down: 'arrowdown',
  left: 'arrowleft',
  right: 'arrowright',
};
/** Each batch gets the step's whole timeout. */
const KEYS_IN_A_BATCH = 500;

export class Keyboard {
  constructor(
    private readonly driver: Browser,
    private readonly frames: Frames,
    private readonly pointer: Pointer,
    private readonly host: ScreenHost,
  ) {}

  /** Each key is let go before the next is pressed. */
  async tap(keys: string[]): Promise<void> {
    for (let start = 0; start < keys.length; start += KEYS_IN_A_BATCH) {
      if (start > 0) this.host.restartClock();
      await this.#perform(
        keys.slice(start, start + KEYS_IN_A_BATCH).flatMap((value) => [
          { type: 'keyDown', value },
          { type: 'keyUp', value },
        ]),
      );
    }
  }

  /** Such as `enter` or `Control+a`. */
  async pressCombination(combination: string): Promise<void> {
    const named: Record<string, string> = (await import('@wdio/utils')).UNICODE_CHARACTERS;
    const plain = (name: string): string => name.toLowerCase().replace(/[\s_]/g, '');
    const keys = combination.split(/(?<=.)\+/).map((name) => {
      const key =
        Array.from(name).length === 1
          ? name
          : Object.entries(named).find(
              ([each]) => plain(each) === (ALIASES[plain(name)] ?? plain(name)),
            )?.[1];
      if (key === undefined)
        throw new StepError(
          `There is no key ${quote(name)}. ${didYouMean(name, Object.keys(named)) ?? ''}`.trim(),
        );
      return key;
    });
    await this.#perform([
      ...keys.map((value) => ({ type: 'keyDown', value })),
      ...keys.toReversed().map((value) => ({ type: 'keyUp', value })),
    ]);
  }

  async typeInto(match: Match, target: Target, text: string, replaces: boolean): Promise<void> {
    const [name, token] = [describeTarget(target), randomUUID()];
    const focus = (): Promise<string | undefined> =>
      this.frames.call(match.frames, 'focusAndGuard', match.handle, text, replaces, token);
    const problem = await focus();
    // WebKit lets only a person give the focus to a frame of another site.
    if (problem && isWebKit(this.driver) && (await this.frames.call(match.frames, 'isInForeignFrame'))) {
      await this.pointer.perform(match, target, 'click');
      const lasting = await focus();
      if (lasting) throw new StepError(`${name} ${lasting}.`);
    } else if (problem) throw new NotYet(`${name} ${problem}`);
    await this.#type(match.frames, name, text === '' && replaces ? undefined : text, replaces, token);
  }

  async typeAtFocus(text: string): Promise<void> {
    const token = randomUUID();
    for (const path: string[] = []; ;) {
      const { frame, problem, name = '' } = await this.frames.call(path, 'guardFocused', text, token);
      if (problem) throw new NotYet(`${problem}, so the text would go nowhere`, 'Click the field first.');
      if (frame === undefined) return this.#type(path, `The focused ${name}`, text, false, token);
      path.push(frame);
    }
  }

  /** With no text, deletes the selection. */
  async #type(
    path: string[] | undefined,
    name: string,
    text: string | undefined,
    keepsTabs: boolean,
    token: string,
  ): Promise<void> {
    // WebDriver has its own keys in this part of Unicode, and has no key for other control characters.
    const literal = keepsTabs
      ? /((?:[\uE000-\uE05D]|(?!\n)\p{Cc})+)/u
      : /((?:[\uE000-\uE05D]|(?![\n\t])\p{Cc})+)/u;
    let sent = 0;
    await withoutRetry(async () => {
      if (text === undefined) await this.tap([KEYS.backspace]);
      for (const [index, run] of (text ?? '').replace(/\r\n?/g, '\n').split(literal).entries()) {
        const keys = Array.from(run, (key) => (key === '\n' ? KEYS.enter : key === '\t' ? KEYS.tab : key));
        if (index % 2 === 1) await this.frames.call(path, 'insertText', run);
        else await this.tap(keys).then(() => (sent += keys.length));
      }
    });
    accept(await this.pointer.receipt(() => this.frames.call(path, 'keyReceipt', token, sent)), name);
  }

  #perform(actions: object[]): Promise<void> {
    return this.driver.performActions([{ type: 'key', id: 'kraken-keyboard', actions }]);
  }
}
