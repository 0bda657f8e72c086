import { isNode, parseDocument } from 'yaml';
import { SetupError } from '../common/errors/problem.js';
import { firstLine } from '../common/text/phrases.js';
import type { DataFile } from './data-file.js';
import { lineAt, readText } from './decode.js';

export function readYamlFile(root: string, file: string): DataFile {
  const text = readText(root, file).replace(/^[ \u00a0]+/gm, (indent) => ' '.repeat(indent.length));
  const document = parseDocument(text);
  const [error] = document.errors;
  if (error) {
    const cause = `broken YAML: ${firstLine(error.message).replace(/ at line \d+.*/, '')}`;
    throw new SetupError({
      file,
      line: lineAt(text, error.pos[0]),
      cause,
      fix: 'Indent with spaces, and put selectors in quotes.',
    });
  }
  const lineOf: DataFile['lineOf'] = (path) => {
    const node = document.getIn(path, true);
    return isNode(node) && node.range ? lineAt(text, node.range[0]) : 1;
  };
  return { file, data: document.toJS() as unknown, lineOf };
}
