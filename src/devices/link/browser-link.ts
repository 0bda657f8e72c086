import { LOOPBACK } from '../../common/processes/free-port.js';
import { asText, mergeJson, type JsonObject } from '../../common/text/json.js';
import type { BrowserSpec } from '../../project/settings.js';
import { BROWSER_KINDS } from '../web/browser-kinds.js';
import { vendorOptions } from '../web/capabilities.js';
import { connectorFor } from './connect.js';
import { Link } from './link.js';
import { isProxyFlag, ownRouting, usesProxyScript } from './own-proxy.js';

const FIREFOX_SENDS_ALL = {
  'network.proxy.allow_hijacking_localhost': true,
  'network.proxy.socks5_remote_dns': true,
  // Firefox would connect directly when the link refuses, and would take a proxied localhost for insecure.
  'network.proxy.failover_direct': false,
  'network.proxy.testing_localhost_is_secure_when_hijacked': true,
};

/** By default Chromium connects to loopback directly. */
const NO_BYPASS = '<-loopback>';

/** The options with which one of Chromium's contexts sends everything through this link. */
export function proxyOfContext({ address }: Link): JsonObject {
  return { proxyServer: `socks5://${LOOPBACK}:${address.port}`, proxyBypassList: NO_BYPASS };
}

/** Why a browser with these settings can have no link, if it cannot. */
export function whyNoLink(spec: BrowserSpec): string | undefined {
  if (spec.grid)
    return "this user's browser is on a grid, where its traffic does not pass through this machine";
  if (spec.browser === 'safari') return 'Safari takes its proxy only from the system';
  return usesProxyScript(spec)
    ? "the browser's proxy is chosen by a script. Name the proxy itself instead"
    : undefined;
}

/** Starts a link, and gives the settings with which a browser sends everything through it, also to loopback. */
export async function startLinkFor(spec: BrowserSpec): Promise<{ link: Link; spec: BrowserSpec }> {
  const link = await Link.start(connectorFor(ownRouting(spec, process.env)));
  const { engine, optionsKey } = BROWSER_KINDS[spec.browser];
  const [options, { port }] = [vendorOptions(spec), link.address];
  const own = [options.args ?? []]
    .flat()
    .filter((each) => !isProxyFlag(each) && !asText(each).includes('host-resolver-rules='));
  const address = `${LOOPBACK}:${port}`;
  const routed = {
    chromium: { args: [...own, `--proxy-server=socks5://${address}`, `--proxy-bypass-list=${NO_BYPASS}`] },
    firefox: mergeJson(options, { prefs: FIREFOX_SENDS_ALL }),
    // WebKit's driver takes the capability for a SOCKS proxy, and does nothing with it.
    webkit: { args: [...own, `--proxy=socks5://${address}`] },
  }[engine];
  const capabilities: JsonObject = { ...spec.capabilities, [optionsKey]: { ...options, ...routed } };
  if (engine === 'firefox')
    capabilities.proxy = { proxyType: 'manual', socksProxy: address, socksVersion: 5 };
  else delete capabilities.proxy;
  return { link, spec: { ...spec, capabilities } };
}
