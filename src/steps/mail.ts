import { extname } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { StepError, WaitError } from '../common/errors/step-errors.js';
import { asText, isJsonObject, type Json } from '../common/text/json.js';
import { plainText } from '../common/text/normalize.js';
import { formatDuration, listOf, quote } from '../common/text/phrases.js';
import type { Mail } from '../protocol/mail.js';
import { PLATFORMS } from '../protocol/plan.js';
import { captureIn, matcherFor } from './matchers.js';
import { openDeepLink } from './mobile/app.js';
import type { Actor, BuiltInStep, StepTopic } from './step.js';
import { mapInOrder, type Rows } from './tables.js';
import { navigate } from './web/navigate.js';

type Filter = (mail: Mail) => boolean;

const POLL_INTERVAL = 50;

const FIELDS: Record<string, (mail: Mail) => string[]> = {
  to: (mail) => mail.to,
  from: (mail) => [mail.from],
  subject: (mail) => [mail.subject],
  body: (mail) => [mail.text, mail.htmlText, mail.html],
  text_body: (mail) => [mail.text],
  html_body: (mail) => [mail.html],
};

const sentTo =
  (address: Json): Filter =>
  (mail) =>
    mail.to.some((each) => each.toLowerCase() === asText(address).toLowerCase());
const has = (text: string, part: Json): boolean => plainText(text).includes(plainText(asText(part)));
const describe = ({ to, subject }: Mail): string => `  to ${to.join(', ')}: ${quote(subject)}`;

/** Takes the oldest mail that fits and that this user has not taken yet. */
async function awaitMail(actor: Actor, ...filters: Filter[]): Promise<void> {
  const taken = (actor.memory.mails ??= []);
  const [{ timeout }, start] = [actor.settings.signals, Date.now()];
  const mail = await actor.waiting('an email', async () => {
    for (let deadline = Date.now() + timeout; ; await delay(POLL_INTERVAL)) {
      const isOver = Date.now() >= deadline;
      const all = await actor.mail();
      const found = all.find(
        (each) => !taken.some(({ id }) => id === each.id) && filters.every((filter) => filter(each)),
      );
      if (found) return found;
      if (!isOver || (deadline = Date.now() + (await actor.moreTime())) > Date.now()) continue;
      const seen =
        all.length > 0
          ? `These came during this test:\n${all.slice(-10).map(describe).join('\n')}`
          : 'None came at all. Check that the app sends to the smtp port.';
      throw new WaitError(
        `No such email has come (waited ${formatDuration(Date.now() - start)}; see the signals.timeout setting).\n${seen}`,
      );
    }
  });
  taken.push(mail);
  actor.notes.code(`Email to ${mail.to.join(', ')}: ${mail.subject}`, mail.text);
}

function currentMail({ memory }: Actor): Mail {
  const mail = memory.mails?.at(-1);
  if (!mail) throw new StepError('This user has no email yet. Wait for one first.');
  return mail;
}

async function filterOf(
  actor: Actor,
  [key = '', first = '', second = '', size = '']: string[],
): Promise<Filter> {
  if (key === 'currentUser') {
    const user =
      (actor.world as { currentUser?: Json }).currentUser ?? (await actor.resolve('$$currentUser'));
    return sentTo(isJsonObject(user) ? (user.email ?? '') : user);
  }
  const test = await matcherFor(actor, first);
  if (key === 'file') {
    const extension = second === '' ? undefined : await matcherFor(actor, second);
    return ({ attachments }) =>
      attachments.some(
        ({ name, bytes }) =>
          test({ text: name }) &&
          (extension?.({ text: extname(name).slice(1) }) ?? true) &&
          bytes >= Number(size),
      );
  }
  if (second !== '' || size !== '')
    throw new StepError(`The row ${quote(key)} takes one matcher. Put each on a row of its own.`);
  const name = key.replace(/_email$/, '');
  const field = Object.hasOwn(FIELDS, name) ? FIELDS[name] : undefined;
  if (!field)
    throw new StepError(
      `An email has no ${quote(key)}. Use ${listOf([...Object.keys(FIELDS), 'file', 'currentUser'], 'or')}.`,
    );
  return (mail) => field(mail).some((text) => test({ text }));
}

async function follow(actor: Actor, name?: Json): Promise<void> {
  const { links } = currentMail(actor);
  const fitting = links.filter(({ text, url }) => name === undefined || has(text, name) || has(url, name));
  const [url, ...others] = new Set(fitting.map((link) => link.url));
  if (url === undefined || others.length > 0) {
    const listed = links.map((link) => `\n  ${link.text} ${link.url}`).join('');
    throw new StepError(
      `The email has ${url === undefined ? 'no such link' : 'several such links; name one by its text or a part of its address'}.${listed}`,
    );
  }
  await (actor.driver.isMobile ? openDeepLink : navigate)(actor, url);
}

const wait = (
  words: string,
  about: string,
  sample: string,
  filter: (given: Json) => Filter,
): BuiltInStep => ({
  pattern: `I wait for an email to {kraken-string} ${words} {kraken-string}`,
  about: `Waits for an email to this address ${about}, and makes it the current one.`,
  example: `I wait for an email to "$$email_1" ${words} "${sample}"`,
  run: (actor, to: Json, given: Json) => awaitMail(actor, sentTo(to), filter(given)),
});

const steps: BuiltInStep[] = [
  {
    pattern: 'I wait for an email to {kraken-string}',
    about:
      "Takes the oldest email to this address that this user has not taken. It becomes the user's current email.",
    example: 'I wait for an email to "$$email_1"',
    run: (actor, to: Json) => awaitMail(actor, sentTo(to)),
  },
  wait(
    'with the subject',
    'whose subject has this text in it',
    'Welcome',
    (part) => (mail) => has(mail.subject, part),
  ),
  wait(
    'containing',
    'whose body has this text in it',
    'Your code',
    (part) => (mail) => has(mail.text, part) || has(mail.htmlText, part),
  ),
  wait(
    'with the attachment',
    'that has a file of this name',
    'invoice.pdf',
    (name) => (mail) => mail.attachments.some((each) => each.name === name),
  ),
  {
    pattern: 'the email has been sent and contains:',
    about: 'Waits for an email that fits a [table of fields and matchers](api-and-email.md#email).',
    example: 'the email has been sent and contains:\n| subject | t:Welcome |',
    argument: 'table',
    run: async (actor, rows: Rows) =>
      awaitMail(actor, ...(await mapInOrder(rows, (row) => filterOf(actor, row)))),
  },
  {
    pattern: 'I should not receive an email to {kraken-string} within {float} second(s)',
    about:
      'Fails if an email to this address has come, or comes in that time. Those that this user has taken do not count.',
    example: 'I should not receive an email to "$$email_1" within 2 seconds',
    async run(actor, to: Json, seconds: number) {
      await actor.waiting('the time without an email', () => delay(seconds * 1000));
      const mail = (await actor.mail())
        .filter(sentTo(to))
        .find(({ id }) => !actor.memory.mails?.some((each) => each.id === id));
      if (mail) throw new StepError(`An email came, and it should not have:\n${describe(mail)}`);
    },
  },
  {
    pattern: 'I store the email text matched by {kraken-string} as {string} variable',
    about: "Stores a regular expression's first group, or else its match, from the current email.",
    example: 'I store the email text matched by "(\\d{6})" as "code" variable',
    run(actor, pattern: Json, name: string) {
      const { subject, text, htmlText } = currentMail(actor);
      const [captured] = [text, htmlText, subject].flatMap((part) => captureIn(part, asText(pattern)) ?? []);
      if (captured === undefined)
        throw new StepError(
          `/${asText(pattern)}/ does not match the email:\n${[...new Set([text, htmlText])].join('\n').trim()}`,
        );
      return Promise.resolve(actor.values.store(name, captured));
    },
  },
];

export const mailSteps: StepTopic = {
  title: 'Email',
  platforms: PLATFORMS,
  steps: steps.map((step) => ({ ...step, keepsScreen: true })),
};

export const mailLinkSteps: StepTopic = {
  title: 'Links in an email',
  platforms: ['web', 'mobile'],
  steps: [
    {
      pattern: 'I follow the link in the email',
      about: "Opens the current email's only link.",
      example: 'I follow the link in the email',
      run: (actor) => follow(actor),
    },
    {
      pattern: 'I follow the {kraken-string} link in the email',
      about: "Opens the current email's link that has this text, or this part in its address.",
      example: 'I follow the "Confirm" link in the email',
      run: follow,
    },
  ],
};
