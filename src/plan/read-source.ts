import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { SetupError } from '../common/errors/problem.js';
import { readText } from '../project/decode.js';
import { MAX_EXAMPLES_BYTES, MAX_FEATURE_BYTES, pastLimit } from './limits.js';

/** Measured after reading: asking each of many small files for its size slows planning by a twentieth. */
export function readFeatureText(root: string, file: string): string {
  const text = readText(root, file);
  if (Buffer.byteLength(text) > MAX_FEATURE_BYTES) throw tooLarge(file, MAX_FEATURE_BYTES);
  return text;
}

/** Measured before reading, since an export can be gigabytes long. */
export function requireSmallExamples(root: string, file: string): void {
  const size = statSync(resolve(root, file), { throwIfNoEntry: false })?.size ?? 0;
  if (size > MAX_EXAMPLES_BYTES) throw tooLarge(file, MAX_EXAMPLES_BYTES);
}

export function readExamplesText(root: string, file: string): string {
  requireSmallExamples(root, file);
  return readText(root, file);
}

function tooLarge(file: string, bytes: number): SetupError {
  return pastLimit({ file }, 'this file has', bytes / 1e6, 'MB', 'Split it into several files.');
}
