import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { ProblemList, SetupError } from '../common/errors/problem.js';
import { messageOf } from '../common/errors/thrown.js';
import { count, quote } from '../common/text/phrases.js';
import { scriptReader } from '../plan/choreography/check.js';
import { readProject } from '../plan/read-project.js';
import { readText } from '../project/decode.js';
import { maskEvent } from '../report/mask-event.js';
import { readRun } from '../report/read-log.js';
import { LATEST, REPORTS } from '../report/run-folder.js';
import { describeSuite, type FeatureDoc } from '../tools/docs/describe-suite.js';
import { featureMarkdown, suiteMarkdown } from '../tools/docs/markdown.js';
import { masker, secretValues } from '../values/secrets.js';
import type { Io } from './io.js';
import { runFolderOf } from './report.js';

interface DocsOptions {
  out?: string;
  format: string;
  run?: string | true;
  tags?: string;
}

const EXTENSIONS: Record<string, string> = { markdown: 'md', json: 'json', yaml: 'yaml' };

const MARK = '<!-- Written by kraken docs -->';
const OWN_OUTPUT = new RegExp(`^(${MARK}|(\\{\\s*)?"?format"?: 1,?\\s*"?(features|file|name)\\b|\\s*$)`);

export default async function docs(
  { root, env, stdout }: Io,
  paths: string[],
  { out, format, run, tags }: DocsOptions,
): Promise<number> {
  const outExtension = /\.(md|json|ya?ml)$/.exec(out ?? '')?.[1];
  const extension = Object.hasOwn(EXTENSIONS, format) ? EXTENSIONS[format] : undefined;
  if (!extension)
    throw new SetupError({
      cause: `There is no format ${quote(format)}.`,
      fix: 'Use markdown, json or yaml.',
    });
  if (outExtension && outExtension.replace('yml', 'yaml') !== extension)
    throw new SetupError({
      file: out,
      cause: `this name does not fit the format ${format}`,
      fix: 'Pass --format, or change the name.',
    });

  const problems = new ProblemList();
  const { plan, settings, properties } = await readProject(
    { root, env, paths, flags: { tags }, ignoresOnly: true },
    problems,
  );
  problems.throwIfAny();
  const runName = run === true ? `${REPORTS}/${LATEST}` : run;
  const result = runName === undefined ? undefined : (await readRun(runFolderOf(root, runName), runName)).run;
  const { features } = maskEvent(
    { type: 'docs', features: describeSuite(plan, scriptReader(settings, properties), result) },
    masker(secretValues(properties, settings.secrets)),
  );

  const { stringify } = await import('yaml');
  const data = (value: object): string =>
    format === 'json' ? `${JSON.stringify(value, null, 2)}\n` : stringify(value);
  const whole = (): string =>
    format === 'markdown' ? suiteMarkdown(features) : data({ format: 1, features });
  if (out === undefined) {
    stdout.write(whole());
    return 0;
  }
  const pageOf = ({ file }: FeatureDoc): string =>
    `${file.replace(/\.feature$/, '').replace(/\.\.\/|:/g, '_')}.${extension}`;
  const files = outExtension
    ? [[out, whole()]]
    : [
        ...features.map((feature) => [
          `${out}/${pageOf(feature)}`,
          format === 'markdown' ? featureMarkdown(feature) : data({ format: 1, ...feature }),
        ]),
        ...(format === 'markdown' ? [[`${out}/index.md`, suiteMarkdown(features, pageOf)]] : []),
      ];
  for (const [file = ''] of files) {
    if (existsSync(resolve(root, file)) && !OWN_OUTPUT.test(readText(root, file)))
      throw new SetupError({
        file,
        cause: 'kraken docs did not write this file, and will not replace it',
        fix: 'Give --out another place.',
      });
  }
  for (const [file = '', text = ''] of files) {
    try {
      mkdirSync(dirname(resolve(root, file)), { recursive: true });
      writeFileSync(resolve(root, file), format === 'markdown' ? `${MARK}\n\n${text}` : text);
    } catch (error) {
      throw new SetupError({
        file,
        cause: `this cannot be written: ${messageOf(error)}`,
        fix: 'Give --out another place.',
      });
    }
  }
  stdout.write(`Wrote ${outExtension ? out : `${count(files.length, 'file')} under ${out}`}.\n`);
  return 0;
}
