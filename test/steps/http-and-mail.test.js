import { text } from 'node:stream/consumers';
import nodemailer from 'nodemailer';
import { describe, expect, test } from 'vitest';
import { freePort } from '../../dist/common/processes/free-port.js';
import { TOPICS } from '../../dist/steps/all.js';
import { docString, runScenarios, table } from '../support/scenarios.js';
import { site } from '../support/site.js';

const json = (response, data, status = 200) =>
  response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(data));
const echo = async (request, response) =>
  json(response, {
    method: request.method,
    url: request.url,
    headers: request.headers,
    body: await text(request),
  });
const at = (path, matcher) => `the response at "${path}" should be "${matcher}"`;
const ORDER = {
  id: 7,
  items: [
    { name: 'tea', n: 1 },
    { name: 'jam', n: 2 },
  ],
  note: null,
};

describe('HTTP and value steps', () => {
  const get = 'I send a GET request to "/order"';
  const CHECKS = [
    ['status should be 200', 'status should be 404', 'The status is 200'],
    ['status should not be 404', 'status should not be 200', 'The status is 200'],
    ['header "Content-Type" should be "t:json"', 'header "x" should be "t:json"', 'is missing'],
    ['body should be "t:tea"', 'body should be "tea"', 'not "tea"'],
    [
      docString('body should be:', JSON.stringify(ORDER).replace('7', '"<ID>"')),
      docString('body should be:', '{"id": 7}'),
      '$.items is not expected',
    ],
    [
      docString('body should include:', '{"items": [{}, {"name": "tea"}]}'),
      docString('body should include:', '{"items": [{"n": 1}, {"name": "tea"}]}'),
      '$.items lacks',
    ],
    ['at "$.items[1].name" should be "jam"', 'at "items[2].name" should be "jam"', 'is missing'],
    ['at "items" should have "2" items', 'at "items" should have "above 2" items', 'has 2 items'],
  ];
  const poll = (words) =>
    `I poll "/order" until the response ${words.replace('should be', 'is').replace('should not be', 'is not').replace('should include', 'includes').replace('should have', 'has')}`;
  const post = (words) => `I send a POST request to "/echo" with ${words}:`;
  const run = runScenarios(
    'api',
    [
      [{ 'the response status should be 200': 'sent no request' }],
      ...CHECKS.flatMap(([good, bad, message]) => [
        [get, `the response ${good}`, poll(good), { [`the response ${bad}`]: message }],
        [{ [poll(bad)]: message }],
      ]),
      ['I poll "/slowly" until the response at "ready" is "true"'],
      ...['PUT', 'PATCH', 'DELETE', 'OPTIONS'].map((method) => [
        `I send a ${method} request to "echo"`,
        at('method', method),
        at('url', '/api/echo'),
      ]),
      [{ 'I send a GET request to "/reset"': 'got no answer' }],
      [
        get,
        'I store the response at "items[0]" as "item"',
        docString(post('JSON'), '{"a": "<QUOTED>", "n": "$$item.n"}'),
        at('headers.content-type', 'application/json'),
        at('body', 'r:^{.a.:.x..y.,.n.:1}$'),
      ],
      [get, { 'I store the response at "nope" as "x"': 'nope is missing' }],
      [{ [docString(post('JSON'), '{a: 1}')]: 'is not JSON' }],
      [
        docString(post('the body'), 'id <ID>'),
        at('body', 'id 7'),
        { [docString(post('the body').replace('POST', 'GET'), 'x')]: 'cannot have a body' },
      ],
      [
        table(post('the form'), 'a | 1 & 2'),
        at('body', 'a=1+%26+2'),
        { [table(post('the form'), 'a')]: 'two columns' },
      ],
      [
        table(post('the multipart form'), 'a | <ID>', 'f | file:me.txt'),
        at('body', 'r:filename=.me.txt.*my file'),
        { [table(post('the multipart form'), 'f | file:none')]: 'There is no file' },
      ],
      [
        'I set the query parameter "a" to "é"',
        table(post('the query'), 'b | <ID>'),
        at('url', '/api/echo?a=%C3%A9&b=7'),
        'I send a GET request to "/echo"',
        at('url', '/api/echo'),
        { [table(post('the query'), 'b | <NOPE>')]: 'no property' },
      ],
      [
        'I set the header "X-A" to "1"',
        'I authenticate with the token "t"',
        'I send a GET request to "/echo"',
        at('headers.x-a', '1'),
        at('headers.authorization', 'Bearer t'),
        'I send a GET request to "/away"',
        at('headers.authorization', 'f:isNotPresent'),
        'I remove the header "X-A"',
        'I authenticate as "a" with the password "b"',
        'I send a GET request to "/echo"',
        at('headers.x-a', 'f:isNotPresent'),
        at('headers.authorization', 'Basic YTpi'),
      ],
      [{ 'I set the header "a b" to "1"': 'cannot be sent' }],
      ['I send a POST request to "/login"', at('method', 'GET'), at('headers.cookie', 'sid=1')],
      [{ 'I use the base URL "nowhere"': 'not a full address' }],
      [
        'I use the base URL "<OTHER>"',
        'I send a GET request to "/x"',
        at('url', '/x'),
        'I use the base URL "<API>"',
      ],
      [
        'I generate random "stringWithLength" "4" as "a"',
        'the value "v:a" should be "r:^\\w{4}$"',
        'I generate random "email" as "b"',
        'the value "$$b" should be "t:@"',
        'I store "g:shout:hi" as "c"',
        'the value "$$c" should be "HI"',
        'I wait for "0.01" seconds',
        'I pause',
      ],
      [{ 'the value "a" should be "b"': 'which is not "b"' }],
      [{ 'I generate random "emial" as "b"': 'Did you mean "email"?' }],
      [{ 'I generate random "nope" "1" as "b"': 'no generator' }],
      [{ 'I store "a" as "1"': 'Start the name with a letter' }],
    ],
    async () => {
      let polls = 0;
      const other = await site({ '*': echo });
      const url = await site({
        '/api/order': (_request, response) => json(response, ORDER),
        '/api/slowly': (_request, response) => json(response, { ready: ++polls > 2 }),
        '/api/login': (_request, response) =>
          response.writeHead(302, { 'set-cookie': 'sid=1', location: '/api/echo' }).end(),
        '/api/away': (_request, response) => response.writeHead(302, { location: other }).end(),
        '/api/reset': (request) => request.destroy(),
        '*': echo,
      });
      return {
        files: {
          'kraken.config.json': { apiUrl: `${url}/api`, waitTimeout: 400 },
          'properties.json': { ID: 7, QUOTED: 'x"y', OTHER: other, API: `${url}/api` },
          'me.txt': 'my file',
          'features/support/own.js':
            "require('kraken-e2e').defineGenerator('shout', (text) => text.toUpperCase());",
        },
      };
    },
  );

  test('every one has passed here, and all but the plain settings have failed', () => {
    const topics = TOPICS.filter(({ title }) => /^(HTTP|Values)/.test(title));
    expect(run.neverEnded('PASSED', topics)).toEqual([]);
    expect(
      run
        .neverEnded('FAILED', topics)
        .filter(
          (pattern) => !/^I (wait for "|pause|set the query|remove the header|authenticate)/.test(pattern),
        ),
    ).toEqual([]);
  });
});

describe('email steps', () => {
  const invite = (to) => `I send a POST request to "/invite?to=${to}"`;
  const NONE = 'No such email has come';
  const run = runScenarios(
    'web',
    [
      [{ 'I follow the link in the email': 'no email yet' }],
      [
        invite('a@x.test'),
        'I wait for an email to "A@x.test"',
        'I store the email text matched by "code is (\\d+)" as "code" variable',
        'the value "$$code" should be "4711"',
        'I follow the "Accept" link in the email',
        'the URL should be "/join?a=1&b=2"',
      ],
      [{ 'I wait for an email to "a@x.test"': 'to a@x.test: "Olá, join us"' }],
      [{ 'I follow the link in the email': 'several such links' }],
      [{ 'I follow the "Decline" link in the email': 'no such link' }],
      [{ 'I store the email text matched by "pin" as "x" variable': 'does not match' }],
      ...[
        ['with the subject', 'Olá'],
        ['containing', 'code is'],
        ['with the attachment', 'terms.pdf'],
      ].map(([words, good], index) => [
        invite(`${index}@x.test`),
        `I wait for an email to "${index}@x.test" ${words} "${good}"`,
        invite(`${index}@x.test`),
        { [`I wait for an email to "${index}@x.test" ${words} "other"`]: NONE },
      ]),
      [
        invite('b@x.test'),
        'I store "b@x.test" as "currentUser"',
        table(
          'the email has been sent and contains:',
          'currentUser | | |',
          'html_body | t:Accept | |',
          'file | t:terms | r:pdf | 3',
        ),
      ],
      [
        invite('b@x.test'),
        { [table('the email has been sent and contains:', 'file | t:terms | r:pdf | 999')]: NONE },
      ],
      [
        `${invite('c@x.test').slice(0, -1)}&plain=1"`,
        'I wait for an email to "c@x.test"',
        'I follow the link in the email',
        'the URL should be "/plain"',
        'I should not receive an email to "c@x.test" within 0.1 seconds',
      ],
      [
        invite('d@x.test'),
        { 'I should not receive an email to "d@x.test" within 0.1 seconds': 'An email came' },
      ],
    ],
    async () => {
      const port = await freePort();
      const url = await site({
        '/invite': async (request, response) => {
          const query = new URL(request.url, url).searchParams;
          const body = query.has('plain')
            ? { text: `See ${url}/plain.` }
            : {
                text: 'Open this in a program that shows HTML.',
                html: `Your code is 4711. <a href="${url}/join?a=1&amp;b=2">Accept</a> <a href="${url}/help">Help</a>`,
              };
          const transport = nodemailer.createTransport({
            host: '127.0.0.1',
            port,
            auth: { user: 'any', pass: 'thing' },
          });
          await transport.sendMail({
            from: 'app@x.test',
            to: query.get('to'),
            subject: 'Olá, join us',
            attachments: [{ filename: 'terms.pdf', content: 'terms' }],
            ...body,
          });
          response.end();
        },
        '*': 'A page',
      });
      return {
        files: {
          'kraken.config.json': {
            baseUrl: url,
            smtp: { port },
            signals: { timeout: 300 },
            screenshots: 'off',
          },
        },
      };
    },
  );

  test('every one has passed and failed here', () => {
    const topics = TOPICS.filter(({ title }) => /email/i.test(title));
    expect([...run.neverEnded('PASSED', topics), ...run.neverEnded('FAILED', topics)]).toEqual([]);
  });
});
