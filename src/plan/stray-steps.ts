// Gherkin takes a mistyped first step for a description, and drops it without a word.
import { dialects } from '@cucumber/gherkin';
import type { Feature } from '@cucumber/messages';
import { distance } from 'fastest-levenshtein';
import type { ProblemList } from '../errors/problem.js';
import { quote } from '../text/phrases.js';

/** Words that are one letter from a keyword, and may open a sentence. */
const PLAIN_WORDS =
  /^(the|them|they|than|ten|hen|thin|teen|give|gives|giver|riven|an|any|add|end|ana|ann|ant|andy|land|hand|band|sand|anda|put|out|cut|nut|bug|buy|bus|bit|bat|bet|bot|bud|chen|shen|wren|dada|dadas|cuanto|pera|pedro|perro|cero|quanto|mais|mas|dans|dank|denn|wann|uns|rund|oder)$/;
/** As steps begin, or with an argument. */
const LIKE_A_STEP = /^I (?!want|need|would|can|am\b)|"[^"]*"/;

function isSlipFor(keyword: string, word: string): boolean {
  const swaps = Array.from(
    word.slice(1),
    (letter, index) => word.slice(0, index) + letter + word.charAt(index) + word.slice(index + 2),
  );
  return keyword.length > 2 && (distance(keyword, word) === 1 || swaps.includes(keyword));
}

/** `continues` tells that the line above is prose whose sentence has not ended. */
function readsAsStep(text: string, keywords: string[], continues: boolean): boolean {
  if (/^(\*|- )?I (?!want|need|would|can|am\b).*"[^"]*"|^\*I /.test(text)) return true;
  const lower = text.toLowerCase();
  return keywords.some((keyword) => {
    const size = keyword.split(' ').length;
    const word = lower.split(/\s+/).slice(0, size).join(' ');
    if (lower.startsWith(keyword) && /^(I |")/.test(text.slice(keyword.length))) return true;
    const [bare, rest] = [word.replace(/[:;.]$/, ''), text.slice(word.length).trim()];
    if (rest === '' || (bare !== keyword && !isSlipFor(keyword, bare))) return false;
    if (/^I (?!want|need|would|can|am\b)/.test(rest)) return true;
    if (bare !== keyword) return !PLAIN_WORDS.test(bare) && (!continues || /^\p{Lu}/u.test(text));
    return !continues && (LIKE_A_STEP.test(rest) || !/[.?!]$|, /.test(rest));
  });
}

/** A description's line that reads as a step is an error. A description with no step under it gets a remark. */
export function strayStepRemarks(
  file: string,
  source: string,
  feature: Feature | undefined,
  problems: ProblemList,
): string[] {
  const dialect = feature && dialects[feature.language];
  if (!dialect) return [];
  const remarks: string[] = [];
  for (const { background, scenario } of feature.children.flatMap((child) => child.rule?.children ?? child)) {
    const node = scenario ?? background;
    if (!node?.description) continue;
    const keywords = [dialect.given, dialect.when, dialect.then, dialect.and, dialect.but]
      .flat()
      .map((keyword) => keyword.trim().toLowerCase())
      .filter((keyword) => keyword !== '*');
    const lines = node.description.split('\n').map((text) => text.trim());
    const stray = lines.find((text, index) =>
      readsAsStep(text, keywords, /[^.:!?]$/.test(lines[index - 1] ?? '')),
    );
    const shown = stray ?? lines[0] ?? '';
    const squashed = (text: string): string => text.replace(/\s/g, '');
    const line =
      source
        .split('\n')
        .findIndex((text, index) => index >= node.location.line && squashed(text) === squashed(shown)) + 1 ||
      node.location.line;
    const cause = `${quote(shown)} is read as a description, not as a step`;
    const fix = 'A step starts with its keyword, with a capital and then a space.';
    if (stray !== undefined)
      problems.add({ file, line, cause, fix: `${fix} If it is a description, reword its start.` });
    else if (node.steps.length === 0) remarks.push(`${file}:${line}: ${cause}. ${fix}`);
  }
  return remarks;
}
