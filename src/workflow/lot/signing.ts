import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { recordingWarn } from '../../base/events.js';
import { flag, inTerminal, message } from '../../base/message.js';
import { quote, refuse } from '../../base/problems.js';
import { flushFile, holds, sha256OfFile } from '../../base/whole-files.js';
import { parseAcceptance } from '../../inspect/doubts/doubts.js';
import type { Reversal } from '../../inspect/result.js';
import type { Author } from '../../lot/entries.js';
import { IN_LOT } from '../../lot/layout.js';
import { type Revision, revisionOf } from '../../lot/record.js';
import { openReversals } from '../../lot/reversals.js';
import type { Report } from '../../report/report.js';
import { chooseReports, type ReportFormat, render, writeReports } from '../../report/write.js';
import { checkHasLedger, enterAcceptance } from './corrections.js';
import type { Lot } from './lot.js';
import { reportOnLot } from './lot-report.js';

export interface SignOptions extends Author {
  by: string;
  /** Doubts that the signer has looked into, as `ID` or `ID:SERIAL`. They need a reason. */
  accept?: readonly string[];
  /** Reports to issue besides the usual ones. */
  report?: readonly string[];
  font?: string;
}

const REVERSED = 'reversed';
const ALWAYS_ISSUED = ['html', 'pdf', 'json'];

function reportOf(lot: Lot): Report {
  const { frontEnd, warn } = lot.context;
  return reportOnLot(lot, recordingWarn(frontEnd, warn));
}

/** Fixes the verdict, and issues the reports. */
export async function signLot(lot: Lot, options: SignOptions): Promise<{ report: Report; written: string[] }> {
  const { by, reason, accept = [], font } = options;
  const formats = chooseReports([...ALWAYS_ISSUED, ...(options.report ?? []).filter((name) => name !== 'none')]);
  const isReversal = (id: string): boolean => id.trim().toLowerCase() === REVERSED;
  if (accept.length > 0 && !reason)
    refuse(
      'accepting a doubt needs a reason',
      message`Say why it is right as it stands${inTerminal`, with ${flag('reason')}`}.`,
    );
  await lot.change(async () => {
    lot.checkHasVerdict();
    // A signature whose reports could not be written is finished by asking again.
    if (lot.record.signed !== undefined && lot.record.signed.issued === undefined) return;
    lot.checkIsNotSigned();
    for (const word of accept.filter((id) => !isReversal(id)))
      enterAcceptance(lot, { ...parseAcceptance(word), by, reason }, true);
    await lot.rejudge();
    const { units } = lot.verdict();
    const [isReversed, acceptsReversal] = [openReversals(lot.record).length > 0, accept.some(isReversal)];
    if (units.serials.length === 0) refuse('the lot has no unit', 'Measure it before it is signed.');
    if (acceptsReversal && !isReversed)
      refuse(`the lot does not have the doubt "${REVERSED}"`, 'Sign it without accepting that.');
    if (isReversed && !acceptsReversal && lot.record.verdict !== 'fail') {
      const [{ before, after }] = openReversals(lot.record) as [Reversal];
      const how = inTerminal`add ${flag('accept', REVERSED)} ${flag('reason', 'TEXT')}`.otherwise(
        'accept it with a reason',
      );
      refuse(
        `the verdict has changed for the better`,
        message`${before} ${after} Look at the report's first page. If that is right, ${how}.`,
        { code: REVERSED },
      );
    }
    // A report that cannot be made must not leave a signature with nothing to show for it.
    if (font !== undefined) await render(reportOf(lot), 'pdf', { font, warn() {} });
    lot.enter({
      kind: 'sign',
      by,
      reason,
      revision: revisionOf(lot.record),
      verdict: lot.record.verdict,
      acceptsReversal,
    });
  });
  return issue(lot, formats, font);
}

/** Each revision has a folder of its own, and the newest also stands in the lot's. */
async function issue(
  lot: Lot,
  formats: readonly ReportFormat[],
  font?: string,
): Promise<{ report: Report; written: string[] }> {
  const report = reportOf(lot);
  const { revision } = lot.record.signed as Revision;
  const { warn = () => {}, onProgress } = lot.context;
  const madeIn = lot.pathOf(IN_LOT.revisions, String(revision));
  const written = await writeReports(report, madeIn, formats, { font, warn, onProgress });
  // The ledger must not vouch for a report that a power cut can still take away.
  for (const file of written) flushFile(file);
  const files = Object.fromEntries(written.map((file) => [basename(file), sha256OfFile(file)]));
  await lot.change(() => lot.enter({ kind: 'issued', revision, report: report.id, files }));
  await writeReports(report, lot.path, formats, { font, warn() {}, madeIn });
  return { report, written };
}

export async function reopenLot(lot: Lot, author: Author): Promise<void> {
  await lot.refresh();
  checkHasLedger(lot);
  const { signed } = lot.record;
  if (signed === undefined) refuse('this lot is not signed', 'It can be changed as it is.');
  if (signed.issued === undefined && lot.differences.length === 0) await issue(lot, chooseReports(ALWAYS_ISSUED));
  await lot.change(() => lot.enter({ kind: 'reopen', ...author }));
  // A file that came after the signature is now read.
  await lot.reload();
}

/** The file of a signed revision's report, which is exactly as it was issued. */
export function issuedReport(lot: Lot, revision: number, format: string): { file: string } {
  const name = `report.${format}`;
  const files = lot.record.revisions.find((each) => each.revision === revision)?.issued?.files ?? {};
  if (!Object.hasOwn(files, name))
    refuse(`revision ${revision} has no ${quote(name)}`, 'Choose one of those that are shown.');
  const file = lot.pathOf(IN_LOT.revisions, String(revision), name);
  if (!holds(file, files[name] as string))
    refuse(existsSync(file) ? 'it has changed since it was issued' : 'it is gone', 'Put it back from a backup.', {
      file,
    });
  return { file };
}
