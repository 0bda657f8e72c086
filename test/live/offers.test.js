import { expect, test } from 'vitest';
import { Arrivals } from '../../dist/cli/prompt/offers.js';

/** User 1 types "hello", after the two users have seen these screens. */
function afterTyping(...screens) {
  const arrivals = new Arrivals();
  screens.forEach((screen, index) => arrivals.noteScreen(index + 1, screen));
  arrivals.noteTyped('a', 1, 'hello', Date.now() + 1);
  return arrivals;
}

test('a text that shows up for another user has arrived', () => {
  expect(afterTyping('Chat', 'Chat').noteScreen(2, 'Chat hello')).toMatchObject([{ text: 'hello' }]);
});

test.each([
  ['the sender', 'Say hello', 'Chat'],
  ['the receiver', 'Chat', 'Say hello'],
])('not if %s saw it before', (_name, ...screens) => {
  expect(afterTyping(...screens).noteScreen(2, 'Say hello')).toEqual([]);
});

test('nor if the receiver has typed it too', () => {
  const arrivals = afterTyping('Chat', 'Chat');
  arrivals.noteTyped('b', 2, 'hello there', Date.now() + 1);
  expect(arrivals.noteScreen(2, 'Chat hello there')).toEqual([]);
});
