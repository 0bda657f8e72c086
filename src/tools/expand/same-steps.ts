import { textsOf, type Wording } from '../../plan/placeholders.js';

export function sameSteps(some: readonly Wording[], others: readonly Wording[]): boolean {
  return JSON.stringify(some.map(textsOf)) === JSON.stringify(others.map(textsOf));
}
