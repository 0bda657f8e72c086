import { LOOPBACK } from '../../common/processes/free-port.js';
import { asText, type JsonObject } from '../../common/text/json.js';
import type { BrowserSpec } from '../../project/settings.js';
import { BROWSER_KINDS } from '../web/browser-kinds.js';
import { vendorOptions } from '../web/capabilities.js';
import { connectorFor } from './connect.js';
import { Link } from './link.js';
import { isProxyFlag, ownRouting, usesProxyScript } from './own-proxy.js';

/** Why a browser with these settings can have no link, if it cannot. */
export function whyNoLink(spec: BrowserSpec): string | undefined {
  if (spec.grid)
    return "this user's browser is on a grid, where its traffic does not pass through this machine";
  if (spec.browser === 'firefox') return 'that needs Chrome, Chromium or Edge';
  return usesProxyScript(spec)
    ? "the browser's proxy is chosen by a script. Name the proxy itself instead"
    : undefined;
}

/** Starts a link, and gives the settings with which a browser sends everything through it, also to loopback. */
export async function startLinkFor(spec: BrowserSpec): Promise<{ link: Link; spec: BrowserSpec }> {
  const link = await Link.start(connectorFor(ownRouting(spec, process.env)));
  const options = vendorOptions(spec);
  const args = [
    ...[options.args ?? []]
      .flat()
      .filter((each) => !isProxyFlag(each) && !asText(each).includes('host-resolver-rules=')),
    `--proxy-server=socks5://${LOOPBACK}:${link.address.port}`,
    '--proxy-bypass-list=<-loopback>',
  ];
  const capabilities: JsonObject = {
    ...spec.capabilities,
    [BROWSER_KINDS[spec.browser].optionsKey]: { ...options, args },
  };
  delete capabilities.proxy;
  return { link, spec: { ...spec, capabilities } };
}
