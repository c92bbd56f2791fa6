import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { groupBy } from '../../base/lists.js';
import { InputError, refuse } from '../../base/problems.js';
import { prepareFolder, writeDurably } from '../../base/whole-files.js';
import { checkLotSampling } from '../../inspect/sampling.js';
import type { Author, NewEntry } from '../../lot/entries.js';
import { fold } from '../../lot/fold.js';
import { bytesIfThere } from '../../lot/folder.js';
import { IN_LOT } from '../../lot/layout.js';
import { editedKeys, type LotFile } from '../../lot/lot-file.js';
import { isOwnTime, isSerialAsSaved } from '../../lot/readings-csv.js';
import type { AddedFile } from '../../lot/record.js';
import { isSameAttempt } from '../../lot/standing.js';
import { keepEarlier } from '../../lot/views.js';
import type { Reading } from '../../readings/reading.js';
import { readLogo } from '../logo.js';
import { openPanel } from '../open-panel.js';
import { checkHasLedger } from './corrections.js';
import { copiesOf, type LedgerDifference, tryLotFile } from './differences.js';
import { asEntered, entriesFromFiles, keptText, readRows } from './from-files.js';
import type { Lot } from './lot.js';
import { examine } from './new-files.js';
import { keepLogo } from './settings.js';

// What differs from the ledger is either put back as it was, or entered as a change under a name.

const NOTHING = ['the folder is as the ledger has it', 'There is nothing to do.'] as const;

export function isRestorable({ of }: LedgerDifference): boolean {
  return of === 'lotFile' || of === 'readings' || of === 'copy';
}

function putBack(lot: Lot, differences: readonly LedgerDifference[], author: Author): void {
  const files = differences.map(({ name }) => name);
  if (files.length === 0) return;
  // Only lot.yaml shows how long the ledger was. Without it, other rows in readings.csv may be those of lines that are gone.
  const lotFile = tryLotFile(lot.path);
  const hasAnchor = !(lotFile instanceof InputError) && lotFile.data.ledger !== undefined;
  const mayBeShort = (!hasAnchor && lot.differences.some(({ of }) => of === 'readings')) || undefined;
  lot.enter({ kind: 'restored', files, keptIn: keepEarlier(lot.path, files), mayBeShort, ...author });
  for (const [name, kept] of copiesOf(lot.record)) {
    if (!files.includes(name)) continue;
    prepareFolder(dirname(lot.pathOf(name)));
    writeDurably(lot.pathOf(name), kept);
  }
  lot.resolve(differences);
}

/** Writes lot.yaml, readings.csv and the copies anew from the ledger. An added file cannot be. */
export async function restoreLot(lot: Lot, author: Author): Promise<void> {
  await lot.change(() => {
    checkHasLedger(lot);
    if (lot.differences.length === 0) refuse(...NOTHING);
    if (!lot.differences.some(isRestorable)) lot.checkIsAsRecorded();
    putBack(lot, lot.differences.filter(isRestorable), author);
  });
  await lot.reload();
}

/** Takes the folder as it now is. */
export async function enterDifferences(lot: Lot, author: Author): Promise<void> {
  await lot.change(async () => {
    const { differences } = lot;
    if (differences.length === 0) refuse(...NOTHING);
    if (differences.some(({ of }) => of === 'ledger')) return beginAnew(lot, author);
    lot.checkIsNotSigned();
    // What is gone cannot be a change of its values.
    const isGone = ({ name }: LedgerDifference): boolean => bytesIfThere(lot.pathOf(name)) === undefined;
    putBack(
      lot,
      differences.filter((each) => isRestorable(each) && isGone(each)),
      author,
    );
    const of = (kind: LedgerDifference['of']): LedgerDifference[] => lot.differences.filter((each) => each.of === kind);
    const views = [...of('lotFile'), ...of('readings')].map(({ name }) => name);
    const before = lot.links.length;
    const stated = of('lotFile').length > 0 ? statedChanges(lot) : undefined;
    if (of('copy').length > 0) await enterCopies(lot, author);
    if (of('readings').length > 0) await enterRows(lot, author);
    for (const { name } of of('file')) await enterFile(lot, name, author);
    if (stated !== undefined) enterLotFile(lot, stated, author);
    const keptIn = keepEarlier(lot.path, views);
    // An edit of no value, such as a column of notes, can only be set aside.
    if (lot.links.length === before) lot.enter({ kind: 'restored', files: views, keptIn, ...author });
    lot.resolve(lot.differences);
  });
  await lot.reload();
}

async function beginAnew(lot: Lot, author: Author): Promise<void> {
  const lotFile = tryLotFile(lot.path);
  if (lotFile instanceof InputError) throw lotFile;
  const { rejection, revisions } = lot.record;
  const [made, ...rest] = (await entriesFromFiles(lot.path, lotFile, () => {})) as [NewEntry<'made'>, ...NewEntry[]];
  const known = {
    from: made.from && { ...made.from, why: 'ledger-lost' as const },
    rejected: made.rejected || rejection !== undefined,
    revisions: Math.max(made.revisions ?? 0, revisions.at(-1)?.revision ?? 0),
  };
  // A lot can do without its logo, so one that is gone or damaged is left out.
  const picture = lotFile.data.logo && (await readLogo(lot.pathOf(lotFile.data.logo)).catch(() => undefined));
  const logo = picture ? [{ kind: 'settings', set: { logo: keepLogo(lot, picture) } } as const] : [];
  keepEarlier(lot.path, [IN_LOT.ledger]);
  lot.begin([{ ...made, ...known }, ...rest, ...logo, { kind: 'begun', ...author }]);
}

async function enterCopies(lot: Lot, author: Author): Promise<void> {
  const { settings } = lot.record;
  const panel = settings.panel.map(({ name }) => keptText(lot.pathOf(IN_LOT.panel), name));
  const meterFiles = settings.meterFiles.map(({ name }) => keptText(lot.path, name));
  const { model } = (await openPanel(panel.map(({ name }) => lot.pathOf(IN_LOT.panel, name)))).panel;
  const standard = settings.standard && keptText(lot.path, settings.standard.name);
  const edited = lot.differences.find(({ name }) => name === settings.logo?.name);
  const logo = edited && { logo: keepLogo(lot, await readLogo(lot.pathOf(edited.name))) };
  lot.enter({ kind: 'settings', set: { panel, model, meterFiles, standard, ...logo }, ...author });
}

async function enterRows(lot: Lot, author: Author): Promise<void> {
  const { settings, runs, units } = lot.record;
  const opened = await openPanel(settings.panel.map(({ name }) => lot.pathOf(IN_LOT.panel, name)));
  const read = (await readRows(lot.path, opened, () => {}, false))?.readings ?? [];
  const known = [...units.keys()];
  const rows = groupBy(read, ({ serial }) =>
    units.has(serial) ? serial : (known.find((own) => isSerialAsSaved(serial, own)) ?? serial),
  );
  for (const serial of new Set([...known, ...rows.keys()])) {
    const before = units.get(serial)?.readings ?? [];
    const after = (rows.get(serial) ?? []).map((row) => {
      const [entered, old] = [asEntered(row, runs), before.find((each) => isSameAttempt(each, row))];
      if (old === undefined) return entered;
      // A row keeps its run, and so its meter, whatever its time now says.
      return { ...entered, run: old.run ?? entered.run, date: isOwnTime(row.date ?? '') ? row.date : old.date };
    });
    if (!isDeepStrictEqual(valuesOf(before), valuesOf(after)))
      lot.enter({ kind: 'edit', serial, readings: after, ...author });
  }
}

function valuesOf(readings: readonly Partial<Reading>[]): string[] {
  return readings
    .map(({ pattern, point, Lv, atMost, x, y, date, attempt, extras }) =>
      JSON.stringify([pattern, point, Lv, atMost, x, y, date, attempt, extras]),
    )
    .sort();
}

async function enterFile(lot: Lot, file: string, author: Author): Promise<void> {
  if (bytesIfThere(lot.pathOf(file)) === undefined) return lot.enter({ kind: 'withdraw', file, ...author });
  const { part, name, ownName, role, options } = lot.record.files.get(file) as AddedFile;
  const incoming = { part, ownName, role, options, path: lot.pathOf(file) };
  lot.enter({ ...(await examine(lot.path, lot.record, incoming, lot.context)).entry, name, ...author });
}

const SETTINGS: string[] = ['plan', 'judging', 'fields', 'resubmitted'];

/** The settings that were edited in lot.yaml. The rest of it only tells what has happened, and cannot be changed. */
function statedChanges(lot: Lot): Partial<LotFile> {
  const lotFile = tryLotFile(lot.path);
  if (lotFile instanceof InputError) throw lotFile;
  const stated = lotFile.data;
  const edited = editedKeys(stated, fold(lot.links.slice(0, stated.ledger?.entries)));
  const fixed = edited.find((key) => !SETTINGS.includes(key));
  if (fixed !== undefined)
    refuse(
      `${fixed} cannot be changed by editing this file`,
      'Restore it, and then make the correction in panelcheck.',
      lotFile.placeOf([fixed]),
    );
  return Object.fromEntries(edited.map((key) => [key, stated[key]]));
}

function enterLotFile(lot: Lot, stated: Partial<LotFile>, author: Author): void {
  const set = {
    ...('plan' in stated && {
      plan:
        checkLotSampling(
          stated.plan ?? {},
          lot.record.settings.plan?.aql !== undefined || !lot.record.settings.standard,
        ) ?? null,
    }),
    ...('resubmitted' in stated && { resubmitted: stated.resubmitted ?? false }),
    ...(stated.judging && { judging: stated.judging }),
    ...(stated.fields && { fields: stated.fields }),
  };
  if (Object.keys(set).length > 0) lot.enter({ kind: 'settings', set, ...author });
}

/** Whether `enterDifferences` has anything to enter, and could. */
export function canEnter(lot: Lot): boolean {
  const has = (wanted: LedgerDifference['of']): boolean => lot.differences.some(({ of }) => of === wanted);
  // A new ledger is begun from lot.yaml.
  if (has('ledger')) return !(tryLotFile(lot.path) instanceof InputError);
  const isOnlyGone = (each: LedgerDifference): boolean => isRestorable(each) && !existsSync(lot.pathOf(each.name));
  if (lot.record.signed !== undefined || lot.differences.every(isOnlyGone)) return false;
  try {
    return !has('lotFile') || !existsSync(lot.pathOf(IN_LOT.lotFile)) || statedChanges(lot) !== undefined;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return false;
  }
}
