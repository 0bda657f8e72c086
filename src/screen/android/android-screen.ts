import type { Browser } from 'webdriverio';
import { StepError } from '../../common/errors/step-errors.js';
import type { Bitmap } from '../../common/pictures/bitmap.js';
import { plainText } from '../../common/text/normalize.js';
import { describeTarget, type Length, type Scope, type Target } from '../locator.js';
import { nearMissAmong } from '../near-miss.js';
import type { Outline } from '../outline.js';
import { isScreenChange, NotYet, retry, withoutRetry } from '../retry.js';
import type { Gesture, Look, Match, Query, Reading, Screen, ScreenHost, Search, Watch } from '../screen.js';
import { doubtAbout } from './doubt.js';
import { pressKey, slide } from './gestures.js';
import { describeNearest, locate, resolveScope } from './locate.js';
import { FOCUSED_FIELD_LOOKUP, idOf, idsAt, lookupsFor, type Lookup } from './lookups.js';
import { outlineOfViews } from './outline.js';
import { pictureOfPhone } from './picture.js';
import { Sampling } from './sampling.js';
import { requireStill } from './stillness.js';
import { aimAt, rivalAt, type Point } from './touch.js';
import {
  areaOf,
  descendantsOf,
  describe,
  isShown,
  kindOf,
  lineageOf,
  namesOf,
  readViews,
  shownTextsIn,
  tappableAround,
  type View,
} from './views.js';

const MOST_SCROLLS = 50;
const MOST_DESCRIBED = 5;
/** How long a field gets to show what was typed. */
const PATIENCE = 700;

export const FOCUSED_FIELD: Target = {
  locator: { kind: 'driver', value: FOCUSED_FIELD_LOOKUP, written: 'the focused field' },
  scopes: [],
};

/** What each match was made from. kraken-node's steps by id have none. */
const viewsByAttributes = new WeakMap<Match['attributes'], View>();

function matchOf(view: View, explains = false): Match {
  const { attributes } = view;
  const kind = kindOf(view);
  const { cover } = isShown(view) ? aimAt(view) : {};
  viewsByAttributes.set(attributes, view);
  // An empty field gives its hint as its text.
  const value =
    attributes['showing-hint'] === 'true' || attributes.text === attributes.hint
      ? ''
      : (attributes.text ?? '');
  const spellings =
    kind === 'text'
      ? [value]
      : [shownTextsIn(view).join(' '), ...(isShown(view) ? namesOf(view, false) : [])];
  return {
    handle: JSON.stringify(lookupsFor(view)),
    kind,
    hidden: isShown(view) ? undefined : 'not displayed',
    usable: isShown(view),
    blocked: cover && `is covered by ${describe(cover)}`,
    text: spellings[0] ?? '',
    spellings,
    labels: namesOf(view, false),
    enabled: attributes.enabled !== 'false' && tappableAround(view)?.attributes.enabled !== 'false',
    checked: attributes.checkable === 'true' ? attributes.checked === 'true' : undefined,
    attributes,
    description: explains ? describe(view) : undefined,
  };
}

/** An Android app's screen. A handle is a list of lookups, which are tried again at the moment of acting. */
export class AndroidScreen implements Screen {
  readonly noun = 'view';
  #sampling: Sampling | undefined;

  constructor(
    readonly driver: Browser,
    readonly host: ScreenHost,
  ) {}

  async find({ locator, scopes, purpose, explains, isNegative }: Query): Promise<Search> {
    if (locator.kind === 'driver')
      return this.#findFirst(locator.value, explains ? locator.written : undefined);
    const { view, ...look } = await this.#enter(scopes);
    const views = view ? await locate(this.driver, view, locator, purpose) : [];
    const nearest =
      view && explains && views.length === 0 ? describeNearest(view, locator.value, purpose) : [];
    const mayBeMisnamed = view && isNegative && locator.kind === 'any' && !views.some(isShown);
    return {
      ...look,
      nearest,
      nearMiss: mayBeMisnamed ? nearMissAmong(shownTextsIn(view), plainText(locator.value)) : undefined,
      matches: views.map((each, index) => matchOf(each, explains && index < MOST_DESCRIBED)),
    };
  }

  async read(scopes: Scope[]): Promise<Reading> {
    const { view, ...look } = await this.#enter(scopes);
    return { ...look, spellings: view ? [shownTextsIn(view).join('\n')] : [] };
  }

  async doubt(): Promise<string | undefined> {
    return (await this.#enter([])).doubt;
  }

  watch(): Watch {
    return (this.#sampling = new Sampling(this.driver, this.host));
  }

  /** A phone has no hover, and lists only what is in view. */
  reveal(): Promise<void> {
    return Promise.resolve();
  }

  async point(match: Match, target: Target, gesture: Gesture): Promise<void> {
    const elementId = await this.#idOf(match, target);
    const view = viewsByAttributes.get(match.attributes);
    if (view) await requireStill(this.driver, elementId, target);
    const point = target.position ? pointIn(match, target) : view && aimAt(view).point;
    const rival = view && point && rivalAt(view, point);
    if (rival && !lineageOf(rival).includes(view))
      throw new NotYet(`${describeTarget(target)} is covered there by ${describe(rival)}`);
    const place = point ?? { elementId };
    if (gesture === 'long press')
      await this.driver.executeScript('mobile: longClickGesture', [{ ...place, duration: 1000 }]);
    else
      await (point
        ? this.driver.executeScript('mobile: clickGesture', [place])
        : this.driver.elementClick(elementId));
  }

  async setValue(match: Match, target: Target, value: string): Promise<void> {
    const id = await this.#idOf(match, target);
    await this.driver.elementClear(id);
    if (value !== '') await this.#send(id, target, value);
  }

  async type(text: string, field?: { match: Match; target: Target }): Promise<void> {
    // kraken-node's steps by id do not look at what the field took.
    if (field) return this.driver.elementSendKeys(await this.#idOf(field.match, field.target), text);
    const [id] = await idsAt(this.driver, FOCUSED_FIELD.locator.value);
    if (id === undefined)
      throw new NotYet('No field has the focus, so the text would go nowhere', 'Tap the field first.');
    await this.#send(id, FOCUSED_FIELD, text);
  }

  pressKey(name: string): Promise<void> {
    return pressKey(this.driver, name);
  }

  async scrollTo(target: Target): Promise<void> {
    const isThere = (): Promise<boolean> =>
      retry(this.host.waitTimeout, async () => {
        const { view } = await this.#enter(target.scopes);
        if (!view) return false;
        const hasText = shownTextsIn(view).some((text) => text.includes(plainText(target.locator.value)));
        return hasText || (await locate(this.driver, view, target.locator, 'see')).some(isShown);
      });
    if (await isThere()) return;
    for (const direction of ['down', 'up'])
      for (let scrolls = 0, canGoOn = true; canGoOn && scrolls < MOST_SCROLLS; scrolls++) {
        this.host.restartClock();
        canGoOn = await slide(this.driver, 'scroll', direction);
        if (await isThere()) return;
      }
    throw new StepError(`${describeTarget(target)} did not come into view, scrolling down or up.`);
  }

  contentOf({ text }: Match, _target: Target, ignored?: string): Promise<string> {
    if (ignored === undefined) return Promise.resolve(text);
    return Promise.reject(
      new StepError('A phone has no CSS selectors. Leave out "ignoring" in this user\'s step.'),
    );
  }

  picture(subject: { match: Match } | undefined, masks: Match[]): Promise<Bitmap> {
    return pictureOfPhone(this.driver, subject?.match, masks);
  }

  async outline(): Promise<Outline> {
    return outlineOfViews(this.driver, await readViews(this.driver));
  }

  /** Android gives only the dots. */
  passwords(): Promise<string[]> {
    return Promise.resolve([]);
  }

  async isChecked({ handle }: Match): Promise<Match['checked']> {
    const id = await idOf(this.driver, JSON.parse(handle) as Lookup[]);
    return id === undefined
      ? undefined
      : String(await this.driver.getElementAttribute(id, 'checked')) === 'true';
  }

  async #enter(scopes: Scope[]): Promise<Look & { view?: View }> {
    let view = await (this.#sampling?.isOver === false ? this.#sampling.readViews() : readViews(this.driver));
    const doubt = await doubtAbout(this.driver, descendantsOf(view));
    for (const scope of scopes) {
      const found = await resolveScope(this.driver, view, scope);
      if (found.length !== 1 || !found[0]) {
        const candidates =
          found.length > 0
            ? found.slice(0, MOST_DESCRIBED).map((each) => describe(each))
            : describeNearest(view, scope.locator.value, 'see');
        return { doubt, scopeMiss: { scope, count: found.length, candidates } };
      }
      view = found[0];
    }
    return { doubt, view };
  }

  /** As kraken-node's steps did: whatever the device finds first. */
  async #findFirst(lookup: Lookup, nameToExplain: string | undefined): Promise<Search> {
    const [id] = await idsAt(this.driver, lookup);
    if (id === undefined)
      return {
        matches: [],
        nearest:
          nameToExplain === undefined
            ? []
            : describeNearest(await readViews(this.driver), nameToExplain, 'see'),
      };
    const enabled = String(await this.driver.getElementAttribute(id, 'enabled')) !== 'false';
    return {
      matches: [
        { handle: JSON.stringify([lookup]), usable: true, enabled, text: '', spellings: [], attributes: {} },
      ],
      nearest: [],
    };
  }

  async #idOf({ handle, enabled }: Match, target: Target): Promise<string> {
    if (!enabled) throw new NotYet(`${describeTarget(target)} is disabled`);
    const id = await idOf(this.driver, JSON.parse(handle) as Lookup[]);
    if (id === undefined) throw new NotYet(`${describeTarget(target)} keeps moving`);
    return id;
  }

  /** An app may reshape a text, or take the field away once it is full. So the text counts as lost only if the field is unchanged. */
  async #send(id: string, target: Target, text: string): Promise<void> {
    const before = await this.driver.getElementText(id);
    await this.driver.elementSendKeys(id, text);
    if (text.trim() === '' || /\n|\\n/.test(text)) return;
    await withoutRetry(() =>
      retry(PATIENCE, async () => {
        const now = await this.driver.getElementText(id).catch((error: unknown) => {
          if (!isScreenChange(error)) throw error;
        });
        if (now === before && now !== text)
          throw new NotYet(`${describeTarget(target)} did not take the text`);
      }),
    );
  }
}

function pointIn(match: Match, target: Target): Point {
  const { x: left, y: top, width, height } = areaOf(match);
  const along = ({ amount, unit }: Length = { amount: 50, unit: '%' }, size: number): number => {
    const pixels = unit === '%' ? (amount * size) / 100 : amount;
    if (pixels > size)
      throw new NotYet(`${describeTarget(target)} has no such position: it is ${width} by ${height} pixels`);
    return Math.round(Math.min(pixels, size - 1));
  };
  return { x: left + along(target.position?.x, width), y: top + along(target.position?.y, height) };
}
