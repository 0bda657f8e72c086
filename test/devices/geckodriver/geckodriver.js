#!/usr/bin/env node
// Stands in for geckodriver, which Debian does not ship, and drives the real Firefox as that does: through Marionette.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as delay } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { commandFor } from './commands.js';
import { marionette } from './marionette.js';

const { values: flags } = parseArgs({
  options: {
    port: { type: 'string', default: '4444' },
    'websocket-port': { type: 'string', default: '9222' },
    version: { type: 'boolean' },
  },
});

/** Those of geckodriver's own that keep a new profile quiet. */
const PREFERENCES = {
  'marionette.port': 0,
  'app.normandy.api_url': '',
  'app.update.disabledForTesting': true,
  'browser.shell.checkDefaultBrowser': false,
  'browser.startup.homepage_override.mstone': 'ignore',
  'browser.startup.page': 0,
  'datareporting.policy.dataSubmissionEnabled': false,
  'network.manage-offline-status': false,
  'services.settings.server': 'data:,#remote-settings-dummy/v1',
};

let firefox, send;

async function newSession({ 'moz:firefoxOptions': options = {}, ...capabilities }) {
  const profile = mkdtempSync(join(tmpdir(), 'profile'));
  const lines = Object.entries({ ...PREFERENCES, ...options.prefs }).map(
    (entry) => `user_pref(${JSON.stringify(entry).slice(1, -1)});`,
  );
  writeFileSync(join(profile, 'user.js'), lines.join('\n'));
  const bidi = capabilities.webSocketUrl ? ['--remote-debugging-port', flags['websocket-port']] : [];
  const args = ['--marionette', ...bidi, ...(options.args ?? []), '-no-remote', '-profile', profile];
  const env = { ...process.env, MOZ_CRASHREPORTER_DISABLE: '1', ...options.env };
  firefox = spawn(options.binary ?? 'firefox-esr', args, { env, stdio: 'inherit' });
  const portFile = join(profile, 'MarionetteActivePort');
  let port;
  while (!(port = existsSync(portFile) && Number(readFileSync(portFile, 'utf8')))) {
    if (firefox.exitCode !== null)
      throw new Error(`Process unexpectedly closed with status ${firefox.exitCode}`);
    await delay(50);
  }
  send = await marionette(port);
  return send('WebDriver:NewSession', capabilities);
}

async function answer({ method, url }, body) {
  if (url === '/status') return { ready: true, message: '' };
  if (url === '/session') return newSession(body.capabilities.alwaysMatch);
  const path = url.split('/').slice(3).join('/');
  if (method === 'DELETE' && path === '') {
    await Promise.all([once(firefox, 'exit'), send('Marionette:Quit', { flags: ['eForceQuit'] })]);
    return null;
  }
  const command = commandFor(method, path, body);
  if (!command) throw { error: 'unknown command', message: `${method} ${path}` };
  const result = await send(...command);
  return result && Object.keys(result).join() === 'value' ? result.value : result;
}

if (flags.version) console.log('geckodriver 0.0.0 (a stand-in)');
else {
  // geckodriver too takes one command at a time.
  let queue = Promise.resolve();
  const server = createServer({ keepAliveTimeout: 0 }, async (request, response) => {
    const body = JSON.parse((await text(request)) || '{}');
    const reply = (status, value) =>
      void response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify({ value }));
    queue = queue
      .then(() => answer(request, body))
      .then(
        (value) => reply(200, value ?? null),
        ({ error = 'unknown error', message, stacktrace = '' }) =>
          reply(/^(no such|stale|unknown command)/.test(error) ? 404 : 500, { error, message, stacktrace }),
      );
  });
  server.listen(Number(flags.port), '127.0.0.1', () =>
    console.log(`${Date.now()}\tgeckodriver\tINFO\tListening on 127.0.0.1:${server.address().port}`),
  );
}
