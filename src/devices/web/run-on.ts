/** Runs a function in the page, with an element as its first argument. */
export function runOn<Args extends (string | number | boolean | object | null)[], Result>(
  element: WebdriverIO.Element,
  code: (element: HTMLElement, ...args: Args) => Result,
  ...args: Args
): Promise<Result> {
  const reference = { 'element-6066-11e4-a52e-4f735466cecf': element.elementId };
  return element.executeScript(`return (${code.toString()}).apply(null, arguments)`, [
    reference,
    ...args,
  ]) as Promise<Result>;
}
