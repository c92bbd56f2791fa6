import { flag, inTerminal } from '../../base/message.js';
import { count, listSome } from '../../base/words.js';
import type { Inspection } from '../../inspect/inspection.js';
import { type ItemColumn, statusAt } from '../../inspect/item-column.js';
import type { Status, Verdict } from '../../inspect/result.js';
import { whenMade } from '../../inspect/serial-code.js';
import type { UnitTable } from '../../inspect/unit-table.js';
import { standingOf } from '../document/record.js';
import { looksOf, worstRows } from '../looks.js';
import type { Report } from '../report.js';
import { describeLeftOut, isByMarksAlone } from '../wording/classes.js';
import { conclusion, describeCounts } from '../wording/conclusion.js';
import { groupDoubts } from '../wording/doubts.js';
import { findingsAt } from '../wording/findings.js';
import { describeKinds, describeLooking } from '../wording/looks.js';
import { STATISTICS_HEADINGS, statisticsRow } from '../wording/statistics-row.js';
import { formatAt, formatLimit, formatMade, MARKS_LEGEND, markedAt, STATUS_MARKS } from '../wording/values.js';
import { classLines, kindLines } from './classes.js';
import { panelTitle } from './panel.js';
import { textTable } from './text-table.js';

const MOST_UNITS = 24;
const HEADLINE_ITEMS = 4;

/** The verdict comes last, where the eye lands. */
export function terminalReport(inspection: Report): string {
  const { units, rules } = inspection;
  const all = units.serials.length;
  const rows = all <= MOST_UNITS ? [...units.serials.keys()] : worstRows(inspection, MOST_UNITS);
  const leftOut = `These are the ${rows.length} worst; ${count(all - rows.length, 'unit')} left out. ${inTerminal`${flag('report', 'csv')}`} lists all.`;
  const sections = [
    all === 0 ? [] : all === 1 && units.columns.length > 0 ? itemTable(inspection) : unitTable(inspection, rows),
    all > rows.length ? [leftOut] : [],
    all > rows.length ? statisticsTable(units) : [],
    kindLines(inspection),
    findings(units, rows, 'fail', 'Failed'),
    findings(units, rows, 'incomplete', 'Incomplete'),
    doubtLines(inspection),
    remarks(inspection),
    classLines(inspection),
    [
      `${inspection.verdict.toUpperCase()}  ${panelTitle(rules.panel)}, ${describeCounts(inspection)}.`,
      conclusion(inspection),
    ],
  ];
  return `${sections
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n')}\n`;
}

function remarks(report: Report): string[] {
  const { units, rules, notMeasured, station, record } = report;
  const { assumed, model, notCovered } = rules.panel;
  const listed = (title: string, names: readonly string[], most: number): string | false =>
    names.length > 0 && `${title} ${listSome(names, most)}.`;
  const averaged = units.averaged.map((row) => units.serials[row] as string);
  const unmeasured = notMeasured.map(({ id }) => id);
  const ifMeasured = (...lines: (string | false)[]): (string | false)[] => (isByMarksAlone(report) ? [] : lines);
  return [
    listed('Repeats were averaged on', averaged, 4),
    ...ifMeasured(
      listed('Not measured:', unmeasured, 4),
      notCovered.length > 0 &&
        `Not covered: ${count(notCovered.length, 'row')} of the datasheet; the report lists them.`,
      assumed.length > 0 &&
        `${count(assumed.length, 'value')} of ${model} ${assumed.length === 1 ? 'is' : 'are'} assumed; "panelcheck panels" with the panel shows which.`,
    ),
    rules.standard && `Visual standard: ${rules.standard.name}.`,
    ...describeLeftOut(report),
    units.summary.fail > 0 && 'To tell the supplier of the failed units, run "panelcheck claim".',
    ...(station?.unproved ?? []),
    listed('Passed only at a later try:', station?.passedOnRetake ?? [], 8),
    station?.simulated && 'SIMULATED: no panel was measured.',
    rules.decision === 'guarded' && 'Decision rule: guarded.',
    record?.beginning,
    (record?.changes.length ?? 0) > 0 &&
      `${count(record?.changes.length ?? 0, 'change')} on record; the report lists ${record?.changes.length === 1 ? 'it' : 'them'}.`,
    record !== undefined && standingOf(report),
  ].filter((line) => typeof line === 'string');
}

function shout(status: Status | Verdict): string {
  return status === 'pass' || status === 'info' ? status : status.toUpperCase();
}

function madeOf({ rules, units }: Inspection, row: number): string {
  const made = whenMade(units.serials[row] as string, rules.panel);
  return made ? formatMade(made) : '';
}

function itemTable(inspection: Inspection): string[] {
  const { units } = inspection;
  const rows = units.columns
    .filter((column) => column.item.limited || statusAt(column, 0) !== 'missing')
    .map((column) => {
      const { title, unit, limit } = column.item;
      return [
        title,
        formatAt(column, 0),
        unit,
        formatLimit(limit),
        String(limit.typ ?? ''),
        shout(statusAt(column, 0) as Status),
      ];
    });
  const made = madeOf(inspection, 0);
  const table = textTable(
    [['Item', 'Value', '', 'Limit', 'Typical', 'Status'], ...rows],
    (column) => column === 1 || column === 4,
  );
  return [`Unit ${units.serials[0]}${made && `, made ${made}`}`, '', ...table];
}

function unitTable(inspection: Inspection, rows: readonly number[]): string[] {
  const { units } = inspection;
  const limited = units.columns.filter(({ item }) => item.limited);
  const [shown, others] = [limited.slice(0, HEADLINE_ITEMS), limited.slice(HEADLINE_ITEMS)];
  const made = rows.map((row) => madeOf(inspection, row));
  const looks = looksOf(inspection);
  const ifLooked = (...cells: string[]): string[] => (inspection.rules.standard ? cells : []);
  const limits = ['', '', ...shown.map(({ item }) => `${formatLimit(item.limit)} ${item.unit}`.trim())];
  const lines = textTable(
    [
      [
        'Serial',
        'Verdict',
        ...shown.map(({ item }) => item.title),
        others.length > 0 ? `${others.length} others` : '',
        ...ifLooked('Appearance', 'Marks'),
        made.some(Boolean) ? 'Made' : '',
      ],
      ...(shown.length === 0 ? [] : [limits]),
      ...rows.map((row, at) => [
        units.serials[row] as string,
        shout(units.verdict(row)),
        ...shown.map((column) => markedAt(column, row)),
        summarise(others, row),
        ...ifLooked(describeLooking(looks.get(row)), describeKinds(looks.get(row))),
        made[at] as string,
      ]),
    ],
    (column) => column >= 2 && column < 2 + shown.length,
  );
  return lines.some((line) => /[✗~?!]/.test(line)) ? [...lines, `(${MARKS_LEGEND})`] : lines;
}

function summarise(columns: readonly ItemColumn[], row: number): string {
  const statuses = columns.map((column) => statusAt(column, row));
  const worst = (['fail', 'invalid', 'missing', 'marginal'] as const).find((status) => statuses.includes(status));
  if (worst === undefined) return statuses.includes('pass') ? 'pass' : '';
  return `${STATUS_MARKS[worst]} ${statuses.filter((status) => status === worst).length} ${worst}`;
}

function statisticsTable(units: UnitTable): string[] {
  const rows = units.columns.filter(({ item }) => item.limited).map(statisticsRow);
  return rows.length === 0 ? [] : textTable([STATISTICS_HEADINGS, ...rows], (column) => column > 1);
}

function findings(units: UnitTable, rows: readonly number[], verdict: Verdict, heading: string): string[] {
  const lines = rows
    .filter((row) => units.verdict(row) === verdict)
    .flatMap((row) => [
      `  ${units.serials[row]}`,
      ...findingsAt(units, row, { besideDoubts: true }).map(({ text }) => `    ${text}`),
    ]);
  return lines.length === 0 ? [] : [heading, ...lines];
}

function doubtLines(inspection: Inspection): string[] {
  const lines = groupDoubts(inspection, MOST_UNITS).flatMap(({ id, causes, outcome }) => [
    `  ${id}`,
    ...[...causes, outcome].map((text) => `    ${text}`),
  ]);
  return lines.length === 0 ? [] : ['Doubts', ...lines];
}
