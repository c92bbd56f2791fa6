import { join } from 'node:path';
import { type Progress, withProgress } from '../../base/events.js';
import { quote } from '../../base/problems.js';
import { sha256OfFile } from '../../base/whole-files.js';
import type { LotSummary } from '../../history/lot-summary.js';
import type { EnteredDoubt, FileOptions, FileRole, NewEntry } from '../../lot/entries.js';
import { headOf } from '../../lot/folder.js';
import { ADDED_PARTS, type AddedPart, IN_LOT } from '../../lot/layout.js';
import { keyOf, type LotRecord } from '../../lot/record.js';
import { openPanel } from '../open-panel.js';
import { KnownReads } from './known-reads.js';
import type { PackedReadings } from './packed-readings.js';
import { cutOffAdditions, type FilesRead, filesUnder, isAttachment, ownNameOf } from './read-added.js';
import { hashOfReadings } from './verdict-entry.js';

export interface IncomingFile {
  part: AddedPart;
  /** Where it is now. */
  path: string;
  /** The name that it came under. */
  ownName: string;
  role?: FileRole;
  options?: FileOptions;
}

export interface Neighbours {
  otherLots?(): Promise<LotSummary[]>;
  onProgress?: Progress;
}

/** Reads a file as the lot would, wherever it lies, and says what its entry is to hold. */
export async function examine(
  lot: string,
  record: LotRecord,
  { part, path, ownName, options, ...file }: IncomingFile,
  neighbours: Neighbours,
  known = new KnownReads(),
): Promise<{ entry: Omit<NewEntry<'file'>, 'name'>; read?: FilesRead }> {
  const role = file.role ?? (isAttachment(part, ownName, headOf(path)) ? 'attachment' : 'readings');
  const entry = { kind: 'file', part, ownName, sha256: sha256OfFile(path), role, options } as const;
  if (role === 'attachment') return { entry };
  const opened = await openPanel(record.settings.panel.map(({ name }) => join(lot, IN_LOT.panel, name)));
  const how = {
    part,
    ownName,
    onProgress: neighbours.onProgress,
    labels: new Map([[path, options]]),
    options: part === 'files' || part === 'marks' ? (options ?? {}) : record.settings.judging,
  };
  const read = await known.read(path, entry.sha256, opened, how);
  if (read.problems.length > 0) return { entry: { ...entry, unread: true }, read };
  const doubts = part === 'files' ? await copiedFromOtherLots(read.readings, record, neighbours) : [];
  return { entry: { ...entry, ...(doubts.length > 0 && { doubts }) }, read };
}

async function copiedFromOtherLots(
  readings: PackedReadings,
  { made }: LotRecord,
  neighbours: Neighbours,
): Promise<EnteredDoubt[]> {
  const others = ((await neighbours.otherLots?.()) ?? []).filter(
    ({ id, fingerprints }) => id !== made.id && fingerprints.length > 0,
  );
  if (others.length === 0) return [];
  const units = new Map<string | undefined, string>();
  for (const serial of withProgress(readings.serials, 'Comparing with the other lots', neighbours.onProgress))
    units.set(hashOfReadings(serial, readings.ofUnit(serial)), serial);
  units.delete(undefined);
  const doubts = new Map<string, EnteredDoubt>();
  for (const other of others) {
    for (const [at, fingerprint] of other.fingerprints.entries()) {
      const serial = units.get(fingerprint);
      if (serial === undefined) continue;
      const cause = `its readings are those of ${other.serials[at]} in the lot ${quote(other.name)}, to the last digit`;
      const remedy = "Take this file out, and add the one with this lot's own readings.";
      doubts.set(serial, { id: 'other-lot', serial, cause, remedy });
    }
  }
  return [...doubts.values()];
}

/** The files in the lot's folders that its ledger does not name. */
export function newFilesIn(lot: string, { files }: LotRecord): { part: AddedPart; name: string }[] {
  const all = ADDED_PARTS.flatMap((part) => filesUnder(join(lot, part)).map((name) => ({ part, name })));
  return all.filter((file) => !files.has(keyOf(file)));
}

/** For the files that someone has put into the lot's folders by hand. */
export async function entriesOfNewFiles(
  lot: string,
  record: LotRecord,
  neighbours: Neighbours,
  known: KnownReads,
): Promise<NewEntry<'file'>[]> {
  const found = newFilesIn(lot, record);
  if (found.length === 0 || cutOffAdditions(lot).length > 0) return [];
  const all = new Set([...record.files.keys(), ...found.map(keyOf)]);
  const entries: NewEntry<'file'>[] = [];
  for (const { part, name } of found) {
    const ownName = ownNameOf(name, (first) => all.has(keyOf({ part, name: first })));
    const { entry } = await examine(lot, record, { part, path: join(lot, part, name), ownName }, neighbours, known);
    entries.push({ ...entry, name });
  }
  return entries;
}
