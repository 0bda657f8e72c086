// Runs each case of test/compat/fixtures.js on the real kraken-node, and compares its verdict with Kraken's.
// Takes about ten minutes. An argument limits it to the cases with that text in their name.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { FIXTURES, PAGES, PASSES, projectFiles } from '../test/compat/fixtures.js';
import { installPeer, runKrakenNode, writeFiles } from './peers.js';

const installed = await installPeer('kraken-node@1.0.24');
const server = createServer(({ url }, response) =>
  response.writeHead(200, { 'content-type': 'text/html; charset=utf-8' }).end(`<!doctype html>${PAGES[url]}`),
);
await once(server.listen(0, '127.0.0.1'), 'listening');

let projects = 0;
for (const [fixtureName, fixture] of Object.entries(FIXTURES)) {
  for (const [name, [text, failure, difference]] of Object.entries(fixture.cases)) {
    if (!`${fixtureName}: ${name}`.includes(process.argv[2] ?? '')) continue;
    // It stops at the first feature that fails, so each case gets a project of its own.
    const files = projectFiles(fixture, `http://127.0.0.1:${server.address().port}`, [name]);
    const { output } = await runKrakenNode(
      installed,
      writeFiles(join(installed, `project-${++projects}`), files),
    );
    // Not its exit code: after a short test it often crashes while writing its report.
    const passed = output.match(/^1 scenario \(1 passed\)/gm)?.length === text.match(/@user/g).length;
    const agrees = passed === (failure === PASSES);
    const remark = agrees === !difference ? (difference ? `differs: ${difference}` : 'agrees') : 'UNEXPECTED';
    if (remark === 'UNEXPECTED') process.exitCode = 1;
    console.log(`${passed ? 'passed' : 'failed'}  ${fixtureName}: ${name} (${remark})`);
  }
}
server.close().closeAllConnections();
