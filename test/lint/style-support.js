import { expect } from 'vitest';
import { Project } from '../support/project.js';

export const text = (...lines) => `${lines.join('\n')}\n`;

/** A feature of one user. The scenario is on line 3, and the first step on line 4. */
export const scenario = (...lines) => text('Feature: A', '@user1 @api', 'Scenario: S', ...lines);

export const outline = (...lines) => text('Feature: A', '@user1 @api', 'Scenario Outline: S', ...lines);

/** Lints a project. `found` has each finding as "file:line severity rule". */
export async function lint(files, args = [], env = {}) {
  const project = files instanceof Project ? files : new Project(files);
  const result = await project.kraken(['lint', '--format', 'json', ...args], env);
  expect(result.exitCode, result.output).toBeLessThan(2);
  const findings = JSON.parse(result.stdout).flatMap(({ file, errors }) =>
    errors.map((error) => ({ ...error, file: file.replace(/^features\/|\.feature$/g, '') })),
  );
  const found = findings.map(({ file, line, severity, rule }) => `${file}:${line} ${severity} ${rule}`);
  return { ...result, project, findings, found };
}
