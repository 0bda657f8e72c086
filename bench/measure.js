export function percentile(values, share) {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted[Math.min(sorted.length - 1, Math.floor(sorted.length * share))];
}

export const median = (values) => percentile(values, 0.5);

export async function seconds(work) {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** Runs the contenders in turn, so that a change in the machine's load meets them all. Gives each one's results. */
export async function allInTurn(rounds, contenders) {
  const results = Object.fromEntries(Object.keys(contenders).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const [name, measure] of Object.entries(contenders)) results[name].push(await measure());
  }
  return results;
}

export function mediansOf(results, pick = (value) => value) {
  return Object.fromEntries(
    Object.entries(results).map(([name, values]) => [name, median(values.map(pick))]),
  );
}

export const inTurn = async (rounds, contenders) => mediansOf(await allInTurn(rounds, contenders));

export function report(title, medians, unit = 's') {
  const [[baseName, base]] = Object.entries(medians);
  console.log(`\n${title}`);
  for (const [name, value] of Object.entries(medians)) {
    const ratio = name === baseName ? '' : `  ${(value / base).toFixed(2)} × ${baseName}`;
    console.log(`  ${name.padEnd(24)} ${value.toFixed(3).padStart(8)} ${unit}${ratio}`);
  }
}
