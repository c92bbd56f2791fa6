import { quote } from '../../base/problems.js';
import type { Labels } from '../cells/labels.js';
import { isNumber } from '../cells/numbers.js';
import type { CellMarks, FileRow, RowReader } from '../context.js';
import type { FileContext } from '../file-context.js';
import { isMeasureHeader, meaningOf, namesQuantity, OPTICAL } from '../header/column.js';
import { isWavelengths, separateText } from '../rows/turned-text.js';
import { MOST_COLUMNS } from '../text/rows.js';

const RELATIVE = /\brel|norm|count|a\.u|arb|%|相[对對対]/i;

function headsSpectrum({ cells }: FileRow): boolean {
  return isWavelengths(cells[0] ?? '');
}

/** Whether the first column names quantities, with their values to the right. */
export function isTurned(head: readonly FileRow[], labels: Labels): boolean {
  return head.some((row) => {
    const meaning = meaningOf(row.cells[0] ?? '', labels);
    const isOptical = meaning !== undefined && OPTICAL.includes(meaning.field) && meaning.field !== 'radiance';
    return headsSpectrum(row) || (isOptical && namesQuantity(meaning) && row.cells.some(isNumber));
  });
}

/** A column a reading. It is turned back into rows, for `readUpright`, with the file's line for each of their cells. */
export class TurnedTable implements RowReader {
  private readonly rows: FileRow[] = [];

  constructor(
    private readonly context: FileContext,
    private readonly readUpright: (rows: FileRow[], lines: number[], texts: FileRow[]) => void,
  ) {}

  row(cells: readonly string[], line: number, marks?: CellMarks): void {
    if (this.rows.push({ cells: [...cells], line, marks }) <= MOST_COLUMNS) return;
    this.context.refuse('a table with a column a reading is over the limit of 5,000 rows', 'Split the table.', {
      line,
    });
  }

  end(): void {
    const { labels, order } = this.context.job;
    const { rows, texts } = separateText(this.rows, labels);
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

    const lines = rows.map(({ line }) => line);
    const isMarked = rows.some(({ marks }) => marks !== undefined);
    const upright = Array.from({ length: Math.max(0, ...rows.map(({ cells }) => cells.length)) }, (_, column) => ({
      line: lines[0] ?? 1,
      cells: column === 0 ? names : rows.map(({ cells }) => cells[column] ?? ''),
      marks: isMarked ? rows.map(({ marks }) => marks?.[column]) : undefined,
    })).filter(({ cells }) => cells.some(Boolean));
    // A column of units belongs to the names, wherever it stands.
    const measuresAt = upright.findIndex(({ cells }, at) => at > 0 && isMeasureHeader(cells.find(Boolean) ?? ''));
    if (measuresAt > 1) upright.splice(1, 0, ...upright.splice(measuresAt, 1));
    this.readUpright(upright, lines, texts);
  }

  /** An irradiance spectrum gives lux, which is not luminance. */
  private checkRadiance({ cells, line }: FileRow): void {
    const other = cells.find((cell) => /[mµu]W|W ?\//.test(cell) && (/[mµu]W|cm/.test(cell) || !/sr/i.test(cell)));
    this.context.hasRelativeSpectra = cells.some((cell) => RELATIVE.test(cell));
    if (other !== undefined)
      this.context.refuse(`the spectrum is in ${quote(other)}`, 'Export it as radiance, in W/(sr·m²·nm).', { line });
  }
}
