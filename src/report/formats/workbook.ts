import { shortTime } from '../../base/dates.js';
import { type ItemColumn, rowsWith, statusAt } from '../../inspect/item-column.js';
import { rowHeadings } from '../../inspect/items.js';
import type { Status, Verdict } from '../../inspect/result.js';
import { lookCells, lookHeadings, lookSheets } from '../cells/look-rows.js';
import { remarksOf } from '../cells/unit-rows.js';
import { headerRow, plainCell, textCell, wrappedRow } from '../cells/workbook-cells.js';
import { standardFacts } from '../document/appearance.js';
import { TONES, titleOf, toneOf } from '../document/blocks.js';
import { classFacts } from '../document/classes.js';
import { identityFacts, methodFacts, SCOPE, signers } from '../document/facts.js';
import { describeChange } from '../document/record.js';
import { describeRetake } from '../document/station.js';
import type { Report } from '../report.js';
import { describeLeftOut, isByMarksAlone } from '../wording/classes.js';
import { conclusion, describeCounts } from '../wording/conclusion.js';
import { groupDoubts } from '../wording/doubts.js';
import { digitsFor } from '../wording/values.js';
import type { SheetCell, SheetContent, SheetRow, SheetStyle } from '../xlsx/sheet.js';
import { workbookPieces } from '../xlsx/write-workbook.js';

const STATISTICS = ['mean', 'sd', 'min', 'max'] as const;
const TONED = new Map(
  Object.entries(TONES).map(([tone, { ink, paper }]): [string, SheetStyle] => [
    tone,
    { ink, paper, bold: tone !== 'good' },
  ]),
);

/** `onUnit` is told each row as it is written. */
export function workbookReport(report: Report, onUnit?: (row: number) => void): Iterable<Uint8Array> {
  const sheets = [
    summarySheet(report),
    unitSheet(report, onUnit),
    ...(isByMarksAlone(report) ? [] : [statisticsSheet(report)]),
    ...lookSheets(report),
    inputSheet(report),
  ];
  return workbookPieces(sheets, report.issued);
}

function toned(status: Status | Verdict): SheetStyle | undefined {
  return TONED.get(toneOf(status));
}

function numberCell(value: number | null | undefined, decimals?: number, style?: SheetStyle): SheetCell | undefined {
  return value === null || value === undefined || Number.isNaN(value) ? undefined : { value, decimals, style };
}

function summarySheet(report: Report): SheetContent {
  const facts = [
    ['Units', describeCounts(report)],
    ['Conclusion', conclusion(report)],
    ...describeLeftOut(report).map((text) => ['Left out', text]),
    ...classFacts(report),
    ...groupDoubts(report, 20).map(({ id, causes, outcome }) => [`Doubt: ${id}`, [...causes, outcome].join('\n')]),
    ...identityFacts(report),
    ...signers(report),
    ...methodFacts(report),
    ...(report.rules.standard ? standardFacts(report.rules.standard) : []),
    ...(report.station?.retakes ?? []).map((retake) => [
      'Retake',
      `${retake.serial}: ${retake.reason}. ${describeRetake(retake)}`,
    ]),
    ...(report.record?.reversals ?? []).map(({ before, after }) => ['Change for the better', `${before} ${after}`]),
    ...(report.record?.changes ?? []).map((change) => [`Change, ${shortTime(change.at)}`, describeChange(change)]),
    ...report.rules.panel.assumed.map(({ key, note }) => ['Assumed', `${note} (${key})`]),
    ...report.rules.panel.notCovered.map((row) => ['Not covered', row]),
    ...report.warnings.map((warning) => ['Warning', warning]),
    ['Scope', SCOPE],
  ];
  const rows = facts.map(wrappedRow);
  const verdict = [textCell('Verdict'), textCell(report.verdict, toned(report.verdict))];
  return { name: 'Summary', widths: [28, 110], rows: [headerRow([titleOf(report), report.id]), verdict, ...rows] };
}

function valueCell(column: ItemColumn, row: number): SheetCell | undefined {
  const [value, status] = [column.values[row] as number, statusAt(column, row)];
  const { limit, limited, digits } = column.item;
  const style = status === undefined || status === 'pass' || !limited ? undefined : toned(status);
  return (
    numberCell(value, digitsFor(value, limit, digits), style) ??
    (limited && status ? textCell(status, style) : undefined)
  );
}

function unitSheet(report: Report, onUnit?: (row: number) => void): SheetContent {
  const { units } = report;
  const ids = units.columns.map(({ item }) => item.id);
  function* rows(): Generator<SheetRow> {
    yield headerRow([...rowHeadings(ids), ...lookHeadings(report)]);
    for (const [row, serial] of units.serials.entries()) {
      onUnit?.(row);
      yield [
        textCell(serial),
        textCell(units.verdict(row), toned(units.verdict(row))),
        ...units.columns.map((column) => valueCell(column, row)),
        ...[...remarksOf(units, row), ...lookCells(report, row)].map(plainCell),
      ];
    }
  }
  return {
    name: 'Units',
    frozenColumns: 1,
    widths: [
      22,
      12,
      ...ids.map((id) => Math.max(10, id.length + 3)),
      24,
      24,
      16,
      120,
      ...lookHeadings(report).map(() => 16),
    ],
    rows: rows(),
  };
}

function statisticsSheet({ units }: Report): SheetContent {
  const rows = units.columns.map((column): SheetRow => {
    const { item, statistics } = column;
    return [
      ...[item.id, item.title, item.unit].map((text) => textCell(text)),
      ...[item.limit.min, item.limit.typ, item.limit.max, statistics.n].map((value) => numberCell(value)),
      ...STATISTICS.map((name) => numberCell(statistics[name], item.digits + 1)),
      numberCell(statistics.ppk, 2),
      numberCell(rowsWith(column, 'fail').length),
      textCell(item.method.definition),
    ];
  });
  const limits = ['limit min', 'typical', 'limit max'];
  const titles = ['item', 'name', 'unit', ...limits, 'n', ...STATISTICS, 'ppk', 'failed', 'definition'];
  return {
    name: 'Statistics',
    frozenColumns: 1,
    widths: [24, 24, ...new Array<number>(11).fill(10), 80],
    rows: [headerRow(titles), ...rows],
  };
}

function inputSheet({ inputs }: Report): SheetContent {
  const rows = inputs.map(({ file, role, sha256 }) => [file, role, sha256].map((text) => textCell(text)));
  return { name: 'Inputs', widths: [50, 12, 70], rows: [headerRow(['file', 'role', 'SHA-256']), ...rows] };
}
