import { count } from '../../base/words.js';
import { type ItemColumn, rowsWith, worstOf } from '../../inspect/item-column.js';
import type { Report } from '../report.js';
import { panelTitle } from '../terminal/panel.js';
import { describeLeftOut } from '../wording/classes.js';
import { conclusion, describeCounts } from '../wording/conclusion.js';
import { groupDoubts } from '../wording/doubts.js';
import { findingsAt } from '../wording/findings.js';
import { formatAt, formatExcess, withUnit } from '../wording/values.js';
import { brokenRuleBlocks } from './appearance.js';
import { type Block, type Cell, columnsOf, noteIf, plainCells } from './blocks.js';
import { classTable } from './classes.js';
import { identityFacts, SCOPE, signers } from './facts.js';
import { withoutAddress } from './letterhead.js';
import { reversalBlocks } from './record.js';

const MOST_FAILED_ITEMS = 12;
const MOST_DEFECTIVE_UNITS = 3;
const MOST_INCOMPLETE_UNITS = 3;
const MOST_CAUSES = 3;
const WHAT_IF = "This is a what-if, and not the lot's verdict.";

/** The answer: the verdict, of what, and what failed by how much. */
export function firstPage(report: Report, worstFirst: readonly number[]): Block[] {
  const { rules } = report;
  const failed = [...failedItems(report), ...defectiveUnits(report), ...brokenRuleBlocks(report)];
  return [
    {
      kind: 'verdict',
      verdict: report.verdict,
      lines: [
        `${panelTitle(rules.panel)}, ${describeCounts(report)}.`,
        conclusion(report),
        ...describeLeftOut(report),
        ...(report.whatIf ? [WHAT_IF] : []),
      ],
    },
    classTable(report),
    ...reversalBlocks(report),
    ...doubtBlocks(report),
    { kind: 'facts', facts: withoutAddress(identityFacts(report)) },
    ...(failed.length === 0 ? [] : [{ kind: 'heading', text: 'What failed' } as const, ...failed]),
    ...unfinished(report, worstFirst),
    ...noteIf(report.warnings.length > 0, `See also the ${count(report.warnings.length, 'warning')} at the end.`),
    { kind: 'signatures', signers: signers(report), byHand: report.record === undefined },
    { kind: 'note', text: SCOPE },
  ];
}

/** Before the facts, so that even many of them start on the first page. */
function doubtBlocks(report: Report): Block[] {
  const rows = groupDoubts(report, MOST_CAUSES).map(({ id, accepted, causes, outcome }): Cell[] => [
    { text: accepted ? `${id} (accepted)` : id, tone: 'doubt' },
    ...plainCells([
      id === 'reversed' ? 'The verdict has changed for the better; see above.' : causes.join('\n'),
      outcome,
    ]),
  ]);
  const columns = columnsOf(['Doubt', 17], ['Cause', 48], ['Remedy', 35]);
  return rows.length === 0 ? [] : [{ kind: 'table', id: 'doubts', dense: true, columns, rows }];
}

function defectiveUnits({ units: { defective, serials } }: Report): Block[] {
  if (defective.length === 0) return [];
  const rows = defective
    .slice(0, MOST_DEFECTIVE_UNITS)
    .map(({ row, seen }): Cell[] => [{ text: serials[row] as string }, { text: seen, tone: 'bad' }]);
  const columns = columnsOf(['Defective unit', 20], ['It cannot be measured. The operator saw', 80]);
  const more = defective.length - rows.length;
  return [
    { kind: 'table', id: 'defective', columns, rows },
    ...noteIf(more > 0, `And ${count(more, 'more defective unit')}; see the findings.`),
  ];
}

function failedItems({ units }: Report): Block[] {
  const failed = units.columns
    .map((column) => ({ column, rows: rowsWith(column, 'fail') }))
    .filter(({ rows }) => rows.length > 0);
  if (failed.length === 0) return [];
  const describe = (column: ItemColumn, rows: number[]): Cell[] => {
    const worst = worstOf(column, rows) as number;
    const { item } = column;
    return [
      ...plainCells([item.title, String(rows.length)]),
      { text: withUnit(formatAt(column, worst), item.unit), tone: 'bad' },
      ...plainCells([formatExcess(column.values[worst] as number, item), units.serials[worst] as string]),
    ];
  };
  const shown = failed.sort((a, b) => b.rows.length - a.rows.length).slice(0, MOST_FAILED_ITEMS);
  const columns = columnsOf(
    ['Item', 20],
    ['Units', 7, true],
    ['Worst value', 14, true],
    ['By how much', 39],
    ['Worst unit', 20],
  );
  return [
    { kind: 'table', id: 'failures', columns, rows: shown.map(({ column, rows }) => describe(column, rows)) },
    ...noteIf(
      failed.length > shown.length,
      `${count(failed.length - shown.length, 'more item')} failed; see the statistics.`,
    ),
  ];
}

function unfinished({ units }: Report, worstFirst: readonly number[]): Block[] {
  const { fail, incomplete } = units.summary;
  if (incomplete === 0) return [];
  const rows = worstFirst.slice(fail, fail + Math.min(incomplete, MOST_INCOMPLETE_UNITS)).map((row) => {
    const text = findingsAt(units, row, { besideDoubts: true })
      .map((finding) => finding.text)
      .join(' ');
    return plainCells([units.serials[row] as string, text.length > 260 ? `${text.slice(0, 260)}…` : text]);
  });
  return [
    { kind: 'heading', text: 'What is incomplete' },
    { kind: 'table', id: 'incomplete', columns: columnsOf(['Unit', 20], ['Why', 80]), rows },
    ...noteIf(incomplete > rows.length, `And ${count(incomplete - rows.length, 'more unit')}; see the findings.`),
  ];
}
