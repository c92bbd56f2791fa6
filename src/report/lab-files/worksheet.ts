import type { WorksheetStep } from '../../inspect/worksheet-steps.js';
import { CONDITIONS } from '../../panel/panel.js';
import { headerRow, textCell, workbookBytes } from '../cells/workbook-cells.js';

/** `null` is an empty cell that is to be filled in. */
export type WorksheetCell = string | number | null | undefined;

const TO_FILL_IN = { backgroundColor: '#fff9db', borderStyle: 'thin', borderColor: '#d5d9de' } as const;
const LABELS = ['pattern', 'point', 'direction', 'angle', 'from', 'to'] as const;
const FURTHER_QUANTITIES = ['current', 'power', 'ms', ...CONDITIONS] as const;

/** A meter gives luminance with each colour, so there is a cell for it too. */
function isWanted({ quantities }: WorksheetStep, name: string): boolean {
  return quantities.some((quantity) => quantity === name || (quantity === 'x' && name === 'Lv'));
}

/** The header, then each unit's steps, with empty cells for the readings. */
export function worksheetRows(steps: readonly WorksheetStep[], serials: readonly string[]): WorksheetCell[][] {
  const labels = LABELS.filter((label) => steps.some((step) => step[label] !== undefined));
  const quantities = [
    'Lv',
    'x',
    'y',
    ...FURTHER_QUANTITIES.filter((name) => steps.some((step) => step.quantities.includes(name))),
  ];
  const rows = (serials.length > 0 ? serials : ['']).flatMap((serial) =>
    steps.map((step) => [
      serial,
      ...labels.map((label) => step[label]),
      ...quantities.map((name) => (isWanted(step, name) ? null : undefined)),
    ]),
  );
  return [['serial', ...labels, ...quantities], ...rows];
}

/** Serials are text cells, even the empty ones, so that Excel leaves 007 and long barcodes alone. */
export function worksheetWorkbook([header = [], ...rows]: readonly WorksheetCell[][]): Promise<Buffer> {
  const body = rows.map((row) =>
    row.map((cell) => (typeof cell === 'string' ? textCell(cell) : cell === null ? TO_FILL_IN : cell)),
  );
  const widths = header.map((_, column) => (column < 2 ? 22 : 11));
  return workbookBytes([{ name: 'Readings', rows: [headerRow(header.map(String)), ...body], widths }]);
}
