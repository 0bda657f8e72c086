import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { StepError } from '../../common/errors/step-errors.js';
import { asText, type Json } from '../../common/text/json.js';
import { quote } from '../../common/text/phrases.js';
import { browserFor } from '../../project/settings.js';
import { PLATFORMS } from '../../protocol/plan.js';
import { requireAbility } from '../../screen/driver/browser-limits.js';
import { basicHeader } from '../../screen/driver/credentials.js';
import { projectFile } from '../project-file.js';
import type { Actor, BuiltInStep, StepTopic } from '../step.js';
import { pairsOf, resolvedPairs, type Rows } from '../tables.js';
import { HttpClient, type Body } from './client.js';
import { keepDigits, resolvedJson } from './json.js';

const LONGEST_BODY_NOTED = 10_000;

export function clientOf({ memory, settings, user }: Actor): HttpClient {
  return (memory.http ??= new HttpClient(
    settings.apiUrl ?? settings.baseUrl,
    browserFor(settings, { id: user }).capabilities.acceptInsecureCerts === true,
  ));
}

async function send(actor: Actor, method: string, target: Json, body?: Body): Promise<void> {
  if (!/^[A-Za-z]+$/.test(method)) throw new StepError(`${quote(method)} is not an HTTP method.`);
  const client = clientOf(actor);
  const {
    request,
    status,
    body: answer,
  } = await client.send(method.toUpperCase(), client.addressOf(asText(target)), body);
  actor.notes.code(
    `${request} → ${status}`,
    answer.length <= LONGEST_BODY_NOTED ? answer : `(${answer.length} characters)`,
  );
}

async function multipart(actor: Actor, rows: Rows): Promise<Body> {
  const content = new FormData();
  for (const [name, written] of pairsOf(rows)) {
    // Whether a cell names a file is decided before values are filled in, so that a value can never name one.
    const isFile = written.startsWith('file:');
    const value = asText(await actor.resolve(isFile ? written.slice('file:'.length) : written));
    if (isFile) content.append(name, new Blob([readFileSync(projectFile(actor, value))]), basename(value));
    else content.append(name, value);
  }
  return { content };
}

function withBody<Argument>(
  words: string,
  about: string,
  sample: string,
  argument: 'table' | 'text',
  make: (actor: Actor, given: Argument) => Promise<Body | undefined>,
): BuiltInStep {
  return {
    pattern: `I send a(n) {word} request to {kraken-string} with ${words}:`,
    about,
    example: `I send a ${words === 'the query' ? 'GET' : 'POST'} request to "/orders" with ${words}:\n${sample}`,
    argument,
    run: async (actor, method: string, target: Json, given) =>
      send(actor, method, target, await make(actor, given)),
  };
}

const setting = (
  pattern: string,
  about: string,
  example: string,
  change: (client: HttpClient, ...texts: string[]) => void,
): BuiltInStep => ({
  pattern,
  about,
  example,
  run: (actor, ...values) => Promise.resolve(change(clientOf(actor), ...values.map(asText))),
});

const steps: BuiltInStep[] = [
  {
    pattern: 'I send a(n) {word} request to {kraken-string}',
    about: 'Sends a request with any method, and follows redirects. A path goes under the base URL.',
    example: 'I send a GET request to "/orders"',
    run: (actor, method: string, target: Json) => send(actor, method, target),
  },
  withBody(
    'JSON',
    'Sends the doc string as JSON, with its values filled in.',
    '"""\n{ "item": "eggs" }\n"""',
    'text',
    async (actor, text: string) => {
      const content = JSON.stringify(await resolvedJson(actor, text));
      if (keepDigits(text) !== text)
        throw new StepError(
          'An integer here is too long to send unchanged. Use "with the body:", and set the Content-Type header.',
        );
      return { content, type: 'application/json' };
    },
  ),
  withBody(
    'the body',
    'Sends the doc string as the body.',
    '"""\n<order item="eggs"/>\n"""',
    'text',
    async (actor, text: string) => ({
      content: asText(await actor.resolve(text)),
    }),
  ),
  withBody(
    'the form',
    'Sends a table of names and values as a URL-encoded form.',
    '| item | eggs |',
    'table',
    async (actor, rows: Rows) => ({
      content: new URLSearchParams(await resolvedPairs(actor, rows)),
    }),
  ),
  withBody(
    'the multipart form',
    'Sends a table of names and values as a multipart form. A value that starts with `file:` is a file.',
    '| receipt | file:photo.png |',
    'table',
    multipart,
  ),
  withBody(
    'the query',
    'Sends a table of names and values as the query.',
    '| state | open |',
    'table',
    async (actor, rows: Rows) => void clientOf(actor).query.push(...(await resolvedPairs(actor, rows))),
  ),
  setting(
    'I set the query parameter {kraken-string} to {kraken-string}',
    'Adds a parameter to the next request.',
    'I set the query parameter "page" to "2"',
    (client, name = '', value = '') => client.query.push([name, value]),
  ),
  setting(
    'I set the header {kraken-string} to {kraken-string}',
    "Adds a header to all this user's later requests.",
    'I set the header "Accept-Language" to "es"',
    (client, name = '', value = '') => client.setHeader(name, value),
  ),
  setting(
    'I remove the header {kraken-string}',
    'Stops sending a header that was set.',
    'I remove the header "Accept-Language"',
    (client, name = '') => client.headers.delete(name),
  ),
  setting(
    'I use the base URL {kraken-string}',
    'Sends later requests to this address, in place of the `apiUrl` or `baseUrl` setting.',
    'I use the base URL "http://localhost:4000/v2"',
    (client, url = '') => {
      if (!/^https?:\/\//.test(url) || !URL.canParse(url))
        throw new StepError(`${quote(url)} is not a full address, such as http://localhost:3000/api.`);
      client.baseUrl = url;
    },
  ),
  setting(
    'I authenticate with the token {kraken-string}',
    'Sends a bearer token with later requests.',
    'I authenticate with the token "<TOKEN>"',
    (client, token) => client.setHeader('authorization', `Bearer ${token}`),
  ),
  {
    pattern: 'I authenticate as {kraken-string} with the password {kraken-string}',
    about:
      "Uses HTTP basic authentication from now on. It also answers the challenges that a web user's browser gets from the app.",
    example: 'I authenticate as "ana" with the password "<PASSWORD>"',
    async run(actor, user: Json, password: Json) {
      const credentials = (actor.memory.credentials = { username: asText(user), password: asText(password) });
      clientOf(actor).setHeader('authorization', basicHeader(credentials));
      const { browser } = actor;
      if (!browser) return;
      requireAbility(actor.driver, 'HTTP challenges');
      if (browser.answerChallenges) await browser.answerChallenges(credentials);
      else
        actor.warn(
          "This browser's HTTP challenges will not be answered, since its grid gives no way to. HTTP steps do use the password.",
        );
    },
  },
];

export const requestSteps: StepTopic = {
  title: 'HTTP requests',
  platforms: PLATFORMS,
  steps: steps.map((step) => ({ ...step, keepsScreen: true })),
};
