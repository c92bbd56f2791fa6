import { groupBy } from '../../base/lists.js';
import { quote } from '../../base/problems.js';
import { foldCharacters } from '../cells/spelling.js';
import type { FileContext } from '../file-context.js';
import { cellAt } from '../header/column.js';
import type { ColumnMap } from '../header/column-map.js';
import type { FileDoubt } from '../reading.js';
import { itemsOfWorded, type LimitedItem, similarItems, VALUE } from './similar-items.js';
import { garbledColumn, ownVerdict, unknownValue, unreadValue } from './unread-doubts.js';
import { againstTest } from './verdict-words.js';

interface WatchedColumn {
  index: number;
  heading: string;
  isAscii: boolean;
  isAgainst: ((cell: string) => boolean) | undefined;
  /** What it may hold, once a value has shown that. */
  items?: LimitedItem[];
  tries: number;
  /** What its last cell may hold. */
  held?: LimitedItem[];
  /** Cells come in runs, so the last one's outcome is kept. */
  last: string;
  holds?: 'verdict' | 'item' | 'garbled';
}

/** Past this many units, one doubt stands for the rest of the file. */
const MOST_UNITS = 5000;
/** A column whose first values are like no item is not asked again. */
const MOST_TRIES = 20;
const NOT_ASCII = /\P{ASCII}{2}/u;
const WORD_OR_FRACTION = /\P{ASCII}|\d[.,]\d/u;
const CONVERSION = /^1 ?[^\d\s=.,][^\s=]* ?= ?\d/;
const NONE: readonly FileDoubt[] = [];

/** Watches the columns that are passed over for what could keep a unit from passing: an item's value, or a verdict. */
export class UnreadColumns {
  private readonly columns: WatchedColumn[];
  private readonly doubted = new Map<string, Set<string | undefined>>();

  constructor(
    private readonly columnMap: ColumnMap,
    private readonly findings: FileContext,
  ) {
    const { ignored, columns, width, sample } = columnMap;
    const widest = Math.max(width, ...sample.map(({ cells }) => cells.length));
    // What the option `columns` skips is settled, and `read` names files and reasons of its own.
    const skipped = ignored.filter(({ header }) => /^(?:-|file|line|reason)$/.test(header));
    const settled = new Set([...columns, ...skipped].map(({ index }) => index));
    this.columns = Array.from({ length: widest }, (_, index) => index)
      .filter((index) => !settled.has(index))
      .map((index) => {
        const heading = wholeHeading(index, columnMap);
        return {
          index,
          heading,
          isAscii: !NOT_ASCII.test(heading),
          isAgainst: againstTest(heading),
          last: '',
          tries: 0,
        };
      });
  }

  get hasColumns(): boolean {
    return this.columns.length > 0;
  }

  /** The doubts of one row, which still lack its unit. */
  doubtsOf(cells: readonly string[], line: number): readonly FileDoubt[] {
    let isQuiet = true;
    for (const column of this.columns) {
      const cell = cellAt(cells, column.index);
      if (cell !== column.last) column.holds = this.look(column, cell);
      column.last = cell;
      if (column.holds !== undefined) isQuiet = false;
    }
    return isQuiet ? NONE : this.doubtsOfHeld(line);
  }

  private doubtsOfHeld(line: number): FileDoubt[] {
    const placeOf = ({ index }: WatchedColumn): Pick<FileDoubt, 'file' | 'line'> => ({
      file: this.findings.file,
      line: this.columnMap.lines?.[index] ?? line,
    });
    const verdicts = this.columns.filter(({ holds }) => holds === 'verdict');
    const garbled = this.columns.filter(({ holds }) => holds === 'garbled');
    const valued = this.columns.filter(({ holds }) => holds === 'item');
    const kinds = [...groupBy(valued, ({ held = [] }) => held.map(({ id }) => id).join()).values()];
    return [
      ...verdicts.map((column) => ({ ...ownVerdict(column.last, column.heading), ...placeOf(column) })),
      ...garbled.map((column) => ({ ...garbledColumn(column.heading), ...placeOf(column) })),
      ...kinds.map((kind) => {
        const first = kind[0] as WatchedColumn;
        const values = kind.map(({ heading, last }) => `${last} under ${quote(heading)}`);
        const { held: items = [] } = first;
        const isAny =
          items.length === this.findings.job.limited.length && new Set(items.map(({ unit }) => unit)).size > 1;
        return { ...(isAny ? unknownValue(values, items) : unreadValue(values, items, true)), ...placeOf(first) };
      }),
    ];
  }

  /** A unit gets each kind once. With no serial, they are of the whole file. */
  raise(doubts: readonly FileDoubt[], serial: string | undefined): void {
    for (const doubt of doubts) {
      const kind = doubt.items?.join() ?? doubt.id;
      const serials = this.doubted.get(kind) ?? new Set();
      if (serials.has(serial) || serials.size > MOST_UNITS) continue;
      this.doubted.set(kind, serials.add(serial));
      this.findings.job.doubt(serials.size > MOST_UNITS ? doubt : { ...doubt, serial });
    }
  }

  private look(column: WatchedColumn, cell: string): WatchedColumn['holds'] {
    if (cell === '') return undefined;
    if (!column.isAscii && this.findings.isEncodingGuessed() && WORD_OR_FRACTION.test(cell)) return 'garbled';
    if (column.isAgainst?.(cell)) return 'verdict';
    column.held = this.itemsIn(column, cell);
    return column.held?.length ? 'item' : undefined;
  }

  private itemsIn(column: WatchedColumn, typed: string): LimitedItem[] | undefined {
    const isRuledOut = column.items === undefined && column.tries >= MOST_TRIES;
    if (isRuledOut && typed.charAt(0) <= '9') return undefined;
    const [cell, { limited }] = [foldCharacters(typed), this.findings.job];
    // "1 fL = 3.426 cd/m²" tells how units convert, and is no value.
    if (CONVERSION.test(cell)) return undefined;
    if (!VALUE.test(cell)) return itemsOfWorded(column.heading, cell, limited);
    if (column.items === undefined && !isRuledOut) {
      column.tries++;
      const items = similarItems(column.heading, typed, limited);
      if (items.length > 0) column.items = items;
    }
    return column.items;
  }
}

/** The header leaves out a row that explains no column of readings, such as "Response" over "Mean", or "ms" under it. */
function wholeHeading(index: number, { ignored, measured, titles, headings, sample }: ColumnMap): string {
  const own = ignored.find((column) => column.index === index)?.header ?? '';
  const [above, below] = [titles.at(-1), sample[0]?.cells ?? []];
  const isEmptyOverReadings = measured.every((column) => !above?.cells[column.index]);
  // A merged cell is saved in its first column alone.
  const spans = (at: number): boolean => ignored.some((column) => column.index === at);
  let start = index;
  while (spans(start - 1) && !above?.cells[start]) start--;
  const isGroupRow = above?.line === (headings[0]?.line ?? 0) - 1 && isEmptyOverReadings && start > 0;
  const isMeasureRow = !below.some((cell) => /^\d/.test(cell)) && cellAt(below, index) !== '';
  const measure = isMeasureRow ? `(${cellAt(below, index).replace(/^[([]|[)\]]$/g, '')})` : '';
  return [isGroupRow ? above?.cells[start] : '', own, measure].filter(Boolean).join(' ');
}
