import { recordingWarn } from '../../base/events.js';
import { claimFacts, claimLines, MOST_UNITS_SHOWN, measuringFacts } from '../../report/claim/claim.js';
import { failedUnits } from '../../report/claim/failed-units.js';
import { documentOf } from '../../report/document/document.js';
import { MOST_UNITS } from '../../report/formats/pdf.js';
import { Fonts } from '../../report/pdf/fonts.js';
import { tryTexts } from '../../report/pdf/lacking.js';
import type { Lot } from './lot.js';
import { reportOnLot } from './lot-report.js';

/** The content of its report and of its claim, before any layout. */
function contentOf(lot: Lot): unknown {
  if (lot.judge.problems.length > 0) return [];
  const report = reportOnLot(lot, recordingWarn(lot.context.frontEnd));
  const claim = { report, units: failedUnits(report, MOST_UNITS_SHOWN), photos: new Map() };
  const ofClaim = [[...claim.units], claimLines(claim), claimFacts(claim), measuringFacts(claim)];
  return [report.id, report.info, documentOf(report, MOST_UNITS), ofClaim];
}

/** What a lot's PDFs would show as boxes. `more` is text that is still to come, such as the signer's name. */
export async function lackingGlyphs(lot: Lot, more: unknown, font?: string): Promise<string[]> {
  const fonts = await Fonts.open(font);
  tryTexts(fonts, [contentOf(lot), more]);
  return [...fonts.lacking];
}
