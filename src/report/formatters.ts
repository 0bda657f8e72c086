import { EventEmitter } from 'node:events';
import { createWriteStream, mkdirSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Writable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { formatterHelpers } from '@cucumber/cucumber';
import { ParameterTypeRegistry } from '@cucumber/cucumber-expressions';
import type { Envelope } from '@cucumber/messages';
import { SetupError } from '../errors/problem.js';
import { messageOf } from '../errors/thrown.js';
import { inTime } from '../project/in-time.js';
import { firstLine, quote } from '../text/phrases.js';
import { storedBase64 } from './attachments.js';
import { cucumberMessages } from './cucumber-messages.js';
import internals from './formatter-internals.cjs';
import type { RunResult } from './result-types.js';

const LONGEST_FORMATTING = 600_000;
const SILENT = { debug(): void {}, info(): void {}, warn(): void {}, error(): void {} };

function split(descriptor: string): { name: string; file: string } {
  const [name = '', file = ''] = internals.splitFormatDescriptor(SILENT, descriptor);
  return { name, file };
}

export function printsToStdout(descriptor: string): boolean {
  return split(descriptor).file === '';
}

/** So that a slip is found before the run, not after it. */
export async function checkFormatter(descriptor: string, root: string): Promise<void> {
  try {
    await inTime(internals.resolveImplementation(split(descriptor).name, root));
  } catch (error) {
    throw new SetupError({
      cause: `The formatter ${quote(split(descriptor).name)} cannot be loaded: ${firstLine(messageOf(error instanceof Error ? (error.cause ?? error) : error))}`,
      fix: "Name one of Cucumber's, such as json, html, junit, summary or usage; or a package; or a path that starts with ./",
    });
  }
}

/** The definitions as Cucumber's older formatters look them up, made from the messages that name them. */
class Definitions {
  readonly stepDefinitions: object[] = [];
  readonly beforeTestCaseHookDefinitions: object[] = [];
  readonly afterTestCaseHookDefinitions: object[] = [];
  readonly undefinedParameterTypes = [];
  readonly parameterTypeRegistry = new ParameterTypeRegistry();

  learn({ stepDefinition, hook }: Envelope): void {
    const definition = stepDefinition ?? hook;
    if (!definition) return;
    const source = stepDefinition?.pattern.source;
    const { uri, location } = definition.sourceReference;
    const known = {
      id: definition.id,
      uri,
      line: location?.line,
      name: hook?.name,
      pattern: source,
      expression: { source },
      unwrappedCode: '',
    };
    if (stepDefinition) this.stepDefinitions.push(known);
    else
      for (const hooks of [this.beforeTestCaseHookDefinitions, this.afterTestCaseHookDefinitions])
        hooks.push(known);
  }
}

/** Plays the run to one Cucumber formatter. `descriptor` is `name` or `name:file`. */
export async function runFormatter(
  descriptor: string,
  run: RunResult,
  folder: string,
  { root, stdout }: { root: string; stdout: Writable },
): Promise<void> {
  const { name, file } = split(descriptor);
  if (file) mkdirSync(dirname(resolve(root, file)), { recursive: true });
  const stream = file ? createWriteStream(resolve(root, file)) : stdout;
  const written = file ? finished(stream).catch((error: unknown) => error) : undefined;
  const environment = {
    cwd: root,
    stdout: stream,
    stderr: process.stderr,
    env: process.env,
    logger: SILENT,
    debug: false,
  };
  const eventBroadcaster = new EventEmitter();
  const pluginManager = new internals.PluginManager(environment);
  const definitions = new Definitions();
  eventBroadcaster.on('envelope', (envelope: Envelope) => pluginManager.emit('message', envelope));
  try {
    const cleanUp = await internals.initializeFormatters({
      ...environment,
      eventBroadcaster,
      pluginManager,
      eventDataCollector: new formatterHelpers.EventDataCollector(eventBroadcaster),
      configuration: { stdout: name, files: {}, options: {}, publish: false },
      supportCodeLibrary: definitions as never,
      onStreamError: () => undefined,
    });
    for (const envelope of cucumberMessages(run)) {
      definitions.learn(envelope);
      const { attachment } = envelope;
      eventBroadcaster.emit(
        'envelope',
        attachment?.url
          ? { attachment: { ...attachment, url: undefined, body: storedBase64(folder, attachment.url) } }
          : envelope,
      );
    }
    await inTime(pluginManager.cleanup().then(cleanUp), LONGEST_FORMATTING);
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
