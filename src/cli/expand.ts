import { ProblemList } from '../common/errors/problem.js';
import { count } from '../common/text/phrases.js';
import { loadSettings } from '../project/settings.js';
import { printable } from '../report/console/terminal.js';
import { expandFeatures, type Shaping } from '../tools/expand/expand.js';
import { writeOutputs } from '../tools/expand/write-outputs.js';
import type { Io } from './io.js';

type ExpandOptions = Shaping & { out?: string; tags?: string; name?: string };

export default async function expand(
  { root, env, stdout, stderr }: Io,
  paths: string[],
  { out, tags, name, ...shaping }: ExpandOptions,
): Promise<number> {
  const problems = new ProblemList();
  const settings = await loadSettings(root, { tags }, env, problems);
  const selection = {
    paths: paths.length > 0 ? paths : [settings.features ?? []].flat(),
    definitions: [settings.definitions ?? []].flat(),
    tags: settings.tags,
    name,
  };
  const expansion = await expandFeatures(
    root,
    selection,
    { ...shaping, passes: settings.expand?.passes },
    problems,
  );
  problems.throwIfAny();

  for (const note of expansion.notes) stderr.write(`${printable(note)}\n`);
  if (out === undefined) {
    stdout.write(expansion.outputs.map(({ text }) => text).join('\n'));
  } else {
    writeOutputs(root, out, expansion);
    stdout.write(`Wrote ${count(expansion.outputs.length, 'file')} to ${printable(out)}\n`);
  }
  return 0;
}
