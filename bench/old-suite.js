// A suite for Node-RED's editor, written as kraken-node's users write theirs.
import { OLD_PROJECT } from '../test/compat/old-project.js';

const STEPS = `const assert = require('assert');
const fs = require('fs');
const { AfterStep, Then, When } = require('@cucumber/cucumber');

let pictures = 0;
AfterStep(async function () {
  fs.mkdirSync('screenshots', { recursive: true });
  await this.driver.saveScreenshot('screenshots/' + this.testScenarioId + '-' + ++pictures + '.png');
});

const clicks = (text, selector, pause) =>
  When(text, async function () {
    const element = await this.driver.$(selector);
    await element.click();
    if (pause) await this.driver.pause(pause);
  });
clicks('I add a flow', '#red-ui-workspace .red-ui-tab-button.red-ui-tabs-add a');
clicks('I open the menu', '#red-ui-header-button-sidemenu');
clicks('I choose import', '#menu-item-import', 1000);
clicks('I choose export', '#menu-item-export', 1000);
clicks('I choose search', '#menu-item-search');
clicks('I choose settings', '#menu-item-user-settings', 1000);
clicks('I confirm the import', '#red-ui-clipboard-dialog-ok');
clicks('I put the nodes down', '#red-ui-workspace-chart');
clicks('I show the export as JSON', '#red-ui-tab-red-ui-clipboard-dialog-export-tab-clipboard-json');
clicks('I close the export', '#red-ui-clipboard-dialog-cancel');
clicks('I click done', '#node-dialog-ok', 1000);
clicks('I toggle the grid', '#user-settings-view-show-grid');

const enters = (text, selector) =>
  When(text, async function (value) {
    const element = await this.driver.$(selector);
    await element.setValue(value);
  });
enters('I filter the palette by {string}', '#red-ui-palette-search input');
enters('I enter the nodes {string}', '#red-ui-clipboard-dialog-import-text');
enters('I enter the name {string}', '#node-input-name');
enters('I search for {string}', '#red-ui-search input');

When('I edit the flow', async function () {
  for (const id of ['red-ui-header-button-sidemenu', 'menu-item-workspace', 'menu-item-workspace-edit']) {
    const element = await this.driver.$('#' + id);
    await element.moveTo();
    if (id !== 'menu-item-workspace') await element.click();
    await this.driver.pause(500);
  }
});

const shows = (text, selector) =>
  Then(text, async function (expected) {
    const element = await this.driver.$(selector);
    const actual = await element.getText();
    assert.ok(actual.includes(expected), actual);
  });
shows('the tabs show {string}', '#red-ui-workspace-tabs');
shows('the palette shows {string}', '#red-ui-palette-container');
shows('the results show {string}', '.red-ui-search-results-container');
shows('the tray shows {string}', '.red-ui-tray');
shows('the dialog shows {string}', '#red-ui-clipboard-dialog');

Then('the flow has {int} nodes', async function (expected) {
  assert.strictEqual((await this.driver.$$('.red-ui-flow-node-group')).length, expected);
});`;

const COMMENT = `'[{"id":"c","type":"comment","name":"Remember","x":200,"y":100}]'`;

/** Pairs of steps. A sleep follows each pair. */
const SCENARIOS = {
  'add-flow': [
    ['the tabs show "Flow 1"', 'I add a flow'],
    ['the tabs show "Flow 2"', 'I add a flow'],
    ['the tabs show "Flow 3"', 'I edit the flow'],
    ['I enter the name "Orders"', 'I click done'],
    ['the tabs show "Orders"', 'the flow has 0 nodes'],
  ],
  palette: [
    ['the palette shows "inject"', 'I filter the palette by "switch"'],
    ['the palette shows "switch"', 'I filter the palette by "http"'],
    ['the palette shows "http request"', 'I filter the palette by "csv"'],
    ['the palette shows "csv"', 'the tabs show "Flow 1"'],
  ],
  import: [
    ['the flow has 0 nodes', 'I open the menu'],
    ['I choose import', `I enter the nodes ${COMMENT}`],
    ['I confirm the import', 'I put the nodes down'],
    ['the flow has 1 nodes', 'I open the menu'],
    ['I choose search', 'I search for "Remember"'],
    ['the results show "Remember"', 'the flow has 1 nodes'],
  ],
  rename: [
    ['I edit the flow', 'the tray shows "Edit flow"'],
    ['I enter the name "Invoices"', 'I click done'],
    ['the tabs show "Invoices"', 'I open the menu'],
    ['I choose export', 'the dialog shows "current flow"'],
    ['I show the export as JSON', 'I close the export'],
  ],
  settings: [
    ['the tabs show "Flow 1"', 'I open the menu'],
    ['I choose settings', 'the tray shows "User Settings"'],
    ['I toggle the grid', 'the tray shows "Show grid"'],
    ['I toggle the grid', 'I click done'],
  ],
};

function feature(name, pairs, url) {
  const sleep = (index) => `I wait for ${[3, 1, 2][index % 3]} seconds`;
  const steps = [[`I navigate to page "${url}"`], ...pairs].flatMap((pair, index) => [...pair, sleep(index)]);
  return `Feature: ${name}\n\n@user1 @web\nScenario: ${name}\n${steps.map((step) => `  And ${step}\n`).join('')}`;
}

export function oldSuite(url) {
  return {
    ...OLD_PROJECT,
    'features/web/step_definitions/step.js': STEPS,
    ...Object.fromEntries(
      Object.entries(SCENARIOS).map(([name, pairs]) => [
        `features/${name}.feature`,
        feature(name, pairs, url),
      ]),
    ),
  };
}

export const OLD_SUITE_SCENARIOS = Object.keys(SCENARIOS).length;
