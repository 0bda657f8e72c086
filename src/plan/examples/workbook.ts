import { resolve } from 'node:path';
import readWorkbook from 'read-excel-file/node';
import { SetupError } from '../../common/errors/problem.js';
import { messageOf } from '../../common/errors/thrown.js';
import { cellText } from '../../common/text/cell-text.js';
import { requireSmallExamples } from '../read-source.js';
import type { Row } from './row.js';
import { chooseTable, type TableRequest } from './table.js';

/** The rows of the one sheet that has any, or of the one that `#part` names. */
export async function workbookRows(
  root: string,
  request: Pick<TableRequest, 'file' | 'part'>,
): Promise<Row[]> {
  const { file } = request;
  requireSmallExamples(root, file);
  const sheets = await readWorkbook(resolve(root, file)).catch((error: unknown) => {
    throw new SetupError({
      file,
      cause: `this is no workbook that can be read: ${messageOf(error)}`,
      fix: 'Save it as .xlsx without a password, or as CSV.',
    });
  });
  const choices = sheets
    .filter(({ data }) => data.length > 0)
    .map(({ sheet, data }) => ({ names: [sheet], data }));
  return chooseTable(choices, request).data.map((cells, index) => ({
    line: index + 1,
    cells: cells.map(cellText),
  }));
}
