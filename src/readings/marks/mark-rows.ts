import { quote } from '../../base/problems.js';
import { folded, listSome } from '../../base/words.js';
import { checkMark, type Mark, MEASURES, MOST_MARKS, NO_MARK } from '../../visual/mark.js';
import { BadCell } from '../cells/bad-cell.js';
import { isNumber, type NumberReader } from '../cells/numbers.js';
import { readSerial } from '../cells/serials.js';
import { foldCharacters, isNotMeasured, isOneOf } from '../cells/spelling.js';
import type { CellMarks, ProblemList, ReadJob, RowReader } from '../context.js';
import { isSummaryName } from '../rows/summaries.js';
import { type MarkColumns, type MarkField, markColumnsOf } from './mark-columns.js';

const isNone = isOneOf([NO_MARK, 'nothing', 'no defect', 'no defects', 'keine', '无', '無', '无缺陷', 'なし', '없음']);
const saysFail = isOneOf('fail|failed|ng|nok|n.i.o.|reject|rejected|bad|×|✗|不合格|不良|否|불합격'.split('|'));
const SIGN_OFF =
  /^(inspect(or|ed)|operator|check(er|ed)|approve[rd]|sign(ed|ature)|date|检验员?|檢驗員?|审核|審核|日期|検査員|承認)(\s?by)?\s*[:：]/i;
const VALUES = ['x', 'y', ...MEASURES] as const;

interface KindCell {
  kind: string;
  hasMark: boolean;
}

export interface MarksJob extends ReadJob {
  problems: ProblemList;
  /** How many marks each unit has so far. */
  amounts: Map<string, number>;
  /** The standard's, `folded`. */
  kinds: readonly string[];
}

/** Reads one table of marks into `job.emit`. Whatever stands above its header is a title. */
export class MarkRows implements RowReader {
  columns: MarkColumns | undefined;
  rows = 0;
  private readonly kinds = new Map<string, KindCell>();
  /** A row that is in no table names one of the standard's kinds. */
  strayLine: number | undefined;
  private readonly passedOver = new Set<string>();
  /** The line of each mark with a place. */
  private readonly placed = new Map<string, number>();
  private readonly twice: string[] = [];

  constructor(
    private readonly file: string,
    private readonly job: MarksJob,
    private readonly numbers: NumberReader,
  ) {}

  row(cells: readonly string[], line: number, marks?: CellMarks): void {
    try {
      const header = this.mayBeHeader(cells) ? markColumnsOf(cells, this.job.panel) : undefined;
      if (header !== undefined) this.columns = header;
      else if (this.columns !== undefined) this.readRow(cells, line, this.columns, marks);
      else if (cells.some((cell) => this.job.kinds.includes(folded(cell)))) this.strayLine ??= line;
    } catch (error) {
      this.job.problems.addCaught(error, this.file, line);
    }
  }

  end(): void {
    const unsettled = this.numbers.unsettledMark();
    if (unsettled !== undefined) this.job.problems.add(unsettled.at({ file: this.file }));
    if (this.twice.length > 0)
      this.job.warn(
        `${this.file}: two marks of one kind have the same place (${listSome(this.twice, 4)}), and count as two. If it is one fault, seen on two patterns, keep only one row.`,
      );
    if (this.passedOver.size === 0) return;
    const names = listSome([...this.passedOver], 6);
    this.job.warn(
      `${this.file}: passed over ${names}. The values of a mark are headed ${VALUES.join(', ')} and count.`,
    );
  }

  /** No heading begins with a digit, and most rows have a cell that does. */
  private mayBeHeader(cells: readonly string[]): boolean {
    return this.columns === undefined || !cells.some((cell) => /^\d/.test(cell));
  }

  private readRow(cells: readonly string[], line: number, { known, others }: MarkColumns, marks?: CellMarks): void {
    const { file, job } = this;
    const textOf = (field: MarkField): string => cells[known[field]?.index ?? -1]?.trim() ?? '';
    const [typed, { kind, hasMark }] = [textOf('serial'), this.kindOf(textOf('kind'))];
    if ((!/\p{L}/u.test(kind) && isSummaryName(typed)) || SIGN_OFF.test(typed)) return;
    const found: Mark = { kind };
    for (const field of VALUES) {
      const value = this.numberAt(cells, field);
      if (value !== undefined) found[field] = value;
    }
    const isFailedOnForm = others.some(({ index }) => Boolean(cells[index]) && saysFail(cells[index] as string));
    if (typed === '' && kind === '' && VALUES.every((field) => !(field in found)) && !isFailedOnForm) return;
    if (typed === '') throw new BadCell('this row has no serial', "Write the unit's serial in each of its rows.");
    const serial = readSerial(typed, known.serial?.index);
    if (marks && Object.values(known).some(({ index }) => marks[index] === 'struck out'))
      throw new BadCell('this row is struck out', 'If it does not count, delete it. If it does, take the line off.');
    const amount = this.numberAt(cells, 'count');
    if (!hasMark && (VALUES.some((field) => found[field]) || amount))
      throw new BadCell(
        `this row has values, but ${kind === '' ? 'no kind' : `the kind ${quote(kind)}`}`,
        'Give the kind of the mark, or empty its values.',
      );
    for (const { index, header } of others)
      if (cells[index]) this.passedOver.add(`the column ${header ? quote(header) : index + 1}`);

    const mark = hasMark && amount !== 0 ? found : undefined;
    if (mark !== undefined) this.check(serial, mark, amount ?? 1);
    if (mark?.x !== undefined) {
      const key = `${serial}\n${kind}\n${mark.x}\n${mark.y}`;
      if (this.placed.has(key)) this.twice.push(`${serial} in lines ${this.placed.get(key)} and ${line}`);
      else this.placed.set(key, line);
    }
    const [lot, date] = [textOf('lot') || undefined, textOf('date') || undefined];
    for (let each = 0; each < (amount || 1); each++)
      job.emit({ serial, file, line, lot, date, look: { mark, isFinished: kind !== '', isFailedOnForm } });
    this.rows++;
  }

  /** Empty for a cell that names none. */
  private kindOf(cell: string): KindCell {
    if (!this.kinds.has(cell)) {
      const kind = isNotMeasured(cell)
        ? ''
        : cell
            .replace(/^'(?=[-=+@])|\p{Cf}/gu, '')
            .replace(/[\s\p{Cc}]+/gu, ' ')
            .slice(0, 200);
      this.kinds.set(cell, { kind, hasMark: kind !== '' && !isNone(kind) });
    }
    return this.kinds.get(cell) as KindCell;
  }

  private numberAt(cells: readonly string[], field: MarkField): number | undefined {
    const column = this.columns?.known[field];
    const text = column && cells[column.index];
    if (!column || !text) return undefined;
    const unit = field === 'nd' ? /^nd\s*|\s*%$/gi : column.measure.factor === 1 ? /\s*mm$/i : /^$/;
    const bare = isNumber(text) ? cells : cells.with(column.index, foldCharacters(text).replace(unit, ''));
    const value = this.numbers.read(bare, column);
    return value && Math.round(value * 1e9) / 1e9;
  }

  private check(serial: string, mark: Mark, amount: number): void {
    const problem = checkMark(mark, this.job.panel.activeAreaMm);
    if (problem !== undefined) throw new BadCell(problem.cause, problem.remedy);
    if (!Number.isInteger(amount) || amount < 0)
      throw new BadCell(`the count cannot be ${amount}`, 'Give a whole number.');
    if (amount > 1 && mark.x !== undefined)
      throw new BadCell(
        `${amount} marks have one place`,
        'Give each its own row. For touching sub-pixels, use the column "dots".',
      );
    const all = (this.job.amounts.get(serial) ?? 0) + amount;
    if (all > MOST_MARKS)
      throw new BadCell(
        `${quote(serial)} has more than ${MOST_MARKS} marks, which is the limit`,
        'Enter a cluster as one mark, of a kind of its own.',
      );
    this.job.amounts.set(serial, all);
  }
}
