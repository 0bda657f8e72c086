import { choreographyCheck } from '../../plan/choreography/check.js';
import type { Finding } from '../../plan/finding.js';
import { loadCustomRules } from './config/custom-rules.js';
import { ignoreFilter } from './config/ignore.js';
import { readLintConfig, type LintConfig } from './config/lint-config.js';
import { fixFile } from './fix/fix-file.js';
import { propertyTest } from './property-test.js';
import { readFeatures, type LintedProject } from './read-features.js';
import { STYLE_RULES } from './style/all.js';
import type { StyleFinding, StyleRule } from './style/rule.js';
import type { WrittenFile } from './written-file.js';

export interface LintRequest {
  root: string;
  paths: readonly string[];
  config: string | undefined;
  ignore: string | undefined;
  ruleFolders: readonly string[];
  fix: boolean;
}

export type LintFinding = Finding & Pick<StyleFinding, 'edit'>;

export interface LintResult {
  /** Every file that was checked, and any other that has findings. */
  files: { file: string; findings: LintFinding[] }[];
  fixed: string[];
  notes: string[];
}

export async function lintProject(
  request: LintRequest,
  read: () => Promise<LintedProject>,
): Promise<LintResult> {
  const { root, paths } = request;
  const builtIn = new Map(Object.entries(STYLE_RULES));
  const rules = new Map([...builtIn, ...(await loadCustomRules(root, request.ruleFolders))]);
  const config = await readLintConfig(root, request.config, rules);
  const isIgnored = ignoreFilter(root, request.ignore);

  let project = await read();
  let features = readFeatures(project, paths, isIgnored);
  const fixed: string[] = [];
  const notes = [...features.notes];
  if (request.fix) {
    // Custom rules fix nothing, and may remember the files that they have seen, so they run only once.
    const fixers = new Map([...rules].filter(([name, rule]) => builtIn.get(name) === rule));
    const check = styleCheck(fixers, config, project);
    for (const file of features.files) {
      const outcome = fixFile(
        root,
        file,
        (await check(file)).flatMap(({ edit }) => edit ?? []),
      );
      if (outcome === 'fixed') fixed.push(file.uri);
      else if (outcome !== 'unchanged') notes.push(`${file.uri} was not fixed: ${outcome.obstacle}.`);
    }
    if (fixed.length > 0) {
      project = await read();
      features = readFeatures(project, paths, isIgnored);
    }
  }

  const check = styleCheck(rules, config, project);
  const findings: LintFinding[][] = [features.findings, choreography(project, config, isIgnored)];
  for (const file of features.files) findings.push(await check(file));
  return { files: byFile(features.uris, findings.flat()), fixed, notes };
}

function styleCheck(
  rules: Map<string, StyleRule>,
  config: LintConfig,
  { properties }: LintedProject,
): (file: WrittenFile) => Promise<LintFinding[]> {
  const context = { isProperty: propertyTest(properties) };
  const checks = [...config].flatMap(([rule, { level, options }]) => {
    const style = rules.get(rule);
    return style && level !== 'off' ? [{ rule, severity: level, check: style.start(options, context) }] : [];
  });
  return async (file) => {
    const findings: LintFinding[] = [];
    for (const { rule, severity, check } of checks) {
      for (const remark of await check(file)) findings.push({ file: file.uri, severity, rule, ...remark });
    }
    return findings;
  };
}

function choreography(
  { settings, properties, plan }: LintedProject,
  config: LintConfig,
  isIgnored: (file: string) => boolean,
): Finding[] {
  const check = choreographyCheck(settings, properties);
  return plan.tests
    .flatMap((test) => {
      const feature = plan.features.get(test.uri);
      return feature && !isIgnored(test.uri) ? check(test, feature) : [];
    })
    .flatMap((finding) => {
      const severity = config.get(finding.rule)?.level ?? finding.severity;
      return severity === 'off' || isIgnored(finding.file) ? [] : [{ ...finding, severity }];
    });
}

/** In order of line. A line that several users or rows share is reported once. */
function byFile(uris: readonly string[], findings: LintFinding[]): LintResult['files'] {
  const groups = new Map(uris.map((uri) => [uri, new Map<string, LintFinding>()]));
  for (const finding of findings) {
    const group = groups.get(finding.file) ?? new Map<string, LintFinding>();
    groups.set(finding.file, group.set(`${finding.line} ${finding.rule} ${finding.message}`, finding));
  }
  return [...groups].map(([file, group]) => ({
    file,
    findings: [...group.values()].sort((a, b) => a.line - b.line),
  }));
}
