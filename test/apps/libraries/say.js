/* global document */

/** Writes what the library reported, below the form. */
export function say(text) {
  document.body.append(Object.assign(document.createElement('p'), { textContent: text }));
}

export const root = document.body.appendChild(document.createElement('main'));
export const PRIORITIES = ['Low', 'Normal', 'High'];
export const PEOPLE = Array.from({ length: 60 }, (_, index) => `Person ${index + 1}`);
