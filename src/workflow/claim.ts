import { existsSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { recordingWarn, type Warn } from '../base/events.js';
import { flag, inTerminal, TERMINAL } from '../base/message.js';
import { InputError, refuse } from '../base/problems.js';
import { type Content, holds, isSameFile, prepareFolder, sha256Of, writeTogether } from '../base/whole-files.js';
import { listSome } from '../base/words.js';
import { bytesIfThere } from '../lot/folder.js';
import { isLotFolder } from '../lot/layout.js';
import { MOST_UNITS_SHOWN, openDoubts, type SupplierClaim } from '../report/claim/claim.js';
import { claimPdf } from '../report/claim/claim-pdf.js';
import { claimWorkbook } from '../report/claim/claim-workbook.js';
import { type FailedUnits, failedUnits } from '../report/claim/failed-units.js';
import { type Photo, preparePhoto } from '../report/claim/pictures.js';
import { earlierFolder } from '../report/earlier.js';
import type { Report } from '../report/report.js';
import { type AnalyzeOptions, runAnalysis } from './analyze.js';

export const CLAIM_FORMATS = ['pdf', 'xlsx'] as const;
export type ClaimOptions = Omit<AnalyzeOptions, 'report'>;
type ClaimFiles<Value> = Record<(typeof CLAIM_FORMATS)[number], Value>;

/** Further ones are only named. */
const MOST_PHOTOS = 100;

/** Judges as `runAnalysis` does, and writes the claim in both formats, or in neither. */
export async function runClaim(
  names: readonly string[],
  options: ClaimOptions,
): Promise<{ claim: SupplierClaim; written: ClaimFiles<string> }> {
  const { report } = await runAnalysis(names, { ...options, report: [] });
  return claimOn(report, names.find(isLotFolder), options);
}

/** `lot` is the folder that the report is of, if it is of one. */
export async function claimOn(
  report: Report,
  lot: string | undefined,
  options: ClaimOptions,
): ReturnType<typeof runClaim> {
  const { warn } = recordingWarn(options.frontEnd ?? TERMINAL, options.onWarning);
  const folder = options.out ?? lot ?? 'out';
  const written = { pdf: join(folder, 'claim.pdf'), xlsx: join(folder, 'claim.xlsx') };
  const units = failedUnits(report);
  if (units.length === 0) refuseEmpty(report, Object.values(written).filter(existsSync));
  for (const file of Object.values(written))
    if (report.inputs.some((input) => isSameFile(input.file, file)))
      refuse(
        'the claim would overwrite this input',
        inTerminal`Choose another folder with ${flag('out')}.`.otherwise('Rename the input.'),
        { file },
      );
  const doubts = openDoubts(report);
  if (doubts.length > 0) warn(`Settle the doubts before you send the claim: ${listSome(doubts, 3)}.`);

  const claim = { report, units, photos: lot === undefined ? new Map() : await photosOf(lot, report, units, warn) };
  options.onProgress?.('Writing claim.pdf', 0);
  const contents = {
    pdf: await claimPdf(claim, { font: options.font, warn }),
    xlsx: await claimWorkbook(claim, options.onProgress),
  };
  await writeClaim(folder, written, contents, warn);
  return { claim, written };
}

function refuseEmpty({ units, verdict }: Report, older: readonly string[]): never {
  const next =
    verdict === 'pass' ? 'Send the inspection report, if the supplier asks for one.' : 'Finish the inspection first.';
  const stale = older.length === 0 ? '' : ` Do not send ${older.join(' or ')}: that is an older claim.`;
  const cause = `no unit has failed${verdict === 'pass' ? '' : ' so far'} (${units.summary.units} inspected), so there is nothing to claim`;
  return refuse(cause, next + stale, { code: 'nothing-to-claim' });
}

async function photosOf(
  lot: string,
  { record }: Report,
  units: FailedUnits,
  warn: Warn,
): Promise<SupplierClaim['photos']> {
  const photos: SupplierClaim['photos'] = new Map();
  let shown = 0;
  for (const [at, serial] of units.serials.entries()) {
    const own: Photo[] = [];
    for (const { file, sha256 } of record?.attachments.filter(({ photoOf }) => photoOf?.includes(serial)) ?? []) {
      const hasRoom = at < MOST_UNITS_SHOWN && shown < MOST_PHOTOS;
      const photo: Photo = hasRoom
        ? await readPhoto(join(lot, file), sha256)
        : { file: basename(file), whyNot: 'the claim has no room for more' };
      if (photo.picture) shown++;
      else
        warn(
          `The photo ${photo.file} of ${serial} is not shown: ${photo.whyNot}. Send it, or a new one, beside the claim.`,
        );
      own.push(photo);
    }
    if (own.length > 0) photos.set(serial, own);
  }
  return photos;
}

async function readPhoto(path: string, sha256: string): Promise<Photo> {
  const file = basename(path);
  try {
    const bytes = bytesIfThere(path);
    if (bytes !== undefined && sha256Of(bytes) === sha256) return await preparePhoto(file, bytes);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return { file, whyNot: 'it is gone, or has changed since it was added' };
}

/** An earlier claim is kept: the supplier's answers may be in it. */
async function writeClaim(
  folder: string,
  paths: ClaimFiles<string>,
  contents: ClaimFiles<Content>,
  warn: Warn,
): Promise<void> {
  prepareFolder(folder);
  const older: string[] = [];
  let aside = '';
  await writeTogether(async (files) => {
    for (const format of CLAIM_FORMATS) {
      const path = paths[format];
      const { sha256 } = await files.add(path, contents[format]);
      if (statSync(path, { throwIfNoEntry: false })?.isFile() !== true) continue;
      if (holds(path, sha256)) files.withdraw(path);
      else older.push(path);
    }
    if (older.length > 0) aside = earlierFolder(folder, older);
    for (const path of older) files.setAside(path, aside);
  });
  if (older.length > 0) warn(`The earlier claim (${older.join(', ')}) is now in ${aside}.`);
}
