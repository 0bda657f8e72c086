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
  [['31/12/2025', '1/2/2026']],
  [['12/31/25', '1/13/26']],
  [['02.01.2026', '01.02.2026']],
  [['Mon, Jan 5, 2026', 'Sun, Feb 1, 2026']],
  [['5 January 2026', '1 April 2026']],
  [['30 Jan', '2 Feb']],
  [['Dec 2025', 'Apr 2026']],
  [['12:30 AM', '9:05 AM', '1:00 PM']],
  [['1/2/2026 11:00 am', '1/2/2026 1:00 pm']],
])('%j is ascending, and not descending', (texts) => {
  expect([
    isSorted(texts, 'ascending'),
    isSorted(texts, 'descending'),
    isSorted(texts.toReversed(), 'descending'),
  ]).toEqual([true, false, true]);
});
