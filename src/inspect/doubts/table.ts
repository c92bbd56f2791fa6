import { flag, inTerminal, message, option, setOption } from '../../base/message.js';
import type { FileDoubt } from '../../readings/reading.js';
import { graysOutOfOrder, powerAgainstCurrent, primariesOverWhite, swappedAtAnAngle } from './at-odds.js';
import { dimsOnBlack, mayBeCold, strayLight, tooNoisy, unprovedDefects } from './bench.js';
import { copiedUnits, sameAsBaseline } from './copies.js';
import type { DoubtEntry } from './doubt.js';
import { frozenAngles, frozenGrays, frozenWhites } from './frozen.js';
import { emptyUnits, lookAlikeSerials, placeholderSerials, serialsInTwoLots } from './identity.js';
import { impossibleColours, impossibleValues, mixedScales, untimedTraces } from './impossible.js';
import { limitsThatCannotBite, noLimitRequired } from './limits.js';
import { unlikeTheirPatterns } from './look.js';
import { mixedLots, sampleOverLot } from './lot.js';
import { dependsOnRepeat, repeatsFarApart } from './repeats.js';
import { baselineIsReadings, calibrationEnded, correctionFarFromOne } from './set-up.js';
import { allDark, contrastTooHigh, supplyFarOff, tooBright, tooQuick } from './too-good.js';
import { unsureTraces } from './traces.js';

const AGAIN = 'measure it again in place of that reading.';
export const RETEST = message`If the later one is a retest, ${setOption('repeats', 'last')}; otherwise correct the wrong one.`;
const TEST_DATE = inTerminal`testDate in the ${flag('info')} file`.otherwise('“Test date” in the lot’s details');

const fromFile = (title: string): DoubtEntry => ({ title, scope: 'file', remedy: 'Correct the file.' });
const FILE_DOUBTS: Record<FileDoubt['id'], DoubtEntry> = {
  counter: fromFile("A log's counter skips"),
  'other-model': fromFile('The file names another panel'),
  'hidden-cells': fromFile('Readings are hidden'),
  curves: fromFile('Read through calibration curves'),
  'unapplied-text': fromFile('A note may change the readings'),
  'other-lot': fromFile('Same as another lot'),
  'unread-value': fromFile('A value that is not read may fail'),
  'own-verdict': fromFile('The form does not pass it'),
  doubled: fromFile('A reading may be doubled'),
};

/**
 * Every reason not to believe the input. A new doubt is one more entry here, and a row in docs/doubts.md.
 * Readings are tested in this order, and one that is doubted is hidden from the tests after it.
 */
export const DOUBT_TABLE: Record<string, DoubtEntry> = {
  trace: {
    title: 'A trace cannot be timed',
    scope: 'reading',
    raw: true,
    firm: true,
    meaningless: true,
    test: untimedTraces,
    remedy: 'Record it again.',
  },
  impossible: {
    title: 'A reading is not possible',
    scope: 'reading',
    raw: true,
    firm: true,
    meaningless: true,
    test: impossibleValues,
    remedy: 'Measure it again in place of that reading.',
  },
  'trace-unsure': {
    title: 'A trace needs a look',
    scope: 'reading',
    raw: true,
    test: unsureTraces,
    remedy: 'Look at the picture of the trace.',
  },
  'mixed-scales': {
    title: 'Luminance is on two scales',
    scope: 'reading',
    raw: true,
    firm: true,
    meaningless: true,
    test: mixedScales,
    remedy: 'Use files of one kind.',
  },
  dark: {
    title: 'Every reading is dark',
    scope: 'reading',
    test: allDark,
    remedy: "Take off the meter's cap, check that the backlight is lit, and measure the unit again.",
  },
  'too-bright': {
    title: 'White is too bright to believe',
    scope: 'reading',
    test: tooBright,
    remedy: `Check the decimal point and the unit of luminance, or ${AGAIN}`,
  },
  'impossible-colour': {
    title: 'A colour is not possible',
    scope: 'reading',
    firm: true,
    meaningless: true,
    test: impossibleColours,
    remedy: `Check the meter's calibration, and ${AGAIN}`,
  },
  'wrong-pattern': {
    title: 'A reading is not like its pattern',
    scope: 'reading',
    meaningless: true,
    test: unlikeTheirPatterns,
    remedy: `Check for swapped labels, or ${AGAIN}`,
  },
  'too-contrasty': {
    title: 'Contrast is too high to believe',
    scope: 'reading',
    test: contrastTooHigh,
    remedy: `Take off the meter's cap, switch local dimming off, and ${AGAIN}`,
  },
  'too-quick': {
    title: 'Response is too quick to believe',
    scope: 'reading',
    test: tooQuick,
    remedy: 'Check that the times are in ms, or measure them again.',
  },
  'supply-far-off': {
    title: 'Power or current is far off',
    scope: 'reading',
    test: supplyFarOff,
    remedy: 'Check whether the column is in A or mA, or in W or mW, and correct its header.',
  },
  'frozen-whites': {
    title: 'The whites are all alike',
    scope: 'reading',
    test: frozenWhites,
    remedy: 'Take the meter out of hold, and measure each point again.',
  },
  'frozen-grays': {
    title: 'The grays are all alike',
    scope: 'reading',
    test: frozenGrays,
    remedy: 'Take the meter out of hold, check that the window shows, and measure each point again.',
  },
  'frozen-angles': {
    title: 'The angles are all alike',
    scope: 'reading',
    test: frozenAngles,
    remedy: 'Check that the stage turns, and measure each angle again.',
  },
  'not-additive': {
    title: 'The colours are brighter than white',
    scope: 'reading',
    firm: true,
    test: primariesOverWhite,
    remedy: 'Check the decimal points, or measure white, red, green and blue again.',
  },
  'power-at-odds': {
    title: 'Power and current do not agree',
    scope: 'reading',
    test: powerAgainstCurrent,
    remedy: 'Check the units of measure, or read current and power again, on the same supply.',
  },
  'swapped-angle': {
    title: 'White and black are swapped at an angle',
    scope: 'reading',
    test: swappedAtAnAngle,
    remedy: 'Check for swapped labels, or measure that angle again.',
  },
  'grays-out-of-order': {
    title: 'The grays are out of order',
    scope: 'reading',
    test: graysOutOfOrder,
    remedy: 'Check for swapped labels and a meter in hold, or measure the grays again.',
  },
  'same-as-baseline': {
    title: 'Same as the baseline',
    scope: 'reading',
    test: sameAsBaseline,
    remedy: message`Give ${option('baseline')} the unit's earlier readings, not a copy of these.`,
  },

  repeats: {
    title: 'Repeats give two verdicts',
    scope: 'item',
    firm: true,
    test: dependsOnRepeat,
    remedy: RETEST,
  },
  'repeats-far-apart': {
    title: 'Repeats are far apart',
    scope: 'item',
    test: repeatsFarApart,
    remedy: RETEST,
  },
  dimming: {
    title: 'The backlight dims on black',
    scope: 'item',
    test: dimsOnBlack,
    remedy: 'Switch local dimming and dynamic contrast off, and measure the centre again.',
  },
  'stray-light': {
    title: 'The room or the zero decides it',
    scope: 'item',
    test: strayLight,
    remedy: message`Darken the room, and zero the meter. Do the dark check${inTerminal` in a new run, with ${flag('darkCheck')}`}. Then measure the centre again.`,
  },
  noisy: {
    title: 'Too noisy to decide',
    scope: 'item',
    firm: true,
    test: tooNoisy,
    remedy: 'Measure it again with a slower setting of the meter, or with a more sensitive one.',
  },
  cold: {
    title: 'It may have been cold',
    scope: 'item',
    test: mayBeCold,
    remedy: message`Warm it up, and measure it again. Say since when it has been lit${inTerminal`, with ${flag('litFor')} or "lit SERIAL"`.otherwise(', on the rack')}.`,
  },

  'no-readings': {
    title: 'No readings',
    scope: 'unit',
    firm: true,
    test: emptyUnits,
    remedy: 'Measure it. If it is not of the sample, take its serial out of the file, or void it in a lot.',
  },
  defective: {
    title: 'Defective, or the bench is',
    scope: 'unit',
    test: unprovedDefects,
    remedy: 'Measure another unit in the same run. If that works, this one fails. In a later run, retake this one too.',
  },
  placeholder: {
    isOfSerial: true,
    title: 'This is no serial',
    scope: 'unit',
    test: placeholderSerials,
    remedy: "Enter the serial from the unit's label.",
  },
  'look-alike': {
    isOfSerial: true,
    title: 'Two serials look alike',
    scope: 'unit',
    test: lookAlikeSerials,
    remedy: 'If they are one unit, spell its serial one way; if not, enter each serial from its label.',
  },
  'two-lots': {
    isOfSerial: true,
    title: 'One serial is in two lots',
    scope: 'unit',
    test: serialsInTwoLots,
    remedy: 'Judge each lot by itself, or correct the lot.',
  },
  copy: {
    title: 'Same as another unit',
    scope: 'unit',
    test: copiedUnits,
    remedy: 'Replace the copied readings with those of each unit.',
  },

  'mixed-lots': {
    title: 'More than one lot',
    scope: 'lot',
    test: mixedLots,
    remedy: 'Judge each lot by itself.',
  },
  'sample-over-lot': {
    title: 'The sample is larger than the lot',
    scope: 'lot',
    firm: true,
    test: sampleOverLot,
    remedy: message`Correct ${option('lotSize')}, or take out the units of other lots.`,
  },
  reversed: {
    title: 'Changed for the better',
    scope: 'record',
    firm: true,
    remedy: message`Ask the approver to look at both. Only a signature accepts it${inTerminal`: "panelcheck lot sign LOT ${flag('by', 'NAME')} ${flag('accept', 'reversed')} ${flag('reason', 'TEXT')}"`.otherwise(', under Record')}.`,
  },

  calibration: {
    title: 'Calibration does not cover the test',
    scope: 'set-up',
    test: calibrationEnded,
    remedy: message`Measure again with a calibrated meter, or correct calibrationDue in the meter file. If the test was earlier, give ${TEST_DATE}.`,
  },
  correction: {
    title: "The meter's correction is too large",
    scope: 'set-up',
    test: correctionFarFromOne,
    remedy: 'In the meter file, give both meters in cd/m² and CIE 1931 x, y, read on one display.',
  },
  'idle-limit': {
    title: 'A limit cannot fail',
    scope: 'set-up',
    test: limitsThatCannotBite,
    remedy: 'Correct the limit in the panel file.',
  },
  'no-limit': {
    title: 'No limit is required',
    scope: 'set-up',
    test: noLimitRequired,
    remedy: 'Require an item that has a limit, or give one a limit in a panel file.',
  },
  'baseline-is-readings': {
    title: 'The baseline is the readings',
    scope: 'set-up',
    firm: true,
    test: baselineIsReadings,
    remedy: message`Give ${option('baseline')} the earlier file, or name its sheet with ${option('baselineSheet')}.`,
  },

  ...FILE_DOUBTS,
};
