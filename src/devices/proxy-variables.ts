// The runner and WebdriverIO talk to the same servers, so both must take the same way there. The rules are WebdriverIO's.
import { LOOPBACK } from '../common/processes/free-port.js';

function proxyOf(env: NodeJS.ProcessEnv): string | undefined {
  return env.HTTP_PROXY || env.HTTPS_PROXY || undefined;
}

/** The hosts that are reached directly: those in NO_PROXY, and that of the drivers which Kraken starts. */
function directHosts(env: NodeJS.ProcessEnv): string[] {
  return [...(env.NO_PROXY ?? env.no_proxy ?? '').split(/[\s,;]+/).filter(Boolean), LOOPBACK];
}

/** The proxy for a grid or an Appium server, if there is one. */
export function proxyFor(url: string, env: NodeJS.ProcessEnv): string | undefined {
  const { hostname } = new URL(url);
  return directHosts(env).some((host) => hostname.endsWith(host)) ? undefined : proxyOf(env);
}

/** What a worker's environment needs, so that its WebdriverIO does the same. */
export function proxyEnvironment(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  return { NO_PROXY: directHosts(env).join(',') };
}
