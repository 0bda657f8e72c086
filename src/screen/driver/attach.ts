import type { Browser } from 'webdriverio';
import type { DeviceSession } from '../../protocol/device.js';

export interface AttachOptions {
  baseUrl?: string;
  waitTimeout: number;
  verbose?: boolean;
}

/** Starts the half second that WebdriverIO takes to load, so that it overlaps with the device's start. */
export function loadWebdriverIO(): Promise<typeof import('webdriverio')> {
  return import('webdriverio');
}

/** A new WebdriverIO object for a session that the runner opened. */
export async function attachDriver(session: DeviceSession, options: AttachOptions): Promise<Browser> {
  const { attach } = await loadWebdriverIO();
  const url = new URL(session.url);
  const protocol = url.protocol.slice(0, -1);
  return attach({
    sessionId: session.sessionId,
    capabilities: session.capabilities,
    requestedCapabilities: session.requestedCapabilities,
    // With this, WebdriverIO sends a file to upload by Selenium's route.
    ...(session.isOnGrid && { isSeleniumStandalone: true }),
    options: {
      protocol,
      hostname: url.hostname,
      port: Number(url.port || (protocol === 'https' ? 443 : 80)),
      path: url.pathname,
      headers: url.username
        ? {
            Authorization: `Basic ${Buffer.from(decodeURIComponent(`${url.username}:${url.password}`)).toString('base64')}`,
          }
        : undefined,
      baseUrl: options.baseUrl,
      waitforTimeout: options.waitTimeout,
      waitforInterval: 50,
      // A repeated click is another click, so a failed command is never sent again.
      connectionRetryCount: 0,
      connectionRetryTimeout: 600_000,
      logLevel: options.verbose ? 'info' : 'silent',
    },
  });
}
