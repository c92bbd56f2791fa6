import { extname } from 'node:path';
import { BYTE_ORDER_MARK, csvLine } from '../base/csv.js';
import type { Warn } from '../base/events.js';
import { refuse } from '../base/problems.js';
import { writeNewFile } from '../base/whole-files.js';
import { pickItems, requiredByDefault } from '../inspect/items.js';
import { worksheetSteps } from '../inspect/worksheet-steps.js';
import { CONDITIONS } from '../panel/panel.js';
import { checkSerials } from '../readings/unit-names.js';
import { type WorksheetCell, worksheetRows, worksheetWorkbook } from '../report/lab-files/worksheet.js';
import { openPanel } from './open-panel.js';

export interface TemplateOptions {
  panel: string;
  serials?: readonly string[];
  /** Items to measure besides the required ones, `conditions`, or `all`. */
  items?: readonly string[];
}

export async function blankWorksheet(options: TemplateOptions): Promise<WorksheetCell[][]> {
  const { panel, items } = await openPanel(options.panel);
  const names = options.items ?? [];
  const further = names.includes('all')
    ? items
    : pickItems(
        items,
        names.filter((name) => name !== 'conditions'),
      );
  const steps = worksheetSteps(panel, [...requiredByDefault(items), ...further]);
  if (names.includes('all') || names.includes('conditions')) steps[0]?.quantities.push(...CONDITIONS);
  return worksheetRows(steps, checkSerials(options.serials ?? []));
}

export async function writeWorksheet(rows: WorksheetCell[][], file: string, warn: Warn): Promise<void> {
  const ending = extname(file).toLowerCase();
  if (ending === '.xls') refuse('the old .xls format is not written', 'Name the file .xlsx or .csv.', { file });
  const content =
    ending === '.xlsx'
      ? await worksheetWorkbook(rows)
      : BYTE_ORDER_MARK + rows.map((row) => csvLine(row, '\r\n')).join('');
  await writeNewFile(file, content);
  if (ending !== '.xlsx' && rows.some(([serial]) => /^(0\d+|\d{12,}|\d+E\d+)$/i.test(String(serial)))) {
    warn(
      'Excel changes serials that look like numbers when it opens a CSV file. To fill it in there, write an .xlsx instead.',
    );
  }
}
