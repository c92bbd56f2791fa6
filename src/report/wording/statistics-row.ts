import { type ItemColumn, rowsWith } from '../../inspect/item-column.js';
import { formatLimit, formatValue, titleWithUnit } from './values.js';

export const STATISTICS_HEADINGS = ['Item', 'Limit', 'Typical', 'n', 'Mean', 'SD', 'Min', 'Max', 'Ppk', 'Failed'];

export function statisticsRow(column: ItemColumn): string[] {
  const { item, statistics } = column;
  const value = (number: number | null): string => (number === null ? '–' : formatValue(number, item));
  return [
    titleWithUnit(item),
    formatLimit(item.limit) || 'none',
    String(item.limit.typ ?? '–'),
    String(statistics.n),
    value(statistics.mean),
    statistics.sd?.toFixed(item.digits + 1) ?? '–',
    value(statistics.min),
    value(statistics.max),
    statistics.ppk?.toFixed(2) ?? '–',
    item.limited ? String(rowsWith(column, 'fail').length) : '–',
  ];
}
