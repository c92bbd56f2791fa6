import { narrowed, withPlainDigits } from './full-width.js';

const DAY_MS = 86_400_000;
/** Day 0 of a spreadsheet's day numbers. */
const SPREADSHEET_EPOCH = Date.UTC(1899, 11, 30);
const CLOCK =
  /(?:T|(上午|下午|午前|午後)\s*)?(\d{1,2}):(\d\d)(?::(\d\d(?:[.,]\d+)?))?\s*(?:([ap])\.?m\.?)?\s*(?:Z|UTC|([+-])(\d\d):?(\d\d))?/i;

/** The stretch of time that a text names, in ms: a whole day where it has no time of day. */
export interface TimeSpan {
  start: number;
  end: number;
}

export const DATE_ORDERS = ['dayFirst', 'monthFirst'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** The lab's own date, not UTC's. */
export function today(): string {
  return localTime(new Date()).slice(0, 10);
}

/** ISO 8601 to the second, in the lab's own time and with its offset. */
export function localTime(moment: Date): string {
  const east = -moment.getTimezoneOffset();
  const offset = new Date(Math.abs(east) * 60_000).toISOString().slice(11, 16);
  return `${new Date(moment.getTime() + east * 60_000).toISOString().slice(0, 19)}${east < 0 ? '-' : '+'}${offset}`;
}

/** A `localTime` to the minute: "2026-03-01 14:05". */
export function shortTime(at: string): string {
  return at.slice(0, 16).replace('T', ' ');
}

/** Also for a date with words in it, as in ２０２６年３月１日. */
function plain(text: string): string {
  return /^[ -~]*$/.test(text) ? text : narrowed(withPlainDigits(text));
}

export function withoutTime(text: string): string {
  return plain(text).replace(CLOCK, '').trim();
}

/** Undefined if the text is no date in this order. A time with no date counts from day 0. */
export function readSpan(text: string, order: DateOrder): TimeSpan | undefined {
  const [clock, date] = [CLOCK.exec(plain(text)), withoutTime(text)];
  const day = date === '' && clock !== null ? 0 : readDay(date, order);
  if (day === undefined) return undefined;
  if (clock === null) return { start: day, end: day + (day % DAY_MS === 0 ? DAY_MS : 1) };
  const [, cjkHalf, hour, minute, second, half, sign, offsetHours = 0, offsetMinutes = 0] = clock;
  const afternoon = /p|下午|午後/i.test(half ?? cjkHalf ?? '');
  const hours = (half ?? cjkHalf) === undefined ? Number(hour) : (Number(hour) % 12) + (afternoon ? 12 : 0);
  const offset = (sign === '-' ? -1 : 1) * (60 * Number(offsetHours) + Number(offsetMinutes));
  const start = day + 60_000 * (60 * hours + Number(minute) - offset) + 1000 * Number(second?.replace(',', '.') ?? 0);
  return { start, end: start + (second === undefined ? 60_000 : 1) };
}

/** As YYYY-MM-DD, each day that the text can mean: 01/02/2026 has two. */
export function possibleDays(text: string): string[] {
  return daysIn(text, DATE_ORDERS);
}

function daysIn(text: string, orders: readonly DateOrder[]): string[] {
  const days = orders.flatMap((order) => readDay(withoutTime(text), order) ?? []);
  return [...new Set(days.map((day) => new Date(day).toISOString().slice(0, 10)))].sort();
}

/** The earliest. One lab writes its dates one way, so a 13/03 settles an 04/03. If both ways fit, the later day counts. */
export function firstDay(dates: readonly string[], today: string): string | undefined {
  const byOrder = DATE_ORDERS.map((order) => dates.map((text) => daysIn(text, [order])[0]));
  const misfits = byOrder.map((days) => days.filter((day) => day === undefined || day > today).length);
  const firsts = byOrder
    .filter((_, at) => misfits[at] === Math.min(...misfits))
    .flatMap((days) =>
      days
        .flatMap((day) => day ?? [])
        .sort()
        .slice(0, 1),
    );
  return firsts.sort().at(-1);
}

function readDay(text: string, order: DateOrder): number | undefined {
  if (/^[3-7]\d{4}(\.\d+)?$/.test(text)) return SPREADSHEET_EPOCH + Math.round(Number(text) * DAY_MS);
  const yearFirst = /^(\d{4})(\d\d)(\d\d)$/.exec(text) ?? /^(\d{4})\D{1,2}(\d\d?)\D{1,2}(\d\d?)\D?$/.exec(text);
  if (yearFirst !== null) return dayOf(Number(yearFirst[1]), Number(yearFirst[2]), Number(yearFirst[3]));
  const [, first, mark, second, year] = /^(\d\d?)([./-]) ?(\d\d?)[./-] ?(\d\d|\d{4}),?$/.exec(text) ?? [];
  if (year !== undefined) {
    // Nobody writes the month first with points.
    const [day, month] = order === 'dayFirst' || mark === '.' ? [first, second] : [second, first];
    return dayOf(Number(year.padStart(4, '20')), Number(month), Number(day));
  }
  const named = /\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)/i.test(text) && /\d.*\D\d\d/.test(text);
  const day = named ? Date.parse(`${text} UTC`) : Number.NaN;
  return Number.isNaN(day) ? undefined : day;
}

function dayOf(year: number, month: number, day: number): number | undefined {
  const date = new Date(Date.UTC(year, month - 1, day));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? date.getTime() : undefined;
}

/** The same for one moment with any offset, as programs write ISO 8601 anew. Any other text is given back. */
export function instantOf(text: string): number | string {
  return (/^\d{4}-\d\d-\d\d[T ].*(Z|[+-]\d\d:?\d\d)$/.test(text) && Date.parse(text.replace(' ', 'T'))) || text;
}
