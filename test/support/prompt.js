import { expect, vi } from 'vitest';

/** Runs a command with these lines piped in. */
export async function withLines(project, args, lines) {
  const { child, ended } = project.start(args);
  child.stdin.end(lines.map((line) => `${line}\n`).join(''));
  const result = await ended;
  await project.expectNothingLeft();
  return result;
}

/** Starts a command whose prompt is given a line at a time. `next(text)` waits for the text, after what was last waited for. */
export function startPrompt(project, args, env) {
  const { child, ended } = project.start(args, env);
  let [output, position, isOver] = ['', 0, false];
  child.all.on('data', (chunk) => (output += chunk));
  void child.then(() => (isOver = true));
  const next = async (text) => {
    await vi.waitFor(() => isOver || expect(output.slice(position)).toContain(text), {
      timeout: 60_000,
      interval: 20,
    });
    expect(output.slice(position)).toContain(text);
    position = output.indexOf(text, position) + text.length;
  };
  return {
    next,
    output: () => output,
    /** Types a line, and waits for the answer. */
    type(line, answer) {
      child.stdin.write(`${line}\n`);
      return next(answer);
    },
    async end() {
      child.stdin.end();
      const result = await ended;
      await project.expectNothingLeft();
      return result;
    },
    kill: () => (child.kill(), ended),
  };
}

/** The steps of each scenario of a feature, without their keywords. */
export function scenariosOf(text) {
  return text
    .split(/^ *Scenario: .*\n/m)
    .slice(1)
    .map((block) => Array.from(block.matchAll(/^ {4}(?:Given|When|Then|And) (.*)/gm), ([, step]) => step));
}
