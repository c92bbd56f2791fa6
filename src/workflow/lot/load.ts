import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Warn } from '../../base/events.js';
import type { Message } from '../../base/message.js';
import { InputError } from '../../base/problems.js';
import type { NewEntry } from '../../lot/entries.js';
import { stampOf } from '../../lot/folder.js';
import { ADDED_PARTS, IN_LOT } from '../../lot/layout.js';
import { isOlderFormat } from '../../lot/lot-file.js';
import { LotWriter } from '../../lot/lot-writer.js';
import { keyOf, type LotRecord } from '../../lot/record.js';
import {
  compareWithLedger,
  copiesOf,
  difference,
  type LedgerDifference,
  readViews,
  tryLotFile,
} from './differences.js';
import { entriesFromFiles } from './from-files.js';
import type { KnownReads } from './known-reads.js';
import { entriesOfNewFiles, type Neighbours } from './new-files.js';

/** A lot folder as it was found. Nothing has been written. */
export interface LoadedLot {
  writer: LotWriter;
  differences: LedgerDifference[];
  notices: Message[];
  /** Put into its folders by hand, and still to be entered. */
  newFiles: NewEntry<'file'>[];
  /** `stampOfFiles`, from before they were looked at. */
  stamp: string;
}

/** Changes whenever an added file does, or the panel's or a meter's copy. */
export function stampOfFiles(path: string, record: LotRecord): string {
  return [...ADDED_PARTS, ...copiesOf(record).keys()].map((name) => stampOf(join(path, name))).join();
}

export function loadLot(path: string, context: Neighbours & { warn?: Warn }, known: KnownReads): Promise<LoadedLot> {
  return existsSync(join(path, IN_LOT.ledger)) ? withLedger(path, context, known) : withoutLedger(path, context.warn);
}

async function withLedger(path: string, context: Neighbours & { warn?: Warn }, known: KnownReads): Promise<LoadedLot> {
  const views = readViews(path);
  const { writer, contents } = LotWriter.read(path, context.warn);
  const stamp = stampOfFiles(path, writer.record);
  const { differences, reached } = compareWithLedger(path, contents, writer.record, views);
  writer.look(reached);
  const notices: Message[] = [];
  if (contents.isTorn)
    notices.push(
      `${join(path, IN_LOT.ledger)}: the last line is torn, and was dropped. What it was to record must be done again.`,
    );
  const newFiles = differences.length > 0 ? [] : await entriesOfNewFiles(path, writer.record, context, known);
  if (writer.record.signed === undefined) return { writer, differences, notices, newFiles, stamp };
  const remedy = 'Move it out of the folder. Or reopen the lot, and it is read and entered.';
  for (const file of newFiles) {
    if (file.role === 'attachment')
      notices.push(`${keyOf(file)} came after the signature, and is not part of this report.`);
    else differences.push({ ...difference(path, keyOf(file), 'new-file', 'it came after the signature'), remedy });
  }
  return { writer, differences, notices, newFiles: [], stamp };
}

async function withoutLedger(path: string, warn?: Warn): Promise<LoadedLot> {
  const lotFile = tryLotFile(path);
  if (lotFile instanceof InputError) throw lotFile;
  const writer = new LotWriter(path, warn);
  const lot: Omit<LoadedLot, 'stamp'> = { writer, differences: [], notices: [], newFiles: [] };
  const { model = '', fields } = lotFile.data;
  if (!isOlderFormat(lotFile.data) || existsSync(join(path, IN_LOT.beforeLedger))) {
    writer.record.settings = { ...writer.record.settings, model, fields };
    lot.differences.push(difference(path, IN_LOT.ledger, 'ledger', 'it is gone'));
  } else {
    for (const entry of await entriesFromFiles(path, lotFile, (words) => lot.notices.push(words))) writer.add(entry);
    writer.add({ kind: 'begun' });
    writer.hasNews = false;
  }
  writer.look(0);
  return { ...lot, stamp: stampOfFiles(path, writer.record) };
}
