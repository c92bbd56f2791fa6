import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Warn } from '../../base/events.js';
import { markedEncoding } from '../../base/marked-encoding.js';
import { describePlace, InputError, quote } from '../../base/problems.js';
import { sha256Of, sha256OfFile } from '../../base/whole-files.js';
import type { YamlFile } from '../../base/yaml-file.js';
import type { EnteredReading, KeptText, NewEntry, RunRecord } from '../../lot/entries.js';
import { bytesIfThere, headOf, readBytes, textOf } from '../../lot/folder.js';
import { ADDED_PARTS, IN_LOT } from '../../lot/layout.js';
import { isOlderFormat, type LotFile } from '../../lot/lot-file.js';
import type { Reading } from '../../readings/reading.js';
import { type OpenPanel, openPanel } from '../open-panel.js';
import { type FilesRead, filesUnder, isAttachment, ownNameOf, readAdded } from './read-added.js';

// A lot of `schemaVersion` 1, or one whose ledger is lost, has only its files. These are the entries that they amount to.

export function keptText(folder: string, name: string): KeptText {
  return { name, text: textOf(readBytes(join(folder, name))) ?? '' };
}

/** Reads readings.csv as any other file. With `dropsTornLine`, a last line with no end was cut off as it was written. */
export async function readRows(
  path: string,
  opened: OpenPanel,
  warn: Warn,
  dropsTornLine: boolean,
): Promise<FilesRead | undefined> {
  const file = join(path, IN_LOT.readings);
  const all = bytesIfThere(file) ?? Buffer.alloc(0);
  // The station wrote UTF-8, so a file in UTF-16 was saved whole by an editor.
  const isWhole = !dropsTornLine || markedEncoding(all)?.startsWith('utf-16');
  const bytes = isWhole ? all : all.subarray(0, all.lastIndexOf('\n') + 1);
  const torn = all.toString('utf8', bytes.length);
  if (torn !== '')
    warn(`${file}: the last line is torn, and was dropped: ${quote(torn)}. That reading must be taken again.`);
  if (!/\n[\s,;\0]*[^\s,;\0]/.test(bytes.toString('latin1', 0, 4096))) return undefined;
  const scratch = torn === '' ? undefined : mkdtempSync(join(tmpdir(), 'panelcheck-'));
  try {
    if (scratch !== undefined) writeFileSync(join(scratch, IN_LOT.readings), bytes);
    const read = await readAdded([join(scratch ?? path, IN_LOT.readings)], opened, { part: 'files', options: {} });
    if (read.problems.length > 0) throw new InputError(read.problems.map((problem) => ({ ...problem, file })));
    for (const words of read.warnings) warn(words);
    return read;
  } finally {
    if (scratch !== undefined) rmSync(scratch, { recursive: true, force: true });
  }
}

/** Its run is the last that had begun by then. */
export function asEntered(reading: Reading, runs: readonly RunRecord[]): EnteredReading {
  const { serial: _serial, file: _file, line: _line, ...values } = reading;
  const run = runs.findLastIndex(({ started }) => !(Date.parse(started) > Date.parse(reading.date ?? '')));
  return JSON.parse(JSON.stringify({ ...values, run: runs.length === 0 ? undefined : Math.max(0, run) }));
}

export async function entriesFromFiles(path: string, lotFile: YamlFile<LotFile>, warn: Warn): Promise<NewEntry[]> {
  const { data } = lotFile;
  const isOlder = isOlderFormat(data);
  const opened = await openPanel(data.panel.map((name) => join(path, IN_LOT.panel, name)));
  const rows = await readRows(path, opened, warn, isOlder);
  const runs = data.runs.map((run) => (isOlder ? { ...run, meter: data.meter } : run));
  const meters = new Set([...runs.map(({ meter }) => meter), data.meter].flatMap((name) => name ?? []));
  const files = ADDED_PARTS.flatMap((part) =>
    filesUnder(join(path, part)).map((name, _, all): NewEntry<'file'> => {
      const file = join(path, part, name);
      const { role = isAttachment(part, name, headOf(file)) ? 'attachment' : 'readings', ...options } =
        (part === 'files' && Object.hasOwn(data.files, name) ? data.files[name] : undefined) ?? {};
      // An older lot is judged as it always was.
      const ownName = ownNameOf(name, (first) => !isOlder && all.includes(first));
      return { kind: 'file', part, name, ownName, sha256: sha256OfFile(file), role, options };
    }),
  );
  const readings: NewEntry<'readings'>[] = [];
  for (const reading of rows?.readings ?? []) {
    const last = readings.at(-1);
    if (last?.serial !== reading.serial || last.readings[0]?.point !== reading.point)
      readings.push({ kind: 'readings', serial: reading.serial, readings: [] });
    readings.at(-1)?.readings.push(asEntered(reading, runs));
  }
  // A copy of an older lot is the same lot, even if it has gone on since.
  const { lot, order } = data.fields;
  const id =
    data.id ??
    sha256Of(JSON.stringify([data.created, lot, order, readings[0]?.serial ?? files[0]?.sha256])).slice(0, 32);
  const from = {
    why: isOlder ? 'older-format' : 'ledger-lost',
    lotFile: lotFile.sha256,
    readings: rows?.files[0]?.sha256,
  } as const;
  const doubts = rows?.doubts.map(({ id, serial, cause, remedy, line }) => ({
    ...{ id, serial, remedy: String(remedy) },
    cause: `${cause} (${describePlace({ file: IN_LOT.readings, line })})`,
  }));
  const { judging, fields, plan = null, meter = null, resubmitted = false } = data;
  const panel = data.panel.map((name) => keptText(join(path, IN_LOT.panel), name));
  const meterFiles = [...meters].map((name) => keptText(path, name));
  const standard = data.standard === undefined ? null : keptText(path, data.standard);
  const settings = {
    model: opened.panel.model,
    panel,
    meterFiles,
    meter,
    standard,
    plan,
    judging,
    fields,
    resubmitted,
  };
  return [
    { kind: 'made', id, created: data.created, from, rejected: data.rejected, revisions: data.revisions, doubts },
    ...runs.map((run): NewEntry => ({ kind: 'run', run })),
    { kind: 'settings', set: settings },
    ...readings,
    ...(data.awaited.length === 0 ? [] : [{ kind: 'scan', serials: data.awaited } as const]),
    ...data.setAside.map((unit): NewEntry => ({ kind: 'set-aside', ...unit })),
    ...data.retakes.map((retake): NewEntry => ({ kind: 'retake', ...retake })),
    ...data.withdrawn.map((file): NewEntry => ({ kind: 'withdraw', ...file })),
    ...files.toSorted((a, b) => Number(a.role === 'retest') - Number(b.role === 'retest')),
    ...data.accepted.map((word): NewEntry => ({ kind: 'accept', ...word })),
  ];
}
