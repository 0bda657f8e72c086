import { expect, test } from 'vitest';
import { blankBitmap, pixelsOf } from '../../dist/common/pictures/bitmap.js';
import { isBlank } from '../../dist/common/pictures/blank.js';

/** 300 by 200, with each rectangle painted over the last, as [colour, x, y, width, height]. */
function painted(...rectangles) {
  const bitmap = blankBitmap(300, 200);
  for (const [color, x, y, width, height] of rectangles)
    for (let row = y; row < y + height; row++)
      pixelsOf(bitmap).fill(color, row * 300 + x, row * 300 + x + width);
  return bitmap;
}

const PADDED = [1, 12, 12, 276, 176];

test.each([
  ['one colour', [], true],
  ['a border', [[1, 2, 2, 296, 196]], true],
  ['padding', [PADDED], true],
  [
    'padding, and a border inside it',
    [
      [1, 20, 20, 260, 160],
      [0, 21, 21, 258, 158],
    ],
    true,
  ],
  ['a dot inside padding', [PADDED, [2, 60, 60, 2, 2]], false],
  ['a line inside padding', [PADDED, [2, 200, 40, 1, 120]], false],
  [
    'a line near a border',
    [
      [1, 1, 1, 298, 198],
      [2, 280, 1, 1, 198],
    ],
    false,
  ],
  ['a drawn rectangle', [[1, 100, 60, 100, 80]], false],
])('%s', (_name, rectangles, expected) => {
  expect(isBlank(painted(...rectangles))).toBe(expected);
});
