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
  let [failed, incomplete, findings] = ['', '', ''];
  for (const entry of judged.items) {
    if (entry?.blocks && entry.status === 'fail') failed += `${failed && ' '}${entry.item.id}`;
    else if (entry?.blocks) incomplete += `${incomplete && ' '}${entry.item.id}`;
  }
  for (const { text } of findingsOf(judged, values)) findings += `${findings && ' '}${text}`;
  return [failed, incomplete, bounds, findings];
}
