import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { execa } from 'execa';
import { afterAll, expect, vi } from 'vitest';

export const REPOSITORY = fileURLToPath(new URL('../..', import.meta.url));
export const KRAKEN = join(REPOSITORY, 'bin/kraken');

const folders = [];
afterAll(() => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

export function scratchFolder() {
  folders.push(mkdtempSync(join(tmpdir(), 'kt-')));
  return folders.at(-1);
}

/** The environment of a plain shell: none of Kraken's variables, and no colours. */
export const NPM_ENV = Object.fromEntries(
  Object.entries({
    GECKODRIVER_PATH: join(REPOSITORY, 'test/devices/geckodriver/geckodriver.js'),
    ...process.env,
  }).filter(([name]) => !/^(KRAKEN_|GITHUB_|VITEST|npm_|CI$|FORCE_COLOR|NODE_ENV|NODE_PATH)/.test(name)),
);

/** Only downloads need the machine's extra certificates, which Node 20 takes a tenth of a second to read at each start. */
export const PLAIN_ENV = Object.fromEntries(
  Object.entries(NPM_ENV).filter(([name]) => name !== 'NODE_EXTRA_CA_CERTS'),
);

/** For tests of what happens at run time, with features that the check before a run would stop. */
export const UNCHECKED = { KRAKEN_PRECHECK: '0' };

/** A feature from each user's steps: `feature({ '1 api': ['I wait'] })`. The first step is on line 4. */
export function feature(users, name = 'Example') {
  const scenarios = Object.entries(users).flatMap(([user, steps]) => [
    user.replace(/^(\d+) /, '@user$1 @'),
    `Scenario: User ${parseInt(user)}`,
    ...steps.map((step) => `  * ${step}`),
  ]);
  return [`Feature: ${name}`, ...scenarios, ''].join('\n');
}

/** Feature files for a table of cases, each `[users, ...]` under its name. */
export function featureFiles(cases) {
  return Object.fromEntries(
    Object.entries(cases).map(([name, [users]], index) => [
      `features/${String(index).padStart(3, '0')}.feature`,
      feature(users, name),
    ]),
  );
}

/** A step file in CommonJS, with Cucumber's functions and `assert` in scope. */
export function steps(code) {
  const names =
    'Given, When, Then, Before, After, BeforeAll, AfterAll, BeforeStep, AfterStep, setWorldConstructor, setDefaultTimeout';
  return `const { ${names} } = require('@cucumber/cucumber'); const assert = require('node:assert'); const fs = require('node:fs');\n${code}`;
}

/** A throw-away project outside the repository, and ways to run the real command in it. */
export class Project {
  constructor(files = {}, { bin = KRAKEN, env = {} } = {}) {
    const base = scratchFolder();
    this.root = join(base, 'my project');
    this.temp = join(base, 't');
    this.node = process.execPath;
    this.bin = bin;
    this.env = env;
    mkdirSync(this.root);
    mkdirSync(this.temp);
    this.write(files);
  }

  write(files) {
    for (const [file, content] of Object.entries(files)) {
      mkdirSync(dirname(this.path(file)), { recursive: true });
      writeFileSync(
        this.path(file),
        typeof content === 'string' || content instanceof Uint8Array
          ? content
          : JSON.stringify(content, null, 2),
      );
    }
  }

  path(file) {
    return join(this.root, file);
  }

  has(file) {
    return existsSync(this.path(file));
  }

  read(file) {
    return readFileSync(this.path(file), 'utf8');
  }

  json(file) {
    return JSON.parse(this.read(file));
  }

  /** Starts a command. `printed(text)` waits for it to print that. */
  start(args, env = {}, prefix = []) {
    const [file, ...rest] = [...prefix, this.node, this.bin, ...args];
    const child = execa(file, rest, {
      cwd: this.root,
      env: { ...PLAIN_ENV, TMPDIR: this.temp, ...this.env, ...env },
      extendEnv: false,
      reject: false,
      all: true,
    });
    let output = '';
    child.all.on('data', (chunk) => (output += chunk));
    let isOver = false;
    void child.then(() => (isOver = true));
    const printed = async (text) => {
      await vi.waitFor(() => isOver || expect(output).toMatch(text), { timeout: 120_000 });
      expect(output).toMatch(text);
    };
    return { child, printed, ended: child.then((result) => this.#outcome(result)) };
  }

  /** Runs a command, and checks that it leaves nothing behind. */
  async kraken(args, env, prefix) {
    const result = await this.start(args, env, prefix).ended;
    await this.expectNothingLeft();
    return result;
  }

  run(args = [], env = {}) {
    return this.kraken(['run', ...args], env);
  }

  /** The ids and command lines of the live processes that work in this project. */
  processes() {
    return readdirSync('/proc').flatMap((pid) => {
      try {
        const command = readFileSync(`/proc/${pid}/cmdline`, 'utf8').replaceAll('\0', ' ');
        return readlinkSync(`/proc/${pid}/cwd`).startsWith(this.root) ? [{ pid: Number(pid), command }] : [];
      } catch {
        return [];
      }
    });
  }

  async expectNothingLeft() {
    const left = () => [
      ...this.processes(),
      ...readdirSync(this.temp).filter((name) => !/^(tsx-|node-compile-cache|hsperfdata|adb\.)/.test(name)),
      ...(this.has('.kraken/.') ? readdirSync(this.path('.kraken')).filter((name) => name !== 'logins') : []),
    ];
    await vi.waitFor(() => expect(left()).toEqual([]), { timeout: 20_000 });
  }

  #outcome({ exitCode, stdout, stderr, all }) {
    const folder = /^Report +(\S+)\/index\.html/m.exec(all)?.[1];
    const summary =
      folder && this.has(`${folder}/summary.json`) ? this.json(`${folder}/summary.json`) : undefined;
    const test = (name) => summary.tests.find((each) => each.name === name);
    return {
      exitCode,
      stdout,
      stderr,
      output: all,
      folder,
      summary,
      test,
      events: () =>
        this.read(`${folder}/events.ndjson`)
          .trim()
          .split('\n')
          .map((line) => JSON.parse(line)),
      /** A test's failures, as "user 1 failed at 4: message". */
      failures: (name = summary.tests[0].name) =>
        test(name).users.flatMap(({ id, failures }) =>
          failures.map(({ kind, line, message }) => `user ${id} ${kind} at ${line}: ${message}`),
        ),
    };
  }
}
