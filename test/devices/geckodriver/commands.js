/**
 * WebDriver's routes below /session/:id, each with its Marionette command. A route's named parts are added to the
 * body. A third item reshapes those parameters.
 */
const ROUTES = [
  ['GET timeouts', 'GetTimeouts'],
  ['POST timeouts', 'SetTimeouts'],
  ['POST url', 'Navigate'],
  ['GET url', 'GetCurrentURL'],
  ['POST back', 'Back'],
  ['POST forward', 'Forward'],
  ['POST refresh', 'Refresh'],
  ['GET title', 'GetTitle'],
  ['GET window', 'GetWindowHandle'],
  ['DELETE window', 'CloseWindow'],
  ['POST window', 'SwitchToWindow'],
  ['GET window/handles', 'GetWindowHandles'],
  ['POST window/new', 'NewWindow'],
  ['GET window/rect', 'GetWindowRect'],
  ['POST window/rect', 'SetWindowRect'],
  ['POST window/maximize', 'MaximizeWindow'],
  [
    'POST frame',
    'SwitchToFrame',
    ({ id }) => (id instanceof Object ? { element: id['element-6066-11e4-a52e-4f735466cecf'] } : { id }),
  ],
  ['POST frame/parent', 'SwitchToParentFrame'],
  ['GET element/active', 'GetActiveElement'],
  ['POST element', 'FindElement'],
  ['POST elements', 'FindElements'],
  ['POST element/:element/element', 'FindElement'],
  ['POST element/:element/elements', 'FindElements'],
  ['GET element/:id/selected', 'IsElementSelected'],
  ['GET element/:id/displayed', 'IsElementDisplayed'],
  ['GET element/:id/enabled', 'IsElementEnabled'],
  ['GET element/:id/attribute/:name', 'GetElementAttribute'],
  ['GET element/:id/property/:name', 'GetElementProperty'],
  ['GET element/:id/css/:propertyName', 'GetElementCSSValue'],
  ['GET element/:id/text', 'GetElementText'],
  ['GET element/:id/name', 'GetElementTagName'],
  ['GET element/:id/rect', 'GetElementRect'],
  ['POST element/:id/click', 'ElementClick'],
  ['POST element/:id/clear', 'ElementClear'],
  ['POST element/:id/value', 'ElementSendKeys'],
  ['GET element/:id/screenshot', 'TakeScreenshot', ({ id }) => ({ id, full: false })],
  ['GET screenshot', 'TakeScreenshot', () => ({ full: false })],
  ['GET source', 'GetPageSource'],
  ['POST execute/sync', 'ExecuteScript'],
  ['POST execute/async', 'ExecuteAsyncScript'],
  ['GET cookie', 'GetCookies'],
  ['POST cookie', 'AddCookie'],
  ['DELETE cookie/:name', 'DeleteCookie'],
  ['DELETE cookie', 'DeleteAllCookies'],
  ['POST actions', 'PerformActions'],
  ['DELETE actions', 'ReleaseActions'],
  ['POST alert/dismiss', 'DismissAlert'],
  ['POST alert/accept', 'AcceptAlert'],
  ['GET alert/text', 'GetAlertText'],
  ['POST alert/text', 'SendAlertText'],
  ['POST permissions', 'SetPermission'],
];

/** The command and its parameters, or undefined for a route that is not stood in for. */
export function commandFor(method, path, body) {
  for (const [route, name, reshape = (same) => same] of ROUTES) {
    const match = new RegExp(`^${route.replace(/:(\w+)/g, '(?<$1>[^/]+)')}$`).exec(`${method} ${path}`);
    if (!match) continue;
    const parts = Object.entries(match.groups ?? {}).map(([key, text]) => [key, decodeURIComponent(text)]);
    return [`WebDriver:${name}`, reshape({ ...body, ...Object.fromEntries(parts) })];
  }
  return undefined;
}
