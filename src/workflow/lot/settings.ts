import { basename } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { possibleDays } from '../../base/dates.js';
import { quote, refuse } from '../../base/problems.js';
import { isThatMeter } from '../../inspect/meter.js';
import type { Author, KeptText, Settings } from '../../lot/entries.js';
import { keepFile, readBytes } from '../../lot/folder.js';
import { IN_LOT } from '../../lot/layout.js';
import { keyOf, type LotRecord } from '../../lot/record.js';
import type { Info } from '../../report/report.js';
import { type Criteria, type JudgingOptions, openCriteria } from '../criteria.js';
import type { GatherOptions } from '../gather.js';
import { readMeterFile } from '../meter-file.js';
import { keptText } from './from-files.js';
import type { Lot } from './lot.js';
import { ownCriteria } from './own-criteria.js';

/** Whatever is left out stays as it is. An empty text takes a field, a channel, a sheet or the standard away. */
export interface SettingsChange
  extends Omit<JudgingOptions, 'accept'>,
    Pick<GatherOptions, 'channel' | 'baselineSheet'> {
  fields?: Info;
  /** From `prepareLogo`. Null takes the logo away. */
  logo?: Buffer | null;
  /** Takes the sampling plan away, so that every unit must pass. */
  noPlan?: boolean;
  /** Takes `require` away, so that the panel's own items are required again. */
  noRequire?: boolean;
}

function withoutEmpty<Values extends object>(values: Values): Values {
  return Object.fromEntries(
    Object.entries(values).filter(([, value]) => value !== undefined && value !== ''),
  ) as Values;
}

/** Copies a meter file into the lot, unless it has that one already. */
function keepMeterFile(lot: Lot, file: string): Pick<Settings, 'meter' | 'meterFiles'> {
  const { meterFiles } = lot.record.settings;
  const { text } = keptText('', file);
  const known = meterFiles.find((kept) => kept.text === text);
  if (known !== undefined) return { meter: known.name, meterFiles };
  const name = keepFile(lot.path, IN_LOT.meter, readBytes(file), (free) =>
    meterFiles.some((kept) => kept.name === free),
  );
  return { meter: name, meterFiles: [...meterFiles, { name, text }] };
}

function keepStandard(lot: Lot, file: string): Settings['standard'] {
  const { standard } = lot.record.settings;
  if (file === '') return null;
  return standard?.text === keptText('', file).text
    ? standard
    : keptText(lot.path, keepFile(lot.path, IN_LOT.standard, readBytes(file)));
}

export function keepLogo(lot: Lot, png: Buffer | null): Settings['logo'] {
  return png && { name: keepFile(lot.path, IN_LOT.logo, png), base64: png.toString('base64') };
}

function keepPanel(lot: Lot, { opened }: Criteria): KeptText[] {
  const folder = lot.pathOf(IN_LOT.panel);
  return opened.panel.sources.map(({ file }) => keptText(folder, keepFile(folder, basename(file), readBytes(file))));
}

function fieldsAfter({ fields = {} }: SettingsChange, { info }: Criteria): Info {
  if (fields.testDate && possibleDays(fields.testDate).length !== 1)
    refuse(`${quote(fields.testDate)} is not one date`, 'Write it as YYYY-MM-DD.');
  const given = Object.entries(fields).filter(([, value]) => value !== undefined);
  return withoutEmpty({ ...info, ...Object.fromEntries(given) });
}

/** A default that the lot never stated stays unstated, so that naming it is no change. */
function judgingAfter(change: SettingsChange, { job }: Criteria, before: Settings['judging']): Settings['judging'] {
  const { channel = before.channel, baselineSheet = before.baselineSheet } = change;
  const { require = change.noRequire ? undefined : before.require } = change;
  const { decision } = job.rules;
  return withoutEmpty({
    ...{ require: require && [...require], channel, baselineSheet },
    decision: decision === 'simple' && before.decision !== 'simple' ? undefined : decision,
    repeats: job.repeats === 'mean' && before.repeats !== 'mean' ? undefined : job.repeats,
  });
}

/** What the lot would be judged by. Nothing is entered. */
export function criteriaAfter({ path, record }: Lot, change: SettingsChange): Promise<Criteria> {
  if (record.settings.panel.length === 0) return openCriteria(change);
  const own = ownCriteria(path, record);
  const judging = change.noRequire ? { ...own.judging, require: undefined } : own.judging;
  return openCriteria(change, { ...own, judging, plan: change.noPlan ? null : own.plan });
}

/** Enters what differs from the lot's settings. A meter file is for the readings to come. */
export async function enterSettings(lot: Lot, change: SettingsChange, author: Author): Promise<void> {
  lot.checkIsNotSigned();
  const { settings } = lot.record;
  const criteria = await criteriaAfter(lot, change);
  const wanted: Partial<Settings> = {
    plan: criteria.job.sampling ?? null,
    fields: fieldsAfter(change, criteria),
    resubmitted: change.resubmitted ?? settings.resubmitted,
    judging: judgingAfter(change, criteria, settings.judging),
    ...(change.panel !== undefined && { panel: keepPanel(lot, criteria), model: criteria.opened.panel.model }),
    ...(change.standard !== undefined && { standard: keepStandard(lot, change.standard) }),
    ...(change.logo !== undefined && { logo: keepLogo(lot, change.logo) }),
    ...(change.meter !== undefined && keepMeterFile(lot, change.meter)),
  };
  const set = Object.entries(wanted).filter(
    ([key, value]) => !isDeepStrictEqual(value, settings[key as keyof Settings]),
  );
  if (set.length > 0) lot.enter({ kind: 'settings', set: Object.fromEntries(set), ...author });
}

/** The earlier runs and files that a meter file puts right. */
function takenWith(file: string, { runs, files, settings }: LotRecord): { runs: number[]; files: string[] } {
  const meter = readMeterFile(file).data;
  const newest = settings.meter ?? undefined;
  const fitting = runs.filter(({ instrument }) => isThatMeter(instrument, meter));
  if (runs.length > 0 && fitting.length === 0)
    refuse(
      'this meter file is for none of the meters that measured this lot',
      'Check its name and serial. For another meter, give it when that run is set up.',
      { file },
    );
  // Where the meters could not be asked who they are, only the newest file is the one that is put right.
  const meant = fitting.filter(
    (run) => (run.instrument.serial !== undefined && meter.serial !== undefined) || run.meter === newest,
  );
  const wrong = new Set(meant.length === 0 ? [newest] : meant.map((run) => run.meter));
  return {
    runs: meant.map((run) => runs.indexOf(run)),
    files: [...files.values()].filter((each) => wrong.has(each.meter)).map(keyOf),
  };
}

/** Changes the plan, the panel or the details. A meter file here puts a wrong one right, and so applies to earlier readings too. */
export function changeSettings(lot: Lot, change: SettingsChange, author: Author): Promise<void> {
  return lot.change(async () => {
    lot.checkIsAsRecorded();
    const { record } = lot;
    const taken = change.meter === undefined ? undefined : takenWith(change.meter, record);
    await enterSettings(lot, change, author);
    const name = record.settings.meter;
    if (taken === undefined || name === null) return;
    const runs = taken.runs.filter((at) => record.runs[at]?.meter !== name);
    const files = taken.files.filter((key) => record.files.get(key)?.meter !== name);
    if (runs.length + files.length > 0) lot.enter({ kind: 'meter', name, runs, files, ...author });
  });
}
