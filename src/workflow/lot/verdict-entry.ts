import { type Progress, withProgress } from '../../base/events.js';
import { sha256Of } from '../../base/whole-files.js';
import { listSome } from '../../base/words.js';
import { fingerprintOf } from '../../inspect/doubts/copies.js';
import { Doubter } from '../../inspect/doubts/doubts.js';
import { type Inspection, withDoubts } from '../../inspect/inspection.js';
import { statusAt } from '../../inspect/item-column.js';
import { CLASSES, type Doubt, type Reversal } from '../../inspect/result.js';
import type { NewEntry } from '../../lot/entries.js';
import type { LotRecord } from '../../lot/record.js';
import { openReversals } from '../../lot/reversals.js';
import type { Reading } from '../../readings/reading.js';
import { formatAt, withUnit } from '../../report/wording/values.js';
import type { LotJudge } from './judge.js';

const MOST_REVERSALS_TOLD = 4;

export function hashOfReadings(serial: string, readings: readonly Reading[]): string | undefined {
  const fingerprint = fingerprintOf(serial, readings);
  return fingerprint && sha256Of(fingerprint).slice(0, 16);
}

/** What the judge finds that the ledger does not say yet. `hasChanged` tells the units whose readings may have. */
export function verdictEntry(
  record: LotRecord,
  judge: LotJudge,
  hasChanged: (serial: string) => boolean,
  onProgress?: Progress,
): NewEntry<'verdict'> | undefined {
  const { units, verdict, rules } = judge.inspect();
  const changes: NewEntry<'verdict'>['units'] = [];
  let stillThere = 0;
  let row = -1;
  for (const serial of withProgress(units.serials, 'Recording the verdicts', onProgress)) {
    row++;
    const [known, now] = [record.standings.get(serial), units.verdict(row)];
    if (known !== undefined) stillThere++;
    const failsIn = now === 'fail' ? CLASSES.filter((name) => units.verdictIn(name, row) === 'fail') : [];
    const classes = failsIn.some((name) => name !== 'optical') ? failsIn : undefined;
    if (known?.verdict === now && String(known.classes) === String(classes) && !hasChanged(serial)) continue;
    const failedBefore = record.failures.get(serial)?.items ?? {};
    const values = units.columns
      .filter((column) => (now === 'fail' ? statusAt(column, row) === 'fail' : column.item.id in failedBefore))
      .filter(({ values: all }) => !Number.isNaN(all[row]))
      .map((column) => [column.item.id, `${column.item.title} ${withUnit(formatAt(column, row), column.item.unit)}`]);
    const { breaches = [] } = (now === 'fail' && rules.standard && units.judged(units.values(row)).look) || {};
    if (breaches.length > 0)
      values.push([
        'visual',
        listSome(
          breaches.map(({ found }) => found),
          3,
        ).slice(0, 1000),
      ]);
    const items = values.length === 0 ? undefined : Object.fromEntries(values);
    const standing = { verdict: now, items, fingerprint: hashOfReadings(serial, judge.readingsOf(serial)), classes };
    if (JSON.stringify(standing) !== JSON.stringify(known)) changes.push({ serial, ...standing });
  }
  for (const serial of stillThere < record.standings.size ? record.standings.keys() : [])
    if (units.rowOf(serial) === undefined) changes.push({ serial, verdict: null });
  return changes.length === 0 && verdict === record.verdict ? undefined : { kind: 'verdict', verdict, units: changes };
}

/** With the doubt "reversed", open or accepted, which only the record can know of. */
export function withReversals(inspection: Inspection, record: LotRecord): Inspection {
  const doubter = new Doubter([], inspection.rules.frontEnd);
  const doubtOf = (reversals: readonly Reversal[]): Doubt[] => {
    const [told, last] = [reversals.slice(0, MOST_REVERSALS_TOLD), reversals.at(-1)];
    if (last === undefined) return [];
    const more = reversals.length > told.length ? ` And ${reversals.length - told.length} more.` : '';
    const cause = `the verdict has changed for the better. ${told.map(({ before, after }) => `${before} ${after}`).join(' ')}${more}`;
    const { acceptedBy, acceptedBecause } = last;
    const doubt = doubter.doubt('reversed', undefined, cause.replace(/\.$/, ''));
    return [acceptedBy === undefined ? doubt : { ...doubt, accepted: true, acceptedBy, acceptedBecause }];
  };
  return withDoubts(inspection, [...doubtOf(openReversals(record)), ...doubtOf(record.acceptedReversals)]);
}
