import type { Failure } from './result-types.js';

/** A failure in plain text: where, which step, and why. */
export function describeFailure({ file, line, step, message, source }: Failure): string {
  return [`${file}:${line}${step ? `: ${step}` : ''}`, message, source && `at ${source.file}:${source.line}`]
    .filter(Boolean)
    .join('\n');
}
