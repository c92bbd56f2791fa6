import { count } from '../../base/words.js';
import type { VisualResult } from '../../inspect/result.js';
import { canBeBroken, describeLimit, describeSelection, type Standard, VISUAL_CLASSES } from '../../visual/standard.js';
import { lotMap, unitMap } from '../charts/mark-maps.js';
import { kindsOf, looksOf } from '../looks.js';
import type { Report } from '../report.js';
import { isByMarksAlone } from '../wording/classes.js';
import { describeLooking, KIND_HEADINGS } from '../wording/looks.js';
import { type Block, type Cell, columnsOf, type Fact, noteIf, plainCells } from './blocks.js';

// What the looking adds to a report.

const MOST_KINDS = 40;
const MOST_MAPS = 60;
const MOST_RULES_FIRST = 6;

export const RULE_HEADINGS = ['Rule', 'Marks', 'Allowed on a unit', 'Class'];

export function ruleRows(standard: Standard): string[][] {
  return standard.rules.map((rule) => {
    const grade = canBeBroken(rule) ? rule.class : '';
    return [String(rule.number), describeSelection(rule, standard), describeLimit(rule, standard), grade];
  });
}

export function standardFacts({ name, source, conditions, patterns, diameter, zones, assumed }: Standard): Fact[] {
  const percent = (share: number): number => Number((100 * share).toFixed(4));
  const areas = [...zones].map(
    ([zone, [left, top, right, bottom]]) =>
      `${zone}: ${percent(left)} to ${percent(right)} % of the width, and ${percent(top)} to ${percent(bottom)} % of the height`,
  );
  const facts: Fact[] = [
    ['Visual standard', name],
    ['Its source', source ?? 'not stated'],
    ['Conditions for looking', conditions.join('; ') || 'not stated'],
    ['Patterns', patterns.join(', ')],
    ['Zones', areas.join('\n')],
    [
      'Sizes',
      `In mm: l is the length, w the width, and d the diameter, or ${diameter === 'max' ? 'the larger of l and w' : '(l + w) ÷ 2'}.`,
    ],
    ['Assumed in the standard', assumed.join('\n')],
  ];
  return facts.filter(([, value]) => value !== '');
}

export function standardBlocks({ rules: { standard } }: Report): Block[] {
  if (standard === undefined) return [];
  const columns = RULE_HEADINGS.map((title, at) => ({ title, weight: [6, 58, 28, 8][at] as number }));
  return [
    { kind: 'heading', text: 'The visual standard' },
    { kind: 'facts', facts: standardFacts(standard) },
    { kind: 'table', id: 'rules', dense: true, columns, rows: ruleRows(standard).map(plainCells) },
  ];
}

/** For the first page: the rules that were broken, the worst and commonest first. */
export function brokenRuleBlocks(report: Report): Block[] {
  const { units, rules } = report;
  const { standard } = rules;
  const byRule = new Map<number | undefined, Set<number>>();
  for (const [row, { breaches }] of looksOf(report))
    for (const { rule } of breaches) byRule.set(rule, (byRule.get(rule) ?? new Set<number>()).add(row));
  const broken = (standard?.rules ?? [])
    .map((rule) => ({ rule, rows: [...(byRule.get(rule.number) ?? [])] }))
    .filter(({ rows }) => rows.length > 0)
    .sort(
      (a, b) =>
        VISUAL_CLASSES.indexOf(a.rule.class) - VISUAL_CLASSES.indexOf(b.rule.class) || b.rows.length - a.rows.length,
    );
  if (standard === undefined || broken.length === 0) return [];
  const rows = broken
    .slice(0, MOST_RULES_FIRST)
    .map(({ rule, rows }): Cell[] => [
      ...plainCells([describeSelection(rule, standard), String(rows.length)]),
      { text: rule.class, tone: 'bad' },
      ...plainCells([
        `rule ${rule.number}: ${describeLimit(rule, standard)}`,
        units.serials[rows[0] as number] as string,
      ]),
    ]);
  const columns = columnsOf(['Marks', 37], ['Units', 7, true], ['Class', 9], ['Limit', 27], ['First unit', 20]);
  const more = broken.length - rows.length;
  return [
    { kind: 'table', id: 'broken-rules', columns, rows },
    ...noteIf(more > 0, `And ${count(more, 'more rule')}; see the findings.`),
  ];
}

/** The counts by kind, the lot's map, and a map of each of these rows that fails on its marks. */
export function appearanceBlocks(report: Report, rows: readonly number[]): Block[] {
  const { rules, units } = report;
  if (rules.standard === undefined) return [];
  const [looks, kinds] = [looksOf(report), kindsOf(report)];
  const heading: Block = { kind: 'heading', text: 'Marks by kind', newPage: isByMarksAlone(report) };
  if (kinds.length === 0)
    return [heading, { kind: 'note', text: looks.size === 0 ? 'No unit is looked at yet.' : 'No mark was found.' }];
  const failed = rows.filter((row) => looks.get(row)?.status === 'fail').slice(0, MOST_MAPS);
  const maps = failed.flatMap((row) => {
    const look = looks.get(row) as VisualResult;
    return unitMap(rules, row, `${units.serials[row]}: ${describeLooking(look)}`, look);
  });
  const unlisted = [...looks.values()].filter(({ status }) => status === 'fail').length - failed.length;
  const whole = lotMap(rules, [...looks.values()]);
  return [
    heading,
    {
      kind: 'table',
      id: 'kinds',
      columns: KIND_HEADINGS.map((title, at) => ({ title, weight: at === 0 ? 3 : 1, numeric: at > 0 })),
      rows: kinds
        .slice(0, MOST_KINDS)
        .map(({ kind, marks, defects, units }) => plainCells([kind, marks, defects, units].map(String))),
    },
    ...noteIf(kinds.length > MOST_KINDS, `The workbook has ${count(kinds.length - MOST_KINDS, 'more kind')}.`),
    { kind: 'note', text: 'A defect is a mark that breaks a rule. A mark within the limits is no defect.' },
    ...(whole.length === 0 ? [] : [{ kind: 'figures', figures: whole } as const]),
    ...(maps.length === 0
      ? []
      : ([
          { kind: 'heading', text: 'Maps of the failed units' },
          { kind: 'figures', figures: maps },
        ] satisfies Block[])),
    ...noteIf(
      failed.length > maps.length,
      `There is no place on record, and so no map, for ${count(failed.length - maps.length, 'failed unit')}.`,
    ),
    ...noteIf(
      unlisted > 0,
      `The maps of ${count(unlisted, 'more failed unit')} are left out. The workbook has every mark.`,
    ),
  ];
}
