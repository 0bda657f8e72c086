import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { codeOf, messageOf } from '../../common/errors/thrown.js';
import { decodePng, encodePng, type Bitmap } from '../../common/pictures/bitmap.js';
import { differenceOf } from '../../common/pictures/difference.js';
import type { ComparedPair } from '../../report/html/compared-data.js';

export interface PairTask {
  before: string;
  after: string;
  /** The comparison's folder, and the start of this pair's paths in it. */
  folder: string;
  stem: string;
  colorTolerance: number | undefined;
}

export type PairResult = Pick<ComparedPair, 'share' | 'before' | 'after' | 'difference' | 'remark'>;

async function read(path: string): Promise<{ file: Buffer; bitmap: Bitmap } | string> {
  try {
    const file = readFileSync(path);
    return { file, bitmap: await decodePng(file) };
  } catch (error) {
    return codeOf(error) === 'ENOENT' ? 'its file is gone' : messageOf(error);
  }
}

function hasBytes(path: string, bytes: Buffer): boolean {
  try {
    return readFileSync(path).equals(bytes);
  } catch {
    return false;
  }
}

/** Compares two files, and puts what the page shows of them into its folder. One that cannot be read counts as wholly changed. */
export async function comparePair({
  before,
  after,
  folder,
  stem,
  colorTolerance,
}: PairTask): Promise<PairResult> {
  const keep = (name: string, file: Buffer): string => {
    writeFileSync(join(folder, `${stem}-${name}.png`), file);
    return `${stem}-${name}.png`;
  };
  const now = await read(after);
  const old = typeof now !== 'string' && hasBytes(before, now.file) ? now : await read(before);
  if (typeof old === 'string' || typeof now === 'string')
    return {
      share: 1,
      before: typeof old === 'string' ? undefined : keep('before', old.file),
      after: typeof now === 'string' ? undefined : keep('after', now.file),
      remark:
        typeof old === 'string'
          ? `The first picture cannot be read: ${old}.`
          : `The second picture cannot be read: ${now as string}.`,
    };
  const found =
    old === now ? undefined : await differenceOf(old.bitmap, now.bitmap, { colorTolerance, draws: true });
  if (!found?.picture || found.changed === 0) {
    const path = keep('same', now.file);
    return { share: 0, before: path, after: path };
  }
  const [from, to] = [old.bitmap, now.bitmap].map(({ width, height }) => `${width} by ${height}`);
  return {
    share: found.share,
    before: keep('before', old.file),
    after: keep('after', now.file),
    difference: keep('difference', await encodePng(found.picture)),
    remark: found.isResized ? `Its size has changed from ${from} to ${to} pixels.` : undefined,
  };
}
