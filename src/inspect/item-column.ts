import type { Item } from './items.js';
import { type ItemResult, STATUSES, type Statistics, type Status } from './result.js';
import { margin, RunningStatistics } from './statistics.js';

/** One item over all units. */
export interface ItemColumn {
  item: Item;
  /** NaN where a unit has no value to show. */
  values: Float64Array;
  /** One more than the index in STATUSES; 0 where the item was not begun. */
  statuses: Uint8Array;
  /** 1 for a lower bound, -1 for an upper bound. */
  bounds: Int8Array;
  statistics: Statistics;
}

export function codeOf(status: Status): number {
  // Nearly all pass, and this is asked of each item of each unit.
  return status === STATUSES[0] ? 1 : STATUSES.indexOf(status) + 1;
}

const INVALID = codeOf('invalid');

export function statusAt({ statuses }: ItemColumn, row: number): Status | undefined {
  const code = statuses[row] as number;
  return code === 0 ? undefined : STATUSES[code - 1];
}

export function boundAt({ bounds }: ItemColumn, row: number): ItemResult['bound'] {
  const sign = bounds[row] as number;
  return sign === 0 ? undefined : sign > 0 ? 'lower' : 'upper';
}

export function rowsWith(column: ItemColumn, status: Status): number[] {
  return rowsHolding(column.statuses, codeOf(status));
}

export function rowsHolding(codes: Uint8Array, code: number): number[] {
  const rows: number[] = [];
  for (let row = codes.indexOf(code); row >= 0; row = codes.indexOf(code, row + 1)) rows.push(row);
  return rows;
}

/** Of these rows, the one nearest to its limit or furthest past it; with no limit, the first. */
export function worstOf({ values, item }: ItemColumn, rows: readonly number[]): number | undefined {
  const marginAt = (row: number): number => margin(values[row] as number, item.limit);
  return rows.reduce<number | undefined>(
    (worst, row) => (worst === undefined || marginAt(row) < marginAt(worst) ? row : worst),
    undefined,
  );
}

/** Whether the row counts in the item's statistics. */
export function isExactAt(column: ItemColumn, row: number): boolean {
  return column.bounds[row] === 0 && !Number.isNaN(column.values[row]) && column.statuses[row] !== INVALID;
}

export function statisticsOf(column: ItemColumn): Statistics {
  return tallyOf(column).statistics(column.item.limit);
}

function tallyOf(column: ItemColumn): RunningStatistics {
  const { values } = column;
  const tally = new RunningStatistics();
  for (let row = 0; row < values.length; row++) if (isExactAt(column, row)) tally.add(values[row] as number);
  return tally;
}
