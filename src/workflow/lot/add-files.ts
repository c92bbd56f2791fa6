import { existsSync, mkdtempSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { tryFile } from '../../base/file-errors.js';
import { inTerminal, message } from '../../base/message.js';
import { InputError, quote, refuse } from '../../base/problems.js';
import { sha256OfFile } from '../../base/whole-files.js';
import { listSome } from '../../base/words.js';
import { findRepeats } from '../../history/serials.js';
import type { Author, FileOptions, FileRole, NewEntry } from '../../lot/entries.js';
import { headOf, keepCopies, namesIn, placeFor, safeNameOf } from '../../lot/folder.js';
import { type AddedPart, IN_LOT } from '../../lot/layout.js';
import { type AddedFile, keyOf } from '../../lot/record.js';
import { expandInputs, hasReadableName } from '../../readings/inputs.js';
import { namesSwitch } from '../../readings/traces/switch-of.js';
import type { Lot } from './lot.js';
import { examine, type IncomingFile } from './new-files.js';
import { isAttachment } from './read-added.js';

export interface HowToAdd extends Author {
  /** Left out, a photo or a document is an attachment, and anything else holds readings. */
  role?: FileRole;
  options?: FileOptions;
}

const NO_READINGS = inTerminal`If it holds no readings, add it with "panelcheck lot add" as an attachment.`;

/** To add a file again as something else is a correction, which needs a name. */
function checkKeepsRole({ record }: Lot, { part, ownName, sha256, role }: Omit<NewEntry<'file'>, 'name'>): void {
  const known = [...record.files.values()].find(
    (file) => file.part === part && file.ownName === ownName && file.sha256 === sha256,
  );
  if (known === undefined || known.unread || known.role === role) return;
  const how = inTerminal`with "panelcheck lot mark"`.otherwise('under Files');
  refuse(`the lot already has ${keyOf(known)}`, message`To change what it is taken as, mark it ${how}.`);
}

/**
 * The one way in for files. All are read before any is copied, and one that cannot be read stops them all. With
 * `keepsUnread` it is kept instead, for a page to ask how it is read. Gives each one's name in the lot.
 */
async function takeIn(
  lot: Lot,
  part: AddedPart,
  files: readonly IncomingFile[],
  author: Author,
  keepsUnread: boolean,
): Promise<string[]> {
  return lot.change(async () => {
    lot.checkIsAsRecorded();
    lot.checkIsNotSigned();
    const examined = [];
    for (const file of files) examined.push(await examine(lot.path, lot.record, file, lot.context, lot.reads));
    const problems = examined.flatMap(({ read }) => read?.problems ?? []).slice(0, 20);
    if (problems.length > 0 && !keepsUnread)
      throw new InputError([
        ...problems,
        { cause: 'no file was added', remedy: message`Mend that, and add them again. ${NO_READINGS}` },
      ]);
    const traces = examined.filter(({ entry }) => entry.part === 'traces' && entry.role !== 'attachment');
    for (const { entry } of traces.filter(({ entry }) => namesSwitch(entry.ownName))) {
      if (traces.some((other) => other.entry.ownName === entry.ownName && other.entry.sha256 !== entry.sha256))
        refuse(`two traces have the name ${quote(entry.ownName)}`, 'Add only the right one.');
      // A trace's name says which switch it is, so it cannot take another.
      const taken = lot.pathOf(IN_LOT.traces, entry.ownName);
      if (existsSync(taken) && placeFor(lot.pathOf(IN_LOT.traces), entry.ownName, entry.sha256) !== entry.ownName)
        refuse('the lot already has another trace of this name', 'Take that one out of the lot first.', {
          file: taken,
        });
    }
    if (!author.by || !author.reason)
      for (const [at, { entry }] of examined.entries()) if (files[at]?.role) checkKeepsRole(lot, entry);
    const serials = new Set(
      examined.flatMap(({ entry, read }) => (entry.part === 'files' ? (read?.readings.serials ?? []) : [])),
    );
    const again =
      serials.size > 0 && findRepeats((await lot.context.otherLots?.()) ?? [], lot.record.made.id, [...serials]);
    if (again) lot.context.warn?.(again);
    lot.context.onProgress?.('Copying into the lot', 0);
    const copies = examined.map(({ entry: { ownName, sha256 } }, at) => ({
      path: files[at]?.path as string,
      name: ownName,
      sha256,
    }));
    const names = keepCopies(lot.pathOf(part), copies);
    for (const [at, { entry }] of examined.entries()) {
      const { ownName, role, options, unread, doubts } = entry;
      const name = names[at] as string;
      lot.reads.copied(files[at]?.path as string, lot.pathOf(part, name));
      const known = lot.record.files.get(keyOf({ part, name }));
      const isTold = files[at]?.role !== undefined || options !== undefined;
      if (known === undefined) lot.enter({ ...entry, name, ...author });
      else if (isTold && JSON.stringify([known.role, known.options]) !== JSON.stringify([role, options]))
        lot.enter({ kind: 'file-change', part, name, role, options, unread, doubts, ...author });
      if (known === undefined && role === 'attachment' && !isTold)
        lot.context.warn?.(`${ownName} is kept as an attachment, and is not judged.`);
    }
    // Before the judging, which is slow. After a kill, a copy with no entry would lose its role, options and author.
    lot.commit();
    return names;
  });
}

/** A folder is taken as `analyze` takes it, and its photos and documents come along as attachments. */
async function filesNamed(lot: Lot, part: AddedPart, name: string, takesAll: boolean): Promise<string[]> {
  const warn = lot.context.warn ?? (() => {});
  if (!existsSync(name) || !statSync(name).isDirectory()) return expandInputs([name], warn);
  const isTaken = (own: string): boolean => {
    const path = join(name, own);
    if (!tryFile('read', path, () => statSync(path)).isFile()) return false;
    return takesAll || hasReadableName(own) || isAttachment('files', own, headOf(path));
  };
  const taken = namesIn(name).filter(isTaken);
  const others = namesIn(name).filter((own) => !taken.includes(own));
  if (taken.length === 0)
    refuse(`the folder holds no ${part === 'traces' ? 'traces' : 'files of readings'}`, 'Name the files themselves.', {
      file: name,
    });
  if (others.length > 0) warn(`${name}: passed over ${listSome(others, 5)}. Name any that holds readings.`);
  return taken.map((own) => join(name, own));
}

/** Files, folders or wildcards. */
export async function addFiles(
  lot: Lot,
  part: AddedPart,
  names: readonly string[],
  how: HowToAdd = {},
): Promise<string[]> {
  const { role, options, ...author } = how;
  const files: IncomingFile[] = [];
  for (const name of names)
    for (const path of await filesNamed(lot, part, name, role === 'attachment')) {
      const isPicture = role !== undefined && isAttachment(part, path, headOf(path));
      files.push({ part, path, ownName: basename(path), role: isPicture ? 'attachment' : role, options });
    }
  return takeIn(lot, part, files, author, false);
}

/** A file that was dropped on the page. `path` is in a scratch folder of the caller's, and is renamed within it. */
export async function addUpload(lot: Lot, part: AddedPart, name: string, path: string, how: HowToAdd): Promise<string> {
  const { role, options, ...author } = how;
  // A trace's name says what it is of, and messages name the file.
  const ownName = safeNameOf(name);
  const named = join(dirname(path), ownName);
  tryFile('write', named, () => renameSync(path, named));
  return (await takeIn(lot, part, [{ part, path: named, ownName, role, options }], author, true))[0] as string;
}

/** As `addUpload`, for a small file that is in memory. */
export async function addBytes(
  lot: Lot,
  part: AddedPart,
  name: string,
  bytes: Uint8Array,
  how: HowToAdd,
): Promise<string> {
  const scratch = mkdtempSync(join(tmpdir(), 'panelcheck-'));
  try {
    const path = join(scratch, 'upload');
    tryFile('write', path, () => writeFileSync(path, bytes));
    return await addUpload(lot, part, name, path, how);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** By its name, with or without its folder. */
export function findFile({ record: { files } }: Lot, name: string, part?: AddedPart): AddedFile {
  const typed = name.replaceAll('\\', '/');
  const found = [...files.values()].filter(
    (file) => (part ?? file.part) === file.part && [file.name, keyOf(file)].includes(typed),
  );
  if (found.length > 1) refuse(`the lot has two files ${quote(name)}`, `Name one: ${found.map(keyOf).join(' or ')}.`);
  const known = files.size === 0 ? 'It has none.' : `It has ${listSome([...files.keys()], 8)}.`;
  return found[0] ?? refuse(`the lot has no file ${quote(name)}`, known);
}

/** Says how a file of the lot is to be taken. What is left out stays as it is. */
export function changeFile(
  lot: Lot,
  name: string,
  { role, options, ...author }: HowToAdd,
  part?: AddedPart,
): Promise<void> {
  return lot.change(async () => {
    lot.checkIsAsRecorded();
    const file = findFile(lot, name, part);
    const wanted = { role: role ?? file.role, options: options ?? file.options };
    if (wanted.role === 'retest' && file.part !== 'files')
      refuse(`${keyOf(file)} cannot be a retest`, 'Take the earlier one out of the lot instead.');
    if (JSON.stringify([wanted.role, wanted.options ?? {}]) === JSON.stringify([file.role, file.options ?? {}])) return;
    const incoming = { part: file.part, path: lot.pathOf(keyOf(file)), ownName: file.ownName, ...wanted };
    const { unread, doubts } = (await examine(lot.path, lot.record, incoming, lot.context, lot.reads)).entry;
    // The other lot may have gone since, but the readings are no less a copy.
    const doubted = new Set(doubts?.map(({ serial }) => serial));
    const known = file.doubts?.filter(({ serial }) => !doubted.has(serial)) ?? [];
    const kept = wanted.options === file.options ? known : [];
    lot.enter({
      kind: 'file-change',
      part: file.part,
      name: file.name,
      ...wanted,
      unread,
      doubts: [...kept, ...(doubts ?? [])],
      ...author,
    });
  });
}

/** The file is kept and the report names it, so that no unit leaves the sample unseen. */
export function withdrawFile(lot: Lot, name: string, author: Author, part?: AddedPart): Promise<void> {
  return lot.change(() => {
    lot.checkIsAsRecorded();
    lot.checkIsNotSigned();
    const file = keyOf(findFile(lot, name, part));
    const path = lot.pathOf(file);
    keepCopies(lot.pathOf(IN_LOT.withdrawn), [{ path, name: basename(file), sha256: sha256OfFile(path) }]);
    lot.enter({ kind: 'withdraw', file, ...author });
    lot.commit();
    // If this fails, the file is found again as a new one, and still counts.
    tryFile('write', path, () => rmSync(path));
  });
}
