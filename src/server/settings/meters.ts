import { rmSync } from 'node:fs';
import { basename } from 'node:path';
import type * as z from 'zod';
import { possibleDays } from '../../base/dates.js';
import { tryFile } from '../../base/file-errors.js';
import { type Problem, quote, refuse } from '../../base/problems.js';
import { prepareFolder } from '../../base/whole-files.js';
import { count } from '../../base/words.js';
import { readYamlFile } from '../../base/yaml-file.js';
import { fourColourCorrection } from '../../color/four-colour.js';
import { keepFile, readBytes } from '../../lot/folder.js';
import { meterSchema, readMeterFile } from '../../workflow/meter-file.js';
import type { Home } from '../home.js';
import { meterNamed } from '../lab-files.js';
import { problemsOf } from '../page-words.js';
import { checkIsAsSeen, edited, editFile, type KeyEdits, whileAlone } from './edit-file.js';
import { CORRECTION_FIELDS, METER_LABELS, type MeterValues } from './meter-fields.js';

export interface LabMeter {
  /** As `meters/NAME`. */
  id: string;
  title: string;
  values: MeterValues;
  /** From a month before its calibration is due. */
  due?: { isOver: boolean; text: string };
  /** Its file does not open. */
  trouble?: Problem<string>;
}

const KEYS = Object.keys(METER_LABELS);
const TEXT_KEYS = ['name', 'serial'];
const DAYS = ['calibratedOn', 'calibrationDue'];
const NOTICE_DAYS = 31;
/** No calibration of luminance is as good as this. */
const LEAST_PERCENT = 0.1;
const MOST_YEARS = 10;
const DAY_MS = 86_400_000;
const FIRST_LINES = '# A meter file. Change it at the station, under Settings, or here.\n';

function valuesIn(file: string): MeterValues {
  const { data } = readYamlFile(file, meterSchema);
  const at = (key: string): unknown => key.split('.').reduce((above, step) => Object(above)[step], data as unknown);
  return Object.fromEntries(KEYS.map((key) => [key, String(at(key) ?? '')]));
}

/** The day that it is due is still within the calibration, as it is for the doubt. */
export function dueNotice(title: string, due: string, today: string): LabMeter['due'] {
  const days = Math.round((Date.parse(due) - Date.parse(today)) / DAY_MS);
  if (!(days <= NOTICE_DAYS)) return undefined;
  const text =
    days < 0
      ? `${title}: its calibration ended on ${due}. Have it calibrated before you measure with it.`
      : `${title}: its calibration is due ${days === 0 ? 'today' : `on ${due}, in ${count(days, 'day')}`}. Book it now.`;
  return { isOver: days < 0, text };
}

export function listMeters(home: Home, today: string): LabMeter[] {
  return home.list('meters').map((id) => {
    try {
      const { file } = readMeterFile(home.inside(id));
      const values = valuesIn(file);
      const title = [values.name || basename(id), values.serial && `serial ${values.serial}`]
        .filter(Boolean)
        .join(', ');
      return { id, title, values, due: dueNotice(title, values.calibrationDue ?? '', today) };
    } catch (error) {
      return { id, title: basename(id), values: {}, trouble: problemsOf(error)[0] };
    }
  });
}

function refuseField(key: string, cause: string, remedy: string): never {
  return refuse(`“${METER_LABELS[key]}” ${cause}`, remedy);
}

function readField(key: string, typed = ''): string | number | undefined {
  if (typed === '' || TEXT_KEYS.includes(key)) return typed || undefined;
  if (DAYS.includes(key)) {
    const days = /\p{Nd}{4}/u.test(typed) && !/^\d{5}(\.\d+)?$/.test(typed) ? possibleDays(typed) : [];
    return days.length === 1 ? days[0] : refuseField(key, `cannot be ${quote(typed)}`, 'Write the date as YYYY-MM-DD.');
  }
  if (!/^(\d+\.?\d*|\.\d+)(e-?\d+)?$/i.test(typed))
    refuseField(key, `cannot be ${quote(typed)}`, 'Give a number with a decimal point, and no unit.');
  return Number(typed);
}

function editsOf(keys: readonly string[], values: MeterValues): KeyEdits {
  return Object.fromEntries(keys.map((key) => [key, readField(key, values[key])]));
}

function remedyOf(issue: z.core.$ZodIssue): string {
  if (issue.code === 'too_big') return `Give at most ${issue.maximum}.`;
  if (issue.code !== 'too_small') return issue.message;
  return `Give ${issue.inclusive ? 'at least' : 'more than'} ${issue.minimum}, or leave it empty.`;
}

/** A file may hold these, but in a form they are slips, and would let a unit pass unseen. */
function checkForSlips(typed: KeyEdits, today: string): void {
  const { 'uncertainty.luminancePercent': percent, calibrationDue: due } = typed;
  if (typeof percent === 'number' && percent <= LEAST_PERCENT)
    refuseField(
      'uncertainty.luminancePercent',
      `cannot be as small as ${percent} %`,
      'Give it in percent: for ± 2 %, write 2.',
    );
  if (typeof due === 'string' && Date.parse(due) - Date.parse(today) > MOST_YEARS * 366 * DAY_MS)
    refuseField(
      'calibrationDue',
      `is more than ${MOST_YEARS} years from now`,
      'Check the year against the certificate.',
    );
}

function checkValues(values: MeterValues, today: string): void {
  const file = edited('', editsOf(KEYS, values)).data as object;
  const lacking = Object.keys(CORRECTION_FIELDS).find((key) => !values[key]);
  if (lacking !== undefined && 'correction' in file)
    refuseField(lacking, 'is empty', 'Fill in the whole correction, or leave all of it empty.');
  const { data = {}, error } = meterSchema.safeParse(file);
  for (const issue of error?.issues ?? []) {
    const key = issue.path.join('.');
    refuseField(key, `cannot be ${quote(values[key] ?? '')}`, remedyOf(issue));
  }
  const { calibratedOn = '', calibrationDue, correction } = data;
  if (calibratedOn > today) refuseField('calibratedOn', 'is after today', 'Check it against the certificate.');
  if (calibrationDue !== undefined && calibrationDue < calibratedOn)
    refuseField('calibrationDue', 'is before the day of the calibration', 'Check both against the certificate.');
  if (correction && !fourColourCorrection(correction.meter, correction.reference))
    refuse(
      'in the correction, white is not a mixture of red, green and blue',
      'Check the four colours of both meters.',
    );
}

/** Writes what differs between `was` and `now`, and gives the file's id. With no `id`, it is a new meter. */
export function saveMeter(
  home: Home,
  { id, was, now }: { id?: string; was: MeterValues; now: MeterValues },
  today: string,
): Promise<string> {
  return whileAlone(home, () => {
    const found = id === undefined ? {} : valuesIn(meterNamed(home, id));
    const changed = KEYS.filter((key) => now[key] !== undefined && now[key] !== (was[key] ?? ''));
    for (const key of changed)
      checkIsAsSeen(METER_LABELS[key] as string, { was: was[key] ?? '', now: now[key] as string }, found[key] ?? '');
    const values = { ...found, ...Object.fromEntries(changed.map((key) => [key, now[key] as string])) };
    if (id === undefined && !values.name) refuseField('name', 'is empty', 'Give the model, as on its label.');
    checkValues(values, today);
    const edits = editsOf(changed, values);
    checkForSlips(edits, today);
    const own = id ?? home.freeId('meters', `${values.name} ${values.serial ?? ''}`.trim());
    prepareFolder(home.inside('meters'));
    editFile(home.inside(own), FIRST_LINES, edits);
    return own;
  });
}

/** Its file goes to meters/removed, where it is no longer offered. */
export function removeMeter(home: Home, id: string): Promise<void> {
  return whileAlone(home, () => {
    const file = meterNamed(home, id);
    keepFile(home.inside('meters/removed'), basename(file), readBytes(file));
    tryFile('write', file, () => rmSync(file));
  });
}
