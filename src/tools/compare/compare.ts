import { existsSync, mkdirSync, readdirSync, realpathSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SetupError } from '../../common/errors/problem.js';
import { messageOf } from '../../common/errors/thrown.js';
import { count } from '../../common/text/phrases.js';
import { LOG_FILE } from '../../report/event-log.js';
import type { ComparedData } from '../../report/html/compared-data.js';
import { pageFile } from '../../report/html/page-file.js';
import { readRun } from '../../report/read-log.js';
import { compareAll } from './compare-all.js';
import { pairFolders } from './pair-folders.js';
import { pairRuns } from './pair-runs.js';
import type { Pairing } from './pairing.js';

const DATA_FILE = 'comparison.json';

/** `name` is how the user knows the folder. */
export interface NamedFolder {
  name: string;
  folder: string;
}

export interface CompareRequest {
  before: NamedFolder;
  after: NamedFolder;
  out: NamedFolder;
  /** In percent. */
  threshold: number;
  colorTolerance: number | undefined;
  onProgress: (done: number, total: number) => void;
}

async function pair(before: NamedFolder, after: NamedFolder): Promise<Pairing> {
  const missing = [before, after].filter(
    ({ folder }) => !statSync(folder, { throwIfNoEntry: false })?.isDirectory(),
  );
  if (missing.length > 0)
    throw new SetupError(
      missing.map(({ name }) => ({
        file: name,
        cause: 'there is no folder here',
        fix: "Give a run's folder, such as reports/latest, or a folder of PNGs.",
      })),
    );
  if (realpathSync(before.folder) === realpathSync(after.folder))
    throw new SetupError({
      cause: `${before.name} and ${after.name} are the same folder.`,
      fix: 'Give two different ones.',
    });
  const plain = [before, after].filter(({ folder }) => !existsSync(join(folder, LOG_FILE)));
  if (plain.length === 2) return pairFolders(before.folder, after.folder);
  if (plain[0])
    throw new SetupError({
      file: plain[0].name,
      cause: `this is no run, since it has no ${LOG_FILE}, and the other is one`,
      fix: 'Give two runs, or two folders of PNGs.',
    });
  const [old, now] = [await readRun(before.folder, before.name), await readRun(after.folder, after.name)];
  const pairing = pairRuns({ folder: before.folder, run: old.run }, { folder: after.folder, run: now.run });
  if (old.damaged + now.damaged > 0)
    pairing.notes.push(`${count(old.damaged + now.damaged, 'damaged line')} of the logs left out.`);
  return pairing;
}

/** Compares, and writes the page and its data. */
export async function compareFolders({
  before,
  after,
  out,
  threshold,
  colorTolerance,
  onProgress,
}: CompareRequest): Promise<ComparedData> {
  const { pairs, unpaired, notes, isIncomplete } = await pair(before, after);
  try {
    if (existsSync(out.folder) && readdirSync(out.folder).length > 0)
      throw new SetupError({
        file: out.name,
        cause: 'this folder is not empty',
        fix: 'Give --out a new folder.',
      });
    mkdirSync(join(out.folder, 'files'), { recursive: true });
    const tasks = pairs.map((each, index) => ({
      before: each.before,
      after: each.after,
      folder: out.folder,
      stem: `files/${index + 1}`,
      colorTolerance,
    }));
    const results = await compareAll(tasks, (done) => onProgress(done, tasks.length));
    const compared = results
      .map((result, index) => ({
        name: '',
        ...pairs[index],
        before: undefined,
        after: undefined,
        ...result,
        isAboveThreshold: result.share * 100 > threshold,
      }))
      .sort((a, b) => b.share - a.share);
    const exitCode =
      pairs.length === 0
        ? 2
        : isIncomplete || compared.some(({ isAboveThreshold }) => isAboveThreshold)
          ? 1
          : 0;
    const data: ComparedData = {
      format: 1,
      createdAt: new Date().toISOString(),
      before: before.name,
      after: after.name,
      threshold,
      exitCode,
      notes,
      pairs: compared,
      unpaired,
    };
    writeFileSync(join(out.folder, DATA_FILE), `${JSON.stringify(data, null, 2)}\n`);
    writeFileSync(
      join(out.folder, 'index.html'),
      pageFile('Kraken comparison', 'compare-page.js', data, DATA_FILE),
    );
    return data;
  } catch (error) {
    if (!(error instanceof Error && 'syscall' in error)) throw error;
    throw new SetupError({
      file: out.name,
      cause: `could not write here: ${messageOf(error)}`,
      fix: 'Give --out a folder that you can write to.',
    });
  }
}
