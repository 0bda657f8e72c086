import { SetupError } from '../../common/errors/problem.js';
import { messageOf } from '../../common/errors/thrown.js';
import { isJsonObject } from '../../common/text/json.js';
import { count, firstLine } from '../../common/text/phrases.js';
import type { BrowserSpec } from '../../project/settings.js';
import type { DeviceSession } from '../../protocol/device.js';
import {
  createSession,
  NoAnswerError,
  NotWebDriverError,
  sessionCall,
  webdriverCall,
} from '../webdriver-http.js';
import { BROWSER_KINDS } from './browser-kinds.js';
import { capabilitiesFor } from './capabilities.js';
import type { RunningBrowser } from './local-browser.js';
import { fitViewport } from './viewport.js';

/** How long a session may queue while others use the grid. Selenium's own limit is 300 s. */
const QUEUE_TIMEOUT = 310_000;

/** Services end a session that is idle for too long: Selenium after 300 s, and BrowserStack after 90 s. */
const LONGEST_IDLE = 30_000;

/** A node, as Selenium Grid 4 describes it in /status. */
export interface GridNode {
  availability: string;
  maxSessions: number;
  /** In milliseconds. */
  sessionTimeout?: number;
  slots: { stereotype: { browserName?: string } }[];
}

export function withoutCredentials(url: string): string {
  return url.replace(/\/\/[^/]*@/, '//');
}

/** Undefined for a service that does not tell, as clouds do not. */
export async function gridNodes(url: string): Promise<GridNode[] | undefined> {
  try {
    const status = await webdriverCall('GET', `${url}/status`);
    const nodes =
      isJsonObject(status) && Array.isArray(status.nodes)
        ? (status.nodes as unknown as GridNode[])
        : undefined;
    return nodes?.filter(({ availability }) => availability === 'UP');
  } catch (error) {
    if (error instanceof NotWebDriverError) return undefined;
    throw new SetupError({
      cause: `The grid at ${withoutCredentials(url)} does not answer: ${messageOf(error) || 'no connection'}`,
      fix: 'Check the address, and that the grid is running.',
    });
  }
}

/** Why these nodes cannot run these browsers at once, if they cannot. */
export function gridShortage(nodes: GridNode[], specs: BrowserSpec[]): string | undefined {
  const names = specs.map(({ browser }) => BROWSER_KINDS[browser].browserName);
  for (const group of [...[...new Set(names)].map((name) => [name]), names]) {
    const fits = ({ stereotype }: GridNode['slots'][number]): boolean =>
      group.includes(stereotype.browserName ?? '');
    const room = nodes.reduce(
      (sum, { maxSessions, slots }) => sum + Math.min(maxSessions, slots.filter(fits).length),
      0,
    );
    const needed = names.filter((name) => group.includes(name)).length;
    const kind = new Set(group).size === 1 ? `${group[0]} session` : 'session';
    if (needed > room)
      return `needs ${count(needed, kind)} at once, and the grid has ${count(room, 'slot')} for that`;
  }
  return undefined;
}

/** A grid's sessions are not kept between scenarios, since others may be waiting for the slot. */
export async function openOnGrid(url: string, spec: BrowserSpec): Promise<RunningBrowser> {
  const session = await createSession(url, capabilitiesFor(spec, undefined), QUEUE_TIMEOUT).catch(
    (error: unknown) => {
      throw new Error(
        `The grid at ${withoutCredentials(url)} gave no browser: ${firstLine(messageOf(error))}`,
      );
    },
  );
  session.isOnGrid = true;
  const keepAlive = await keepSessionAlive(session);
  const socket = session.capabilities['se:cdp'];
  if (typeof socket === 'string') session.devtoolsUrl = socket;
  // Not every cloud lets a window be resized.
  await fitViewport(session, spec.viewport).catch(() => undefined);
  return {
    session,
    ended: new Promise(() => undefined),
    diagnose: () =>
      sessionCall(session, 'GET', '/window/handles').then(
        () => undefined,
        (error: unknown) =>
          error instanceof NoAnswerError
            ? undefined
            : `The browser on the grid has gone: ${firstLine(messageOf(error))}`,
      ),
    async stop() {
      clearInterval(keepAlive);
      await sessionCall(session, 'DELETE', '');
    },
  };
}

/** A user may wait for others for longer than a session may idle. Asking for the timeouts does nothing to the page. */
async function keepSessionAlive(session: DeviceSession): Promise<NodeJS.Timeout> {
  const nodes = (await gridNodes(session.url).catch(() => undefined)) ?? [];
  const interval = Math.min(
    LONGEST_IDLE,
    ...nodes.map(({ sessionTimeout = Infinity }) => sessionTimeout / 3),
  );
  return setInterval(
    () => void sessionCall(session, 'GET', '/timeouts').catch(() => undefined),
    interval,
  ).unref();
}
