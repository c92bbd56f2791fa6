import { endianness } from 'node:os';
import { refuse } from '../../base/problems.js';

export const MOST_COLUMNS = 5000;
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

export function refuseWideRow(file: string, line: number): never {
  return refuse('the row is over the limit of 5,000 columns', 'Split the table.', { file, line });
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
  private linesInRow = 1;
  /** The line on which the next row starts. */
  line = 1;

  /** `onRow` may not keep its list of cells, which is filled again for the next row. */
  constructor(
    private readonly file: string,
    private readonly separator: string | undefined,
    private readonly onRow: (cells: readonly string[], line: number) => void,
  ) {}

  write(chunk: string): void {
    // A carriage return at the very end may be half of a line end.
    const text = this.afterReturn && chunk.startsWith('\n') ? chunk.slice(1) : chunk;
    if (chunk !== '') this.afterReturn = chunk.endsWith('\r');
    // Joining makes one flat text, where adding would make a pair that each slice has to look into.
    this.take([this.pending, text].join(''));
  }

  end(): void {
    if (this.pending !== '') this.take(`${this.pending}\n`);
    if (this.pending !== '') this.refuseQuote();
  }

  /** Passes on the whole rows, and keeps the rest waiting. */
  private take(text: string): void {
    const { starts, lengths } = this;
    const codes = this.codesOf(text);
    const end = text.length;
    const separator = this.separator === undefined ? -1 : this.separator.charCodeAt(0);
    const cells: string[] = [];
    let rowStart = 0;
    let count = 0;
    this.linesInRow = 1;
    for (let at = 0; at < end; at++) {
      const from = at;
      const column = Math.min(count++, MOST_COLUMNS);
      let code = codes[at] as number;
      let differences = 0;
      for (let above = starts[column] as number; !endsCell(code, separator); code = codes[++at] as number)
        differences |= code ^ (codes[above++] as number);
      if (at === end) break;
      // Serials and labels come in runs. A cell that is like the one above keeps its string, which is quick to compare.
      if (differences !== 0 || lengths[column] !== at - from || column >= cells.length) {
        starts[column] = from;
        lengths[column] = at - from;
        if (isBare(codes, from, at)) cells[column] = text.slice(from, at);
        else {
          at = this.takeCell(text, from, at, cells, column);
          if (at === end) break;
          code = codes[at] as number;
        }
      }
      if (code === separator) continue;

      this.checkLength(at - rowStart);
      if (count > MOST_COLUMNS) refuseWideRow(this.file, this.line);
      if (cells.length !== count) cells.length = count;
      this.onRow(cells, this.line);
      this.line += this.linesInRow;
      if (code === Code.Return && at + 1 < end && codes[at + 1] === Code.LineFeed) at++;
      rowStart = at + 1;
      count = 0;
      this.linesInRow = 1;
    }
    this.pending = text.slice(rowStart);
    this.checkLength(this.pending.length);
  }

  /** Takes a cell that has quotes or spaces around it, and returns its end. In quotes, that may lie beyond `to`. */
  private takeCell(text: string, from: number, to: number, cells: string[], column: number): number {
    const { codes, separator } = this;
    let open = from;
    while (open < to && (codes[open] === Code.Space || codes[open] === Code.ByteOrderMark)) open++;
    if (separator === undefined || codes[open] !== Code.Quote) {
      cells[column] = text.slice(from, to).trim();
      return to;
    }
    const close = closingQuote(codes, open, text.length);
    let end = close;
    while (!endsCell(codes[end] as number, separator.charCodeAt(0))) end++;
    if (end === text.length) return end;
    let inside = text.slice(open + 1, close);
    if (hasQuoteOrBreak(codes, open + 1, close)) {
      inside = inside.replaceAll('""', '"').replace(/\r\n?/g, '\n');
      this.linesInRow += this.linesInside(inside, column);
    }
    const isWhole = end === close + 1 && isBare(codes, open + 1, close);
    cells[column] = isWhole ? inside : (inside + text.slice(close + 1, end)).trim();
    // Only its start would be compared with the cell below.
    if (end !== to) this.lengths[column] = -1;
    return end;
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
