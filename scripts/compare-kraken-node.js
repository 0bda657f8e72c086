// Runs the real kraken-node. Its answers to the matrix of commands are stored for the tests, and its verdict on each
// case of test/compat/fixtures.js is compared with Kraken's. An argument limits it to `matrix`, or to cases of that name.
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { FIXTURES, PAGES, PASSES, projectFiles } from '../test/compat/fixtures.js';
import { ANSWERS_FILE, answersIn, MATRIX_PAGES, matrixProject } from '../test/compat/matrix/project.js';
import { installPeer, runKrakenNode, writeFiles } from './peers.js';

const installed = await installPeer('kraken-node@1.0.24');
const servers = [];

async function serve(pages) {
  const server = createServer(({ url }, response) =>
    response
      .writeHead(200, { 'content-type': 'text/html; charset=utf-8' })
      .end(`<!doctype html>${pages[url]}`),
  );
  servers.push(server);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}

if ((process.argv[2] ?? 'matrix') === 'matrix') {
  const root = writeFiles(join(installed, 'matrix'), matrixProject(await serve(MATRIX_PAGES)));
  await runKrakenNode(installed, root, 'chromium-headless-shell');
  writeFileSync(ANSWERS_FILE, `${JSON.stringify(answersIn(root), null, 2)}\n`);
}

const url = await serve(PAGES);
let projects = 0;
for (const [fixtureName, fixture] of Object.entries(FIXTURES)) {
  for (const [name, [text, failure, difference]] of Object.entries(fixture.cases)) {
    if (!`${fixtureName}: ${name}`.includes(process.argv[2] ?? '')) continue;
    // It stops at the first feature that fails, so each case gets a project of its own.
    const files = projectFiles(fixture, url, [name]);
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
for (const server of servers) server.close().closeAllConnections();
