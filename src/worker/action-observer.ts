import { setTimeout as delay } from 'node:timers/promises';
import type { Browser } from 'webdriverio';
import { listenForActions } from '../screen/driver/action-listeners.js';
import { drawSpotlight, selectorsAround } from '../screen/driver/spotlight.js';
import { ELEMENT_KEY } from '../screen/element-key.js';
import type { UserContext } from './user-context.js';
import type { RunningStep } from './user-progress.js';
import { intercept } from '../screen/driver/intercept.js';

const ACTION_COMMANDS = /^element(Click|SendKeys|Clear)$/;
const COLORS = ['#1565c0', '#8737b8', '#00707a', '#a8307a', '#4b4fc4', '#4f6d00', '#7a5638', '#3f6378'];

/** Follows the elements that a web user's actions touch, for `--spotlight` and for teams that own selectors. */
export class ActionObserver {
  #last: string | undefined;
  #hasSpotlight = false;
  readonly #selectors: string[];
  readonly #sessionId: string;

  constructor(
    private readonly context: UserContext,
    private readonly driver: Browser,
    private readonly savePicture: (step: RunningStep) => Promise<void>,
  ) {
    const { spotlight, teams = [] } = context.assignment.settings;
    this.#selectors = teams.flatMap(({ selectors = [] }) => selectors);
    this.#sessionId = driver.sessionId;
    if (!spotlight && this.#selectors.length === 0) return;
    listenForActions(driver.sessionId, (elementId) => this.#onAction(elementId));
    intercept(driver, async (name, [elementId], run) => {
      if (ACTION_COMMANDS.test(name)) await this.#onAction(String(elementId));
      return run();
    });
    driver.on('command', ({ command, body }) => {
      const { value } = body as { value?: unknown };
      // A selector that finds nothing leads to no action, yet best shows who owns the failure.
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
    if (!this.#hasSpotlight) return;
    this.#hasSpotlight = false;
    await this.context.progress.picture;
    await this.driver.execute(drawSpotlight, null, '', '').catch(() => undefined);
  }

  close(): void {
    listenForActions(this.#sessionId, undefined);
  }

  #note(text: string): void {
    if (text !== this.#last) this.context.channel.emit({ type: 'used', kind: 'selector', text });
    this.#last = text;
  }

  async #onAction(elementId: string): Promise<void> {
    const { context, driver } = this;
    const { user, folder, settings } = context.assignment;
    if (elementId === this.#last) return;
    const element = { [ELEMENT_KEY]: elementId } as unknown as HTMLElement;
    try {
      if (this.#selectors.length > 0)
        for (const selector of await driver.execute(selectorsAround, element, this.#selectors))
          this.#note(selector);
      this.#last = elementId;
      if (!settings.spotlight || !context.progress.step) return;
      await driver.execute(
        drawSpotlight,
        element,
        `user ${user.id}: ${context.mask(context.progress.step.text)}`,
        COLORS[folder.users.indexOf(user.id) % COLORS.length] ?? '',
      );
      this.#hasSpotlight = true;
      if (settings.screenshots === 'step') await this.savePicture(context.progress.step);
      await context.clock.untimed(() => delay(settings.slowMo ?? 0));
    } catch {
      // The action itself will fail for the same reason, and report it.
    }
  }
}
