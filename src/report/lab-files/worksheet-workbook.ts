import type { Cell, CellObject } from 'write-excel-file/node';
import { getCellAddress } from 'write-excel-file/utility';
import { BLOCK_COLUMN } from '../../readings/names.js';
import { headerRow, type SheetContent, textCell, workbookBytes } from '../cells/workbook-cells.js';
import { columnTitle, type Worksheet, type WorksheetCell, worksheetColumns, worksheetRows } from './worksheet.js';
import { cellValidation } from './worksheet-validation.js';

const TO_FILL_IN: CellObject = { backgroundColor: '#fff9db', borderStyle: 'thin', borderColor: '#d5d9de' };
const BLOCK_TOP: CellObject = { topBorderStyle: 'medium', topBorderColor: '#4a545e' };

/** It holds no formula, since a script that fills it in would drop the formula's saved result. */
export function worksheetWorkbook(worksheet: Worksheet): Promise<Buffer> {
  const titles = worksheetColumns(worksheet).map((column) => columnTitle(column, 'printed'));
  const body = worksheetRows(worksheet).map((cells, row) =>
    cells.map((cell, column) => styled(cell, column === 0, row % worksheet.steps.length === 0)),
  );
  const sheet: SheetContent = {
    name: 'Readings',
    rows: [headerRow(titles), ...body],
    widths: titles.map((title, column) => (column < 2 ? 22 : Math.max(11, title.length + 3))),
    highlights: unscannedSerials(worksheet),
  };
  return workbookBytes([sheet], [cellValidation(worksheet)]);
}

/** Serials are text cells, even the empty ones, so that Excel leaves 007 and long barcodes alone. */
function styled(cell: WorksheetCell, isSerial: boolean, startsBlock: boolean): Cell {
  const style = { ...(cell === null && TO_FILL_IN), ...(startsBlock && BLOCK_TOP) };
  if (typeof cell === 'string' || isSerial) return textCell(String(cell ?? ''), style);
  return cell === undefined && !startsBlock ? undefined : { value: cell ?? undefined, ...style };
}

/** A block's serial turns red if it is still empty when the first reading is typed. */
function unscannedSerials(worksheet: Worksheet): SheetContent['highlights'] {
  const { steps, serials } = worksheet;
  const columns = worksheetColumns(worksheet);
  const blockAt = columns.indexOf(BLOCK_COLUMN);
  if (blockAt < 0) return undefined;
  const startsBlock = `${getCellAddress(1, blockAt)}<>${getCellAddress(0, blockAt)}`;
  const readings = `${getCellAddress(1, columns.indexOf('Lv'))}:${getCellAddress(steps.length, blockAt - 1)}`;
  return [
    {
      cellRange: { from: { row: 2, column: 1 }, to: { row: 1 + serials.length * steps.length, column: 1 } },
      condition: { formula: `AND(A2="",${startsBlock},COUNTA(${readings})>0)` },
      style: { backgroundColor: '#ff8f87' },
    },
  ];
}
