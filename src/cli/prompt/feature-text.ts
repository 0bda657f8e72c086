import { inOrder } from './order.js';
import type { Script, WrittenScenario, WrittenStep } from './script.js';

const IS_CHECK = /^the(re)? |^(I|all users|users? [\d, and]+) should /;
const IS_SIGNAL = /^I (send a signal|wait for (a|any) signal|wait for (all )?users?)\b/;

function stepLines(steps: WrittenStep[], rewrite: (step: WrittenStep) => WrittenStep): string[] {
  let last = '';
  return steps
    .map((step) => rewrite(step))
    .flatMap(({ text, argument }) => {
      const isSetUp = /^(|Given)$/.test(last) && /^I (navigate|visit) /.test(text);
      const kind = IS_SIGNAL.test(text)
        ? last || 'Given'
        : isSetUp
          ? 'Given'
          : IS_CHECK.test(text)
            ? 'Then'
            : 'When';
      const keyword = kind === last ? 'And' : kind;
      last = kind;
      return [`    ${keyword} ${text}`, ...argument.map((line) => (line === '' ? '' : `      ${line}`))];
    });
}

/** The script as a feature, or undefined if it has no step. `rewrite` gets each step, such as to take its password out. */
export function featureText(
  script: Script,
  name: string,
  rewrite: (step: WrittenStep) => WrittenStep,
  leftOutTags: string[] = [],
): string | undefined {
  const hasSteps = (scenario: WrittenScenario | undefined): boolean => (scenario?.steps.length ?? 0) > 0;
  const users = [...script.earlier].filter(
    ([{ id }, scenarios]) => scenarios.some(hasSteps) || script.entries.some(({ steps }) => steps.has(id)),
  );
  if (users.length === 0) return undefined;
  const texts = script.steps.map(({ text }) => text);
  const ordered = inOrder(
    script.entries,
    users.map(([{ id }]) => id),
    users.filter(([, scenarios]) => scenarios.some(hasSteps)).map(([{ id }]) => id),
    (signal) => texts.some((text) => text.includes(`"${signal}"`)),
  );
  const blocks = users.flatMap(([{ id, platform }, earlier]) => {
    const current = earlier.at(-1) ?? { name: `User ${id}`, tags: [], steps: [] };
    const scenarios = [
      ...earlier.slice(0, -1),
      { ...current, steps: [...current.steps, ...(ordered.get(id) ?? [])] },
    ];
    return scenarios.filter(hasSteps).map(({ name: title, tags, steps }) => {
      const tagLine = [
        `@user${id}`,
        `@${platform}`,
        ...tags.filter((tag) => !leftOutTags.includes(tag)),
      ].join(' ');
      return [`  ${tagLine}`, `  Scenario: ${title}`, ...stepLines(steps, rewrite)].join('\n');
    });
  });
  return `${[`Feature: ${name}`, ...blocks].join('\n\n')}\n`;
}
