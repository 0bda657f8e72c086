import { StepError } from '../../common/errors/step-errors.js';
import { asText, type Json } from '../../common/text/json.js';
import { isJsonPath, valueAt } from '../../common/text/json-path.js';
import { count, indent, quote } from '../../common/text/phrases.js';
import { PLATFORMS } from '../../protocol/plan.js';
import { NotYet, retry } from '../../screen/retry.js';
import { countTest, matcherFor } from '../matchers.js';
import type { Actor, BuiltInStep, StepTopic } from '../step.js';
import type { HttpResponse } from './client.js';
import { difference, resolvedJson, tryJson } from './json.js';
import { clientOf } from './requests.js';

/** Says what is wrong with a response, if anything. */
type Judge = (response: HttpResponse) => string | false | undefined;

interface Check {
  /** What follows "the response". */
  words: string;
  /** Completes "Checks that the last response …". */
  holds: string;
  /** `words`, filled in. */
  sample: string;
  argument?: 'text';
  make: (actor: Actor, ...args: never[]) => Judge | Promise<Judge>;
}

const LONGEST_BODY_SHOWN = 2000;

function at({ body }: HttpResponse, path: Json): Json | undefined {
  if (!isJsonPath(asText(path)))
    throw new StepError(`${quote(asText(path))} is no JSON path. Write it like items[0].name.`);
  const json = tryJson(body);
  return json === undefined ? undefined : valueAt(json, asText(path));
}

async function onPart(
  actor: Actor,
  what: string,
  matcher: string,
  read: (response: HttpResponse) => string | undefined,
): Promise<Judge> {
  const test = await matcherFor(actor, matcher);
  return (response) => {
    const text = read(response);
    return (
      !test(text === undefined ? undefined : { text }) &&
      `${what} is ${text === undefined ? 'missing' : quote(text)}, not ${quote(matcher)}`
    );
  };
}

async function onBody(actor: Actor, written: string, partly: boolean): Promise<Judge> {
  if (tryJson(written) === undefined) {
    const text = asText(await actor.resolve(written)).trim();
    return ({ body }) =>
      (partly ? text === '' || !body.includes(text) : body.trim() !== text) &&
      `The body ${partly ? 'does not contain' : 'is not'} ${quote(text)}`;
  }
  const expected = await resolvedJson(actor, written);
  return ({ body }) =>
    tryJson(body) === undefined ? 'The body is not JSON' : difference(tryJson(body), expected, partly);
}

const CHECKS: Check[] = [
  {
    words: 'status should be {int}',
    holds: 'has this status.',
    sample: 'status should be 200',
    make:
      (_actor, code: number) =>
      ({ status }) =>
        status !== code && `The status is ${status}, not ${code}`,
  },
  {
    words: 'status should not be {int}',
    holds: 'has any other status.',
    sample: 'status should not be 404',
    make:
      (_actor, code: number) =>
      ({ status }) =>
        status === code && `The status is ${status}`,
  },
  {
    words: 'header {kraken-string} should be {string}',
    holds: 'has a header that fits the [matcher](web.md#matchers).',
    sample: 'header "Content-Type" should be "t:json"',
    make: (actor, name: Json, matcher: string) =>
      onPart(
        actor,
        `The header ${quote(asText(name))}`,
        matcher,
        ({ headers }) => headers.get(asText(name)) ?? undefined,
      ),
  },
  {
    words: 'body should be {string}',
    holds: 'has a body that fits the matcher.',
    sample: 'body should be "t:created"',
    make: (actor, matcher: string) => onPart(actor, 'The body', matcher, ({ body }) => body),
  },
  {
    words: 'body should be:',
    holds: 'has the doc string as its body: equal JSON, or else equal text.',
    sample: 'body should be:\n"""\n{ "state": "paid" }\n"""',
    argument: 'text',
    make: (actor, text: string) => onBody(actor, text, false),
  },
  {
    words: 'body should include:',
    holds: 'includes the doc string. In JSON, objects may have more keys, and lists more items.',
    sample: 'body should include:\n"""\n{ "state": "paid" }\n"""',
    argument: 'text',
    make: (actor, text: string) => onBody(actor, text, true),
  },
  {
    words: 'at {kraken-string} should be {string}',
    holds: 'has a value at this JSON path that fits the matcher. `f:isNotPresent` fits when there is none.',
    sample: 'at "items[0].name" should be "Eggs"',
    async make(actor, path: Json, matcher: string) {
      const judge = await onPart(actor, asText(path), matcher, (response) => {
        const value = at(response, path);
        return value === undefined ? undefined : asText(value);
      });
      return (response) => (tryJson(response.body) === undefined ? 'The body is not JSON' : judge(response));
    },
  },
  {
    words: 'at {kraken-string} should have {kraken-string} items',
    holds: 'has a list of this length at the JSON path. The amount is like `3` or `at least 3`.',
    sample: 'at "items" should have "at least 3" items',
    make(_actor, path: Json, amount: Json) {
      const fits = countTest(asText(amount));
      return (response) => {
        const list = at(response, path);
        return Array.isArray(list)
          ? !fits(list.length) && `${asText(path)} has ${count(list.length, 'item')}, not ${asText(amount)}`
          : `${asText(path)} is not a list`;
      };
    },
  },
];

function describe({ request, status, body }: HttpResponse): string {
  // A body is shown whole or not at all, since a secret that was cut could not be masked.
  return `${request} answered ${status}${body === '' ? '' : body.length > LONGEST_BODY_SHOWN ? `, with ${body.length} characters` : `:\n${indent(body, 2)}`}`;
}

function lastResponse(actor: Actor): HttpResponse {
  const { last } = clientOf(actor);
  if (!last) throw new StepError('This user has sent no request in this scenario.');
  return last;
}

/** Each check is a step on the last response, and one that asks again until it holds. */
function stepsFor({ words, holds, sample, argument, make }: Check): BuiltInStep[] {
  const once: BuiltInStep['run'] = async (actor, ...args) => {
    const response = lastResponse(actor);
    const complaint = (await make(actor, ...args))(response);
    if (complaint) throw new StepError(`${complaint}.\n${describe(response)}`);
  };
  const polling: BuiltInStep['run'] = async (actor, target: Json, ...args) => {
    const judge = await make(actor, ...args);
    const client = clientOf(actor);
    const address = client.addressOf(asText(target));
    await retry(actor.settings.waitTimeout, async () => {
      const response = await client.send('GET', address).catch((error: unknown) => {
        throw error instanceof StepError ? new NotYet(error.message.replace(/\.\n.*/, '')) : error;
      });
      const complaint = judge(response);
      if (complaint) throw new NotYet(complaint, describe(response));
    });
  };
  const asCondition = (text: string): string =>
    text
      .replace('should be', 'is')
      .replace('should not be', 'is not')
      .replace('should include', 'includes')
      .replace('should have', 'has');
  return [
    {
      pattern: `the response ${words}`,
      about: `Checks that the last response ${holds}`,
      example: `the response ${sample}`,
      argument,
      keepsScreen: true,
      run: once,
    },
    {
      pattern: `I poll {kraken-string} until the response ${asCondition(words)}`,
      about: `Sends GET requests until the response ${holds}`,
      example: `I poll "/orders/17" until the response ${asCondition(sample)}`,
      argument,
      keepsScreen: true,
      run: polling,
    },
  ];
}

export const responseSteps: StepTopic = {
  title: 'HTTP responses',
  platforms: PLATFORMS,
  steps: [
    ...CHECKS.flatMap(stepsFor),
    {
      pattern: 'I store the response at {kraken-string} as {string}',
      about:
        'Stores a part of the last response, which every user can then read as `"$$name"`. The path `$` is the whole body.',
      example: 'I store the response at "items[0].id" as "order"',
      keepsScreen: true,
      run(actor, path: Json, name: string) {
        const response = lastResponse(actor);
        const value = path === '$' ? (tryJson(response.body) ?? response.body) : at(response, path);
        if (value === undefined) throw new StepError(`${asText(path)} is missing.\n${describe(response)}`);
        return Promise.resolve(actor.values.store(name, value));
      },
    },
  ],
};
