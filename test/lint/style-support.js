import { expect } from 'vitest';
import lintCommand from '../../dist/cli/lint.js';
import { PLAIN_ENV, Project } from '../support/project.js';

export const text = (...lines) => `${lines.join('\n')}\n`;

/** A feature of one user. The scenario is on line 3, and the first step on line 4. */
export const scenario = (...lines) => text('Feature: A', '@user1 @api', 'Scenario: S', ...lines);

export const outline = (...lines) => text('Feature: A', '@user1 @api', 'Scenario Outline: S', ...lines);

/** Lints a project. `found` has each finding as "file:line severity rule". */
export async function lint(files, args = [], env = {}) {
  const project = files instanceof Project ? files : new Project(files);
  const result = await project.kraken(['lint', '--format', 'json', ...args], env);
  expect(result.exitCode, result.output).toBeLessThan(2);
  const findings = findingsIn(result.stdout);
  const found = findings.map(({ file, line, severity, rule }) => `${file}:${line} ${severity} ${rule}`);
  return { ...result, project, findings, found };
}

/** The same command in this process, which is many times quicker. */
export async function lintHere(files) {
  let output = '';
  const io = {
    root: new Project(files).root,
    env: PLAIN_ENV,
    stdout: { write: (part) => (output += part) },
    stderr: { write() {} },
  };
  const exitCode = await lintCommand(io, [], { format: 'json' });
  return { exitCode, findings: findingsIn(output) };
}

function findingsIn(output) {
  return JSON.parse(output).flatMap(({ file, errors }) =>
    errors.map((error) => ({ ...error, file: file.replace(/^features\/|\.feature$/g, '') })),
  );
}
