import { inTerminal, message, option, setOption } from '../../base/message.js';
import { quote } from '../../base/problems.js';
import { METER_ERRORS } from '../names.js';
import { UNUSABLE } from '../reading.js';
import { BadCell } from './bad-cell.js';
import { findMeasure, type Measure } from './measures.js';
import { MARK_CODES, RowDecimals } from './plain-decimal.js';
import { foldCharacters, isNotMeasured } from './spelling.js';

export const DECIMAL_MARKS = ['point', 'comma'] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

export interface NumberColumn {
  index: number;
  header: string;
  field: string;
  measure: Measure;
}

const PLAIN = /^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i;
const GROUPED = { point: /^[+-]?[1-9]\d{0,2}([, ']\d{3})+(\.\d*)?$/, comma: /^[+-]?[1-9]\d{0,2}([. ']\d{3})+(,\d*)?$/ };
/** 1,234 and 1.234 may each be about one or about a thousand. */
const EITHER_WAY = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const OR_COMMA = inTerminal`${option('decimal', { value: 'comma' })}`.otherwise('to comma');
const SET_MARK = message`${setOption('decimal', 'point', DECIMAL_MARKS)} or ${OR_COMMA}`;
const NO_MARK: number = 0;

export function isNumber(text: string): boolean {
  return text.length < 40 && PLAIN.test(text);
}

/** For telling columns apart, and for traces, which have no thousands marks. Readings go through NumberReader. */
export function roughNumber(text: string | undefined): number | undefined {
  const plain = text?.replace('−', '-') ?? '';
  return isNumber(plain) ? Number(plain.replace(',', '.')) : undefined;
}

export const hasFraction = (cell: string): boolean => (roughNumber(cell) ?? 0) % 1 !== 0;

export function holdsForMost<Value>(values: readonly Value[], test: (value: Value) => boolean): boolean {
  return values.filter(test).length * 2 > values.length;
}

/** Reads one file's numbers, with one decimal mark for the whole file. */
export class NumberReader {
  /** Set when a luminance was typed as a bound, such as "<0.01". Whoever takes the value clears it. */
  sawBound = false;
  private mark: DecimalMark | undefined;
  /** The number that set the mark. */
  private firstExample = '';
  /** Its character code, once it is certain. */
  private certainMark = NO_MARK;
  private readonly stated: boolean;

  /** `kind` is the file's separator, or "workbook", whose own number cells come with a point whatever its text cells use. */
  constructor(
    stated: DecimalMark | undefined,
    private readonly kind: string,
    private readonly decimals = new RowDecimals(),
  ) {
    this.mark = stated;
    this.stated = stated !== undefined;
    if (stated !== undefined) this.certainMark = MARK_CODES[stated];
  }

  /** The value in the column's base unit, `UNUSABLE` for a meter's error value, or undefined if not measured. */
  read(cells: readonly string[], column: NumberColumn | undefined): number | undefined {
    if (column === undefined) return undefined;
    const text = cells[column.index];
    if (text === undefined || text.length === 0) return undefined;
    const value = this.certainMark === NO_MARK ? Number.NaN : this.decimals.of(cells, column.index, this.certainMark);
    return Number.isNaN(value)
      ? this.readAnyForm(foldCharacters(text), column)
      : value * column.measure.factor + column.measure.offset;
  }

  /** After the last row: the problem, if nothing in the file settled what its mark means. */
  unsettledMark(): BadCell | undefined {
    if (this.certainMark !== NO_MARK || this.mark === undefined || (this.mark === 'point' && this.kind !== ';'))
      return undefined;
    const cause = `${quote(this.firstExample)} may have a decimal mark or a thousands mark, and no other number says which`;
    return new BadCell(cause, message`${SET_MARK}.`, undefined, 'unclear-decimal');
  }

  private readAnyForm(text: string, column: NumberColumn): number | undefined {
    if (isNotMeasured(text)) return undefined;
    const bound = /^(?:Lv|[XYZ])$/.test(column.field) ? /^(?:<=?|[≤≦]) ?([.,]?\d.*)$/.exec(text)?.[1] : undefined;
    if (bound !== undefined) {
      const value = this.readAnyForm(bound, column);
      this.sawBound = true;
      return value;
    }
    const [, digits = '', suffix = ''] = /^([+-]?[\d.,' ]*[\d.,](?:e[+-]?\d+)?) ?(.*)$/is.exec(text.slice(0, 80)) ?? [];
    const measure = suffix === '' ? column.measure : findMeasure(column.field, suffix);
    const value = measure === undefined ? Number.NaN : this.parse(digits, column);
    if (measure === undefined || !Number.isFinite(value)) {
      const repaired = text.replace(/o/gi, '0').replace(/[lI]/g, '1');
      const guess = isNumber(repaired) && repaired !== text ? `Did you mean ${repaired}? ` : '';
      const remedy = `${guess}Type the number, or leave the cell empty if it was not measured.`;
      throw new BadCell(`${quote(text)} in column ${quote(column.header)} is not a number`, remedy, column.index);
    }
    return METER_ERRORS.includes(value) ? UNUSABLE : value * measure.factor + measure.offset;
  }

  private parse(text: string, column: NumberColumn): number {
    const ungroup = (mark: DecimalMark): number =>
      Number(text.replace(mark === 'point' ? /[, ']/g : /[. ']/g, '').replace(',', '.'));
    if (PLAIN.test(text)) {
      const own = text.includes(',') ? 'comma' : text.includes('.') ? 'point' : undefined;
      if (own === undefined || (own === 'point' && this.kind === 'workbook')) return Number(text);
      // Meters write their error values with a point, whatever the spreadsheet around them uses.
      if (METER_ERRORS.includes(Number(text))) return Number(text);
      if (this.stated && own !== this.mark && EITHER_WAY.test(text)) return ungroup(this.mark as DecimalMark);
      this.see(own, text, column);
      return ungroup(own);
    }
    const grouped = DECIMAL_MARKS.find((mark) => GROUPED[mark].test(text));
    if (grouped === undefined) return Number.NaN;
    if (/[.,]/.test(text)) this.see(grouped, text, column);
    return ungroup(grouped);
  }

  private see(mark: DecimalMark, text: string, column: NumberColumn): void {
    if (this.mark === undefined) [this.mark, this.firstExample] = [mark, text];
    if (this.mark !== mark) {
      const other = this.stated ? message`${option('decimal')} is` : `${quote(this.firstExample)} has a`;
      const cause = message`${quote(text)} in column ${quote(column.header)} has a ${mark}, but ${other} ${this.mark}`;
      const remedy = message`Use one decimal mark in the whole file; if the other marks thousands, ${SET_MARK}.`;
      throw new BadCell(cause, remedy, column.index, 'mixed-decimals');
    }
    if (!EITHER_WAY.test(text)) this.certainMark = MARK_CODES[mark];
  }
}
