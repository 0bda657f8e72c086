import picomatch from 'picomatch';
import { quote } from '../common/text/phrases.js';
import type { TeamConfig } from '../protocol/config.js';
import type { Ownership, Trace } from './result-types.js';

/** Each older clue counts this much of the one after it. */
const DECAY = 0.6;
const FAILED_REQUEST_WEIGHT = 3;
const TAG_WEIGHT = 0.25;
const CLUES_SHOWN = 3;

/** A pattern without wildcards covers all that lies under it. One that starts with / is a path; others start at the host. */
function matchesAddress(patterns: string[] = [], address: string): boolean {
  if (!URL.canParse(address)) return false;
  const { host, hostname, pathname } = new URL(address);
  return patterns.some((given) => {
    const pattern = given.replace(/^\w+:\/\//, '').replace(/\/$/, '');
    const targets = given.startsWith('/') ? [pathname] : [host + pathname, hostname + pathname];
    return targets.some(
      picomatch([pattern || '/', `${pattern}/**`], { dot: true }) as (text: string) => boolean,
    );
  });
}

function clueFor(team: TeamConfig, trace: Trace): string | undefined {
  switch (trace.kind) {
    case 'navigation':
      return matchesAddress(team.urls, trace.address) ? `the page ${trace.address}` : undefined;
    case 'request':
      return matchesAddress(team.requests, trace.address)
        ? `${trace.method} ${trace.address}${trace.failure ? ` (${trace.failure})` : ''}`
        : undefined;
    case 'selector':
      return team.selectors?.some((selector) => trace.text.includes(selector))
        ? `the selector ${quote(trace.text)}`
        : undefined;
    case 'page-object':
      return team.pageObjects?.includes(trace.text) ? `the page object ${quote(trace.text)}` : undefined;
    default:
      return undefined;
  }
}

/** The team that a failure most likely belongs to, from what the user touched before it, oldest first. */
export function likeliestOwner(teams: TeamConfig[], traces: Trace[], tags: string[]): Ownership | undefined {
  const candidates = teams.map((team) => ({ team, score: 0, evidence: new Set<string>() }));
  let weight = 1;
  for (const trace of traces.toReversed()) {
    let counted = false;
    for (const candidate of candidates) {
      const clue = clueFor(candidate.team, trace);
      if (clue === undefined || candidate.evidence.has(clue)) continue;
      candidate.score += weight * (trace.kind === 'request' && trace.failure ? FAILED_REQUEST_WEIGHT : 1);
      candidate.evidence.add(clue);
      counted = true;
    }
    if (counted) weight *= DECAY;
  }
  for (const candidate of candidates) {
    const tag = candidate.team.tags?.find((each) => tags.includes(each));
    if (tag === undefined) continue;
    candidate.score += TAG_WEIGHT;
    candidate.evidence.add(`the tag ${tag}`);
  }
  const [best] = candidates.sort((a, b) => b.score - a.score);
  return best && best.score > 0
    ? { team: best.team.name, evidence: [...best.evidence].slice(0, CLUES_SHOWN) }
    : undefined;
}
