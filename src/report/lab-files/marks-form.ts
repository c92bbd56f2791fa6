import { csvLine } from '../../base/csv.js';
import { KINDS_COLUMN } from '../../readings/marks/mark-columns.js';
import { NO_MARK } from '../../visual/mark.js';
import type { Standard } from '../../visual/standard.js';
import { headerRow, textCell } from '../cells/workbook-cells.js';
import type { Validation } from '../xlsx/sheet.js';
import { workbookBytes } from '../xlsx/write-workbook.js';

/** A blank table of marks, with a row for each unit to begin with. */
export interface MarksForm {
  standard: Standard;
  /** Empty where it is still to be scanned. */
  serials: readonly string[];
}

const TITLES = ['serial', 'kind', 'x (mm)', 'y (mm)', 'd (mm)', 'l (mm)', 'w (mm)', 'dots', 'nd (%)'];
/** For the units with more than one mark. */
const SPARE_ROWS = 200;

function kindsOf({ kinds }: Standard): string[] {
  return [NO_MARK, ...kinds.values()];
}

export function marksFormCsv({ standard, serials }: MarksForm, lineEnd: string): string {
  const kinds = kindsOf(standard);
  const rows = Array.from({ length: Math.max(serials.length, kinds.length) }, (_, at) => [
    serials[at],
    ...TITLES.slice(1).map(() => ''),
    kinds[at],
  ]);
  return [[...TITLES, KINDS_COLUMN], ...rows].map((row) => csvLine(row, lineEnd)).join('');
}

export function marksFormWorkbook({ standard, serials }: MarksForm): Buffer {
  const [kinds, length] = [kindsOf(standard), serials.length + SPARE_ROWS];
  // Serials are text cells, even the empty ones, so that Excel leaves 007 and long barcodes alone.
  const rows = Array.from({ length }, (_, at) => [textCell(serials[at] ?? ''), textCell('')]);
  const validations: Validation[] = [
    {
      attributes: {
        type: 'list',
        prompt: `A row for each mark. For a clean unit, choose "${NO_MARK}".`,
        errorTitle: 'The standard has no such kind',
        error: 'Choose one from the list. A unit with any other kind cannot pass.',
      },
      formulas: () => [`Kinds!$A$2:$A$${kinds.length + 1}`],
      ranges: [{ column: 1, first: 1, last: length }],
    },
  ];
  const sheets = [
    {
      name: 'Marks',
      rows: [headerRow(TITLES), ...rows],
      widths: TITLES.map((_, at) => (at < 2 ? 24 : 10)),
      validations,
    },
    { name: 'Kinds', rows: [headerRow([KINDS_COLUMN]), ...kinds.map((kind) => [textCell(kind)])], widths: [30] },
  ];
  return workbookBytes(sheets);
}
