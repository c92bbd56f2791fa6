import { csvLine } from '../../base/csv.js';
import type { WorksheetStep } from '../../inspect/worksheet-steps.js';
import type { Quantity } from '../../panel/channels.js';
import { CONDITIONS, type Panel } from '../../panel/panel.js';
import { BLOCK_COLUMN } from '../../readings/names.js';

/** A block of rows for each unit, with a row for each step. */
export interface Worksheet {
  panel: Panel;
  steps: readonly WorksheetStep[];
  /** One for each block; empty where it is still to be scanned. */
  serials: readonly string[];
}

/** `null` is an empty cell that is to be filled in. */
export type WorksheetCell = string | number | null | undefined;

const LABELS = ['pattern', 'point', 'direction', 'angle', 'from', 'to'] as const;
const FURTHER_QUANTITIES = ['current', 'power', 'ms', ...CONDITIONS] as const;

export type WorksheetColumn = 'serial' | (typeof LABELS)[number] | Quantity | typeof BLOCK_COLUMN;

/** CSV gets the second, since PowerShell's > and Excel's plain CSV garble whatever is not ASCII. */
const MEASURES: Partial<Record<WorksheetColumn, readonly [printed: string, ascii: string]>> = {
  angle: ['°', 'deg'],
  Lv: ['cd/m²', 'cd/m2'],
  current: ['A', 'A'],
  power: ['W', 'W'],
  temperature: ['°C', 'degC'],
  humidity: ['%RH', '%RH'],
  voltage: ['V', 'V'],
};

export function worksheetColumns({ steps, serials }: Worksheet): WorksheetColumn[] {
  return [
    'serial',
    ...LABELS.filter((label) => steps.some((step) => step[label] !== undefined)),
    'Lv',
    'x',
    'y',
    ...FURTHER_QUANTITIES.filter((name) => steps.some((step) => step.quantities.includes(name))),
    ...(serials.length > 1 && serials.includes('') ? ([BLOCK_COLUMN] as const) : []),
  ];
}

export function columnTitle(column: WorksheetColumn, spelling: 'printed' | 'ascii'): string {
  const measure = MEASURES[column]?.[spelling === 'printed' ? 0 : 1];
  return measure === undefined ? column : `${column} (${measure})`;
}

/** A meter gives luminance with each colour, so there is a cell for it too. */
export function wantedQuantities({ quantities }: WorksheetStep): Quantity[] {
  return [...new Set<Quantity>([...(quantities.includes('x') ? (['Lv'] as const) : []), ...quantities])];
}

/** Each unit's steps, with empty cells for the readings. A serial that is to be scanned has one cell in its block. */
export function worksheetRows(worksheet: Worksheet): WorksheetCell[][] {
  const columns = worksheetColumns(worksheet);
  return worksheet.serials.flatMap((serial, block) =>
    worksheet.steps.map((step, at) => {
      const cells: Partial<Record<WorksheetColumn, WorksheetCell>> = {
        ...step,
        serial: serial === '' && at === 0 ? null : serial,
        [BLOCK_COLUMN]: block + 1,
      };
      for (const quantity of wantedQuantities(step)) cells[quantity] = null;
      return columns.map((column) => cells[column]);
    }),
  );
}

export function worksheetCsv(worksheet: Worksheet, lineEnd: string): string {
  const header = worksheetColumns(worksheet).map((column) => columnTitle(column, 'ascii'));
  return [header, ...worksheetRows(worksheet)].map((row) => csvLine(row, lineEnd)).join('');
}
