// Installs other test runners outside the package's dependencies, for the comparison and the benchmark.
import { chmodSync, existsSync, mkdirSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { execa } from 'execa';
import which from 'which';

export const WORKSPACE = join(tmpdir(), 'kraken-peers');

export function writeFiles(root, files) {
  rmSync(root, { recursive: true, force: true });
  for (const [file, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, file)), { recursive: true });
    writeFileSync(join(root, file), content);
  }
  return root;
}

/** The folder in which this package is installed. Projects made under it can import the package. */
export async function installPeer(spec) {
  const folder = join(WORKSPACE, spec.replace(/\W+/g, '-'));
  if (!existsSync(join(folder, 'node_modules/.package-lock.json'))) {
    console.error(`Installing ${spec} in ${folder}`);
    writeFiles(folder, { 'package.json': '{}' });
    await execa('npm', ['install', '--ignore-scripts', '--no-audit', '--no-fund', spec], { cwd: folder });
  }
  return folder;
}

function killGroup(pid) {
  try {
    process.kill(-pid, 'SIGKILL');
  } catch {
    // It has ended.
  }
}

/** Runs the real kraken-node in a project, and ends the browsers that it leaves behind. */
export async function runKrakenNode(installed, root, browser = 'chromium') {
  const tools = writeFiles(join(root, '.tools'), {
    // It asks adb for devices even in a web-only run, and has no setting for a headless browser.
    adb: '#!/bin/sh\n',
    browser: `#!/bin/sh\necho $$ >> "$(dirname "$0")/pids"\nexec "$REAL_BROWSER" --headless --disable-gpu --disable-background-networking --disable-component-update --disable-quic $SANDBOX "$@"\n`,
    pids: '',
    // It often crashes by writing a report into a folder that it is still copying.
    'folders.cjs': `const fs = require('fs'); const { openSync } = fs;
      fs.openSync = (path, flags, mode) => { if (flags === 'w') fs.mkdirSync(require('path').dirname(path), { recursive: true }); return openSync(path, flags, mode); };`,
  });
  for (const name of ['adb', 'browser']) chmodSync(join(tools, name), 0o755);
  const env = {
    PATH: `${tools}:${process.env.PATH}`,
    CHROME_PATH: join(tools, 'browser'),
    REAL_BROWSER: await which(browser),
    SANDBOX: process.getuid() === 0 ? '--no-sandbox' : '',
    TMPDIR: tools,
  };
  const bin = join(installed, 'node_modules/kraken-node/bin/kraken-node');
  const log = openSync(join(root, 'output.log'), 'w');
  const child = execa(process.execPath, ['--require', join(tools, 'folders.cjs'), bin, 'run'], {
    cwd: root,
    env,
    detached: true,
    stdio: ['ignore', log, log],
    reject: false,
    timeout: 1_200_000,
  });
  const { exitCode } = await child;
  for (const pid of [child.pid, ...readFileSync(join(tools, 'pids'), 'utf8').split('\n').filter(Boolean)])
    killGroup(Number(pid));
  return { exitCode, output: readFileSync(join(root, 'output.log'), 'utf8') };
}
