import { shortTime } from '../base/dates.js';
import { quote } from '../base/problems.js';
import { count, listSome } from '../base/words.js';
import type { Reading } from '../readings/reading.js';
import { INFO_LABELS, type Info } from '../report/report.js';
import { describeMark } from '../visual/mark.js';
import type { Entry, EntryKind, FileRole, Settings } from './entries.js';
import { keyOf, type LotRecord, lastKept } from './record.js';
import { waitsForSignature } from './reversals.js';

// Each entry in plain words. It is described against the lot as it was just before it.

const ROLES: Record<FileRole, string> = {
  readings: 'readings',
  retest: 'a retest, which replaces earlier readings',
  attachment: 'an attachment, which is not judged',
};
const JUDGING: Record<keyof Settings['judging'], string> = {
  require: 'The required items',
  decision: 'The decision rule',
  repeats: 'The rule for repeated readings',
  channel: 'The scope channel',
  baselineSheet: "The baseline's sheet",
};
const LOT_IS = { pass: 'passes', fail: 'fails', incomplete: 'is not decided' };
const UNIT_IS = { pass: 'passes', fail: 'fails', incomplete: 'is incomplete' };

function describeReadings(readings: readonly Partial<Reading>[]): string {
  const one = ({ pattern, point, Lv, atMost, x, y }: Partial<Reading>): string =>
    `${pattern} at ${point} ${atMost ? '<' : ''}${Lv} cd/m²${x === undefined ? '' : ` (x ${x}, y ${y})`}`;
  return readings.map(one).join(', ') || 'nothing';
}

function describePlan(plan: Settings['plan']): string | undefined {
  return plan
    ? `lot of ${plan.lotSize}, ${plan.aql === undefined ? '' : `AQL ${plan.aql} %, level ${plan.level}, `}${plan.inspection}`
    : undefined;
}

function describeSettings(before: Settings, set: Partial<Settings>): string {
  const after = { ...before, ...set };
  const change = (title: string, was?: string, now?: string): string | false =>
    was !== now && `${title}: ${was === undefined ? '' : `${was} → `}${now ?? 'none'}.`;
  const quoted = (value?: string | string[]): string | undefined =>
    value && quote(String(value).replaceAll('\n', ', '));
  const isEdited = (key: 'panel' | 'meterFiles'): boolean =>
    before[key].some(({ name, text }) => after[key].some((now) => now.name === name && now.text !== text));
  const panelOf = ({ model, panel }: Settings): string | undefined => panel[0] && `${model} (${panel[0].name})`;
  const sentences = [
    change('Panel', panelOf(before), panelOf(after)),
    isEdited('panel') && "The panel's copy was edited.",
    change(
      'Plan',
      describePlan(before.plan) ?? (before.model ? 'none' : undefined),
      describePlan(after.plan) ?? (before.model ? 'none' : undefined),
    ),
    change('Visual standard', before.standard?.name, after.standard?.name),
    before.standard?.name === after.standard?.name &&
      before.standard?.text !== after.standard?.text &&
      "The standard's copy was edited.",
    change('Meter file', before.meter ?? undefined, after.meter ?? undefined),
    isEdited('meterFiles') && 'A meter file was edited.',
    before.logo?.base64 !== after.logo?.base64 &&
      `The logo was ${after.logo ? (before.logo ? 'changed' : 'added') : 'taken away'}.`,
    ...(Object.keys(JUDGING) as (keyof typeof JUDGING)[]).map((key) =>
      key === 'require' && before.judging.require && !after.judging.require
        ? `${JUDGING.require}: ${quoted(before.judging.require)} → those of the panel.`
        : change(JUDGING[key], quoted(before.judging[key]), quoted(after.judging[key])),
    ),
    ...(Object.keys(INFO_LABELS) as (keyof Info)[]).map((key) =>
      change(INFO_LABELS[key], quoted(before.fields[key]), quoted(after.fields[key])),
    ),
    before.resubmitted !== after.resubmitted && `It is ${after.resubmitted ? '' : 'no longer '}marked as resubmitted.`,
  ];
  return sentences.filter(Boolean).join(' ') || 'A copy of a meter file was kept.';
}

function describeVerdict(record: LotRecord, entry: Entry<'verdict'>): string {
  const { verdict, units } = entry;
  const told = units.map(({ serial, verdict: own, items = {} }) => {
    const why = own === 'fail' && Object.keys(items).length > 0 ? ` (${Object.values(items).join('; ')})` : '';
    return `${serial} ${own === null ? 'is no longer in the lot' : UNIT_IS[own]}${why}`;
  });
  // In a long list, the failures are what must be seen.
  const failedFirst = told.filter((_, at) => units[at]?.verdict === 'fail');
  const all = [...failedFirst, ...told.filter((_, at) => units[at]?.verdict !== 'fail')];
  const ofLot =
    verdict === record.verdict
      ? ''
      : ` The lot ${waitsForSignature(record, entry) ? 'can pass only with a signature' : LOT_IS[verdict]}.`;
  return `${all.length === 0 ? '' : `${listSome(all, 12)}.`}${ofLot}`.trim();
}

function describeEdit({ units }: LotRecord, { serial, readings }: Entry<'edit'>): string {
  const [before, after] = [units.get(serial)?.readings ?? [], readings].map((all) =>
    all.map((reading) => describeReadings([reading])),
  ) as [string[], string[]];
  const only = (these: string[], others: string[]): string =>
    listSome(
      these.filter((text) => !others.includes(text)),
      8,
    ) || 'nothing';
  return `The rows of ${serial} were edited in readings.csv: ${only(before, after)} → ${only(after, before)}.`;
}

function describeFile(entry: Entry<'file'> | Entry<'file-change'>): string {
  const options = Object.entries(entry.options ?? {}).map(([key, value]) => `${key} ${quote(String(value))}`);
  const doubts = (entry.doubts ?? []).map(({ serial, cause }) => ` ${serial}: ${cause}.`).slice(0, 5);
  const how = options.length === 0 ? '' : `, with ${options.join(', ')}`;
  const what = entry.part === 'marks' && entry.role === 'readings' ? 'marks' : ROLES[entry.role];
  return `as ${what}${how}.${entry.unread ? ' It cannot be read yet.' : ''}${doubts.join('')}`;
}

const WORDS: { [Kind in EntryKind]: (record: LotRecord, entry: Entry<Kind>) => string } = {
  made: (_, { from, created }) =>
    from === undefined
      ? 'The lot was made.'
      : `The lot was made on ${created.slice(0, 10)}. What follows is from its files.`,
  begun: ({ made }) =>
    `The record begins here, since ${made.from?.why === 'ledger-lost' ? 'the ledger was lost or damaged' : 'the lot was made before there were ledgers'}.`,
  settings: ({ settings }, { set }) => describeSettings(settings, set),
  meter: (_, { name, runs, files }) =>
    `The meter file ${name} now applies to ${count(runs.length, 'earlier run')} and ${count(files.length, 'file')}.`,
  run: (_, { run: { instrument, source, meter } }) =>
    `A run began, with ${instrument.model ?? instrument.kind}${instrument.serial ? `, serial ${instrument.serial}` : ''}${meter ? ` (${meter})` : ''}, and ${source.name}.`,
  scan: (_, { serials }) => `${listSome(serials, 12)} came into the sample.`,
  lit: (_, { serials, since }) => `${listSome(serials, 12)}: lit since ${shortTime(since)}.`,
  dark: (_, { Lv }) => `With the unit off, the meter read ${Lv} cd/m².`,
  defective: (_, { serial, seen }) => `${serial} cannot be measured. The operator saw ${quote(seen)}.`,
  'set-aside': (_, { serial, cause }) =>
    cause === undefined ? `${serial} is no longer set aside.` : `${serial} was set aside, since ${cause}.`,
  readings: (_, { serial, readings }) => `${serial}: ${describeReadings(readings)}.`,
  dropped: (_, { serial, readings, cause }) =>
    `${serial && `${serial}: `}not kept, since ${cause}: ${describeReadings(readings)}.`,
  proof: (_, { of, holds }) =>
    ({
      path: 'The path was proved.',
      bench: 'A unit was measured to its end, which proves the bench.',
      windows: `The crosstalk windows ${holds ? 'were proved to' : 'did not'} show.`,
    })[of],
  retake: (_, { serial, points }) => `${serial} is to be measured again, at ${points.join(', ')}.`,
  undo: ({ units }, { serial }) =>
    `The last typed value of ${serial} was undone: ${describeReadings(lastKept(units.get(serial)))}.`,
  look: (_, { serial }) => `${serial} came into the visual sample.`,
  mark: (_, { serial, mark, pattern }) => `${serial}: ${describeMark(mark)}${pattern ? `, on ${pattern}` : ''}.`,
  unmark({ looks }, { serial, id }) {
    const { mark } = looks.get(serial)?.marks.find((each) => each.id === id) ?? {};
    return `A mark was taken off ${serial}${mark ? `: ${describeMark(mark)}` : ''}.`;
  },
  photo: (_, { serial, file }) => `${file} is a photo of ${serial}.`,
  looked: (_, { serial, patterns }) => `${serial} was looked at on ${patterns.join(', ')}.`,
  rename: (_, { serial, to }) => `${serial} was renamed ${to}.`,
  void: (_, { serial }) => `${serial} was voided.`,
  edit: describeEdit,
  file: ({ files }, entry) =>
    `${keyOf(entry)} ${files.has(keyOf(entry)) ? 'was changed outside panelcheck, and taken in again' : 'came in'} ${describeFile(entry)}`,
  'file-change': (_, entry) => `${keyOf(entry)} is now taken ${describeFile(entry)}`,
  withdraw: (_, { file }) => `${file} was taken out of the lot.`,
  accept: (_, { id, serial }) => `The doubt "${id}" was accepted${serial ? ` on ${serial}` : ''}.`,
  unaccept: (_, { id, serial }) => `The doubt "${id}" is no longer accepted${serial ? ` on ${serial}` : ''}.`,
  verdict: describeVerdict,
  summary: () => '',
  sign: (_, { revision, verdict, acceptsReversal }) =>
    `Revision ${revision} was signed: the lot ${LOT_IS[verdict]}.${acceptsReversal ? ' The signature accepts the change for the better.' : ''}`,
  issued: (_, { report, files }) => `Report ${report} was issued: ${Object.keys(files).join(', ')}.`,
  reopen: () => 'The lot was reopened.',
  archive: (_, { archived }) => `The lot was ${archived ? 'archived' : 'taken out of the archive'}.`,
  restored: (_, { files, keptIn }) =>
    `${files.join(' and ')} differed from the ledger, and ${files.length > 1 ? 'were' : 'was'} put back.${keptIn ? ` What was there is in ${keptIn}.` : ''}`,
};

/** Empty for an entry that tells a person nothing. */
export function describeEntry(record: LotRecord, entry: Entry): string {
  return (WORDS[entry.kind] as (record: LotRecord, entry: Entry) => string)(record, entry);
}
