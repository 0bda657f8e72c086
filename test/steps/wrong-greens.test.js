import { steps } from '../support/project.js';
import { docString, runScenarios, table } from '../support/scenarios.js';
import { site } from '../support/site.js';

const get = (path) => `I send a GET request to "${path}"`;

runScenarios(
  'api',
  [
    [
      get('/id'),
      'the response at "id" should be "9007199254740993"',
      'the response at "$.list[0]" should be "0.12345678901234568"',
    ],
    [get('/id'), { 'the response at "id" should be "9007199254740992"': 'is "9007199254740993"' }],
    [get('/id'), { [docString('the response body should include:', '{"id": 9007199254740992}')]: '$.id is' }],
    [{ [docString('I send a POST request to "/id" with JSON:', '{"id": 9007199254740993}')]: 'too long' }],
    [get('/html'), { 'the response at "error" should be "f:isNotPresent"': 'not JSON' }],
    [get('/id'), { 'the response at "list[*].a" should be "f:isNotPresent"': 'no JSON path' }],
    [get('/id'), { 'the response at "id[" should be "t:9"': 'no JSON path' }],
    [get('/id'), { 'the response at "id" should be "f:isNotChecked"': 'is for elements' }],
    [{ 'the response status should be 200': 'sent no request' }],
    [{ 'the value "a" should be "later:a"': 'not a promise' }],
    [{ [table('the email has been sent and contains:', 'subject | a | b')]: 'takes one matcher' }],
    [{ [table('I store "a" as "b"', 'c')]: 'gives 3 arguments, counting a table' }],
    [{ 'a step with a context is pending': 'pending' }],
  ],
  async () => ({
    args: [
      '--base-url',
      await site({
        '/html': 'Oops',
        '/id': (_, response) => response.end('{"id": 9007199254740993, "list": [0.12345678901234568]}'),
      }),
    ],
    files: {
      'features/api/steps.js': steps(`const { defineMatcher, withContext } = require('kraken-e2e');
        defineMatcher('later', async () => true);
        When('a step with a context is pending', withContext({})(() => 'pending'));`),
    },
  }),
);
