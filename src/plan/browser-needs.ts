import type { PlannedUser } from '../protocol/plan.js';
import { connectionSteps, trafficSteps } from '../steps/network.js';
import { expressionMatcher } from './choreography/expression.js';
import { judgeProjectCode, type ProjectCode } from './choreography/project-code.js';

/** Gives a user a link where Kraken cannot see that one is needed. */
export const NETWORK_TAG = '@network';

const NETWORK_STEPS = [...connectionSteps.steps, ...trafficSteps.steps].map(({ pattern }) =>
  expressionMatcher(pattern),
);
const CLIPBOARD =
  /clipboard|\bpast(e|ing)|\bcop(y|ie)|\b(control|ctrl|meta|cmd|command|shift)\+(v|insert)\b/i;
const HTTP_LOGIN = /^I authenticate as /;

/** What has to be known of a web user before the browser starts. */
export class BrowserNeeds {
  #judged: ProjectCode | undefined;

  constructor(private readonly root: string) {}

  hasLink({ pickles }: PlannedUser): boolean {
    return (
      pickles.some(
        ({ tags, steps }) =>
          tags.some(({ name }) => name === NETWORK_TAG) ||
          steps.some(({ text }) => NETWORK_STEPS.some((match) => match(text))),
      ) || this.#code.usesNetwork
    );
  }

  /** A browser has one clipboard, and one place where HTTP challenges are answered, for all its contexts. */
  hasOwnBrowser({ pickles }: PlannedUser): boolean {
    return (
      pickles.some(({ steps }) =>
        steps.some(
          ({ text, argument }) =>
            HTTP_LOGIN.test(text) || CLIPBOARD.test(text + JSON.stringify(argument ?? '')),
        ),
      ) || this.#code.usesClipboard
    );
  }

  get #code(): ProjectCode {
    return (this.#judged ??= judgeProjectCode(this.root, 'web'));
  }
}
