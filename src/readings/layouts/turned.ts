import { quote, refuse } from '../../base/problems.js';
import type { Labels } from '../cells/labels.js';
import { splitMeasure } from '../cells/measures.js';
import { isNumber } from '../cells/numbers.js';
import { isOneOf } from '../cells/spelling.js';
import type { FileContext, Row, RowReader } from '../context.js';
import { meaningOf, namesQuantity, OPTICAL } from '../header/column.js';
import { WAVELENGTH_HEADERS } from '../names.js';
import { MOST_COLUMNS } from '../text/rows.js';

const isWavelengthName = isOneOf(WAVELENGTH_HEADERS);

function headsSpectrum({ cells }: Row): boolean {
  return isWavelengthName(splitMeasure(cells[0] ?? '')[0]);
}

/** Whether the first column names quantities, with their values to the right. */
export function isTurned(head: readonly Row[], labels: Labels): boolean {
  return head.some((row) => {
    const meaning = meaningOf(row.cells[0] ?? '', labels);
    const isOptical = meaning !== undefined && OPTICAL.includes(meaning.field) && meaning.field !== 'radiance';
    return headsSpectrum(row) || (isOptical && namesQuantity(meaning) && row.cells.some(isNumber));
  });
}

/** A column a reading. It is turned back into rows, for `readUpright`, with the file's line for each of their cells. */
export class TurnedTable implements RowReader {
  private readonly rows: Row[] = [];

  constructor(
    private readonly context: FileContext,
    private readonly readUpright: (rows: Row[], lines: number[]) => void,
  ) {}

  row(cells: string[], line: number): void {
    if (this.rows.push({ cells: [...cells], line }) <= MOST_COLUMNS) return;
    refuse('a table with a column a reading is over the limit of 5,000 rows', 'Split the table.', {
      file: this.context.file,
      line,
    });
  }

  end(): void {
    const { rows } = this;
    const { labels, order } = this.context.run;
    const spectrum = rows.find(headsSpectrum);
    if (spectrum !== undefined) this.checkRadiance(spectrum);
    const meanings = rows.map(({ cells }) => meaningOf(cells[0] ?? '', labels));
    const names = rows.map(({ cells }) => cells[0] ?? '');
    // The row of labels goes by many names, or none: "Measure", "Name", even "Wavelength [nm]".
    const labelled = rows.findIndex(
      ({ cells }, at) => meanings[at] === undefined && cells.slice(1).some((cell) => labels.findSpot(cell)),
    );
    const hasOwnLabels = meanings.some(
      (meaning) => meaning?.field === 'pattern' || (meaning?.pattern !== undefined && !meaning.implied),
    );
    if (labelled >= 0 && !hasOwnLabels && order === undefined) names[labelled] = 'pattern';

    const width = Math.max(...rows.map(({ cells }) => cells.length));
    const line = rows[0]?.line ?? 1;
    const upright = Array.from({ length: width }, (_, column) => ({
      line,
      cells: column === 0 ? names : rows.map(({ cells }) => cells[column] ?? ''),
    }));
    this.readUpright(
      upright.filter(({ cells }) => cells.some(Boolean)),
      rows.map((row) => row.line),
    );
  }

  /** An irradiance spectrum gives lux, which is not luminance. */
  private checkRadiance({ cells, line }: Row): void {
    const other = cells.find((cell) => /[mµu]W|W ?\//.test(cell) && (/[mµu]W|cm/.test(cell) || !/sr/i.test(cell)));
    if (other === undefined) return;
    refuse(`the spectrum is in ${quote(other)}`, 'Export it as radiance, in W/(sr·m²·nm).', {
      file: this.context.file,
      line,
    });
  }
}
