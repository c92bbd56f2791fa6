import type { EnteredReading, Entry, EntryKind, Settings } from './entries.js';
import { IN_LOT } from './layout.js';
import type { ChainLink } from './ledger.js';
import { describeEntry } from './log.js';
import {
  type BenchReading,
  type BenchUnit,
  keyOf,
  type LotRecord,
  lastKept,
  revisionOf,
  type StationLook,
  type WorkedOn,
} from './record.js';
import { foldRestored, foldSettings, foldSignature, foldVerdict, lostLedger } from './reversals.js';
import { isSameAttempt } from './standing.js';

type Effect<Kind extends EntryKind> = (record: LotRecord, entry: Entry<Kind>, hash: string) => void;

/** What each kind of entry does to the lot. Those that are left out are only on record. */
const EFFECTS: { [Kind in EntryKind]?: Effect<Kind> } = {
  made(record, made) {
    [record.made, record.isBegun] = [made, made.from === undefined];
  },
  begun(record, entry) {
    record.isBegun = true;
    if (record.made.from?.why === 'ledger-lost') lostLedger(record, entry);
  },
  settings: foldSettings,
  meter(record, { name, runs, files }) {
    record.runs = record.runs.map((run, at) => (runs.includes(at) ? { ...run, meter: name } : run));
    for (const [key, file] of record.files) if (files.includes(key)) file.meter = name;
  },
  run(record, { run, by }) {
    record.runs.push(run);
    record.runBy = by === record.settings.fields.operator ? undefined : by;
    if (run.meter !== undefined) record.settings = { ...record.settings, meter: run.meter };
  },
  scan: (record, { serials }) => serials.map((serial) => unitOf(record, serial)),
  lit(record, { serials, at, since }) {
    for (const serial of serials) unitOf(record, serial).lit = { at, since };
  },
  dark({ darkChecks, rows, entries }, { Lv, holds, run }) {
    // A zero that has sunk may have done so at any time since the last check, and makes every black look better.
    const since = darkChecks.at(-1)?.position ?? 0;
    for (const row of Lv < 0 && !holds && run !== undefined ? rows : [])
      if (row.run === run && row.position > since && row.pattern === 'black')
        row.bench = { ...row.bench, stray: Math.min(Lv, row.bench?.stray ?? 0) };
    darkChecks.push({ Lv, holds, run, position: entries });
  },
  defective(record, { serial, seen, run, by = record.runBy }) {
    Object.assign(unitOf(record, serial), { defect: { seen, run }, setAside: undefined });
    noteTester(unitOf(record, serial), by);
  },
  'set-aside': (record, { serial, cause }) => {
    unitOf(record, serial).setAside = cause;
  },
  readings(record, { serial, readings, unproved, by = record.runBy }) {
    addReadings(record, serial, readings, unproved);
    noteTester(unitOf(record, serial), by);
  },
  // A proof says nothing of what the generator showed in an earlier run.
  proof({ units, runs, provedRuns }, { of, serials }) {
    if (of === 'bench') provedRuns.add(runs.length - 1);
    for (const reading of (of === 'windows' ? serials : []).flatMap((serial) => units.get(serial)?.readings ?? []))
      if (reading.run === runs.length - 1) reading.isUnproved &&= false;
  },
  retake(record, { serial, attempt, points, reason = '' }) {
    Object.assign(unitOf(record, serial), { defect: undefined }).retakes.push({ attempt, points, reason });
  },
  undo(record, { serial }) {
    const last = lastKept(record.units.get(serial));
    dropReadings(record, serial, (reading) => last.includes(reading));
  },
  look(record, { serial, at }) {
    lookOf(record, serial).at ??= at;
  },
  mark(record, { serial, id, mark, pattern, by }) {
    lookOf(record, serial).marks.push({ id, mark, pattern });
    noteTester(lookOf(record, serial), by);
  },
  unmark(record, { serial, id }) {
    const look = lookOf(record, serial);
    look.marks = look.marks.filter((mark) => mark.id !== id);
  },
  photo: (record, { serial, file }) => lookOf(record, serial).photos.push(file),
  looked(record, { serial, patterns, by }) {
    lookOf(record, serial).patterns.push(...patterns);
    noteTester(lookOf(record, serial), by);
  },
  rename(record, { serial, to }) {
    const look = record.looks.get(serial);
    if (look !== undefined) {
      const { marks, patterns, photos, testers = [], at = look.at } = lookOf(record, to);
      record.looks.set(to, {
        at,
        marks: [...marks, ...look.marks],
        patterns: [...patterns, ...look.patterns],
        photos: [...photos, ...look.photos],
        testers: [...testers, ...(look.testers ?? [])],
      });
      record.looks.delete(serial);
    }
    const unit = record.units.get(serial);
    record.units.delete(serial);
    for (const reading of unit?.readings ?? []) reading.serial = to;
    if (unit !== undefined && !record.units.get(to)?.readings.length) record.units.set(to, unit);
    const standing = record.standings.get(serial);
    if (standing !== undefined && !record.standings.has(to)) record.standings.set(to, standing).delete(serial);
    const failure = record.failures.get(serial);
    // Two failed units that become one are a failure less.
    if (failure !== undefined && !record.failures.has(to)) record.failures.set(to, failure).delete(serial);
    record.accepted = record.accepted.map((word) => (word.serial === serial ? { ...word, serial: to } : word));
    renameInFiles(record, serial, to);
  },
  void(record, { serial }) {
    dropReadings(record, serial, () => true);
    record.units.delete(serial);
    record.looks.delete(serial);
    record.accepted = record.accepted.filter((word) => word.serial !== serial);
    renameInFiles(record, serial, null);
  },
  edit(record, { serial, readings }) {
    const unproved = unitOf(record, serial).readings.filter(({ isUnproved }) => isUnproved);
    dropReadings(record, serial, () => true);
    addReadings(record, serial, readings);
    // An edit proves nothing.
    for (const row of unitOf(record, serial).readings)
      row.isUnproved = unproved.some((old) => isSameAttempt(old, row)) || undefined;
  },
  file(record, { kind: _kind, ...file }) {
    const ifNew = { meter: record.settings.meter ?? undefined, serials: new Map() };
    const { meter, serials } = record.files.get(keyOf(file)) ?? ifNew;
    record.files.set(keyOf(file), { ...file, position: record.entries, meter, serials });
  },
  'file-change'({ files }, { part, name, role, options, unread, doubts }) {
    Object.assign(files.get(keyOf({ part, name })) ?? {}, { role, options, unread, doubts });
  },
  withdraw(record, { file, by, reason = '' }) {
    record.files.delete(file);
    record.withdrawn.push({ file, by, reason });
  },
  accept: ({ accepted }, { id, serial, by, reason }) => accepted.push({ id, serial, by, reason }),
  unaccept(record, { id, serial }) {
    record.accepted = record.accepted.filter((word) => word.id !== id || (word.serial ?? serial) !== serial);
  },
  restored: foldRestored,
  verdict: foldVerdict,
  summary: (record, entry) => {
    record.summary = entry;
  },
  sign: foldSignature,
  issued({ revisions }, { revision, report, files }) {
    Object.assign(revisions.find((each) => each.revision === revision) ?? {}, { issued: { report, files } });
  },
  reopen: (record) => {
    record.signed = undefined;
  },
  archive: (record, { archived }) => {
    record.isArchived = archived;
  },
};

/** After these, readings.csv is written anew, and not only added to. */
export const REWRITES_ROWS: EntryKind[] = ['undo', 'rename', 'void', 'edit'];
/** They change what is already in the lot. A report lists them, and a pass that follows from one is a reversal. */
const CORRECTIONS: EntryKind[] = [
  'settings',
  'meter',
  'undo',
  'rename',
  'void',
  'edit',
  'file-change',
  'withdraw',
  'unmark',
];
/** A report lists these too. */
const OTHER_CHANGES: EntryKind[] = ['unaccept', 'reopen', 'restored'];
/** A pass that follows from one of these rests on new evidence, or on an engineer's word about a doubt. */
const EVIDENCE: EntryKind[] = ['readings', 'proof', 'file', 'accept', 'defective', 'looked'];
const RULES: (keyof Settings)[] = ['plan', 'panel', 'judging', 'standard'];

function unitOf({ units }: LotRecord, serial: string): BenchUnit {
  if (!units.has(serial)) units.set(serial, { readings: [], retakes: [] });
  return units.get(serial) as BenchUnit;
}

function lookOf({ looks }: LotRecord, serial: string): StationLook {
  if (!looks.has(serial)) looks.set(serial, { marks: [], patterns: [], photos: [] });
  return looks.get(serial) as StationLook;
}

function noteTester(unit: WorkedOn, name: string | null = null): void {
  unit.testers ??= [];
  if (!unit.testers.includes(name)) unit.testers.push(name);
}

function addReadings(record: LotRecord, serial: string, entered: EnteredReading[], isUnproved?: true): void {
  const { readings } = unitOf(record, serial);
  for (const each of entered) {
    const place = { file: IN_LOT.readings, line: record.rows.length + 2, position: record.entries };
    const reading: BenchReading = {
      ...each,
      serial,
      ...place,
      isUnproved: each.pattern?.startsWith('crosstalk-') ? isUnproved : undefined,
    };
    readings.push(reading);
    record.rows.push(reading);
  }
}

function dropReadings(record: LotRecord, serial: string, goes: (reading: BenchReading) => boolean): void {
  const unit = unitOf(record, serial);
  unit.readings = unit.readings.filter((reading) => !goes(reading));
  record.rows = record.rows.filter((reading) => reading.serial !== serial || !goes(reading));
  for (const [at, reading] of record.rows.entries()) reading.line = at + 2;
}

/** A file is never changed, so the lot remembers what its serials have become. */
function renameInFiles({ files }: LotRecord, serial: string, to: string | null): void {
  for (const { serials } of files.values()) {
    for (const [own, now] of serials) if (now === serial) serials.set(own, to);
    if (!serials.has(serial)) serials.set(serial, to);
  }
}

function noteChange(record: LotRecord, entry: Entry): void {
  const { kind, at, by, reason } = entry;
  const known = kind === 'file' || kind === 'file-change' ? record.files.get(keyOf(entry)) : undefined;
  // Saying how an unread file is to be read brings its readings in for the first time.
  const bringsFileIn = kind === 'file-change' && known?.unread === true && entry.role !== 'attachment';
  const isCorrection = (CORRECTIONS.includes(kind) && !bringsFileIn) || (kind === 'file' && known !== undefined);
  const hasEvidence =
    record.units.size + record.looks.size + record.files.size + record.withdrawn.length + record.changes.length > 0;
  // A report has a table of its own for retakes, but a later revision names all that has come since the one before.
  const isNewToRevision =
    record.revisions.length > 0 && ['scan', 'retake', 'file', 'accept', 'look', 'mark'].includes(kind);
  if (!isCorrection && (bringsFileIn || EVIDENCE.includes(kind))) record.lastCorrection = undefined;
  if (
    kind === 'readings' ||
    kind === 'looked' ||
    bringsFileIn ||
    (kind === 'file' && !isCorrection && entry.role !== 'attachment')
  )
    record.lastRuleChange = undefined;
  if (!record.isBegun || !hasEvidence || !(isCorrection || OTHER_CHANGES.includes(kind) || isNewToRevision)) return;
  const text = describeEntry(record, entry);
  if (isCorrection) record.lastCorrection = text;
  const changesRules = kind === 'settings' && RULES.some((key) => key in entry.set);
  if (record.verdict !== 'pass' && (changesRules || kind === 'void')) record.lastRuleChange = text;
  // A new meter file is for the runs to come, and the report names each run's own.
  if (kind === 'settings' && Object.keys(entry.set).every((key) => key.startsWith('meter')) && by === undefined) return;
  record.changes.push({ at, by, reason, text, revision: revisionOf(record) + Number(kind === 'reopen') });
}

function emptyRecord(): LotRecord {
  const settings: Settings = {
    ...{ model: '', panel: [], meterFiles: [], meter: null, standard: null, logo: null },
    ...{ plan: null, judging: {}, fields: {}, resubmitted: false },
  };
  return {
    ...{
      made: { kind: 'made', at: '', id: '', created: '' },
      isBegun: false,
      entries: 0,
      settings,
      runs: [],
      units: new Map(),
      looks: new Map(),
      rows: [],
    },
    ...{ files: new Map(), withdrawn: [], accepted: [], changes: [] },
    ...{ verdict: 'incomplete', standings: new Map(), failures: new Map(), reversedRejections: [] },
    ...{
      otherReversals: [],
      acceptedReversals: [],
      revisions: [],
      provedRuns: new Set(),
      darkChecks: [],
      isArchived: false,
    },
  };
}

export function applyEntry(record: LotRecord, { entry, hash }: ChainLink): void {
  noteChange(record, entry);
  (EFFECTS[entry.kind] as Effect<EntryKind> | undefined)?.(record, entry, hash);
  record.entries++;
}

/** The lot after these entries, and after nothing else. `onEntry` sees each with the lot as it was before it. */
export function fold(links: readonly ChainLink[], onEntry?: (record: LotRecord, link: ChainLink) => void): LotRecord {
  const record = emptyRecord();
  for (const link of links) {
    onEntry?.(record, link);
    applyEntry(record, link);
  }
  return record;
}
