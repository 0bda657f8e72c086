// A simulated Android device that the real adb, Appium and UiAutomator2 driver can drive. It runs no Android code.
import { once } from 'node:events';
import { createServer as createHttpServer } from 'node:http';
import { createServer } from 'node:net';
import { setTimeout as delay } from 'node:timers/promises';
import { text } from 'node:stream/consumers';
import { byteReader, serveSync, shellFrame, speakAdb } from './adbd.js';
import { Screen } from './screen.js';
import { answer, install, STAYS_OPEN } from './shell.js';

export class SimulatedPhone {
  packages = new Map([['com.android.settings', {}]]);
  files = new Map();
  properties = {};
  /** The package of each APK that has been installed. */
  installs = [];
  /** The app's launcher activity is a splash screen, which hands over to another at once. */
  hasSplash = false;
  running = new Set();
  switchedOff = new Set();
  granted = new Set();
  /** Every shell command that has reached the device. */
  commands = [];
  foreground = 'launcher';
  activity = '.Home';
  /** Set to CRASH or NOT RESPONDING, and the app does that at the next touch. */
  monkeyMeets = undefined;
  screen = new Screen(this);
  #logcats = new Set();
  #sockets = new Set();
  #session;
  #http = createHttpServer((request, response) => void this.#serveHttp(request, response));
  #server = createServer((socket) => {
    this.#sockets.add(socket);
    speakAdb(socket, this.model, (name, stream) => this.#serve(name, stream));
  });

  constructor(model) {
    this.model = model;
  }

  async switchOn() {
    await once(this.#server.listen(0, '127.0.0.1'), 'listening');
    this.udid = `127.0.0.1:${this.#server.address().port}`;
    return this;
  }

  unplug() {
    this.#server.close();
    for (const socket of this.#sockets) socket.destroy();
  }

  launch(name, activity) {
    if (!this.packages.has(name)) return `Error: Activity class {${name}/${activity}} does not exist.`;
    if (!name.startsWith('io.appium.settings') || this.foreground !== 'launcher')
      Object.assign(this, { foreground: name, activity: this.hasSplash ? '.AfterSplash' : activity });
    if (!this.running.has(name)) this.screen.reset();
    this.running.add(name);
    this.log(`I ActivityManager: Start proc ${name}`);
    return 'Status: ok';
  }

  crash(kind = this.monkeyMeets) {
    const lines = [
      'FATAL EXCEPTION: main',
      `Process: ${this.foreground}, PID: 99`,
      'java.lang.NullPointerException',
    ];
    for (const line of kind === 'CRASH' ? lines : [`ANR in ${this.foreground}`])
      this.log(`E AndroidRuntime: ${line}`);
  }

  log(line) {
    for (const stream of this.#logcats) stream.write(shellFrame(1, `01-01 00:00:00.000 1 1 ${line}\n`));
  }

  #serve(name, stream) {
    const [, size] = /^exec:cmd package 'install'.* -S (\d+)/.exec(name) ?? [];
    if (size)
      void byteReader(stream)(Number(size)).then(async (bytes) =>
        stream.end(`${await install(this, bytes, name)}\n`),
      );
    else if (name === 'sync:') void serveSync(stream, this.files);
    else if (name === 'tcp:6790' && this.instrumented) this.#http.emit('connection', stream);
    else if (name.startsWith('shell,v2')) void this.#shell(name.slice(name.indexOf(':') + 1), stream);
    else return false;
    return true;
  }

  async #shell(command, stream) {
    this.commands.push(command);
    stream.resume();
    const result = await answer(this, command);
    if (result === STAYS_OPEN) {
      if (!command.includes('logcat'))
        return void stream.write(shellFrame(1, 'INSTRUMENTATION_STATUS_CODE: 1\n'));
      this.#logcats.add(stream.on('close', () => this.#logcats.delete(stream)));
      return this.log('I logcat: beginning of main');
    }
    if (typeof result === 'string' && result) stream.write(shellFrame(1, `${result}\n`));
    stream.end(shellFrame(3, Buffer.from([result?.exitCode ?? 0])));
  }

  async #serveHttp(request, response) {
    const body = JSON.parse((await text(request)) || '{}');
    const [, path] = /^\/session\/[^/]+\/(.*)/.exec(request.url) ?? [];
    let value = null;
    if (path === 'source' && this.screen.views.slow) await delay(1100);
    if (path) value = this.screen.respond(request.method, path, body);
    else if (request.url === '/status')
      value = {
        ready: true,
        build: { version: this.packages.get('io.appium.uiautomator2.server')?.versionName },
      };
    else if (request.url === '/sessions') value = [];
    else if (request.method === 'POST') {
      this.capabilities = body.capabilities.firstMatch[0];
      value = { sessionId: (this.#session = 'simulated'), capabilities: {} };
    } else if (request.method === 'DELETE') this.instrumented = false;
    if (value === undefined)
      value = { error: 'unknown command', message: `The simulation has no ${request.method} ${path}` };
    response
      .writeHead(value?.error ? 404 : 200, { 'content-type': 'application/json' })
      .end(JSON.stringify({ sessionId: this.#session, value }));
  }
}
