import { BLOCK_COLUMN } from '../../readings/names.js';
import { headerRow, THIN_BORDER, textCell } from '../cells/workbook-cells.js';
import { cellAddress, type SheetCell, type SheetContent, type SheetStyle } from '../xlsx/sheet.js';
import { workbookBytes } from '../xlsx/write-workbook.js';
import { columnTitle, type Worksheet, type WorksheetCell, worksheetColumns, worksheetRows } from './worksheet.js';
import { cellValidations } from './worksheet-validation.js';

const TO_FILL_IN: SheetStyle = { paper: '#fff9db', ...THIN_BORDER };
const BLOCK_TOP: SheetStyle = { topBorder: { weight: 'medium', colour: '#4a545e' } };
const TOP_TO_FILL_IN: SheetStyle = { ...TO_FILL_IN, ...BLOCK_TOP };

/** It holds no formula, since a script that fills it in would drop the formula's saved result. */
export function worksheetWorkbook(worksheet: Worksheet): Buffer {
  const titles = worksheetColumns(worksheet).map((column) => columnTitle(column, 'printed'));
  const body = worksheetRows(worksheet).map((cells, row) =>
    cells.map((cell, column) => styled(cell, column === 0, row % worksheet.steps.length === 0)),
  );
  const sheet: SheetContent = {
    name: 'Readings',
    rows: [headerRow(titles), ...body],
    widths: titles.map((title, column) => (column < 2 ? 22 : Math.max(11, title.length + 3))),
    highlight: unscannedSerials(worksheet),
    validations: cellValidations(worksheet),
  };
  return workbookBytes([sheet]);
}

/** Serials are text cells, even the empty ones, so that Excel leaves 007 and long barcodes alone. */
function styled(cell: WorksheetCell, isSerial: boolean, startsBlock: boolean): SheetCell | undefined {
  const style = startsBlock ? (cell === null ? TOP_TO_FILL_IN : BLOCK_TOP) : cell === null ? TO_FILL_IN : undefined;
  if (typeof cell === 'string' || isSerial) return textCell(String(cell ?? ''), style);
  return cell === undefined && !startsBlock ? undefined : { value: cell ?? undefined, style };
}

/** A block's serial turns red if it is still empty when the first reading is typed. */
function unscannedSerials(worksheet: Worksheet): SheetContent['highlight'] {
  const { steps, serials } = worksheet;
  const columns = worksheetColumns(worksheet);
  const blockAt = columns.indexOf(BLOCK_COLUMN);
  if (blockAt < 0) return undefined;
  const startsBlock = `${cellAddress(1, blockAt)}<>${cellAddress(0, blockAt)}`;
  const readings = `${cellAddress(1, columns.indexOf('Lv'))}:${cellAddress(steps.length, blockAt - 1)}`;
  return {
    range: { column: 0, first: 1, last: serials.length * steps.length },
    formula: `AND(A2="",${startsBlock},COUNTA(${readings})>0)`,
    paper: '#ff8f87',
  };
}
