import { boundAt } from '../../inspect/item-column.js';
import type { UnitTable } from '../../inspect/unit-table.js';
import { findingsOf } from '../wording/findings.js';

/** The items that fail, those that hold the unit back, those whose value is only a bound, and the findings in words. */
export function remarksOf(units: UnitTable, row: number): string[] {
  let bounds = '';
  for (const column of units.columns) {
    const bound = boundAt(column, row);
    if (bound !== undefined) bounds += `${bounds && ' '}${column.item.id}:${bound}`;
  }
  if (units.verdict(row) === 'pass') return ['', '', bounds, ''];
  const values = units.values(row);
  const judged = units.judged(values);
  const blocking = (fails: boolean): string =>
    judged.items
      .flatMap((entry) => (entry?.blocks && (entry.status === 'fail') === fails ? [entry.item.id] : []))
      .join(' ');
  return [
    blocking(true),
    blocking(false),
    bounds,
    findingsOf(judged, values)
      .map(({ text }) => text)
      .join(' '),
  ];
}
