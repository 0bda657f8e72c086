import { expressionMatcher } from '../../plan/choreography/expression.js';
import { stepsById } from '../../plan/steps-by-id.js';
import type { DefinedStep } from '../../protocol/messages.js';
import type { Plan, PlannedFeature, Platform } from '../../protocol/plan.js';
import { TOPICS } from '../../steps/all.js';

/** A step that can be used. */
export interface CatalogEntry {
  pattern: string;
  platforms: Platform[];
  /** The built-in topic, or the project's file. */
  group: string;
  about?: string;
  /** Only for the project's steps. */
  line?: number;
  matches: (text: string) => boolean;
}

/** A step of a feature, as it will run. */
export interface StepUse {
  text: string;
  platform: Platform;
  keyword: 'Given' | 'When' | 'Then';
  argument?: 'table' | 'docString';
  file: string;
  line: number;
}

export function catalogOf(defined: Map<Platform, DefinedStep[]>): CatalogEntry[] {
  const own = new Map<string, CatalogEntry>();
  for (const [platform, steps] of defined) {
    for (const { pattern, regexp, flags, file, line } of steps) {
      const key = `${file}:${line} ${pattern}`;
      const expression = new RegExp(regexp, flags);
      const platforms = [...(own.get(key)?.platforms ?? []), platform];
      own.set(key, {
        pattern,
        platforms,
        group: file,
        line,
        matches: (text) => text.search(expression) >= 0,
      });
    }
  }
  const builtIn = TOPICS.flatMap(({ title, platforms, steps }) =>
    steps.map(({ pattern, expression = pattern, about, sameAs }): CatalogEntry => {
      const match = expressionMatcher(expression);
      return {
        pattern,
        platforms: platforms.filter((each) => defined.has(each)),
        group: title,
        about: sameAs === undefined ? about : `The same as: ${sameAs}`,
        matches: (text) => match(text) !== undefined,
      };
    }),
  );
  return [...own.values(), ...builtIn].filter(({ platforms }) => platforms.length > 0);
}

/** Each wording once for each platform. */
export function usesIn({ tests, features }: Plan): StepUse[] {
  const uses = new Map<string, StepUse>();
  for (const { uri: file, users } of tests) {
    const written = stepsById((features.get(file) as PlannedFeature).document);
    for (const { platform, pickles, origins } of users) {
      for (const { id, text, type, argument, astNodeIds } of pickles.flatMap(({ steps }) => steps)) {
        if (uses.has(`${platform} ${text}`)) continue;
        const { file: where = file, line = written.get(astNodeIds[0] ?? '')?.location.line ?? 1 } =
          origins?.[id] ?? {};
        const keyword = ({ Context: 'Given', Outcome: 'Then' } as const)[String(type)] ?? 'When';
        uses.set(`${platform} ${text}`, {
          text,
          platform,
          keyword,
          argument: argument && (argument.dataTable ? 'table' : 'docString'),
          file: where,
          line,
        });
      }
    }
  }
  return [...uses.values()];
}

export function serves({ platforms, matches }: CatalogEntry, { platform, text }: StepUse): boolean {
  return platforms.includes(platform) && matches(text);
}
