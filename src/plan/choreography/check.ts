import type { PlannedFeature, PlannedTest, Platform } from '../../protocol/plan.js';
import type { PropertySources, Settings } from '../../protocol/settings.js';
import { Properties } from '../../values/properties.js';
import type { Finding } from '../finding.js';
import { stepsById } from '../steps-by-id.js';
import { diagnose } from './diagnose.js';
import { explore } from './explore.js';
import { readScript, type ScriptSources } from './read-script.js';
import type { Observation, Script } from './script.js';
import { stepLookupFor } from './step-lookup.js';
import { shortTimeout, signalRace, unmadeValues, unreadSignals } from './warnings.js';

export type ChoreographyCheck = (test: PlannedTest, feature: PlannedFeature) => Finding[];

/** A finding is an error only if the test cannot pass a real run. */
export function choreographyCheck(settings: Settings, properties: PropertySources): ChoreographyCheck {
  const project = sourcesFor(settings, properties);
  const scriptOf = scriptReader(settings, properties, project);

  return (test, feature) => {
    const script = scriptOf(test, feature);
    const code = test.users.map(({ platform }) => project.stepLookup(platform).code);
    const stepsRunAsWritten = !test.skip && !code.some(({ mayChangeSteps }) => mayChangeSteps);
    const hasNoOtherSenders =
      stepsRunAsWritten &&
      !settings.signals.external &&
      !code.some(({ signalsOutsideSteps }) => signalsOutsideSteps);
    const simulated = simulatedObservations(script, !code.some(({ hasHooks }) => hasHooks));
    return findingsOf(test.uri, [
      ...script.observations.map((observation) => onlyCertainIf(stepsRunAsWritten, observation)),
      ...simulated.map((observation) => onlyCertainIf(hasNoOtherSenders, observation)),
    ]);
  };
}

function sourcesFor(settings: Settings, properties: PropertySources): ScriptSources {
  return {
    settings,
    stepLookup: memoized((platform: Platform) => stepLookupFor(settings.root, platform)),
    properties: memoized((user: number) => new Properties(properties, user)),
  };
}

export function scriptReader(
  settings: Settings,
  properties: PropertySources,
  project = sourcesFor(settings, properties),
): (test: PlannedTest, feature: PlannedFeature) => Script {
  const stepsOf = memoized(stepsById);
  return (test, feature) =>
    readScript(project, test, (id) => stepsOf(feature.document).get(id)?.location.line);
}

function simulatedObservations(script: Script, keepsTime: boolean): Observation[] {
  const outcome = explore(script);
  const { simulation, stuck, determined, race } = outcome;
  return [
    ...simulation.late.map((late) => onlyCertainIf(keepsTime && determined, shortTimeout(late))),
    ...(stuck.length > 0 ? diagnose(script, outcome) : unreadSignals(script, simulation)),
    ...(race ? [signalRace(race)] : []),
    ...unmadeValues(script),
  ];
}

function onlyCertainIf(condition: boolean, observation: Observation): Observation {
  return condition ? observation : { ...observation, certain: false };
}

/** A line that runs many times, in a background, an outline or a crowd, is reported once for each rule. */
function findingsOf(file: string, observations: Observation[]): Finding[] {
  const findings = new Map<string, Finding>();
  for (const { certain, ...observation } of observations) {
    const key = `${observation.line} ${observation.rule}${observation.rule === 'unknown-property' ? observation.fix : ''}`;
    const earlier = findings.get(key);
    if (!earlier || (certain && earlier.severity === 'warning'))
      findings.set(key, { file, severity: certain ? 'error' : 'warning', ...observation });
  }
  return [...findings.values()].sort((a, b) => a.line - b.line);
}

function memoized<Key, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, make(key));
    return known.get(key) as Value;
  };
}
