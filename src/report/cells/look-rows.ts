import { RULE_HEADINGS, ruleRows } from '../document/appearance.js';
import { kindsOf, looksOf } from '../looks.js';
import type { Report } from '../report.js';
import { describeKinds, KIND_HEADINGS, MARK_STATUSES } from '../wording/looks.js';
import type { SheetContent, SheetRow } from '../xlsx/sheet.js';
import { headerRow, plainCell, wrappedRow } from './workbook-cells.js';

/** The last columns of a unit's row, in a lot with a standard. */
export function lookHeadings({ rules }: Report): string[] {
  return rules.standard ? ['optical verdict', 'visual verdict', 'defect class', 'marks found'] : [];
}

/** A verdict is empty for a unit that is not in that sample. */
export function lookCells(report: Report, row: number): string[] {
  if (report.rules.standard === undefined) return [];
  const look = looksOf(report).get(row);
  return [report.units.verdictIn('optical', row) ?? '', look?.status ?? '', look?.class ?? '', describeKinds(look)];
}

export function ruleSheets({ rules: { standard } }: Report): SheetContent[] {
  if (standard === undefined) return [];
  const rows = ruleRows(standard).map(wrappedRow);
  return [{ name: 'Rules', widths: [8, 70, 36, 10], rows: [headerRow(RULE_HEADINGS), ...rows] }];
}

function* markRows(report: Report): Generator<SheetRow> {
  yield headerRow(['serial', 'kind', 'x', 'y', 'd', 'l', 'w', 'dots', 'nd', 'status']);
  for (const [row, { marks }] of looksOf(report))
    for (const { kind, x, y, d, l, w, dots, nd, status } of marks)
      yield [report.units.serials[row], kind, x, y, d, l, w, dots, nd, MARK_STATUSES[status]].map(plainCell);
}

export function lookSheets(report: Report): SheetContent[] {
  if (report.rules.standard === undefined) return [];
  const kinds = kindsOf(report).map(({ kind, marks, defects, units }) => [kind, marks, defects, units].map(plainCell));
  return [
    { name: 'Kinds', widths: [30, 10, 16, 10], rows: [headerRow(KIND_HEADINGS), ...kinds] },
    {
      name: 'Marks',
      frozenColumns: 1,
      widths: [22, 24, ...new Array<number>(7).fill(9), 18],
      rows: markRows(report),
    },
    ...ruleSheets(report),
  ];
}
