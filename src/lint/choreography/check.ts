import type { PlannedFeature, PlannedTest, Platform } from '../../plan/plan.js';
import { stepsById } from '../../plan/steps-by-id.js';
import type { Settings } from '../../project/settings.js';
import { Properties, type PropertySources } from '../../values/properties.js';
import type { Finding } from '../finding.js';
import { diagnose } from './diagnose.js';
import { explore } from './explore.js';
import { shortTimeout, signalRace, unmadeValues, unreadSignals } from './loose-ends.js';
import { readScript, type Project } from './read-script.js';
import type { Remark, Script } from './script.js';
import { vocabularyOf } from './vocabulary.js';

export type ChoreographyCheck = (test: PlannedTest, feature: PlannedFeature) => Finding[];

/** A finding is an error only if the test cannot pass a real run. */
export function choreographyCheck(settings: Settings, properties: PropertySources): ChoreographyCheck {
  const project = projectOf(settings, properties);
  const scriptOf = scriptReader(settings, properties, project);

  return (test, feature) => {
    const script = scriptOf(test, feature);
    const code = test.users.map(({ platform }) => project.vocabulary(platform).code);
    const stepsRunAsWritten = !test.skip && !code.some(({ opaque }) => opaque);
    const isSealed = stepsRunAsWritten && !settings.signals.external && !code.some(({ meddles }) => meddles);
    const played = playedRemarks(script, !code.some(({ hasHooks }) => hasHooks));
    return findingsOf(test.uri, [
      ...script.remarks.map((remark) => onlyCertainIf(stepsRunAsWritten, remark)),
      ...played.map((remark) => onlyCertainIf(isSealed, remark)),
    ]);
  };
}

function projectOf(settings: Settings, properties: PropertySources): Project {
  return {
    settings,
    vocabulary: remembering((platform: Platform) => vocabularyOf(settings.root, platform)),
    properties: remembering((user: number) => new Properties(properties, user)),
  };
}

export function scriptReader(
  settings: Settings,
  properties: PropertySources,
  project = projectOf(settings, properties),
): (test: PlannedTest, feature: PlannedFeature) => Script {
  const stepsOf = remembering(stepsById);
  return (test, feature) =>
    readScript(project, test, (id) => stepsOf(feature.document).get(id)?.location.line);
}

function playedRemarks(script: Script, keepsTime: boolean): Remark[] {
  const outcome = explore(script);
  const { play, stuck, determined, race } = outcome;
  return [
    ...play.late.map((late) => onlyCertainIf(keepsTime && determined, shortTimeout(late))),
    ...(stuck.length > 0 ? diagnose(script, outcome) : unreadSignals(script, play)),
    ...(race ? [signalRace(race)] : []),
    ...unmadeValues(script),
  ];
}

function onlyCertainIf(condition: boolean, remark: Remark): Remark {
  return condition ? remark : { ...remark, certain: false };
}

/** A line that runs many times, in a background, an outline or a crowd, is reported once for each rule. */
function findingsOf(file: string, remarks: Remark[]): Finding[] {
  const findings = new Map<string, Finding>();
  for (const { certain, ...remark } of remarks) {
    const key = `${remark.line} ${remark.rule}${remark.rule === 'unknown-property' ? remark.fix : ''}`;
    const earlier = findings.get(key);
    if (!earlier || (certain && earlier.severity === 'warning'))
      findings.set(key, { file, severity: certain ? 'error' : 'warning', ...remark });
  }
  return [...findings.values()].sort((a, b) => a.line - b.line);
}

function remembering<Key, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, make(key));
    return known.get(key) as Value;
  };
}
