import type { Comment, GherkinDocument } from '@cucumber/messages';

/** For each comment that is in a rule or just above one, the line of that rule. */
export function rulesOfComments({ feature, comments }: GherkinDocument): Map<Comment, number> {
  const lines = new Set(comments.map(({ location }) => location.line));
  const rules = (feature?.children ?? []).flatMap(({ rule }) => {
    if (!rule) return [];
    let start = (rule.tags[0] ?? rule).location.line;
    while (lines.has(start - 1)) start--;
    return [{ start, line: rule.location.line }];
  });
  const owners = new Map<Comment, number>();
  for (const comment of comments) {
    const rule = rules.findLast(({ start }) => start <= comment.location.line);
    if (rule) owners.set(comment, rule.line);
  }
  return owners;
}
