import { compareNaturally, folded } from '../base/words.js';
import type { Inspection } from '../inspect/inspection.js';
import type { Verdict, VisualResult } from '../inspect/result.js';
import { visualResult } from '../inspect/unit-result.js';
import type { UnitTable } from '../inspect/unit-table.js';
import type { Breach, JudgedLook } from '../visual/judge-look.js';

// What was seen on a lot's units, gathered once for all that shows it.

export interface KindCount {
  kind: string;
  marks: number;
  /** Those that break a rule. */
  defects: number;
  /** Those that have such a mark. */
  units: number;
}

export interface ReportedLook extends VisualResult {
  /** Those that are held against the unit: none unless it fails. */
  breaches: readonly Breach[];
}

const gathered = new WeakMap<UnitTable, Map<number, ReportedLook>>();

/** By row, for the units of the visual sample. Kinds are spelt as in the standard. */
export function looksOf({ units, rules }: Inspection): Map<number, ReportedLook> {
  const known = gathered.get(units);
  if (known !== undefined) return known;
  const looks = new Map<number, ReportedLook>();
  for (const row of rules.standard ? units.serials.keys() : []) {
    if (units.verdictIn('major', row) === undefined) continue;
    const judged = units.judged(units.values(row)).look as JudgedLook;
    const look = { ...visualResult(judged), breaches: judged.status === 'fail' ? judged.breaches : [] };
    for (const mark of look.marks) mark.kind = rules.standard?.kinds.get(folded(mark.kind)) ?? mark.kind;
    // On a unit whose serial is in doubt, no mark is held against the supplier yet.
    for (const mark of look.status === 'fail' ? [] : look.marks) if (mark.status === 'fail') mark.status = 'incomplete';
    looks.set(row, look);
  }
  gathered.set(units, looks);
  return looks;
}

/** As `UnitTable.worstFirst`, but many minor defects cannot crowd a major one out of a short list. */
export function worstRows({ units, rules }: Inspection, most: number): number[] {
  if (rules.standard === undefined) return units.worstFirst(most);
  const rank = (row: number): number => (units.verdictIn('major', row) === 'fail' ? 0 : 1);
  return units
    .worstFirst(Math.max(most, units.summary.fail))
    .sort((a, b) => rank(a) - rank(b))
    .slice(0, most);
}

/** The commonest first. */
export function countKinds(
  looks: Iterable<{ status: Verdict; marks: readonly { kind: string; status: Verdict }[] }>,
): KindCount[] {
  const counts = new Map<string, KindCount>();
  for (const look of looks) {
    const onUnit = new Set<KindCount>();
    for (const { kind, status } of look.marks) {
      const key = folded(kind);
      const tally = counts.get(key) ?? { kind, marks: 0, defects: 0, units: 0 };
      counts.set(key, tally);
      onUnit.add(tally);
      tally.marks++;
      tally.defects += Number(status === 'fail' && look.status === 'fail');
    }
    for (const tally of onUnit) tally.units++;
  }
  return [...counts.values()].sort((a, b) => b.marks - a.marks || compareNaturally(a.kind, b.kind));
}

export function kindsOf(inspection: Inspection): KindCount[] {
  return countKinds(looksOf(inspection).values());
}
