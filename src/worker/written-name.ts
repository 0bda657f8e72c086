import type { ElementName } from '../screen/outline.js';
import { quoteValue } from '../values/syntax.js';

/** As it stands in a step, such as `"Delete" in the "Invoice 17" row`. */
export function writtenName({ name, scopes, position }: ElementName): string {
  const places = scopes.map(
    (scope) => ` in the ${quoteValue(scope.name)}${scope.kind === 'element' ? '' : ` ${scope.kind}`}`,
  );
  return `${quoteValue(name)}${places.join('')}${position ? ` at ${position.x}, ${position.y}` : ''}`;
}
