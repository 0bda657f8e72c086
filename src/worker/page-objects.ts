import { basename, join } from 'node:path';
import { formatProblem, SetupError } from '../common/errors/problem.js';
import { StepError } from '../common/errors/step-errors.js';
import { isJsonObject } from '../common/text/json.js';
import { didYouMean } from '../common/text/nearest.js';
import { listOf, quote } from '../common/text/phrases.js';
import { readJsonFile, type DataFile } from '../project/data-file.js';
import { encodingNotes, useEncoding } from '../project/decode.js';
import { inTime } from '../project/in-time.js';
import { loadProblem } from '../project/load-problem.js';
import { findPageFiles } from '../project/support-files.js';
import type { PageObject } from '../steps/step.js';
import type { Session } from './session.js';

/** Reads pages/<name>: JSON, YAML, or a module whose default export is a class or an object. */
export async function loadPageObject(session: Session, name: string, world: object): Promise<PageObject> {
  const { settings, user } = session.assignment;
  const files = findPageFiles(settings.root);
  const namesOf = (file: string): string[] =>
    [basename(file), file.slice('pages/'.length)].map((each) => each.replace(/\.\w+$/, '').normalize('NFC'));
  const [file, ...others] = files.filter((each) => namesOf(each).includes(name.normalize('NFC')));
  if (file === undefined) {
    throw new StepError(
      `There is no page object ${quote(name)}. ${didYouMean(name, files.flatMap(namesOf)) ?? `Write pages/${name}.yaml.`}`,
    );
  }
  if (others.length > 0)
    throw new StepError(
      `${listOf([file, ...others])} are all named ${quote(name)}. Keep one, or name it with its folder.`,
    );
  try {
    useEncoding(settings.root, settings.encoding);
    const source = await read(session, file, world);
    for (const message of encodingNotes(settings.root)) session.channel.emit({ type: 'warning', message });
    return { name, ...contentsOf(source, user.platform), instance: source.data };
  } catch (error) {
    throw error instanceof SetupError ? new StepError(error.problems.map(formatProblem).join('\n')) : error;
  }
}

async function read(session: Session, file: string, world: object): Promise<DataFile> {
  const { assignment, modules } = session;
  const { root } = assignment.settings;
  if (file.endsWith('.json')) return readJsonFile(root, file);
  if (/\.ya?ml$/.test(file)) return (await import('../project/yaml-file.js')).readYamlFile(root, file);
  try {
    await modules.prepareFor([join(root, file)]);
    let exported = await session.clock.untimed(() =>
      inTime(modules.load(join(root, file)), assignment.settings.timeout),
    );
    if (isJsonObject(exported))
      exported =
        exported.default ??
        Object.values(exported).find(
          (value) => typeof value === 'function' && /^class\b/.test(String(value)),
        ) ??
        exported;
    return {
      file,
      data:
        typeof exported === 'function' ? new (exported as new (world: object) => object)(world) : exported,
      lineOf: () => undefined,
    };
  } catch (error) {
    throw new SetupError(await loadProblem(error, root, file));
  }
}

/** Elements stand under `elements`, or beside `url`. Each is a selector, or one for each platform. */
function contentsOf(
  { file, data, lineOf }: DataFile,
  platform: string,
): Pick<PageObject, 'url' | 'elements'> {
  if (!isJsonObject(data))
    throw new SetupError({
      file,
      line: 1,
      cause: 'this is not a page object',
      fix: 'Give it a url and elements.',
    });
  const forPlatform = (value: unknown): unknown => (isJsonObject(value) ? value[platform] : value);
  const isNested = isJsonObject(data.elements);
  const elements = new Map<string, string>();
  for (const [name, value] of Object.entries(isJsonObject(data.elements) ? data.elements : data)) {
    const selector = forPlatform(value);
    if (typeof selector === 'string' && (isNested || name !== 'url')) elements.set(name, selector);
    if (selector === null) {
      throw new SetupError({
        file,
        line: lineOf(isNested ? ['elements', name] : [name]),
        cause: `${quote(name)} has no selector`,
        fix: 'In YAML, put a selector that starts with # in quotes.',
      });
    }
  }
  const url = forPlatform(data.url);
  return { url: typeof url === 'string' ? url : undefined, elements };
}
