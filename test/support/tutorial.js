import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa, parseCommandString } from 'execa';
import { expect } from 'vitest';
import { NPM_ENV, REPOSITORY } from './project.js';

/**
 * Does what docs/tutorial.md says, block by block. A block whose first line names a file is saved, `diff` is applied
 * to the app, `sh` is run, `console` is a command with its input, and each line of `text` must be in what the last
 * command printed. Other Gherkin is the feature that was saved.
 */
export async function followTutorial(project, tarball) {
  const tutorial = readFileSync(join(REPOSITORY, 'docs/tutorial.md'), 'utf8');
  const env = { ...NPM_ENV, npm_config_prefer_offline: 'true', npm_config_audit: 'false' };
  const exitCodes = [];
  let output;
  for (const [, language, block] of tutorial.matchAll(/^```(\w+)\n(.*?)^```/gms)) {
    const lines = block.trimEnd().split('\n');
    if (language === 'text') for (const line of lines) expect(output).toContain(line);
    else if (block.startsWith('Feature:')) expect(project.read('features/chat.feature')).toBe(block);
    else if (language === 'diff') {
      const [context, added] = lines.map((line) => line.slice(1));
      project.write({ 'server.cjs': project.read('server.cjs').replace(context, `${context}\n${added}`) });
    } else if (language === 'sh' || language === 'console')
      for (const line of lines
        .filter((each) => !each.startsWith('> '))
        .map((each) => each.replace('$ ', ''))) {
        const input = block.match(/(?<=^> ).*\n/gm)?.join('') ?? '';
        // There is no desktop to open the report on.
        const [file, ...args] = parseCommandString(line).filter((word) => word !== '--open');
        const result = await execa(
          file,
          args.map((word) => (word.endsWith('.tgz') ? tarball : word)),
          { cwd: project.root, env, extendEnv: false, reject: false, all: true, input },
        );
        output = result.all;
        exitCodes.push(result.exitCode);
      }
    else project.write({ [lines[0].split(' ')[1]]: block });
  }
  return exitCodes;
}
