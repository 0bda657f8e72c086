import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import semver from 'semver';
import { expect, test } from 'vitest';
import { checkNode } from '../../dist/tools/doctor/check-node.js';
import { lab } from '../android/simulation/lab.js';
import { feature, Project, REPOSITORY } from '../support/project.js';

async function doctor(project, env) {
  const { exitCode, stdout } = await project.kraken(['doctor', '--json'], env);
  const { findings } = JSON.parse(stdout);
  for (const { status, fix } of findings) expect(Boolean(fix)).toBe(status !== 'ok');
  return {
    exitCode,
    findings,
    errors: findings.filter(({ status }) => status === 'error').map(({ message }) => message),
  };
}

test('starts a browser, and needs Android tools only for @mobile users', async () => {
  const project = new Project(
    { 'features/a.feature': feature({ '1 web': [] }) },
    { env: { ...(await lab()).env, ANDROID_HOME: '/nowhere' } },
  );
  const web = await doctor(project);
  expect(web.findings).toContainEqual({
    area: 'Browser',
    status: 'ok',
    message: expect.stringContaining('started and opened a page'),
  });
  expect(web.exitCode).toBe(0);

  project.write({ 'features/b.feature': feature({ '1 mobile': [] }) });
  expect(await doctor(project)).toMatchObject({
    exitCode: 1,
    errors: expect.arrayContaining([expect.stringContaining('/nowhere has no platform-tools/adb')]),
  });
});

test('finds a driver of another version, and a mistake in the config', async () => {
  const project = new Project({
    driver: '#!/bin/sh\necho ChromeDriver 99.0.1',
    'kraken.config.json': { heded: true },
  });
  chmodSync(project.path('driver'), 0o755);
  const { exitCode, errors } = await doctor(project, { CHROMEDRIVER_PATH: project.path('driver') });
  expect(errors).toEqual([
    expect.stringContaining('kraken.config.json:2'),
    expect.stringMatching(/chromedriver 99\.0\.1 .* does not match/),
  ]);
  expect(exitCode).toBe(1);
});

test('finds a browser that does not start', async () => {
  const project = new Project({ browser: '#!/bin/sh\nexit 1' });
  chmodSync(project.path('browser'), 0o755);
  const { errors } = await doctor(project, { CHROME_PATH: project.path('browser') });
  expect(errors).toEqual([expect.stringContaining('/browser) did not start')]);
});

test.each([
  ['18.20.0', 'error'],
  ['20.18.0', 'error'],
  ['20.20.2', 'ok'],
  ['22.23.4', 'ok'],
  ['24.16.0', 'error'],
  ['26.12.1', 'ok'],
])('Node %s is %s', (version, status) => {
  expect(checkNode(version).status).toBe(status);
});

test('every dependency runs on each Node that Kraken accepts', () => {
  const { '': own, ...others } = JSON.parse(
    readFileSync(join(REPOSITORY, 'package-lock.json'), 'utf8'),
  ).packages;
  const narrower = Object.entries(others).filter(
    ([, { dev, devOptional, engines }]) =>
      !dev && !devOptional && engines?.node && !semver.subset(own.engines.node, engines.node),
  );
  expect(narrower.map(([name, { engines }]) => `${name} ${engines.node}`)).toEqual([]);
});
