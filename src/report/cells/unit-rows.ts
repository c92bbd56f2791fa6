import { boundAt } from '../../inspect/item-column.js';
import type { UnitTable } from '../../inspect/unit-table.js';
import { findingsOf } from '../wording/findings.js';

/** The items that fail, those that hold the unit back, those whose value is only a bound, and the findings in words. */
export function remarksOf(units: UnitTable, row: number): string[] {
  let bounds = '';
  for (const column of units.boundedColumns) {
    const bound = boundAt(column, row);
    if (bound !== undefined) bounds += `${bounds && ' '}${column.item.id}:${bound}`;
  }
  if (units.verdict(row) === 'pass') return ['', '', bounds, ''];
  return remarksOfBlocked(units, row, bounds);
}

function remarksOfBlocked(units: UnitTable, row: number, bounds: string): string[] {
  const values = units.values(row);
  const judged = units.judged(values);
  const blocking = (fails: boolean): string =>
    judged.items
      .filter((entry) => entry?.blocks && (entry.status === 'fail') === fails)
      .map((entry) => entry?.item.id)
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
