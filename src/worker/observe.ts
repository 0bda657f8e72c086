import { setTimeout as delay } from 'node:timers/promises';
import type { Browser } from 'webdriverio';
import { selectorsAround, shine } from '../devices/web/spotlight.js';
import { listenForTouches } from '../devices/web/touches.js';
import { savePicture } from './pictures.js';
import type { Session } from './session.js';

const TOUCHES = /^element(Click|SendKeys|Clear)$/;
const COLORS = ['#1565c0', '#8737b8', '#00707a', '#a8307a', '#4b4fc4', '#4f6d00', '#7a5638', '#3f6378'];

/** Follows the elements that a web user's actions touch, for `--spotlight` and for teams that own selectors. */
export class TouchObserver {
  #last: string | undefined;
  #isLit = false;
  readonly #selectors: string[];
  readonly #sessionId: string;

  constructor(
    private readonly session: Session,
    private readonly driver: Browser,
  ) {
    const { spotlight, teams = [] } = session.assignment.settings;
    this.#selectors = teams.flatMap(({ selectors = [] }) => selectors);
    this.#sessionId = driver.sessionId;
    if (!spotlight && this.#selectors.length === 0) return;
    listenForTouches(driver.sessionId, (elementId) => this.#onTouch(elementId));
    const beforeCommand = (name: string, [elementId]: unknown[]): Promise<void> | undefined =>
      TOUCHES.test(name) ? this.#onTouch(String(elementId)) : undefined;
    Object.assign(driver.options, { beforeCommand: [beforeCommand] });
    driver.on('command', ({ command, body }) => {
      const { value } = body as { value?: unknown };
      // A selector that finds nothing touches nothing, and is the best clue of all.
      if (
        command.startsWith('findElement') &&
        typeof value === 'string' &&
        this.#selectors.some((each) => value.includes(each))
      )
        this.#note(value);
    });
  }

  /** The outline stays until the step's picture has been taken. */
  async endStep(): Promise<void> {
    this.#last = undefined;
    if (!this.#isLit) return;
    this.#isLit = false;
    await this.session.picture;
    await this.driver.execute(shine, null, '', '').catch(() => undefined);
  }

  close(): void {
    listenForTouches(this.#sessionId, undefined);
  }

  #note(text: string): void {
    if (text !== this.#last) this.session.channel.emit({ type: 'used', kind: 'selector', text });
    this.#last = text;
  }

  async #onTouch(elementId: string): Promise<void> {
    const { session, driver } = this;
    const { user, folder, settings } = session.assignment;
    if (elementId === this.#last) return;
    const element = { 'element-6066-11e4-a52e-4f735466cecf': elementId } as unknown as HTMLElement;
    try {
      if (this.#selectors.length > 0)
        for (const selector of await driver.execute(selectorsAround, element, this.#selectors))
          this.#note(selector);
      this.#last = elementId;
      if (!settings.spotlight || !session.step) return;
      await driver.execute(
        shine,
        element,
        `user ${user.id}: ${session.mask(session.step.text)}`,
        COLORS[folder.users.indexOf(user.id) % COLORS.length] ?? '',
      );
      this.#isLit = true;
      if (settings.screenshots === 'step') await savePicture(session, driver, session.step, 'before');
      await session.clock.uncharged(() => delay(settings.slowMo ?? 0));
    } catch {
      // The action itself meets the same trouble, and reports it.
    }
  }
}
