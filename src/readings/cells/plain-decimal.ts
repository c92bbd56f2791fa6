/** The character codes of the decimal marks. */
export const MARK_CODES = { point: 46, comma: 44 };

const POWERS_OF_TEN = Float64Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

/** Digits with at most one mark, or NaN. Up to 15 digits, one division gives the correctly rounded value. */
export function plainDecimal(text: string, from: number, to: number, mark: number): number {
  let digits = 0;
  let decimals = -1;
  if (to === from || to - from > 15) return Number.NaN;
  for (let at = from; at < to; at++) {
    const code = text.charCodeAt(at);
    if (code >= 48 && code <= 57) digits = digits * 10 + (code - 48);
    else if (code === mark && decimals < 0 && at > from) decimals = to - 1 - at;
    else return Number.NaN;
  }
  return decimals < 0 ? digits : digits / (POWERS_OF_TEN[decimals] as number);
}

/** What `plainDecimal` gives for each cell of the present row, where another thread has worked that out. */
export class RowDecimals {
  cells: readonly string[] = [];
  mark = 0;
  readonly values = [Number.NaN];

  /** The same for any cells and mark, only sooner for those of the row. */
  of(cells: readonly string[], index: number, mark: number): number {
    if (cells === this.cells && mark === this.mark) return this.values[index] as number;
    const text = cells[index] as string;
    return plainDecimal(text, 0, text.length, mark);
  }
}
