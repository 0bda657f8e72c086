// Cucumber's public API feeds formatters only from a run of its own. These functions let them read a log.
import { EventEmitter } from 'node:events';
import type { Writable } from 'node:stream';
import { formatterHelpers } from '@cucumber/cucumber';
import { ParameterTypeRegistry } from '@cucumber/cucumber-expressions';
import type { Envelope } from '@cucumber/messages';
import { loadInternal, SILENT_LOGGER } from './internals.js';

/** `descriptor` is `name` or `name:file`. */
export function splitFormat(descriptor: string): { name: string; file: string } {
  const { splitFormatDescriptor } = loadInternal('configuration/split_format_descriptor');
  const [name = '', file = ''] = splitFormatDescriptor(SILENT_LOGGER, descriptor);
  return { name, file };
}

export function loadFormatter(name: string, root: string): Promise<unknown> {
  return loadInternal('formatter/resolve_implementation').resolveImplementation(name, root);
}

/** Gives the messages to the formatter, and resolves when it has written all that it will. */
export async function feedFormatter(
  name: string,
  envelopes: Iterable<Envelope>,
  root: string,
  output: Writable,
): Promise<void> {
  const environment = {
    cwd: root,
    stdout: output,
    stderr: process.stderr,
    env: process.env,
    logger: SILENT_LOGGER,
    debug: false,
  };
  const eventBroadcaster = new EventEmitter();
  const pluginManager = new (loadInternal('plugin/index').PluginManager)(environment);
  const definitions = new Definitions();
  eventBroadcaster.on('envelope', (envelope: Envelope) => pluginManager.emit('message', envelope));
  const cleanUp = await loadInternal('api/formatters').initializeFormatters({
    ...environment,
    eventBroadcaster,
    pluginManager,
    eventDataCollector: new formatterHelpers.EventDataCollector(eventBroadcaster),
    configuration: { stdout: name, files: {}, options: {}, publish: false },
    supportCodeLibrary: definitions as never,
    onStreamError: () => undefined,
  });
  for (const envelope of envelopes) {
    definitions.learn(envelope);
    eventBroadcaster.emit('envelope', envelope);
  }
  await pluginManager.cleanup();
  await cleanUp();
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
