import { once } from 'node:events';
import { createServer } from 'node:https';
import { text } from 'node:stream/consumers';
import { execa } from 'execa';
import { expect, onTestFinished, test } from 'vitest';
import { feature, Project } from '../support/project.js';
import { table } from '../support/scenarios.js';

test('HTTP steps accept a self-signed certificate for the users that have acceptInsecureCerts', async () => {
  const project = new Project({
    'kraken.config.json': { users: { '@user1': { capabilities: { acceptInsecureCerts: true } } } },
  });
  const options = '-x509 -newkey rsa:2048 -nodes -subj /CN=localhost -keyout key.pem -out cert.pem';
  await execa('openssl', ['req', ...options.split(' ')], { cwd: project.root });
  const server = createServer(
    { key: project.read('key.pem'), cert: project.read('cert.pem') },
    async (request, response) => response.end(`${request.headers['content-type']} ${await text(request)}`),
  );
  onTestFinished(() => server.close().closeAllConnections());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const steps = [
    table('I send a POST request to "/" with the form:', 'name | Ada'),
    'the response body should be "t:urlencoded;charset=UTF-8 name=Ada"',
  ];
  project.write({ 'features/a.feature': feature({ '1 api': steps, '2 api': steps }) });
  const result = await project.run(['--base-url', `https://127.0.0.1:${server.address().port}`]);
  expect(result.failures()).toEqual([
    expect.stringMatching(/^user 2 .*SELF_SIGNED.*\n.*acceptInsecureCerts/),
  ]);
});
