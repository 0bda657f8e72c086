import type { Failure, Ownership } from './result-types.js';

export function describeOwner({ team, evidence }: Ownership): string {
  return `Likeliest owner: ${team}, because of ${evidence.join('; ')}`;
}

/** A failure in plain text: where, which step, and why. */
export function describeFailure({ file, line, step, message, source, owner }: Failure): string {
  return [
    `${file}:${line}${step ? `: ${step}` : ''}`,
    message,
    source && `at ${source.file}:${source.line}`,
    owner && describeOwner(owner),
  ]
    .filter(Boolean)
    .join('\n');
}
