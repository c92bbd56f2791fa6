import { type ItemColumn, statusAt, worstOf } from '../../inspect/item-column.js';
import type { UnitTable } from '../../inspect/unit-table.js';
import { formatLimit, markedAt, withUnit } from '../wording/values.js';

/** The unit to draw for these items: one that fails if any does, else the nearest to a limit. */
export function unitToDraw(
  columns: readonly (ItemColumn | undefined)[],
  units: UnitTable,
): { column: ItemColumn; row: number; name: string } | undefined {
  const candidates = columns.flatMap((column) => {
    const row =
      column &&
      worstOf(
        column,
        [...units.serials.keys()].filter((other) => !Number.isNaN(column.values[other])),
      );
    return column === undefined || row === undefined ? [] : [{ column, row }];
  });
  const chosen = candidates.find(({ column, row }) => statusAt(column, row) === 'fail') ?? candidates[0];
  const worst = units.serials.length > 1 && chosen?.column.item.limited ? ', the worst' : '';
  return chosen && { ...chosen, name: `Unit ${units.serials[chosen.row]}${worst}` };
}

export function describeValue(column: ItemColumn, row: number): string {
  const { title, unit, limit, limited } = column.item;
  return `${title.toLowerCase()} ${withUnit(markedAt(column, row), unit)}${limited ? ` (limit ${formatLimit(limit)})` : ''}`;
}
