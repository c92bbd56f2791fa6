import { boundAt, type ItemColumn, statusAt } from '../../inspect/item-column.js';
import type { Item } from '../../inspect/items.js';
import type { ItemResult, Made, Status } from '../../inspect/result.js';
import { decimal, isWithin } from '../../panel/limits.js';
import type { Limit } from '../../panel/panel.js';

const MOST_DIGITS = 15;
const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];

/** Printed beside a value, so that status never rests on colour alone. */
export const STATUS_MARKS: Record<Status, string> = {
  pass: '',
  info: '',
  fail: '✗',
  marginal: '~',
  missing: '?',
  invalid: '!',
};
export const MARKS_LEGEND = '✗ fails, ~ marginal, ? missing, ! invalid, ≥ and ≤ a bound';

/** The decimals that a value needs to agree with its verdict: 1.3004, not 1.300, beside a fail. */
export function digitsFor(value: number, limit: Limit, least: number): number {
  const within = isWithin(value, limit);
  let digits = least;
  while (digits < MOST_DIGITS && isWithin(Number(value.toFixed(digits)), limit) !== within) digits++;
  return digits;
}

export function formatValue(value: number, { limit, digits }: Item): string {
  return value.toFixed(digitsFor(value, limit, digits)).replace(/^-(?=[0.]+$)/, '');
}

export function withUnit(text: string | number, unit: string): string {
  return unit === '' || unit === '°' ? `${text}${unit}` : `${text} ${unit}`;
}

export function titleWithUnit({ title, unit }: Item): string {
  return unit === '' ? title : `${title} (${unit})`;
}

export function formatLimit({ min, max }: Limit): string {
  if (min !== undefined && max !== undefined) return `${min} to ${max}`;
  return min !== undefined ? `≥ ${min}` : max !== undefined ? `≤ ${max}` : '';
}

export function boundSign(bound: ItemResult['bound']): string {
  return bound === undefined ? '' : bound === 'lower' ? '≥ ' : '≤ ';
}

/** A unit's value with its bound; empty if it has none. */
export function formatAt(column: ItemColumn, row: number): string {
  const value = column.values[row] as number;
  return Number.isNaN(value) ? '' : boundSign(boundAt(column, row)) + formatValue(value, column.item);
}

/** A unit's value with the mark of its status. */
export function markedAt(column: ItemColumn, row: number): string {
  const status = statusAt(column, row);
  const unlimitedGap = status === undefined || (status === 'missing' && !column.item.limited);
  return unlimitedGap ? '–' : `${STATUS_MARKS[status]} ${formatAt(column, row)}`.trim();
}

/** "240 under the minimum of 3360". */
export function formatExcess(value: number, item: Item): string {
  const { min, max } = item.limit;
  const under = min !== undefined && value < min;
  const limit = (under ? min : max) as number;
  const printed = Number(formatValue(value, item));
  const digits = Math.max(digitsFor(value, item.limit, item.digits), String(limit).split('.')[1]?.length ?? 0);
  const excess = decimal(Math.abs(printed - limit)).toFixed(digits);
  return `${withUnit(excess, item.unit === '%' ? 'points' : item.unit)} ${under ? 'under the minimum' : 'over the maximum'} of ${withUnit(limit, item.unit)}`;
}

export function formatMade({ day, month, yearDigit, line }: Made): string {
  return `${day} ${MONTHS[month - 1]}, year …${yearDigit}, line ${line}`;
}
