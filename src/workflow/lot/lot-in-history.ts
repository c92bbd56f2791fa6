import { existsSync } from 'node:fs';
import { basename, join, relative, resolve, sep } from 'node:path';
import { message, TERMINAL } from '../../base/message.js';
import { describePlace, InputError, type Problem } from '../../base/problems.js';
import {
  type DamagedLot,
  type DamageKind,
  type LotFigures,
  type LotOrigin,
  type LotPlace,
  type LotSummary,
  originOf,
  placed,
} from '../../history/lot-summary.js';
import { summariseStored } from '../../history/stored-result.js';
import { ADDED_PARTS, IN_LOT } from '../../lot/layout.js';
import { checkHoldsNoLink } from '../../lot/links.js';
import type { LotRecord, Rejection } from '../../lot/record.js';
import { type LedgerDifference, tryLotFile } from './differences.js';
import { type LastVerdict, ofDamagedLot, ofReadableFiles, quietly, statedIn } from './last-verdict.js';
import { Lot } from './lot.js';
import { figuresOf, readSummedUp } from './summary.js';

/** Where a rejection belongs in a history. Later changes to the lot do not move it. */
function placeOfRejection(
  rejection: Rejection,
  { settings }: LotRecord,
  now: LotFigures,
): LotOrigin & { simulated: boolean } {
  const { at, model, fields, resubmitted, simulated } = rejection;
  const isRedated = fields.testDate !== settings.fields.testDate;
  const origin = originOf(model, fields, resubmitted, isRedated ? at.slice(0, 10) : now.testDate);
  return { ...origin, simulated };
}

function summaryOf(record: LotRecord, figures: LotFigures, place: LotPlace): LotSummary {
  const { made, standings, rejection, reversedRejections, signed } = record;
  const units = [...standings.values()];
  // Each copy of an older lot finds its first rejection anew, at another time. They must all know it as the same one.
  const knownAs = (at: string, turn: number): string =>
    turn === 0 && made.from?.why === 'older-format' ? made.created : at;
  return {
    ...placed(figures, place, made.created),
    ...{ id: made.id, entries: record.entries, inputs: [], serials: [...standings.keys()] },
    reversedRejections: reversedRejections.map(knownAs),
    verdicts: units.map(({ verdict }) => verdict),
    fingerprints: units.map(({ fingerprint = '' }) => fingerprint),
    rejection: rejection && {
      ...placeOfRejection(rejection, record, figures),
      at: knownAs(rejection.at, reversedRejections.length),
    },
    signed: signed && { by: signed.by, at: signed.at, revision: signed.revision },
    archived: record.isArchived || undefined,
  };
}

/** A lot folder as a history has it. It is only read. */
export async function lotInHistory(path: string, place: LotPlace): Promise<LotSummary | DamagedLot> {
  try {
    checkHoldsNoLink(path);
  } catch (error) {
    return damagedBy(error, path, place);
  }
  try {
    const summedUp = readSummedUp(path);
    if (summedUp !== undefined) return summaryOf(summedUp, summedUp.summary?.summary as unknown as LotFigures, place);
    const { record, judge } = await Lot.read(path, { frontEnd: TERMINAL });
    if (judge.problems.length === 0) return summaryOf(record, figuresOf(record, judge), place);
    const damaged = diagnosed(new InputError(judge.problems.slice(0, 1)), path, place);
    return { ...damaged, lastKnown: asLastKnown(ofReadableFiles(record), place) };
  } catch (error) {
    return { ...diagnosed(error, path, place), lastKnown: lastKnownOf(path, place) };
  }
}

export function damagedBy(error: unknown, path: string, place: LotPlace): DamagedLot {
  if (!(error instanceof InputError)) throw error;
  const [{ code, file, line, cause, remedy }] = error.raised as [Problem];
  const isOfAdded =
    code !== 'differs-from-ledger' && ADDED_PARTS.some((part) => `${file}${sep}`.startsWith(join(path, part, sep)));
  const told = file === undefined ? cause : message`${describePlace({ file: basename(file), line })}: ${cause}`;
  return { ...place, ...(isOfAdded && { hasUnreadFile: true }), damaged: { cause: told, remedy } };
}

const KIND_OF_DIFFERENCE: Record<LedgerDifference['of'], DamageKind> = {
  ...{ lotFile: 'restorable', readings: 'restorable', copy: 'restorable' },
  ...{ ledger: 'ledger', file: 'added-file', 'new-file': 'new-file' },
};
/** The file itself may be sound. */
const OF_THE_DISK = ['file-held', 'disk'];

function diagnosed(error: unknown, path: string, place: LotPlace): DamagedLot {
  const lot = damagedBy(error, path, place);
  const { code = '', file, line, of } = (error as InputError).raised[0] as Partial<LedgerDifference>;
  if (file === undefined || OF_THE_DISK.includes(code)) return lot;
  const name = relative(path, resolve(path, file)).replaceAll(sep, '/');
  // A ledger is refused only for its encoding or its version, and says so.
  if (of === undefined && name === IN_LOT.ledger) return lot;
  const found = of ? KIND_OF_DIFFERENCE[of] : lot.hasUnreadFile ? 'unread-file' : 'unreadable';
  const kind = found === 'ledger' && tryLotFile(path) instanceof InputError ? 'ledger-and-lot-file' : found;
  const isGone = !existsSync(resolve(path, file));
  return { ...lot, damage: { kind, file: name.startsWith('..') ? basename(file) : name, line, isGone } };
}

function asLastKnown({ record, figures }: LastVerdict, place: LotPlace): LotSummary {
  return { ...summaryOf(record, figures, place), isLastKnown: true };
}

/** An older lot has no verdict on record but the one in its report. */
function lastKnownOf(path: string, place: LotPlace): LotSummary | undefined {
  const stated = statedIn(path);
  const last = ofDamagedLot(path, stated);
  if (last !== undefined) return asLastKnown(last, place);
  const stored = quietly(() => summariseStored(join(path, 'report.json'), place));
  return stored && { ...stored, made: stated.created ?? stored.made, isLastKnown: true };
}
