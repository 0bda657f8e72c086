import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { feature, Project, REPOSITORY, steps } from '../support/project.js';

test("cucumber-tsflow's classes work, in every test of a run", async () => {
  const text = feature({ '3 api': ['I add 2', 'I add 3', 'I have 5'] });
  const project = new Project({
    'tsconfig.json': { compilerOptions: { experimentalDecorators: true } },
    'features/a.feature': text,
    'features/b.feature': text,
    'features/c.feature': text.replace('have 5', 'have 6'),
    'features/api/sum.ts': `import assert from 'node:assert';
      import { world } from '@cucumber/cucumber';
      import { binding, given, then } from 'cucumber-tsflow';
      class Sum { total = 0; }
      @binding([Sum])
      class Steps {
        constructor(private sum: Sum) {}
        @given('I add {int}') add(amount: number) { this.sum.total += amount; }
        @then('I have {int}') have(total: number) { assert.deepEqual([this.sum.total, world.userId], [total, 3]); }
      }`,
  });
  mkdirSync(project.path('node_modules'));
  symlinkSync(join(REPOSITORY, 'node_modules/cucumber-tsflow'), project.path('node_modules/cucumber-tsflow'));
  const result = await project.run();
  expect(
    result.summary.tests.map(({ status }) => status),
    result.stdout,
  ).toEqual(['passed', 'passed', 'failed']);
});

test('withContext hands a read-only context from step to step, anew in each scenario', async () => {
  const project = new Project({
    'features/a.feature': `${feature({ '1 api': ['I add "a"', 'I add "b"', 'I have "a,b"'] })}@user1 @api\nScenario: again\n* I have ""\n* I change it`,
    'features/api/list.mjs': `import assert from 'node:assert';
      import { Given, withContext } from 'kraken-e2e';
      const step = withContext({ items: [] });
      Given('I add {string}', step(async (context, item) => ({ items: [...context.items, item] })));
      Given('I have {string}', step(({ items }, text) => assert.equal(items.join(), text)));
      Given('I change it', step((context) => void context.items.push(1)));`,
  });
  expect((await project.run()).failures()).toEqual([
    expect.stringMatching(/at 10: TypeError: .*not extensible/),
  ]);
});

const log =
  steps(`When('I log {string}', async (text) => { await new Promise((done) => setTimeout(done, text === 'up' ? 300 : 0)); fs.appendFileSync('log', text + ' '); });
  When('I fail', () => assert.fail('on purpose'));`);

test('@before and @after surround each test, share values, and clean up after a failure', async () => {
  const project = new Project({
    'features/a.feature': `@api\nFeature: Rules
      @after\nScenario: Down\n* I log "down"
      @before\nScenario: Up\n* I log "up"\n* I store "7" as "id"
      Rule: One\n@user1\nScenario: A\n* the value "$$id" should be "7"\n* I log "one"\n* I fail
      Rule: Two\n@before @user1\nScenario: Broken\n* I fail\n@user2\nScenario: B\n* I log "never"`,
    'features/api/log.js': log,
  });
  const result = await project.run();
  expect(project.read('log')).toBe('up one down up down ');
  expect(result.summary.tests.map(({ users }) => users.map(({ status }) => status))).toEqual([
    ['failed', 'passed'],
    ['failed', 'skipped', 'passed'],
  ]);
});

test('@skip and @pending leave a test out, and @only all others, except in CI', async () => {
  const tagged = (tag) => `${tag}\n${feature({ '1 api': [] }, tag)}`;
  const project = new Project({
    'features/a.feature': `@skip\n${feature({ '1 mobile': [] })}`,
    'features/b.feature': tagged('@pending'),
    'features/c.feature': tagged('@plain'),
  });
  expect(await project.run()).toMatchObject({ exitCode: 0, summary: { counts: { skipped: 2, passed: 1 } } });
  project.write({ 'features/d.feature': tagged('@only') });
  expect((await project.run()).summary.tests).toMatchObject([{ name: '@only' }]);
  expect(await project.run([], { CI: 'true' })).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining('d.feature:2: this test is tagged @only'),
  });
});
