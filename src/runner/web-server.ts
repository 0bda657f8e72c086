import { existsSync } from 'node:fs';
import { get as httpGet } from 'node:http';
import { resolve } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { SetupError } from '../common/errors/problem.js';
import { freePort, LOOPBACK } from '../common/processes/free-port.js';
import type { ManagedProcess } from '../common/processes/managed-process.js';
import { formatDuration, indent, quote } from '../common/text/phrases.js';
import type { WebServerConfig } from '../protocol/config.js';
import type { RunResources } from './resources.js';

const DEFAULT_TIMEOUT = 60_000;
const STOP_GRACE = 3000;

/** Starts the app under test and waits until it answers. Gives the URL that it answered at. */
export async function startWebServer(
  config: WebServerConfig,
  root: string,
  resources: RunResources,
  stop: AbortSignal,
): Promise<string> {
  const port = config.url.includes('{port}') ? String(await freePort()) : undefined;
  const smtpPort = resources.mail && String(resources.mail.port);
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

  const server = resources.processes.start({
    file: withPort(config.command),
    shell: true,
    cwd,
    env: {
      ...(port && { PORT: port }),
      ...(smtpPort && { SMTP_HOST: LOOPBACK, SMTP_PORT: smtpPort }),
      ...Object.fromEntries(Object.entries(config.env ?? {}).map(([name, value]) => [name, withPort(value)])),
    },
    onLine: resources.logOf('webServer'),
  });
  let stopping = false;
  resources.stopApp = async () => {
    if (stopping) return;
    stopping = true;
    resources.appUrl = undefined;
    await server.stop(STOP_GRACE);
  };
  resources.teardown.add(resources.stopApp);
  await untilAnswering(url, server, config, stop);
  void server.ended.then((ending) => {
    if (!stopping && server.hasFailed) {
      resources.appUrl = undefined;
      resources.log?.emit({
        type: 'note',
        message: `The webServer ${ending} during the run.${printedOutput(server)}`,
      });
    }
  });
  return url;
}

async function untilAnswering(
  url: string,
  server: ManagedProcess,
  config: WebServerConfig,
  stop: AbortSignal,
): Promise<void> {
  const timeout = config.timeout ?? DEFAULT_TIMEOUT;
  const deadline = Date.now() + timeout;
  while (!stop.aborted) {
    const status = await statusAt(url);
    if (status !== undefined && status < 500) return;
    // A command may start the app in the background and end, as `docker compose up -d` does.
    if (server.hasFailed) {
      const ending = await server.ended;
      throw new SetupError({
        cause: `webServer: ${quote(config.command)} ${ending} before ${url} answered.${printedOutput(server)}`,
        fix: 'Run that command by hand, and correct it or the app.',
      });
    }
    if (Date.now() > deadline) {
      const answer = status === undefined ? 'did not answer' : `answered only with status ${status}`;
      throw new SetupError({
        cause: `webServer: ${url} ${answer} in ${formatDuration(timeout)}.${printedOutput(server)}`,
        fix: 'Check that the app listens at webServer.url, or raise webServer.timeout.',
      });
    }
    await delay(25);
  }
}

function printedOutput(server: ManagedProcess): string {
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
