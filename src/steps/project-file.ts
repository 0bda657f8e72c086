import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { StepError } from '../common/errors/step-errors.js';
import { quote } from '../common/text/phrases.js';
import type { Actor } from './step.js';

/** A file to upload: in data/, or else from the project's folder. */
export function projectFile({ settings }: Pick<Actor, 'settings'>, name: string): string {
  const path = ['data', '.']
    .map((folder) => resolve(settings.root, folder, name))
    .find((each) => statSync(each, { throwIfNoEntry: false })?.isFile());
  if (path === undefined)
    throw new StepError(`There is no file ${quote(name)} in data/ or in the project's folder.`);
  return path;
}
