import type { Page } from '../pdf/page.js';
import { textOf, type Word } from '../pdf/words.js';
import { boundsAt, type Columns, columnsOf } from './columns.js';
import { type Row, rowsOf } from './rows.js';

/** A table with min, typ and max columns. */
export interface Table {
  page: Page;
  /** The lines just above its header. */
  title: string;
  columns: Columns;
  rows: Row[];
  /** It has its own header, but carries on the table that ended the page before. */
  continues?: Table;
}

const NOTE_OR_HEADING =
  /^[*[(【<]? ?(notes?(?![a-z])|remarks?\b|注|fig(ure)?\b|table\b|test conditions?\b)|^\d+[.-][\d.-]* ?[A-Z][A-Za-z]{3}/i;

const isHeading = (line: Word[]): boolean => NOTE_OR_HEADING.test(textOf(line));

export function findTables(pages: readonly Page[]): Table[] {
  const tables: Table[] = [];
  let unfinished: Table | undefined;
  for (const page of pages) {
    const headers = page.lines.flatMap((line, at) => {
      const columns = columnsOf(page, line);
      return columns === undefined ? [] : [{ at, columns }];
    });
    const carried = unfinished;
    const before = pages[page.number - 2];
    unfinished = undefined;
    const fill = (table: Table, lines: Word[][]): void => {
      const body = bodyOf(page, table.columns, lines);
      table.rows.push(...rowsOf(page, table.columns, body.flat()));
      const below = lines.slice(body.length).filter((line) => !isFurniture(page, line, before ?? pages[1]));
      unfinished = body.length > 0 && below.flat().length < 12 ? table : undefined;
    };

    const top = page.lines.slice(0, headers[0]?.at).filter((line) => !isFurniture(page, line, before));
    const start =
      carried === undefined ? -1 : top.slice(0, 4).findIndex((line) => holdsValue(page, carried.columns, line));
    if (carried && start >= 0 && !top.slice(0, start).some(isHeading)) fill(carried, top);

    headers.forEach(({ at, columns }, index) => {
      const title = page.lines
        .slice(Math.max(0, at - 5), at)
        .map(textOf)
        .join(' ');
      const alike = carried && Math.abs(carried.columns.left - columns.left) < 10;
      const table: Table = {
        page,
        title,
        columns,
        rows: [],
        continues: index === 0 && top.length < 3 && !top.some(isHeading) && alike ? carried : undefined,
      };
      tables.push(table);
      fill(table, withoutHeadings(page.lines.slice(at + 1, headers[index + 1]?.at)));
    });
  }
  return tables;
}

/** A running head or foot: the next page has the same words in the same place. */
function isFurniture(page: Page, line: Word[], other: Page | undefined): boolean {
  const y = line[0]?.y ?? 0;
  if (y > 0.18 * page.height && y < 0.85 * page.height) return false;
  const wording = (words: Word[]): string => textOf(words).replace(/[\d ]/g, '');
  return other?.lines.some((twin) => Math.abs((twin[0]?.y ?? 0) - y) < 3 && wording(twin) === wording(line)) ?? false;
}

function holdsValue(page: Page, columns: Columns, line: Word[]): boolean {
  const values = line.filter((word) => boundsAt(page, columns, word).length > 0);
  return values.some(({ text }) => /\d|TBD/.test(text)) && !isProse(columns, line);
}

/** The lower lines of a header of two levels. */
function withoutHeadings(lines: Word[][]): Word[][] {
  const heading = /^\(?(item|param|symbol|cond|unit|note|remark|value|spec|[\u4e00-\u9fff]{2,3}$)/i;
  return lines.filter((line, at) => at > 1 || !line.every(({ text }) => heading.test(text)));
}

/** Words that run on, without a gap, from the names into the values. */
function isProse({ left, pitch }: Columns, line: Word[]): boolean {
  const crossing = line.filter((word) => word.right > left - 1.5 * pitch && word.left < left + 1.5 * pitch);
  const gapless = crossing.slice(1).every((word, at) => word.left - (crossing[at] as Word).right < 0.8 * word.size);
  return gapless && crossing.filter(({ text }) => /[a-z]{2}/i.test(text)).length >= 3;
}

function bodyOf(page: Page, columns: Columns, lines: Word[][]): Word[][] {
  const rules = page.upright.filter(
    ({ at }) => at > columns.left - columns.pitch / 2 && at < columns.right + columns.pitch / 2,
  );
  const isRuled = (y: number): boolean => rules.some(({ from, to }) => y > from - 2 && y < to + 2);
  const ruled = lines.slice(0, 3).some(([word]) => word !== undefined && isRuled(word.y));
  const end = lines.findIndex((line, at) => {
    const { y, left } = line[0] as Word;
    const gap = y - (lines[at - 1]?.[0]?.y ?? y);
    if (ruled)
      return (
        (at > 0 && !isRuled(y)) || (gap > 2.5 * columns.size && !rules.some(({ from, to }) => from < y - gap && to > y))
      );
    const isNote = left < columns.namesEnd && isHeading(line) && !holdsValue(page, columns, line);
    return isNote || gap > 4.5 * columns.size || isProse(columns, line);
  });
  // Far larger text is a watermark.
  return lines.slice(0, end < 0 ? undefined : end).map((line) => line.filter(({ size }) => size < 1.7 * columns.size));
}
