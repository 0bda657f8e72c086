import { EXACT_WAITS_TAG, type PlannedTest, type Platform } from '../../protocol/plan.js';
import type { Settings } from '../../protocol/settings.js';
import type { Properties } from '../../values/properties.js';
import { phaseOf, PHASES, usersWithScreens } from '../phases.js';
import { readStep } from './read-step.js';
import type { Move, Script } from './script.js';
import type { StepLookup } from './step-lookup.js';

/** What is the same for every test of a run. */
export interface ScriptSources {
  settings: Settings;
  stepLookup: (platform: Platform) => StepLookup;
  properties: (user: number) => Properties;
}

export function readScript(
  project: ScriptSources,
  test: PlannedTest,
  lineOf: (id: string) => number | undefined,
): Script {
  const { settings } = project;
  const script: Script = {
    moves: new Map(test.users.map(({ id }) => [id, []])),
    counterparts: new Set(),
    usersWithScreens: usersWithScreens(test),
    softNeeds: [],
    observations: [],
  };
  const phases = PHASES.filter((phase) =>
    test.users.some(({ pickles }) => pickles.some((pickle) => phaseOf(pickle) === phase)),
  );
  for (const { id: user, platform, pickles, line } of test.users) {
    const { meaningOf } = project.stepLookup(platform);
    const moves = script.moves.get(user) as Move[];
    const draft = {
      script,
      moves,
      properties: project.properties(user),
      timeout: settings.signals.isSet ? settings.signals.timeout : Infinity,
    };
    for (const phase of phases) {
      if (phase !== phases[0]) moves.push({ does: 'barrier', user, line });
      for (const pickle of pickles.filter((each) => phaseOf(each) === phase)) {
        const isExact = pickle.tags.some(({ name }) => name === EXACT_WAITS_TAG);
        const pace = {
          shortensSleeps: settings.smartWaits === true && platform === 'web' && !isExact,
          hasScreen: platform !== 'api',
        };
        for (const step of pickle.steps) {
          const place = { user, line: lineOf(step.astNodeIds[0] ?? '') ?? line };
          readStep(draft, place, step, meaningOf(step.text), pace);
        }
        moves.push({ does: 'delay', user, line, least: 0, most: Infinity });
      }
    }
  }
  return script;
}
