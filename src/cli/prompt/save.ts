import { constants, copyFileSync, existsSync, mkdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join, parse, resolve } from 'node:path';
import { SetupError } from '../../common/errors/problem.js';
import { projectPath } from '../../common/errors/thrown.js';
import { count, displayCommand, listOf } from '../../common/text/phrases.js';
import type { ReadProject } from '../../plan/read-project.js';
import { PROPERTIES_FILE } from '../../project/property-files.js';
import { replaceFile } from '../../project/replace-file.js';
import { Properties, PROPERTY_VARIABLE } from '../../values/properties.js';
import { quoteValue } from '../../values/syntax.js';
import { featureText } from './feature-text.js';
import { adviceOn, fixedTextsIn, withMadeUpTexts } from './fixed-texts.js';
import { PasswordProperties, passwordsIn, withoutPasswords } from './passwords.js';
import type { Script, WrittenStep } from './script.js';

export interface SaveRequest {
  file: string;
  script: Script;
  project: ReadProject;
  leftOutTags: string[];
  mayOverwrite: (file: string) => Promise<boolean>;
  /** False where nobody can be asked. */
  confirm: (question: string, preview: string[]) => Promise<boolean>;
}

/** The name under which a step finds an uploaded file. One from outside the project gets a free name in data/. */
function placeUpload(
  root: string,
  { name, path }: NonNullable<WrittenStep['upload']>,
  copies: Map<string, string>,
): string {
  if (['data', '.'].some((folder) => resolve(root, folder, name) === path)) return name;
  const { name: stem, ext } = parse(name);
  for (let number = 1; ; number++) {
    const free = number === 1 ? name : `${stem}-${number}${ext}`;
    const there = copies.get(free) ?? join(root, 'data', free);
    if (!existsSync(there)) copies.set(free, path);
    if (copies.get(free) === path || readFileSync(there).equals(readFileSync(path))) return free;
  }
}

/** Writes the feature, with its passwords and uploads. Gives the lines to print, or undefined if it was not to overwrite. */
export async function saveScript({
  file,
  script,
  project,
  leftOutTags,
  mayOverwrite,
  confirm,
}: SaveRequest): Promise<string[] | undefined> {
  const { root } = project.settings;
  const named = file.endsWith('.feature') ? file : `${file}.feature`;
  const path = resolve(root, basename(named) === named ? 'features' : '', named);
  const shown = projectPath(root, path);
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory())
    throw new SetupError({ file: shown, cause: 'this is a folder', fix: 'Name a file.' });

  const users = [...script.earlier.keys()].map(({ id }) => new Properties(project.properties, id));
  const passwords = new PasswordProperties(root, (key) => users.some((each) => each.get(key) !== undefined));
  const copies = new Map<string, string>();
  const [fixed, replaced] = [fixedTextsIn(script), [] as string[]];
  const stepsWith = (texts: string[]): WrittenStep[] => script.steps.map(withMadeUpTexts(script, texts));
  for (const { text: each } of fixed.filter(({ isReplaceable }) => isReplaceable)) {
    const before = stepsWith(replaced);
    const changed = stepsWith([...replaced, each]).filter(({ text }, index) => text !== before[index]?.text);
    const preview = [
      `If the app has ${quoteValue(each)} anyway, as from an earlier run, its check passes. These steps avoid that:`,
      ...changed.map(({ text }) => `  ${text}`),
    ];
    if (await confirm('Type a new text in each run?', preview)) replaced.push(each);
  }
  const makeUp = withMadeUpTexts(script, replaced);
  const rewrite = (written: WrittenStep): WrittenStep => {
    const step = makeUp(written);
    const { upload } = step;
    const text = upload
      ? step.text.replace(quoteValue(upload.name), () => quoteValue(placeUpload(root, upload, copies)))
      : step.text;
    const all = [...step.passwords, ...passwordsIn(step, [])];
    return withoutPasswords(
      { ...step, text, passwords: [...new Set(all)] },
      (password) => `<${passwords.keyOf(password)}>`,
    );
  };
  const title = basename(path, '.feature')
    .replace(/[-_\s]+/g, ' ')
    .replace(/^./, (first) => first.toUpperCase());
  const text = featureText(script, title, rewrite, leftOutTags);
  if (text === undefined)
    throw new SetupError({
      cause: 'No step has passed yet, so there is nothing to save.',
      fix: 'Take a step first.',
    });
  if (existsSync(path) && !(await mayOverwrite(shown))) return undefined;

  passwords.write();
  if (copies.size > 0) mkdirSync(join(root, 'data'), { recursive: true });
  for (const [name, source] of copies)
    copyFileSync(source, join(root, 'data', name), constants.COPYFILE_EXCL);
  mkdirSync(dirname(path), { recursive: true });
  replaceFile(path, text);
  const keys = [...passwords.added.keys()];
  return [
    `Saved ${shown}. Run it with: ${displayCommand(['npx', 'kraken', 'run', shown])}`,
    ...(keys.length > 0
      ? [
          `Added ${listOf(keys)} to ${PROPERTIES_FILE}. Keep that file out of git, or move the value to ${PROPERTY_VARIABLE}${keys[0]}.`,
        ]
      : []),
    ...[...copies.keys()].map((name) => `Copied data/${name}.`),
    ...(script.missing > 0
      ? [`It lacks ${count(script.missing, 'step')} of the test that failed or did not run.`]
      : []),
    ...adviceOn(fixed.map((each) => each.text).filter((each) => !replaced.includes(each))),
  ];
}
