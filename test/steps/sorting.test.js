import { expect, test } from 'vitest';
import { isSorted } from '../../dist/steps/web/sorting.js';

test.each([
  [['1,25', '1,5', '10']],
  [['1.25', '1.5', '1,000.5']],
  [['999,90 €', '1.000,00 €', '1 200,5 €']],
  [['5', '1,234', '1,00,000']],
  [['−10', '-$2.50', '$-1', '0.5', '$3']],
  [['1.25 kg', '1.5 kg']],
  [['900 KB', '1.2 MB', '1 GB']],
  [['950', '1.2k', '3M']],
  [['Item 2', 'item 10', 'Zoe']],
  [['2026-01-31', '2026-02-01']],
])('%j is ascending, and not descending', (texts) => {
  expect([
    isSorted(texts, 'ascending'),
    isSorted(texts, 'descending'),
    isSorted(texts.toReversed(), 'descending'),
  ]).toEqual([true, false, true]);
});
