import type { Correction } from '../../color/four-colour.js';
import { SRGB } from '../../color/gamut.js';
import { brief, type Evidence, type Raise } from './doubt.js';

/** A colorimeter that is sound, but made for another kind of display, is well within these. */
const MOST_GAIN = 1.25;
const MOST_SHIFT = 0.06;

export function calibrationEnded({ meters, testDate, firstDays }: Evidence, raise: Raise): void {
  for (const [at, { calibratedOn, calibrationDue: due, lastUsed = testDate, serial }] of meters.entries()) {
    const day = lastUsed < testDate ? lastUsed : testDate;
    const first = firstDays?.[at] ?? day;
    const whose = meters.length > 1 && serial !== undefined ? `meter ${serial}` : 'the meter';
    if (due !== undefined && due < day) raise(`${whose}'s calibration was due on ${due}, before the test on ${day}`);
    // A later certificate must not take the doubt away from readings that were made with none.
    else if (calibratedOn !== undefined && calibratedOn > first)
      raise(
        `${whose} was calibrated on ${calibratedOn}, after the test on ${first}`,
        'Give this lot a meter file with the calibration that held on the day of the test, or measure again and take the earlier readings out.',
      );
  }
}

export function correctionFarFromOne({ meters }: Evidence, raise: Raise): void {
  for (const { correction } of meters) if (correction !== undefined) checkCorrection(correction, raise);
}

function checkCorrection(correction: Correction, raise: Raise): void {
  const { whiteGain } = correction;
  const shift = Math.max(
    ...[...SRGB, { x: 0.3127, y: 0.329 }].map((colour) => {
      const { x, y } = correction(colour);
      return Math.hypot(x - colour.x, y - colour.y);
    }),
  );
  if (Math.max(whiteGain, 1 / whiteGain) > MOST_GAIN)
    raise(`the meter's correction multiplies luminance by ${brief(whiteGain)}`);
  else if (shift > MOST_SHIFT) raise(`the meter's correction moves a colour by ${shift.toFixed(3)} in xy`);
}

export function baselineIsReadings(evidence: Evidence, raise: Raise): void {
  if (evidence.baselineIsReadings) raise('the baseline is a copy of the readings, so it can show no drift');
}
