import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { flag, inTerminal, type Message, message } from '../../base/message.js';
import { InputError, type Problem } from '../../base/problems.js';
import { holds } from '../../base/whole-files.js';
import { count } from '../../base/words.js';
import type { YamlFile } from '../../base/yaml-file.js';
import { fold, REWRITES_ROWS } from '../../lot/fold.js';
import { bytesIfThere, isSameYaml, textOf } from '../../lot/folder.js';
import { IN_LOT } from '../../lot/layout.js';
import type { ChainLink, LedgerContents } from '../../lot/ledger.js';
import { type Anchor, editedKeys, type LotFile, readLotFile } from '../../lot/lot-file.js';
import { type CsvDifference, compareCsv } from '../../lot/readings-csv.js';
import type { LotRecord } from '../../lot/record.js';

/** Something in the folder that is not as the ledger says. While there is one, the lot has no verdict. */
export interface LedgerDifference extends Problem {
  /** From the lot's folder. */
  name: string;
  /** `copy` is of a panel file, a meter file, the standard or the logo. `file` was added to the lot, and the ledger has only its hash. */
  of: 'ledger' | 'lotFile' | 'readings' | 'copy' | 'file' | 'new-file';
}

const BY = inTerminal`${flag('by', 'NAME')} ${flag('reason', 'TEXT')}`;
const ENTER = inTerminal`with "panelcheck lot enter LOT ${BY}"`.otherwise('under Record');
const RESTORE = inTerminal`with "panelcheck lot restore LOT"`.otherwise('under Record');

function remedyFor(of: LedgerDifference['of']): Message {
  if (of === 'ledger')
    return message`Put the ledger back from a backup. Or begin a new one ${ENTER}; the lot then passes only with a signature.`;
  const putBack = of === 'file' ? 'Put the original back in its place' : message`Restore it ${RESTORE}`;
  return message`${putBack}. Or, if the change is right, enter it under your name ${ENTER}.`;
}

export function difference(
  path: string,
  name: string,
  of: LedgerDifference['of'],
  cause: Message,
  line?: number,
): LedgerDifference {
  return { code: 'differs-from-ledger', file: join(path, name), line, name, of, cause, remedy: remedyFor(of) };
}

export function tryLotFile(path: string): YamlFile<LotFile> | InputError {
  try {
    return readLotFile(join(path, IN_LOT.lotFile));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error;
  }
}

/** The files of the panel, the meters, the standard and the logo, by their names from the lot's folder. */
export function copiesOf({ settings: { panel, meterFiles, standard, logo } }: LotRecord): Map<string, string | Buffer> {
  const panels = panel.map(({ name, text }) => [`${IN_LOT.panel}/${name}`, text] as const);
  const texts = meterFiles.concat(standard ?? []).map(({ name, text }) => [name, text] as const);
  const copies = new Map<string, string | Buffer>([...panels, ...texts]);
  return logo ? copies.set(logo.name, Buffer.from(logo.base64, 'base64')) : copies;
}

/** `reached` is the number of entries that lot.yaml and readings.csv were last written after; 0 if that is not known. */
export interface LedgerComparison {
  differences: LedgerDifference[];
  reached: number;
}

export interface ViewsRead {
  lotFile: YamlFile<LotFile> | InputError;
  rows: Buffer | undefined;
}

/** Call it before the ledger is read. Then they are never ahead of it, even while the bench writes all three. */
export function readViews(path: string): ViewsRead {
  return { lotFile: tryLotFile(path), rows: bytesIfThere(join(path, IN_LOT.readings)) };
}

/**
 * lot.yaml and readings.csv are written after the ledger, so a kill may leave them behind it. lot.yaml names the entry
 * that both had reached, and they are held against the lot as it was then.
 */
export function compareWithLedger(
  path: string,
  { links, brokenAt }: LedgerContents,
  record: LotRecord,
  views: ViewsRead,
): LedgerComparison {
  const { lotFile } = views;
  const stated = lotFile instanceof InputError ? undefined : lotFile;
  // The ledger was begun from this very lot.yaml, and has not been written out since.
  if (stated !== undefined && stated.sha256 === record.made.from?.lotFile && brokenAt === undefined)
    return { differences: compareFiles(path, record), reached: 0 };
  const ofLedger = findDamage(path, links, brokenAt, stated?.data.ledger);
  if (ofLedger !== undefined) return { differences: [ofLedger], reached: 0 };

  const reached = stated === undefined ? 0 : (stated.data.ledger?.entries ?? links.length);
  const ofLotFile =
    lotFile instanceof InputError
      ? whyUnread(path, lotFile, links)
      : compareLotFile(path, lotFile, reached === links.length ? record : fold(links.slice(0, reached)));
  const rows = compareRows(views.rows, links, record, reached);
  const ofRows = rows && difference(path, IN_LOT.readings, 'readings', rows.cause, rows.line);
  return { differences: [ofLotFile ?? [], ofRows ?? [], compareFiles(path, record)].flat(), reached };
}

function findDamage(
  path: string,
  links: readonly ChainLink[],
  brokenAt: number | undefined,
  anchor: Anchor | undefined,
): LedgerDifference | undefined {
  const damage = (cause: string, line?: number): LedgerDifference =>
    difference(path, IN_LOT.ledger, 'ledger', cause, line);
  if (brokenAt !== undefined || links.length === 0)
    return damage('the chain is broken: a line here was changed, added or taken out', brokenAt);
  if (anchor === undefined || links[anchor.entries - 1]?.hash === anchor.hash) return undefined;
  return anchor.entries > links.length
    ? damage(`it has been shortened by at least ${count(anchor.entries - links.length, 'line')}`)
    : damage('this line is not the one that lot.yaml was written after', anchor.entries);
}

function whyUnread(path: string, error: InputError, links: readonly ChainLink[]): LedgerDifference | undefined {
  const [{ line, cause }] = error.raised as [Problem];
  const words = inTerminal`${cause}`.otherwise('it is damaged, and cannot be read');
  if (existsSync(join(path, IN_LOT.lotFile))) return difference(path, IN_LOT.lotFile, 'lotFile', words, line);
  // A lot's making and its settings are written before its first lot.yaml.
  return links.length <= 2 ? undefined : difference(path, IN_LOT.lotFile, 'lotFile', 'it is gone');
}

function compareLotFile(
  path: string,
  { data, placeOf }: YamlFile<LotFile>,
  then: LotRecord,
): LedgerDifference | undefined {
  const keys = editedKeys(data, then);
  if (keys.length === 0 && data.ledger !== undefined) return undefined;
  const cause = `${keys.join(', ') || 'its last line'} is not as the ledger has it`;
  return difference(path, IN_LOT.lotFile, 'lotFile', cause, placeOf(keys.slice(0, 1)).line);
}

function compareFiles(path: string, record: LotRecord): LedgerDifference[] {
  const found: LedgerDifference[] = [];
  for (const [name, kept] of copiesOf(record)) {
    const bytes = bytesIfThere(join(path, name));
    if (bytes === undefined) found.push(difference(path, name, 'copy', 'it is gone'));
    else if (typeof kept === 'string' ? !isSameYaml(textOf(bytes), kept) : !kept.equals(bytes))
      found.push(difference(path, name, 'copy', 'it is not as the ledger has it'));
  }
  for (const [name, { sha256 }] of record.files) {
    if (!existsSync(join(path, name))) found.push(difference(path, name, 'file', 'it is gone'));
    else if (!holds(join(path, name), sha256))
      found.push(difference(path, name, 'file', 'it has changed since it came into the lot'));
  }
  return found;
}

function compareRows(
  bytes: Buffer | undefined,
  links: readonly ChainLink[],
  record: LotRecord,
  reached: number,
): CsvDifference | undefined {
  const compare = (lot: LotRecord): CsvDifference | undefined => {
    const least = lot.rows.filter(({ position }) => position < reached).length;
    return bytes === undefined ? (least === 0 ? undefined : { cause: 'it is gone' }) : compareCsv(bytes, lot, least);
  };
  const now = compare(record);
  const wasSoBefore = ({ entry }: ChainLink, at: number): boolean =>
    at >= reached &&
    reached > 0 &&
    REWRITES_ROWS.includes(entry.kind) &&
    compare(fold(links.slice(0, at))) === undefined;
  return now !== undefined && links.some(wasSoBefore) ? undefined : now;
}
