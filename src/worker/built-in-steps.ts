import { defineParameterType, defineStep } from '@cucumber/cucumber';
import type { Browser } from 'webdriverio';
import { StepError } from '../errors/step-errors.js';
import type { Actor, BuiltInStep } from '../steps/step.js';

import type { Session } from './session.js';
import { sleep } from './sleep.js';
import type { KrakenWorld } from './world.js';

/** Gives the steps to Cucumber. Returns a function that tells, once, whether the last step left the screen alone. */
export function defineBuiltInSteps(session: Session, steps: BuiltInStep[]): () => boolean {
  defineParameterType({
    name: 'kraken-string',
    regexp: /"((?:\\"|[^"])*)"/,
    useForSnippets: false,
    transformer: (text?: string) => session.resolveInOrder((text ?? '').replaceAll('\\"', '"')),
  });
  defineParameterType({
    name: 'kraken-users',
    regexp: /\d+(?:(?:, ?|,? and )\d+)*/,
    useForSnippets: false,
    transformer: (text: string) => text.split(/\D+/).map(Number),
  });

  let unseen = false;
  // Cucumber takes a third of a millisecond for each definition, so those that no step of this user can match are left out.
  const texts = session.assignment.user.pickles.flatMap((pickle) => pickle.steps.map(({ text }) => text));
  const mayMatch = ({ pattern }: BuiltInStep): boolean => {
    const opening = pattern.replace(/\S*[{(/].*/, '');
    return texts.some((text) => text.startsWith(opening));
  };
  for (const step of steps.filter(mayMatch)) {
    const length = step.pattern.match(/\{[\w-]+\}/g)?.length ?? 0;
    const code = async function (this: Partial<KrakenWorld>, ...args: unknown[]): Promise<void> {
      if (!step.unseen) await session.clock.uncharged(async () => session.picture);
      await step.run(actorFor(session, this), ...(args.slice(0, length) as never[]));
      unseen = step.unseen === true;
    };
    // Cucumber checks a function's length against the step's arguments.
    defineStep(step.pattern, Object.defineProperty(code, 'length', { value: length }));
  }
  return () => {
    const answer = unseen;
    unseen = false;
    return answer;
  };
}

function actorFor(session: Session, world: Partial<KrakenWorld>): Actor {
  return {
    // The World's, since a project's hooks may have put another driver there.
    get driver(): Browser {
      const driver = world.driver ?? session.device.driver;
      if (!driver) throw new StepError('This step needs a device, and the user has none open.');
      return driver;
    },
    signals: session.signals,
    values: session.values,
    settings: session.assignment.settings,
    sleep: (milliseconds) => sleep(session, milliseconds),
    uncharged: (work) => session.clock.uncharged(work),
    restartClock: () => session.clock.restart(),
    saveFile: (name, text) => session.channel.emit({ type: 'file', name, text }),
  };
}
