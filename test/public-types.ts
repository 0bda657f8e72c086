// Compiled by types.test.js against the built package. Each expected error shows that a type is not `any`.
import {
  After,
  Before,
  defineGenerator,
  defineMatcher,
  Given,
  KrakenWorld,
  run,
  Then,
  WebClient,
  When,
  withContext,
} from 'kraken-e2e';
import type {
  KrakenConfig,
  Notes,
  RunOptions,
  RunSummary,
  Signal,
  Signals,
  TestSummary,
  UserSummary,
  Values,
} from 'kraken-e2e';

export const config: KrakenConfig = {
  browser: 'firefox',
  webServer: { command: 'npm start', url: 'http://localhost:{port}' },
};
// @ts-expect-error There is no such browser.
export const wrongBrowser: KrakenConfig = { browser: 'mosaic' };
// @ts-expect-error There is no such setting.
export const wrongKey: KrakenConfig = { baseURL: '/' };

When('I greet user {int}', async function (to: number) {
  const { signals, values, notes }: { signals: Signals; values: Values; notes: Notes } = this;
  await signals.send(to, 'hello', { from: this.userId });
  const answer: Signal = await signals.wait(/hi/, { from: to, timeout: 1000 });
  values.store('answer', answer.text);
  await this.network.hold('incoming');
  // @ts-expect-error There are two directions.
  await this.network.hold('sideways');
  notes.link('Room', await this.driver.getUrl());
  // @ts-expect-error A signal goes to a number, or to 'all'.
  await signals.send('everyone', 'hello');
  // @ts-expect-error The driver is WebdriverIO's.
  await this.driver.teleport();
});

class ShopWorld extends KrakenWorld {
  items = 0;
}
Before<ShopWorld>({ tags: '@shop' }, function () {
  this.items = 1;
});
After(function ({ pickle }) {
  this.notes.text(pickle.name);
  // @ts-expect-error Only the subclass has it.
  this.items = 0;
});

const step = withContext({ count: 0 });
Given(
  'I count',
  step(({ count }) => ({ count: count + 1 })),
);
Then(
  'I cheat',
  step((context) => {
    // @ts-expect-error The context is read-only.
    context.count = 2;
  }),
);

defineMatcher('even', (actual) => Number(actual) % 2 === 0);
// @ts-expect-error A matcher gives a boolean.
defineMatcher('odd', (actual) => actual);
defineGenerator('pin', () => '1234');

const options: RunOptions = { paths: ['features'], config };
const summary: RunSummary = await run(options);
export const users: UserSummary[] = summary.tests.flatMap((test: TestSummary) => test.users);
// @ts-expect-error There is no such status.
export const isGreen = summary.tests[0]?.status === 'green';

export const signal: string = await (await new WebClient('chrome').start()).readSignal('ready');
