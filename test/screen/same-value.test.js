import { expect, test } from 'vitest';
import { isSameValue } from '../../dist/screen/web/same-value.js';

test.each([
  ['2.5', '2.50'],
  ['2,5', '2.50'],
  ['1234', '$1,234.00'],
  ['1234.5', '1.234,50 €'],
  ['5551234567', '(555) 123-4567'],
  ['3/1/2026', '03/01/2026'],
  ['2026-03-01', 'March 1, 2026'],
  ['ada', 'Ada'],
])('a field that writes %s as %s has kept it', (typed, held) => {
  expect(isSameValue(typed, held)).toBe(true);
});

test.each([
  ['25', '2.5'],
  ['2.5', '25'],
  ['2,5', '25'],
  ['-3', '3'],
  ['2.05', '2.5'],
  ['2.05 kg', '2.5 kg'],
  ['-3 °C', '3 °C'],
  ['1/11/2026', '11/1/2026'],
  ['02/31/2026', '3/3/2026'],
  ['1:15', '11:5'],
  ['2026-03-02', 'March 1, 2026'],
  ['C++', 'C#'],
  ['👍', '👎'],
  ['Ada', ''],
  ['', 'Ada'],
])('a field that turns %s into %s has lost it', (typed, held) => {
  expect(isSameValue(typed, held)).toBe(false);
});
