import { createWriteStream, mkdirSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Writable } from 'node:stream';
import { finished } from 'node:stream/promises';
import type { Envelope } from '@cucumber/messages';
import { feedFormatter, loadFormatter, splitFormat } from '../common/cucumber/formatters.js';
import { SetupError } from '../common/errors/problem.js';
import { messageOf } from '../common/errors/thrown.js';
import { firstLine, quote } from '../common/text/phrases.js';
import { inTime } from '../project/in-time.js';
import { storedBase64 } from './attachments.js';
import { cucumberMessages } from './cucumber-messages.js';
import type { RunResult } from './result-types.js';

const LONGEST_FORMATTING = 600_000;

export function printsToStdout(descriptor: string): boolean {
  return splitFormat(descriptor).file === '';
}

/** So that a slip is found before the run, not after it. */
export async function checkFormatter(descriptor: string, root: string): Promise<void> {
  try {
    await inTime(loadFormatter(splitFormat(descriptor).name, root));
  } catch (error) {
    throw new SetupError({
      cause: `The formatter ${quote(splitFormat(descriptor).name)} cannot be loaded: ${firstLine(messageOf(error instanceof Error ? (error.cause ?? error) : error))}`,
      fix: "Name one of Cucumber's, such as json, html, junit, summary or usage; or a package; or a path that starts with ./",
    });
  }
}

function* withAttachmentBodies(run: RunResult, folder: string): Generator<Envelope> {
  for (const envelope of cucumberMessages(run)) {
    const { attachment } = envelope;
    yield attachment?.url
      ? { attachment: { ...attachment, url: undefined, body: storedBase64(folder, attachment.url) } }
      : envelope;
  }
}

/** Feeds the run to one Cucumber formatter. `descriptor` is `name` or `name:file`. */
export async function runFormatter(
  descriptor: string,
  run: RunResult,
  folder: string,
  { root, stdout }: { root: string; stdout: Writable },
): Promise<void> {
  const { name, file } = splitFormat(descriptor);
  if (file) mkdirSync(dirname(resolve(root, file)), { recursive: true });
  const stream = file ? createWriteStream(resolve(root, file)) : stdout;
  const written = file ? finished(stream).catch((error: unknown) => error) : undefined;
  try {
    await inTime(feedFormatter(name, withAttachmentBodies(run, folder), root, stream), LONGEST_FORMATTING);
    if (file) stream.end();
    const failure = await written;
    if (failure instanceof Error) throw failure;
  } catch (error) {
    throw new SetupError({
      cause: `The formatter ${quote(name)} failed: ${messageOf(error)}`,
      fix: 'Mend it, then use it with: npx kraken report --format …',
    });
  }
}
