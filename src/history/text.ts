import { flag, inTerminal } from '../base/message.js';
import { count } from '../base/words.js';
import { isBounded } from '../panel/limits.js';
import { textTable } from '../report/terminal/text-table.js';
import { formatLimit } from '../report/wording/values.js';
import { appearanceTables } from './appearance.js';
import type { ItemSummary } from './lot-summary.js';
import type { FoundUnit } from './serials.js';
import type { HistoryLot, Series } from './series.js';

const MOST_LOTS = 20;
const ITEMS_A_TABLE = 4;

export function percent(share: number | null): string {
  return share === null ? '' : `${Number((100 * share).toFixed(1))} %`;
}

/** "352.1 ± 9.8". */
function meanAndSpread({ mean, sd }: ItemSummary): string {
  return `${Number(mean?.toPrecision(4))}${sd === null ? '' : ` ± ${Number(sd.toPrecision(2))}`}`;
}

/** The inspection that was due for a lot, or why it does not count. */
export function describeCounting(
  lot: Pick<HistoryLot, 'inspection' | 'leftOut' | 'countsAsRejected' | 'isLastKnown'>,
): string {
  const notes = [
    lot.countsAsRejected && 'counts as rejected until a signature reverses that',
    lot.isLastKnown && 'by its last verdict',
  ];
  return [lot.inspection ?? `not counted: ${lot.leftOut}`, ...notes].filter(Boolean).join('; ');
}

export function seriesText({ supplier, model, lots: all, next, reason }: Series): string {
  const lots = all.slice(-MOST_LOTS);
  const verdicts = textTable(
    [
      ['Date', 'Lot', 'Verdict', 'Units', 'Yield', 'First pass', 'Inspection due'],
      ...lots.map((lot) => [
        lot.testDate,
        lot.name,
        lot.verdict.toUpperCase(),
        String(lot.summary.units),
        percent(lot.yield),
        percent(lot.firstPassYield),
        describeCounting(lot),
      ]),
    ],
    (column) => column > 2 && column < 6,
  );
  const items = Object.entries(
    Object.assign({}, ...lots.map((lot) => lot.items)) as Record<string, ItemSummary>,
  ).filter(([, { limit }]) => isBounded(limit));
  const tables = Array.from({ length: Math.ceil(items.length / ITEMS_A_TABLE) }, (_, at) => {
    const some = items.slice(at * ITEMS_A_TABLE, (at + 1) * ITEMS_A_TABLE);
    return textTable(
      [
        ['Mean ± SD', ...some.map(([, { title }]) => title)],
        ['', ...some.map(([, { limit, unit }]) => `${formatLimit(limit)} ${unit}`.trim())],
        ...lots.map((lot) => [lot.name, ...some.map(([id]) => (lot.items[id] ? meanAndSpread(lot.items[id]) : ''))]),
      ],
      (column) => column > 0,
    );
  });
  const scope =
    all.length > lots.length
      ? `the newest ${lots.length} of ${count(all.length, 'lot')}; ${inTerminal`${flag('json')}`} has all`
      : count(all.length, 'lot');
  const sections = [
    [`${supplier || 'No supplier stated'}, ${model}: ${scope}`],
    verdicts,
    ...appearanceTables(lots).map(({ title, headings, rows }) =>
      textTable([[title, ...headings], ...rows], (column) => column > 0),
    ),
    ...tables,
    [`Next lot: ${next}. ${reason}`],
  ];
  return `${sections.map((lines) => lines.join('\n')).join('\n\n')}\n`;
}

export function unitsText(units: readonly FoundUnit[]): string {
  if (units.length === 0) return 'No lot has such a unit. Check the serial, or give only a part of it.\n';
  const rows = units.map(({ serial, verdict = '', lot, testDate, path }) => [
    serial,
    verdict.toUpperCase(),
    lot,
    testDate,
    path,
  ]);
  return `${textTable([['Serial', 'Verdict', 'Lot', 'Date', 'Where'], ...rows], () => false).join('\n')}\n`;
}
