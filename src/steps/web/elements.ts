import { aimAt, clickAt, type Aim } from '../../devices/web/pointer.js';
import { StepError } from '../../errors/step-errors.js';
import { messageOf } from '../../errors/thrown.js';
import { quote } from '../../text/phrases.js';
import { NotYet, retry } from '../retry.js';
import type { Actor } from '../step.js';

/** Acts on the first match of a WebdriverIO selector, as soon as it is there and can take the action. */
export function withElement<T>(
  { driver, settings }: Actor,
  selector: string,
  act: (element: WebdriverIO.Element) => Promise<T>,
): Promise<T> {
  return retry(settings.waitTimeout, async () => {
    try {
      // Not getElement(), which a project's own WebdriverIO 7 does not have.
      const element = await (driver.$(selector) as unknown as Promise<WebdriverIO.Element>);
      if (!element.elementId) throw new NotYet(`Nothing matches ${quote(selector)}`);
      return await act(element);
    } catch (error) {
      throw reworded(error, selector);
    }
  });
}

export function reworded(error: unknown, selector: string): unknown {
  const message = error instanceof Error ? `${error.name}: ${error.message}` : messageOf(error);
  if (error instanceof NotYet) return error;
  if (/invalid selector/i.test(message)) {
    return new StepError(
      `${quote(selector)} is not a valid selector. Write CSS, or XPath that starts with / or (.`,
    );
  }
  if (message.includes('click intercepted')) {
    const cover = /would receive the click: (<[^>]*>)/.exec(message)?.[1];
    return new NotYet(`${quote(selector)} is covered by ${cover ?? 'another element'}`);
  }
  if (/not interactable|invalid element state/.test(message)) {
    return new NotYet(`${quote(selector)} is hidden or cannot take this action`);
  }
  return error;
}

/** Throws NotYet unless a click would reach the element and do something. */
export async function aimForClick(
  element: WebdriverIO.Element,
  name: string,
  mayBeDisabled = false,
): Promise<Aim> {
  const aim = await aimAt(element, true);
  if (aim.hidden) throw new NotYet(`${quote(name)} is hidden`);
  if (aim.disabled && !mayBeDisabled) throw new NotYet(`${quote(name)} is disabled`);
  if (aim.cover) throw new NotYet(`${quote(name)} is covered by ${aim.cover}`);
  return aim;
}

export function click(actor: Actor, selector: string): Promise<void> {
  return withElement(actor, selector, async (element) =>
    clickAt(element, await aimForClick(element, selector)),
  );
}
