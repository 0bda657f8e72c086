let look = 0;

/** Forgets all that was measured. Call it whenever the page may have changed. */
export function lookAgain(): void {
  look++;
}

/** Remembers each result until the next look, which keeps a look linear in the size of the page. */
export function perLook<Key, Result>(compute: (key: Key) => Result): (key: Key) => Result {
  let results = new Map<Key, Result>();
  let madeIn = look;
  return (key) => {
    if (madeIn !== look) [results, madeIn] = [new Map<Key, Result>(), look];
    const known = results.get(key);
    if (known !== undefined || results.has(key)) return known as Result;
    const result = compute(key);
    results.set(key, result);
    return result;
  };
}

export const styleOf = perLook((element: Element) => getComputedStyle(element));
export const rectOf = perLook((element: Element) => element.getBoundingClientRect());
