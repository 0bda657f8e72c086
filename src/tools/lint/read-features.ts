import { ProblemList, SetupError, type Problem } from '../../common/errors/problem.js';
import { DEFINITIONS_FOLDER } from '../../plan/definitions/shared.js';
import { findFeatures } from '../../plan/find-features.js';
import type { Finding } from '../../plan/finding.js';
import type { ReadProject } from '../../plan/read-project.js';
import { findConfigFiles } from '../../project/config-file.js';
import { readText } from '../../project/decode.js';
import { plainTree } from './plain-tree.js';
import { planFinding } from './plan-findings.js';
import { writtenFile, type WrittenFile } from './written-file.js';

/** The project as `kraken run` reads it, with all that was wrong. */
export interface LintedProject extends ReadProject {
  problems: readonly Problem[];
}

export interface ReadFeatures {
  /** Every file to report on, whether or not it could be parsed. */
  uris: string[];
  files: WrittenFile[];
  findings: Finding[];
  notes: string[];
}

/** Turns the problems of features into findings. Any other problem stops the command. */
export function readFeatures(
  { settings, plan, problems }: LintedProject,
  paths: readonly string[],
  isIgnored: (file: string) => boolean,
): ReadFeatures {
  const { root } = settings;
  const given = paths.length > 0 ? paths : [settings.features ?? []].flat();
  // The plan has no entry for a file with a mistake.
  const found = findFeatures(root, given, new ProblemList());
  const setupFiles = [...findConfigFiles(root), 'properties.json', settings.properties];
  const named = [given, settings.definitions ?? []].flat().map((path) => path.replace(/(:\d+)+$/, ''));
  // What is left is a feature, or a file of definitions or examples that one draws on.
  const isSetup = (file: string, line: number | undefined): boolean =>
    setupFiles.includes(file) || /\.[cm]?[jt]s$/.test(file) || (line === undefined && named.includes(file));
  const findings: Finding[] = [];
  const fatal: Problem[] = [];
  for (const problem of problems) {
    const { file, line, code } = problem;
    if (file === undefined) {
      // Files without tests can still be linted.
      if (found.files.size === 0 || code !== 'no-tests') fatal.push(problem);
    } else if (found.files.has(file) || !isSetup(file, line)) {
      if (!isIgnored(file)) findings.push(planFinding(problem, file, textOf(root, file)?.split('\n') ?? []));
    } else fatal.push(problem);
  }
  if (fatal.length > 0) throw new SetupError(fatal);

  const shared = paths.length > 0 ? [] : [settings.definitions ?? DEFINITIONS_FOLDER].flat();
  const definitions = shared.length > 0 ? findFeatures(root, shared, new ProblemList()).files.keys() : [];
  const uris = [...new Set([...found.files.keys(), ...definitions])].filter((uri) => !isIgnored(uri));
  const files = uris.flatMap((uri) => {
    const planned = plan.features.get(uri);
    const source = planned?.source ?? textOf(root, uri);
    if (source === undefined) return [];
    const document = planned?.document ?? plainTree(source.split('\n'));
    return document ? [writtenFile(uri, source, document)] : [];
  });
  return {
    uris,
    files,
    findings,
    notes: plan.notes.filter((note) => !isIgnored(note.replace(/:.*/s, ''))),
  };
}

/** Undefined for a file that cannot be read, which the plan has already reported. */
function textOf(root: string, file: string): string | undefined {
  try {
    return readText(root, file);
  } catch {
    return undefined;
  }
}
