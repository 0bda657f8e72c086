import { existsSync } from 'node:fs';
import { get as httpGet } from 'node:http';
import { resolve } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { SetupError } from '../errors/problem.js';
import { freePort, LOOPBACK } from '../processes/free-port.js';
import type { OwnedProcess } from '../processes/owned-process.js';

import type { WebServerConfig } from '../project/config.js';
import { formatDuration, indent, quote } from '../text/phrases.js';
import type { Rig } from './rig.js';

const DEFAULT_TIMEOUT = 60_000;
const STOP_GRACE = 3000;

/** Starts the app under test and waits until it answers. Gives the URL that it answered at. */
export async function startWebServer(
  config: WebServerConfig,
  root: string,
  rig: Rig,
  stop: AbortSignal,
): Promise<string> {
  const port = config.url.includes('{port}') ? String(await freePort()) : undefined;
  const smtpPort = rig.mail && String(rig.mail.port);
  const withPort = (text: string): string =>
    text.replaceAll('{port}', port ?? '{port}').replaceAll('{smtpPort}', smtpPort ?? '{smtpPort}');
  const url = withPort(config.url);

  if ((await statusAt(url)) !== undefined) {
    if (config.reuseExisting) return url;
    throw new SetupError({
      cause: `webServer: something already answers at ${url}.`,
      fix: 'Stop it, set webServer.reuseExisting to true, or put {port} in webServer.url to get a free port.',
    });
  }
  const cwd = resolve(root, config.cwd ?? '.');
  if (!existsSync(cwd))
    throw new SetupError({ cause: `webServer: there is no folder ${cwd}.`, fix: 'Correct webServer.cwd.' });

  const server = rig.owner.start({
    file: withPort(config.command),
    shell: true,
    cwd,
    env: {
      ...(port && { PORT: port }),
      ...(smtpPort && { SMTP_HOST: LOOPBACK, SMTP_PORT: smtpPort }),
      ...Object.fromEntries(Object.entries(config.env ?? {}).map(([name, value]) => [name, withPort(value)])),
    },
    onLine: rig.logOf('webServer'),
  });
  let stopping = false;
  rig.stopApp = async () => {
    if (stopping) return;
    stopping = true;
    rig.appUrl = undefined;
    await server.stop(STOP_GRACE);
  };
  rig.teardown.add(rig.stopApp);
  await untilAnswering(url, server, config, stop);
  void server.ended.then((ending) => {
    if (!stopping && ending !== 'exited with code 0') {
      rig.appUrl = undefined;
      rig.log?.emit({ type: 'note', message: `The webServer ${ending} during the run.${lastWords(server)}` });
    }
  });
  return url;
}

async function untilAnswering(
  url: string,
  server: OwnedProcess,
  config: WebServerConfig,
  stop: AbortSignal,
): Promise<void> {
  const timeout = config.timeout ?? DEFAULT_TIMEOUT;
  const deadline = Date.now() + timeout;
  while (!stop.aborted) {
    const status = await statusAt(url);
    if (status !== undefined && status < 500) return;
    // A command may start the app in the background and end, as `docker compose up -d` does.
    if (server.ending !== undefined && server.ending !== 'exited with code 0') {
      const ending = await server.ended;
      throw new SetupError({
        cause: `webServer: ${quote(config.command)} ${ending} before ${url} answered.${lastWords(server)}`,
        fix: 'Run that command by hand, and correct it or the app.',
      });
    }
    if (Date.now() > deadline) {
      const answer = status === undefined ? 'did not answer' : `answered only with status ${status}`;
      throw new SetupError({
        cause: `webServer: ${url} ${answer} in ${formatDuration(timeout)}.${lastWords(server)}`,
        fix: 'Check that the app listens at webServer.url, or raise webServer.timeout.',
      });
    }
    await delay(25);
  }
}

function lastWords(server: OwnedProcess): string {
  return server.tail() && ` It printed:\n${indent(server.tail(), 4)}`;
}

async function statusAt(url: string): Promise<number | undefined> {
  const get = url.startsWith('https:') ? (await import('node:https')).get : httpGet;
  return new Promise((done) => {
    // Only the status is read, and a local app's certificate is usually its own.
    const request = get(url, { timeout: 5000, agent: false, rejectUnauthorized: false }, (response) => {
      done(response.statusCode);
      request.destroy();
    });
    request.on('error', () => done(undefined)).on('timeout', () => request.destroy());
  });
}
