import { randomBytes } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import which from 'which';
import { SetupError } from '../../common/errors/problem.js';
import type { ManagedProcess } from '../../common/processes/managed-process.js';
import type { ProcessScope } from '../../common/processes/process-scope.js';
import { within } from '../../common/processes/within.js';
import type { BrowserSpec } from '../../project/settings.js';

const START_TIMEOUT = 30_000;
/** A window cannot be made larger than its screen. */
const SMALLEST_SCREEN = { width: 2560, height: 1600 };
const WINDOW_FRAME = 200;

export function hasDisplay(): boolean {
  return Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

/** An Xauthority entry for any host and display: a family, then the address, number, scheme and secret, each after its length. */
function authorityEntry(): Buffer {
  const fields = ['', '', 'MIT-MAGIC-COOKIE-1', randomBytes(16)].map((field) => Buffer.from(field));
  return Buffer.concat([
    Buffer.of(0xff, 0xff),
    ...fields.flatMap((field) => [Buffer.of(0, field.length), field]),
  ]);
}

/**
 * WebKitGTK cannot run headless. Each browser gets a display of its own, and so always has the focus. Undefined if the
 * real display is to be used.
 */
export async function startDisplay(
  { headed, viewport }: BrowserSpec,
  folder: string,
  processes: ProcessScope,
): Promise<{ server: ManagedProcess; env: NodeJS.ProcessEnv } | undefined> {
  const file = which.sync('Xvfb', { nothrow: true });
  if (hasDisplay() && (headed || !file)) return undefined;
  if (!file)
    throw new SetupError({
      cause: 'WebKit needs a display, and Xvfb, which would give it one, was not found.',
      fix: 'Install it: sudo apt-get install xvfb',
    });
  const authority = join(folder, 'Xauthority');
  writeFileSync(authority, authorityEntry(), { mode: 0o600 });
  const [width, height] = (['width', 'height'] as const).map((side) =>
    Math.max(SMALLEST_SCREEN[side], viewport[side] + WINDOW_FRAME),
  );
  let announce: (display: string) => void;
  const announced = new Promise<string>((resolve) => (announce = resolve));
  // With no TCP port and no socket file, it is reached through an abstract socket, which leaves nothing behind.
  const server = processes.start({
    file,
    args: [
      '-displayfd',
      '1',
      '-nolisten',
      'tcp',
      '-nolisten',
      'unix',
      '-noreset',
      '-auth',
      authority,
      '-screen',
      '0',
      `${width}x${height}x24`,
    ],
    onLine: (line, stream) => stream === 'stdout' && announce(line),
  });
  const number = await within(START_TIMEOUT, Promise.race([announced, server.ended.then(() => undefined)]));
  if (number !== undefined)
    return { server, env: { DISPLAY: `:${number}`, XAUTHORITY: authority, GDK_BACKEND: 'x11' } };
  await server.stop();
  throw new Error(`Xvfb did not start\n${server.tail()}`.trim());
}
