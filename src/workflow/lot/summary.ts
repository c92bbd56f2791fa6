import { createHash } from 'node:crypto';
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { tryFile } from '../../base/file-errors.js';
import { chunksOf } from '../../base/whole-files.js';
import { type LotFigures, summarise } from '../../history/lot-summary.js';
import { checkEntry, type Entry, type NewEntry } from '../../lot/entries.js';
import { fold } from '../../lot/fold.js';
import { bytesIfThere, readBytes } from '../../lot/folder.js';
import { ADDED_PARTS, IN_LOT } from '../../lot/layout.js';
import { type ChainLink, hashOfLine, linesOf } from '../../lot/ledger.js';
import { anchorLine, lotFileBody } from '../../lot/lot-file.js';
import type { LotRecord } from '../../lot/record.js';
import { kindsOf } from '../../report/looks.js';
import { GENERATOR } from '../make-report.js';
import { copiesOf } from './differences.js';
import type { LotJudge } from './judge.js';
import { filesUnder } from './read-added.js';
import { stationRecord } from './station-record.js';
import { withReversals } from './verdict-entry.js';

// Judging a thousand lots takes too long for a list. So whoever closes a lot enters what a list shows of it, with a
// digest of all that it was worked out from. While not a byte of that has changed, the judge would say the same.

export function figuresOf(record: LotRecord, judge: LotJudge): LotFigures {
  const inspection = withReversals(judge.inspect(), record);
  const { verdict, units, lot, recorded, testDate, rules } = inspection;
  const { model, fields, resubmitted } = record.settings;
  const head = {
    ...{ verdict, summary: units.summary, lot, panel: { model }, info: fields, station: stationRecord(record, judge) },
    ...(recorded.lots.length > 0 && { lotNames: recorded.lots }),
    // A lot whose readings have no dates has no test date of its own.
    ...(recorded.dates.length > 0 && { testDate }),
    ...(resubmitted && { resubmitted }),
    ...(rules.standard && { marksByKind: kindsOf(inspection) }),
  };
  return summarise(head, (id) => units.column(id)?.item ?? { limit: {} });
}

function digestOf(path: string, record: LotRecord, ...texts: (string | Buffer)[]): string {
  const added = ADDED_PARTS.flatMap((part) => filesUnder(join(path, part)).map((name) => `${part}/${name}`));
  const files = [IN_LOT.readings, ...copiesOf(record).keys(), ...added];
  const hash = createHash('sha256');
  const add = (text: string | Buffer): void => void hash.update(`${Buffer.byteLength(text)} `).update(text);
  for (const text of texts) add(text);
  for (const name of files) {
    const file = join(path, name);
    const size = existsSync(file) ? tryFile('read', file, () => statSync(file).size) : undefined;
    add(name);
    hash.update(`${size ?? 0} `);
    for (const chunk of size === undefined ? [] : chunksOf(file)) hash.update(chunk);
  }
  return hash.digest('hex');
}

/** All earlier entries are on the disk. */
export function summaryEntry(path: string, record: LotRecord, judge: LotJudge): NewEntry<'summary'> {
  const summary = JSON.parse(JSON.stringify(figuresOf(record, judge)));
  const digest = digestOf(
    path,
    record,
    readBytes(join(path, IN_LOT.ledger)),
    lotFileBody(record),
    JSON.stringify(summary),
  );
  return { kind: 'summary', generator: GENERATOR, digest, summary };
}

const OF_THE_BENCH = /^\{"kind":"(readings|dropped|scan|proof)"/;

/** The lot's record without its readings, if its last entry is a summary that still fits the folder. */
export function readSummedUp(path: string): LotRecord | undefined {
  const [ledger, lotFile] = [IN_LOT.ledger, IN_LOT.lotFile].map((name) => bytesIfThere(join(path, name)));
  if (ledger === undefined || lotFile === undefined) return undefined;
  const lines = [...linesOf(ledger)];
  const last = lines.at(-1) ?? { start: 0, end: 0 };
  const anchor = anchorLine({ entries: lines.length, hash: hashOfLine(ledger.toString('utf8', last.start, last.end)) });
  if (!String(lotFile).endsWith(anchor)) return undefined;
  try {
    const links = lines
      .filter(({ start }) => !OF_THE_BENCH.test(ledger.toString('latin1', start, start + 20)))
      .map(({ start, end }): ChainLink => ({ entry: JSON.parse(ledger.toString('utf8', start, end)), hash: '' }));
    const { kind, generator, digest, summary } = (links.at(-1) as ChainLink).entry as Entry<'summary'>;
    if (kind !== 'summary' || generator !== GENERATOR) return undefined;
    // These name files, so they are checked before any is opened.
    if (links.some(({ entry }) => entry.kind === 'settings' && checkEntry(entry) === undefined)) return undefined;
    // Which copy of a lot went furthest is told by all its entries, and not only by those that were read.
    const record = { ...fold(links), entries: lines.length };
    const body = String(lotFile).slice(0, -anchor.length);
    return digest === digestOf(path, record, ledger.subarray(0, last.start), body, JSON.stringify(summary))
      ? record
      : undefined;
  } catch {
    // Reading it whole says what is wrong.
    return undefined;
  }
}
