import { BrowserSocket } from '../../common/browser-socket.js';
import type { BrowserControls, ControlsRequest } from './browser-controls.js';
import { ChromiumControls } from './chromium/controls.js';
import { FirefoxControls } from './firefox/controls.js';
import { plainControls } from './plain-controls.js';

/** The best controls that this browser offers. A grid may name a socket that this machine cannot reach. */
export async function openControls(request: ControlsRequest): Promise<BrowserControls> {
  const { devtoolsUrl, bidiUrl } = request.session;
  if (bidiUrl) return FirefoxControls.open(await BrowserSocket.connect(bidiUrl), request);
  const devtools = devtoolsUrl && (await BrowserSocket.connect(devtoolsUrl).catch(() => undefined));
  return devtools ? ChromiumControls.open(devtools, devtoolsUrl, request) : plainControls(request.driver);
}
