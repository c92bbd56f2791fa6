import { isDeepStrictEqual } from 'node:util';
import type { OnWarning, Warnings } from '../../base/events.js';
import { type FrontEnd, inTerminal, TERMINAL } from '../../base/message.js';
import { InputError } from '../../base/problems.js';
import { sha256Of } from '../../base/whole-files.js';
import type { RecordResult } from '../../inspect/result.js';
import { IN_LOT } from '../../lot/layout.js';
import { wholeCsv } from '../../lot/readings-csv.js';
import type { LotRecord, Revision } from '../../lot/record.js';
import { openReversals } from '../../lot/reversals.js';
import type { Report } from '../../report/report.js';
import type { Criteria } from '../criteria.js';
import { lotsBeside } from '../history.js';
import { makeReport, reportNumber } from '../make-report.js';
import { LotJudge, type WhatIf } from './judge.js';
import { Lot } from './lot.js';
import { nameInLot } from './read-added.js';
import { stationRecord } from './station-record.js';
import { testersOf } from './testers.js';
import { withReversals } from './verdict-entry.js';

/** The lab's own number if it gives one, or else the start of the seal. No two revisions have the same. */
export function numberOf({ settings }: LotRecord, { seal, revision }: Revision): string {
  return `${settings.fields.reportId ?? reportNumber(seal)}${revision > 1 ? `-R${revision}` : ''}`;
}

function recordResult(record: LotRecord, isOwn: boolean): RecordResult {
  const { made, revisions, signed, files } = record;
  const replaced = isOwn ? revisions.at(signed === undefined ? -1 : -2) : undefined;
  const why =
    made.from?.why === 'ledger-lost' ? 'the earlier one was lost or damaged' : 'the lot is older than ledgers';
  return {
    id: made.id,
    ...(made.from && {
      beginning: `The ledger begins on ${made.at.slice(0, 10)}, since ${why}. Earlier changes are not on record.`,
    }),
    changes: record.changes,
    reversals: [...openReversals(record), ...record.acceptedReversals],
    attachments: [...files].flatMap(([file, { role, sha256 }]) =>
      role === 'attachment' ? { file, sha256, ...photoOf(record, file) } : [],
    ),
    ...(replaced && {
      replaces: { ...signatureOf(replaced), report: replaced.issued?.report ?? numberOf(record, replaced) },
    }),
  };
}

function photoOf({ looks }: LotRecord, file: string): { photoOf?: string[] } {
  const serials = [...looks].flatMap(([serial, { photos }]) => (photos.includes(file) ? serial : []));
  return serials.length === 0 ? {} : { photoOf: serials };
}

function signatureOf({ by, at, revision, seal }: Revision): NonNullable<Report['signed']> {
  return { by, at, revision, seal };
}

/** The lot's own report, or with another judge than its own, a what-if. */
export function reportOnLot(lot: Lot, { warn, warnings }: Warnings, judge = lot.judge): Report {
  if (judge.problems.length > 0) throw new InputError(judge.problems.slice(0, 20));
  const { record } = lot;
  const isOwn = judge === lot.judge;
  const inspection = isOwn ? lot.verdict() : withReversals(judge.inspect(), record);
  for (const words of [...lot.notices, ...judge.warnings]) warn(words);
  const signed = isOwn ? record.signed : undefined;
  if (signed !== undefined && signed.verdict !== inspection.verdict)
    warn(
      `The lot was signed as ${signed.verdict}, but this panelcheck judges it ${inspection.verdict}. Reopen it, and look into why.`,
    );

  const rows = lot.isOlder ? record.made.from?.readings : record.rows.length > 0 && sha256Of(wholeCsv(record));
  const inputs = [
    ...(rows ? [{ file: IN_LOT.readings, role: 'readings', sha256: rows }] : []),
    ...[...judge.files.inputs, ...judge.criteria.inputs].map((input) => ({
      ...input,
      file: nameInLot(lot.path, input.file),
    })),
  ];
  const details = lot.isOlder && isOwn ? [] : [record.made.id, judge.criteria.info, record.changes.length, isOwn];
  const logo = record.settings.logo?.base64;
  const report = makeReport(inspection, judge.criteria, inputs, warnings, ...details, ...(logo ? [logo] : []));
  const testers = testersOf(record);
  const { beginning, ...ofOlder } = recordResult(record, isOwn);
  return {
    ...report,
    resubmitted: record.settings.resubmitted,
    station: { ...stationRecord(record, judge), ...(testers && { testers }) },
    logo,
    record: lot.isOlder ? ofOlder : { ...ofOlder, beginning },
    ...(signed && { signed: signatureOf(signed), id: numberOf(record, signed) }),
    ...(!isOwn && { whatIf: true }),
  };
}

const FILE_OPTIONS = ['traces', 'baseline', 'marks', 'channel', 'baselineSheet', 'resubmitted'] as const;
const CRITERIA_OPTIONS = [
  'panel',
  'standard',
  'require',
  'repeats',
  'accept',
  'meter',
  'decision',
  'info',
  'lotSize',
  'aql',
  'level',
  'inspection',
] as const;

/** Options that only say again what the lot has make no what-if. */
function basisOf({ opened, job, info, inputs }: Criteria): unknown {
  const { rules, repeats, sampling, accepted } = job;
  const hashes = [...opened.panel.sources, ...inputs.filter(({ role }) => role !== 'info')].map(({ sha256 }) => sha256);
  const words = new Set(accepted.map(({ id, serial }) => `${id} ${serial}`));
  return [
    hashes,
    [...rules.required].map(({ id }) => id),
    rules.finishBegun,
    rules.decision,
    repeats,
    sampling,
    words,
    info,
  ];
}

/** Judges a lot folder. A file that someone has put in it is entered. Other files or options make a what-if, and change nothing. */
export async function analyzeLot(
  path: string,
  files: readonly string[],
  options: WhatIf & { frontEnd?: FrontEnd; onWarning?: OnWarning },
  told: Warnings,
): Promise<Report> {
  const context = {
    frontEnd: options.frontEnd ?? TERMINAL,
    onProgress: options.onProgress,
    otherLots: lotsBeside(path),
  };
  const lot = await Lot.read(path, context);
  lot.commitIfFree();
  const { judge, record } = lot;
  const own = {
    ...record.settings.judging,
    resubmitted: record.settings.resubmitted,
    traces: undefined,
    baseline: undefined,
    marks: undefined,
  };
  const hasOthers =
    files.length > 0 || FILE_OPTIONS.some((key) => options[key] !== undefined && options[key] !== own[key]);
  if (!hasOthers && CRITERIA_OPTIONS.every((key) => options[key] === undefined)) return reportOnLot(lot, told);
  const other = await LotJudge.open(path, { ...record, signed: undefined }, context, { ...options, files }, lot.reads);
  if (!hasOthers && isDeepStrictEqual(basisOf(other.criteria), basisOf(judge.criteria))) return reportOnLot(lot, told);
  options.onWarning?.(
    String(
      inTerminal`Files and flags beside a lot folder hold for this run alone. This is a what-if, and not the lot's verdict. To keep them, use "panelcheck lot change" or "panelcheck lot add".`,
    ),
  );
  const report = reportOnLot(lot, told, other);
  return { ...report, resubmitted: options.resubmitted ?? report.resubmitted };
}
