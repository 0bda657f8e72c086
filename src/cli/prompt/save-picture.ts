import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { SetupError } from '../../common/errors/problem.js';
import { projectPath } from '../../common/errors/thrown.js';
import { REPORTS } from '../../report/run-folder.js';
import type { LiveTest } from '../../runner/live-test.js';

/** With no file, it takes the next free number. Gives the path from the project's folder. */
export async function savePicture(test: LiveTest, user: number, file: string): Promise<string> {
  const { root } = test.project.settings;
  const numbered = (number: number): string => {
    const path = join(root, REPORTS, 'pictures', `user${user}-${number}.png`);
    return existsSync(path) ? numbered(number + 1) : path;
  };
  const path = file === '' ? numbered(1) : resolve(root, /\.png$/i.test(file) ? file : `${file}.png`);
  if (existsSync(path))
    throw new SetupError({
      file: projectPath(root, path),
      cause: 'this file is there already',
      fix: 'Name another.',
    });
  await test.ask(user, { type: 'picture', path });
  return projectPath(root, path);
}
