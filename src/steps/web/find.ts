import { StepError } from '../../errors/step-errors.js';
import { asText, type Json } from '../../text/json.js';
import { byLikeness } from '../../text/nearest.js';
import { quote } from '../../text/phrases.js';
import { NotYet, retry } from '../retry.js';
import type { Actor } from '../step.js';
import { reworded } from './elements.js';
import { SEARCH_SCRIPT, type Query, type Search, type Snapshot } from './find-in-page.js';

export interface Wanted {
  name: Json;
  purpose?: Query['purpose'];
  /** Names to look for inside each match. */
  inner?: string[];
  within?: Snapshot;
}

function queryFor({ page }: Actor, name: string, purpose: Query['purpose']): Query {
  if (name.trim() === '') throw new StepError('The name of the element is empty.');
  const selector = page?.elements.get(name);
  return { name: selector ?? name, purpose, selectorFirst: selector !== undefined };
}

function search(
  actor: Actor,
  { name, purpose = 'any', inner = [], within }: Wanted,
  wantsNames: boolean,
): Promise<Search> {
  const args = [
    queryFor(actor, asText(name), purpose),
    inner.map((each) => queryFor(actor, each, 'any')),
    within?.reference ?? null,
    wantsNames,
  ];
  return actor.driver.executeScript(SEARCH_SCRIPT, args) as Promise<Search>;
}

/** What the name means on the page now: nothing, one element or many. */
export async function findAll(actor: Actor, wanted: Wanted): Promise<Snapshot[]> {
  return (await search(actor, wanted, false)).matches;
}

/** Throws NotYet, with the nearest names, when there is none. */
export async function findSome(
  actor: Actor,
  wanted: Wanted,
  isLast: boolean,
): Promise<[Snapshot, ...Snapshot[]]> {
  const {
    matches: [first, ...others],
    names,
  } = await search(actor, wanted, isLast);
  if (first) return [first, ...others];
  const name = asText(wanted.name);
  const selector = actor.page?.elements.get(name);
  const closest = byLikeness(selector ?? name, [
    ...names,
    ...(selector ? [] : (actor.page?.elements.keys() ?? [])),
  ])
    .slice(0, 3)
    .map(({ text }) => quote(text));
  const what = `No ${wanted.purpose === 'field' ? 'field' : 'element'} matches ${quote(name)}${selector ? `, which is ${quote(selector)} on the page ${quote(actor.page?.name ?? '')}` : ''}`;
  throw new NotYet(what, closest.length > 0 ? `The nearest there: ${closest.join(', ')}` : undefined);
}

export function onlyOne(matches: [Snapshot, ...Snapshot[]], name: Json): Snapshot {
  if (matches.length === 1) return matches[0];
  const listed = matches.slice(0, 5).map(({ tag, text }) => `  ${tag}${text.length <= 80 ? text : ''}`);
  throw new NotYet(
    `${matches.length} elements match ${quote(asText(name))}`,
    `${listed.join('\n')}\nName one by its role (button=Save), a test id or a selector.`,
  );
}

/** Repeats `act` on the matches until it stops throwing NotYet. */
export function withMatches<T>(
  actor: Actor,
  wanted: Wanted,
  act: (matches: [Snapshot, ...Snapshot[]]) => T | Promise<T>,
): Promise<T> {
  return retry(actor.settings.waitTimeout, async (isLast) => {
    try {
      return await act(await findSome(actor, wanted, isLast));
    } catch (error) {
      throw reworded(error, asText(wanted.name));
    }
  });
}

export function withOne<T>(
  actor: Actor,
  name: Json,
  act: (match: Snapshot) => T | Promise<T>,
  purpose?: Query['purpose'],
): Promise<T> {
  return withMatches(actor, { name, purpose }, (matches) => act(onlyOne(matches, name)));
}

export function elementOf(
  { driver }: Actor,
  { reference }: Pick<Snapshot, 'reference'>,
): Promise<WebdriverIO.Element> {
  return driver.$(reference as never) as unknown as Promise<WebdriverIO.Element>;
}
