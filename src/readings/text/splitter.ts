import { endianness } from 'node:os';
import { InputError, refuse } from '../../base/problems.js';
import { MOST_COLUMNS, ROW_END, refuseWideRow, type SplitRows } from './rows.js';

const MOST_LINE_CHARACTERS = 1 << 20;

/** As an enum, these are compiled to plain numbers, which the loops over every character need. */
enum Code {
  LineFeed = 10,
  Return = 13,
  Space = 32,
  Quote = 34,
  Delete = 127,
  ByteOrderMark = 0xfeff,
}

/**
 * Splits streamed text into rows of trimmed cells (RFC 4180), or into whole lines if there is no separator.
 * The fast CSV libraries give no line numbers and set no bound on a line, and both are needed here.
 */
export class RowSplitter {
  private pending = '';
  private afterReturn = false;
  /** The text's character codes, which are much quicker to go through than the text. */
  private codes = new Uint16Array(0);
  /** For each column, where the text has the cell that was last cut. */
  private readonly starts = new Int32Array(MOST_COLUMNS + 1);
  private readonly lengths = new Int32Array(MOST_COLUMNS + 1);
  private cuts = new Int32Array(0);
  private cutsLength = 0;
  /** The cuts up to here are of whole rows. */
  private wholeLength = 0;
  /** Cells that do not stand in the text as they are. They are put after it. */
  private rewritten = '';
  private linesInRow = 1;
  private refusal: InputError | undefined;
  /** The line on which the next row starts. */
  line = 1;

  constructor(
    private readonly file: string,
    private readonly separator: string | undefined,
  ) {}

  /** The rows that end in this chunk. They are valid until the next call. */
  write(chunk: string): SplitRows {
    // The carriage return that ended the last row may be half of a line end.
    const text = this.afterReturn && this.pending === '' && chunk.startsWith('\n') ? chunk.slice(1) : chunk;
    if (chunk !== '') this.afterReturn = chunk.endsWith('\r');
    const whole = join(this.pending, text);
    return this.split(this.separator === ' ' ? whole.replace(/[^\r\n]+/g, withoutPadding) : whole, false);
  }

  end(): SplitRows {
    return this.split(this.pending && `${this.pending}\n`, true);
  }

  /** Throws if the text went wrong after the rows that were last given. Their own problems come first. */
  check(): void {
    if (this.refusal !== undefined) throw this.refusal;
  }

  private split(text: string, isLast: boolean): SplitRows {
    // At most, each character ends both a cell and a row.
    if (this.cuts.length < 6 * text.length) this.cuts = new Int32Array(8 * text.length);
    [this.cutsLength, this.wholeLength, this.rewritten] = [0, 0, ''];
    try {
      this.pending = text.slice(this.takeRows(text));
      this.checkLength(this.pending.length);
      if (isLast && this.pending !== '') this.refuseQuote();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.refusal = error;
    }
    return { text: join(text, this.rewritten), cuts: this.cuts.subarray(0, this.wholeLength) };
  }

  /** Returns where the last whole row ends. */
  private takeRows(text: string): number {
    const { starts, lengths } = this;
    const codes = this.codesOf(text);
    const end = text.length;
    const separator = this.separator === undefined ? -1 : this.separator.charCodeAt(0);
    let rowStart = 0;
    let count = 0;
    let countAbove = 0;
    this.linesInRow = 1;
    for (let at = 0; at < end; at++) {
      const from = at;
      const column = Math.min(count++, MOST_COLUMNS);
      let code = codes[at] as number;
      let differences = 0;
      for (let above = starts[column] as number; !endsCell(code, separator); code = codes[++at] as number)
        differences |= code ^ (codes[above++] as number);
      if (at === end) break;
      if (differences !== 0 || lengths[column] !== at - from || column >= countAbove) {
        starts[column] = from;
        lengths[column] = at - from;
        if (isBare(codes, from, at)) this.cut(column, from, at);
        else {
          at = this.takeCell(text, column, from, at);
          if (at === end) break;
          code = codes[at] as number;
        }
      }
      if (code === separator) continue;

      this.endRow(count, at - rowStart);
      if (code === Code.Return && at + 1 < end && codes[at + 1] === Code.LineFeed) at++;
      rowStart = at + 1;
      countAbove = count;
      count = 0;
    }
    return rowStart;
  }

  private endRow(count: number, length: number): void {
    this.checkLength(length);
    if (count > MOST_COLUMNS) refuseWideRow(this.file, this.line);
    this.cut(ROW_END, count, this.line);
    this.wholeLength = this.cutsLength;
    this.line += this.linesInRow;
    this.linesInRow = 1;
  }

  /** Takes a cell that has quotes or spaces around it, and returns its end. In quotes, that may lie beyond `to`. */
  private takeCell(text: string, column: number, from: number, to: number): number {
    const { codes, separator } = this;
    let open = from;
    while (open < to && (codes[open] === Code.Space || codes[open] === Code.ByteOrderMark)) open++;
    if (separator === undefined || codes[open] !== Code.Quote) {
      this.cutTrimmed(text, column, open, to);
      return to;
    }
    const close = closingQuote(codes, open, text.length);
    let end = close;
    while (!endsCell(codes[end] as number, separator.charCodeAt(0))) end++;
    if (end === text.length) return end;
    // Only its start would be compared with the cell below.
    if (end !== to) this.lengths[column] = -1;
    if (end === close + 1 && !hasQuoteOrBreak(codes, open + 1, close)) this.cutTrimmed(text, column, open + 1, close);
    else {
      const inside = text
        .slice(open + 1, close)
        .replaceAll('""', '"')
        .replace(/\r\n?/g, '\n');
      this.linesInRow += this.linesInside(inside, column);
      const start = text.length + this.rewritten.length;
      this.rewritten += (inside + text.slice(close + 1, end)).trim();
      this.cut(column, start, text.length + this.rewritten.length);
    }
    return end;
  }

  private cutTrimmed(text: string, column: number, from: number, to: number): void {
    if (isBare(this.codes, from, to)) this.cut(column, from, to);
    else {
      const rest = text.slice(from, to).trimStart();
      this.cut(column, to - rest.length, to - rest.length + rest.trimEnd().length);
    }
  }

  private cut(column: number, from: number, to: number): void {
    const { cuts, cutsLength } = this;
    cuts[cutsLength] = column;
    cuts[cutsLength + 1] = from;
    cuts[cutsLength + 2] = to;
    this.cutsLength = cutsLength + 3;
  }

  /** With a line feed after them, which stops each search. */
  private codesOf(text: string): Uint16Array {
    if (this.codes.length <= text.length) this.codes = new Uint16Array(2 * text.length + 1);
    const bytes = Buffer.from(this.codes.buffer, 0, 2 * text.length);
    bytes.write(text, 'utf16le');
    if (endianness() === 'BE') bytes.swap16();
    this.codes[text.length] = Code.LineFeed;
    this.starts.fill(0);
    return this.codes;
  }

  /** A stray quote would swallow the rows up to the next one, and their readings with them. */
  private linesInside(cell: string, cellsBefore: number): number {
    if (!cell.includes('\n')) return 0;
    const further = cell.split('\n').slice(1);
    const looksLikeRow = (line: string): boolean =>
      /\d/.test(line) && line.split(this.separator as string).length > Math.max(2, cellsBefore);
    if (further.some(looksLikeRow)) this.refuseQuote();
    return further.length;
  }

  private checkLength(length: number): void {
    const remedy = 'Check that this is a file of readings, and that each quote (") is closed.';
    if (length > MOST_LINE_CHARACTERS) this.refuse('the line is over the limit of 1 MB', remedy);
  }

  private refuseQuote(): never {
    return this.refuse('a quote (") opens here and does not close in its row', 'Remove the quote, or close it.');
  }

  private refuse(cause: string, remedy: string): never {
    return refuse(cause, remedy, { file: this.file, line: this.line });
  }
}

/** One flat text, where adding would make a pair that each slice has to look into. */
function join(first: string, second: string): string {
  return first === '' || second === '' ? first + second : [first, second].join('');
}

/** In a line with quotes, spaces before a cell are passed over, even where a space is the separator. */
function withoutPadding(line: string): string {
  return line.includes('"') ? line.replace(/(?<![^ ])(?:((?:"[^"]*"?)+)| )/g, '$1') : line;
}

function endsCell(code: number, separator: number): boolean {
  return code === separator || (code <= Code.Return && (code === Code.LineFeed || code === Code.Return));
}

/** Whether there is surely no space or quote at either end. */
function isBare(codes: Uint16Array, from: number, to: number): boolean {
  if (from === to) return true;
  const first = codes[from] as number;
  const last = codes[to - 1] as number;
  return first > Code.Quote && first < Code.Delete && last > Code.Quote && last < Code.Delete;
}

/** `end`, if there is none. Two quotes together stand for one inside the cell. */
function closingQuote(codes: Uint16Array, open: number, end: number): number {
  for (let at = open + 1; at < end; at++) if (codes[at] === Code.Quote && codes[++at] !== Code.Quote) return at - 1;
  return end;
}

function hasQuoteOrBreak(codes: Uint16Array, from: number, to: number): boolean {
  for (let at = from; at < to; at++) if (codes[at] === Code.Quote || endsCell(codes[at] as number, -1)) return true;
  return false;
}
