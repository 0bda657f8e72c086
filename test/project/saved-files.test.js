import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { decode } from '../../dist/project/decode.js';
import { Project } from '../support/project.js';

const TEXT = 'Feature: Café “€”\n';

test.each([
  ['UTF-8 with a mark', iconv.encode(TEXT, 'utf8', { addBOM: true })],
  ['UTF-16 LE with a mark', iconv.encode(TEXT, 'utf16le', { addBOM: true })],
  ['UTF-16 BE with a mark', iconv.encode(TEXT, 'utf16be', { addBOM: true })],
  ['UTF-16 LE', iconv.encode(TEXT, 'utf16le')],
  ['UTF-16 BE', iconv.encode(TEXT, 'utf16be')],
  ['Windows-1252', iconv.encode(TEXT, 'windows-1252')],
  ['CRLF', Buffer.from(TEXT.replace('\n', '\r\n'))],
])('%s is read as the same text', (_, bytes) => {
  expect(decode(bytes)).toBe(TEXT);
});

test('a stray byte in UTF-8 is refused with its line', async () => {
  const bytes = Buffer.concat([Buffer.from('Feature: Café\n# '), Buffer.from([0xe9, 0x0a])]);
  const { stderr } = await new Project({ 'features/a.feature': bytes }).run();
  expect(stderr).toContain('features/a.feature:2: this line is not UTF-8');
});

test('a project saved in all these ways at once passes', async () => {
  const project = new Project({
    'kraken.config.json': '\uFEFF{ // mine\r\n\u00A0"features": "mes tests", }',
    'properties.json': iconv.encode('{ "DRINK": "café", }', 'windows-1252'),
    'mes tests/été.feature': iconv.encode(
      'Feature: x\r\n@User1 @API\r\nScenario Outline: y\r\n\u00A0* the\u00A0value "<DRINK>" should be "<drink>"\r\nExamples: à boire.csv\r\n',
      'utf16le',
      { addBOM: true },
    ),
    'mes tests/à boire.csv': iconv.encode('drink;price\r\ncafé;1,50\r\n', 'windows-1252'),
  });
  const { output, exitCode } = await project.run();
  expect(exitCode, output).toBe(0);
});

test.each(['C:\\apps\\chat.apk', 'C:\\temp\\new.apk'])('the unescaped path %s is named', async (path) => {
  const { stderr, exitCode } = await new Project({
    'properties.json': `{\n"APK": "${path}"\n}`,
    'features/a.feature': 'Feature: x\n@user1 @api\nScenario: y',
  }).run();
  expect(stderr).toMatch(/^properties\.json:2: .*backslash/s);
  expect(exitCode).toBe(2);
});
