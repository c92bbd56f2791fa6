import { conditionOfHeader } from '../annotations/find-conditions.js';
import { findStatements, hasStatement, textOf } from '../annotations/find-statements.js';
import type { Statement } from '../annotations/statement.js';
import { LOGIC } from '../annotations/words.js';
import { isNumber } from '../cells/numbers.js';
import type { FileContext } from '../file-context.js';
import { cellAt } from '../header/column.js';
import type { ColumnMap } from '../header/column-map.js';
import { isWavelengths } from './turned-text.js';

/** What `read` and the station write about their own work. */
const OUR_OWN = /^(?:file|line|reason)$/i;
/** Letters that may be a label, a model or a unit of measure. It spares most cells the search for statements. */
const HAS_WORDS = /[a-z][a-z/=:]|[a-z]\d{3}|\d ?[cfkv]\b|[^ -~]/i;
/** A model, or a room's temperature in kelvins: only its digits show that it is one. */
const DIGITS_MATTER = /[a-z]\d{3}[a-z]|(?<!\d)[23]\d\d(?:[.,]\d+)?\s*°?[kｋ\u212a]/i;
const MOST_REMEMBERED = 2000;
const NONE: readonly Statement[] = [];

/** A header such as "Model" or "End temperature" makes a statement of each cell under it. */
function isLabel(header: string): boolean {
  if (conditionOfHeader(textOf([header])) !== undefined || LOGIC.test(header)) return true;
  return findStatements([header, 'X1']).some(({ kind, sure }) => sure && (kind === 'model' || kind === 'equipment'));
}

/** The cells of a row that no column of readings takes. Under a header they speak of their row, and otherwise of the table. */
export class SideCells {
  private readonly headed: { index: number; label?: string; last: string; notes: readonly Statement[] }[];
  private readonly headless: number[];
  private readonly remembered = new Map<string, readonly Statement[]>();

  constructor(
    private readonly columnMap: ColumnMap,
    private readonly context: FileContext,
  ) {
    const { ignored, columns, width } = columnMap;
    const named = ignored.filter(({ header, isText }) => header !== '' && !isText);
    this.headed = named
      .filter(({ header }) => !OUR_OWN.test(header) && !isWavelengths(header))
      .map(({ index, header }) => ({ index, label: isLabel(header) ? header : undefined, last: '', notes: NONE }));
    const taken = new Set([...columns, ...named].map(({ index }) => index));
    this.headless = Array.from({ length: width }, (_, index) => index).filter((index) => !taken.has(index));
  }

  get hasColumns(): boolean {
    return this.headed.length > 0;
  }

  mayBeHeadless(cells: readonly string[]): boolean {
    return cells.length > this.columnMap.width || this.headless.length > 0;
  }

  /** The cells under no header, before the row's readings. True if there was text. */
  readHeadless(cells: readonly string[], line: number): boolean {
    const { width, lines } = this.columnMap;
    const loose = [...this.headless.map((index) => cellAt(cells, index)), ...cells.slice(width)];
    if (!loose.some(Boolean)) return false;
    const reason = 'beside the table, under no header';
    const isText = !loose.every((cell) => cell === '' || isNumber(cell)) && hasStatement(loose);
    if (isText) this.context.annotations.read({ cells: loose, line: lines?.[0] ?? line }, reason);
    else this.context.passOver(reason, loose, lines === undefined ? line : undefined);
    return isText;
  }

  /** What the row's notes say of it. */
  notesIn(cells: readonly string[], line: number): readonly Statement[] {
    let notes = NONE;
    for (const column of this.headed) {
      const cell = cellAt(cells, column.index);
      if (cell !== column.last) [column.last, column.notes] = [cell, this.statementsIn(cell, column.label)];
      if (column.notes.length === 0) continue;
      const place = this.columnMap.lines?.[column.index] ?? line;
      notes = [...notes, ...column.notes.map((note) => ({ ...note, line: place }))];
    }
    return notes;
  }

  private statementsIn(cell: string, label: string | undefined): readonly Statement[] {
    if (cell === '' || (label === undefined && (isNumber(cell) || !HAS_WORDS.test(cell)))) return NONE;
    const cells = label === undefined ? [cell] : [label, cell];
    if (DIGITS_MATTER.test(cell)) return this.remember(cells);
    // Notes that differ only in their digits, as time stamps do, say nothing if the one with zeros says nothing.
    return this.remember(cells.map((text) => text.replace(/\d/g, '0'))).length > 0 ? this.remember(cells) : NONE;
  }

  private remember(cells: readonly string[]): readonly Statement[] {
    const key = cells.join('\t');
    const known = this.remembered.get(key);
    if (known !== undefined) return known;
    if (this.remembered.size > MOST_REMEMBERED) this.remembered.clear();
    const notes = findStatements(cells).filter(({ kind }) => kind !== 'equipment' && kind !== 'date');
    this.remembered.set(key, notes);
    return notes;
  }
}
