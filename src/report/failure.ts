import { stripVTControlCharacters } from 'node:util';
import type { TestStepResult } from '@cucumber/messages';
import type { ErrorCode } from '../common/errors/step-errors.js';
import { placeInProject } from '../common/errors/thrown.js';
import type { Failure } from './result-types.js';

export type Cause = Pick<Failure, 'kind' | 'message' | 'source' | 'isWait'>;

const KINDS: Partial<Record<ErrorCode, Failure['kind']>> = {
  blocked: 'blocked',
  environment: 'environment',
  setup: 'setup',
};

/** The first logs of format 1 have no codes, only the names of these classes. */
const CODES_BY_CLASS = new Map<string, ErrorCode>([
  ['StepError', 'step'],
  ['BlockedError', 'blocked'],
  ['EnvironmentError', 'environment'],
  ['InterruptedError', 'interrupted'],
  ['SetupError', 'setup'],
]);

export function loggedCode(code: ErrorCode | undefined, className = ''): ErrorCode {
  return code ?? CODES_BY_CLASS.get(className) ?? 'other';
}

export function causeOfError(
  code: ErrorCode,
  name: string,
  message: string,
  stack: string,
  root: string,
): Cause {
  // A message may begin with a class of its own, as a driver's do.
  const prefix = code !== 'other' || name === 'Error' || /^\w+Error: /.test(message) ? '' : `${name}: `;
  // Cucumber puts a diff of actual and expected into the stack. Node's own assertions have one in the message.
  const diff = /^\+ actual - expected/m.test(stripVTControlCharacters(message))
    ? ''
    : (/^\s*\+ expected - actual\n[\s\S]*?(?=\n\s+at |$(?![\s\S]))/m.exec(stack)?.[0] ?? '');
  return {
    kind: KINDS[code] ?? 'failed',
    isWait: code === 'wait' || undefined,
    message:
      stripVTControlCharacters(`${prefix}${message.trimEnd()}\n${diff.replace(/^ {4}/gm, '')}`).trim() ||
      name,
    source: placeInProject(stack, root),
  };
}

/** Undefined for a step that did not fail. `snippet` is Cucumber's suggestion for an undefined one. */
export function causeOfStep(
  result: TestStepResult,
  code: ErrorCode,
  { snippet, hint }: { snippet?: string; hint?: string },
  root: string,
): Cause | undefined {
  const { exception, message = '' } = result;
  switch (result.status as string) {
    case 'FAILED':
      return causeOfError(
        code,
        exception?.type ?? 'Error',
        exception?.message ?? message,
        stripVTControlCharacters(message),
        root,
      );
    case 'UNDEFINED': {
      const code = snippet?.replaceAll('{string}', '{kraken-string}').replace(/^\s*\/\/.*\n/m, '');
      return {
        kind: 'undefined',
        message: `No step definition matches this text.${hint ? `\n${hint}` : ''}${code ? `\nTo define it:\n\n${code}` : ''}`,
      };
    }
    case 'AMBIGUOUS':
      return {
        kind: 'ambiguous',
        message: `${message.replace(/\?test=\d+/g, '')}\nRemove or reword all but one.`,
      };
    case 'PENDING':
      return { kind: 'pending', message: "This step's definition returns 'pending'. Write its code." };
    default:
      return undefined;
  }
}
