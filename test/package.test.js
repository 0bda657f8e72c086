import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { beforeAll, expect, test } from 'vitest';
import { OLD_PROJECT } from './compat/old-project.js';
import { feature, NPM_ENV, Project, REPOSITORY, scratchFolder } from './support/project.js';
import { followTutorial } from './support/tutorial.js';

const npm = (cwd, ...args) => execa('npm', args, { cwd, env: NPM_ENV, extendEnv: false });

const install = (cwd, ...args) => npm(cwd, 'install', '--prefer-offline', '--no-audit', '--no-fund', ...args);

let tarball;
beforeAll(async () => {
  // Packed from a copy: packing builds, which would empty dist/ under the other tests.
  const copy = scratchFolder();
  for (const name of ['package.json', 'bin', 'dist', 'templates', 'docs'])
    cpSync(join(REPOSITORY, name), join(copy, name), { recursive: true });
  await npm(copy, 'pkg', 'delete', 'scripts');
  tarball = join(copy, (await npm(copy, 'pack', '--silent')).stdout);
});

test('the packed package passes publint', async () => {
  const { stdout, exitCode } = await execa('publint', ['--strict', tarball], {
    preferLocal: true,
    reject: false,
  });
  expect(exitCode, stdout).toBe(0);
});

test("the tutorial's commands do what it says", { timeout: 900_000 }, async () => {
  // Only the run that is to find the bug fails.
  expect(await followTutorial(new Project(), tarball)).toEqual([0, 0, 0, 0, 0, 1, 0, 0]);
});

const oldProject = {
  ...OLD_PROJECT,
  'features/a.feature': feature({ '1 web': ['my packages load'] }),
  'features/web/step_definitions/step.js': `require('@cucumber/cucumber').Given('my packages load', async () => {
    const assert = require('node:assert');
    const modern = await import('../../../modern.mjs');
    assert.match(modern.version, /^12/);
    assert.strictEqual(modern.WebClient, require('kraken-node').WebClient);
    assert.strictEqual(modern.remote, require('webdriverio').remote);
    assert.ok(modern.faker.name.findName() && require('@faker-js/faker').faker.datatype.uuid());
  });`,
  'modern.mjs': `export { version } from '@cucumber/cucumber'; export { WebClient } from 'kraken-node';
    export { remote } from 'webdriverio'; export { faker } from '@faker-js/faker';`,
};

const typeScriptFiles = {
  'tsconfig.json': {
    compilerOptions: {
      target: 'es2019',
      module: 'commonjs',
      strict: true,
      skipLibCheck: true,
      noEmit: true,
    },
  },
  'hooks.ts': `import { Before } from '@cucumber/cucumber';
      import { WebClient } from 'kraken-node';
      import { Browser, Element } from 'webdriverio';
      Before(async function () {
        const driver: Browser<'async'> = await new WebClient('chrome', {}, this.userId).startKrakenForUserId(this.userId);
        const button: Element<'async'> = await driver.$('button');
        await button.keys('Enter');
        const count: number = (await driver.$$('a')).length;
        // @ts-expect-error The types are real ones.
        const text: number = await button.getText();
      });`,
};

test(
  'under the alias kraken-node, a project builds with TypeScript 4.9, and runs beside its own Cucumber 7',
  { timeout: 900_000 },
  async () => {
    const project = new Project({ ...oldProject, ...typeScriptFiles });
    await install(project.root, `kraken-node@file:${tarball}`, 'typescript@4.9', '@types/node@18');
    const { stdout, exitCode } = await execa('tsc', { cwd: project.root, preferLocal: true, reject: false });
    expect([stdout, exitCode]).toEqual(['', 0]);

    await install(project.root, '@cucumber/cucumber@7.2.1');
    expect(project.json('node_modules/@cucumber/cucumber/package.json').version).toBe('7.2.1');
    expect(project.has('node_modules/appium')).toBe(false);
    project.bin = project.path('node_modules/kraken-node/bin/kraken-node');
    expect((await project.run()).failures()).toEqual([]);
  },
);

test(
  'installed globally, for an old project, and for a new one on Node 22 and 24 too',
  { timeout: 900_000 },
  async () => {
    const prefix = scratchFolder();
    await install(prefix, '--global', '--prefix', prefix, tarball);
    expect(
      (await new Project(oldProject, { bin: join(prefix, 'bin/kraken-node') }).run()).failures(),
    ).toEqual([]);

    const project = new Project({}, { bin: join(prefix, 'bin/kraken') });
    await project.kraken(['gen', '--typescript']);
    expect((await project.run()).summary.counts.passed).toBe(1);

    for (const major of [22, 24]) {
      const folder = scratchFolder();
      await install(folder, '--prefix', folder, `node-linux-${process.arch}@${major}`);
      project.node = join(folder, `node_modules/node-linux-${process.arch}/bin/node`);
      expect((await project.kraken(['doctor'])).stdout).toContain(`✓ Node ${major}.`);
      const { summary, stderr } = await project.run();
      expect([summary.counts.passed, stderr]).toEqual([1, '']);
    }
  },
);
