import { BT2020, NTSC, P3, SRGB } from '../color/gamut.js';
import type { Panel } from '../panel/panel.js';
import { coordinate, gamutArea, gamutCoverage, ofWhitePoint } from './methods/colour.js';
import { crosstalk } from './methods/crosstalk.js';
import { drift } from './methods/drift.js';
import { gamma } from './methods/gamma.js';
import { contrast, luminance, uniformity } from './methods/luminance.js';
import type { Method } from './methods/method.js';
import { edgeTime, responseTime } from './methods/response-time.js';
import { supply } from './methods/supply.js';
import { viewingAngle } from './methods/viewing-angle.js';

export interface ItemEntry {
  title: string;
  unit: string;
  /** Decimals that are printed, unless the verdict needs more. Five at most. */
  digits: number;
  /** `always`: required wherever it has a limit. `whenMeasured`: required only of a unit on which it was begun. */
  judged: 'always' | 'whenMeasured';
  /** Undefined if the panel does not define the item. */
  method(panel: Panel, id: string): Method | undefined;
}

function always(title: string, unit: string, digits: number, method: ItemEntry['method']): ItemEntry {
  return { title, unit, digits, method, judged: 'always' };
}

function whenMeasured(title: string, unit: string, digits: number, method: ItemEntry['method']): ItemEntry {
  return { title, unit, digits, method, judged: 'whenMeasured' };
}

/** Every built-in item, in the order of the reports. A new item is one more entry here. */
export const ITEM_TABLE: Record<string, ItemEntry> = {
  luminance: always('Luminance', 'cd/m²', 1, luminance),
  contrast: always('Contrast ratio', '', 0, contrast),
  whiteVariation: always('White variation', '', 3, (panel, id) => uniformity(panel.uniformity[id])),
  crosstalk: always('Crosstalk', '%', 2, crosstalk),
  redX: always('Red x', '', 4, () => coordinate('red', 'x')),
  redY: always('Red y', '', 4, () => coordinate('red', 'y')),
  greenX: always('Green x', '', 4, () => coordinate('green', 'x')),
  greenY: always('Green y', '', 4, () => coordinate('green', 'y')),
  blueX: always('Blue x', '', 4, () => coordinate('blue', 'x')),
  blueY: always('Blue y', '', 4, () => coordinate('blue', 'y')),
  whiteX: always('White x', '', 4, () => coordinate('white', 'x')),
  whiteY: always('White y', '', 4, () => coordinate('white', 'y')),
  gamutNtsc: always('Gamut against NTSC', '%', 1, () => gamutArea('NTSC 1953', NTSC)),
  cct: always('Colour temperature', 'K', 0, () => ofWhitePoint('of white at the centre (Robertson 1968)', 'kelvin')),
  duv: always('Duv', '', 4, () => ofWhitePoint("white's distance from the Planckian locus, in CIE 1960 uv", 'duv')),
  whiteVariation9: always('Nine-point variation', '', 3, (panel, id) => uniformity(panel.uniformity[id])),
  gamutCoverageNtsc: always('Coverage of NTSC', '%', 1, () => gamutCoverage('NTSC 1953', NTSC)),
  gamutCoverageSrgb: always('Coverage of sRGB', '%', 1, () => gamutCoverage('sRGB', SRGB)),
  gamutCoverageP3: always('Coverage of DCI-P3', '%', 1, () => gamutCoverage('DCI-P3', P3)),
  gamutCoverageBt2020: always('Coverage of BT.2020', '%', 1, () => gamutCoverage('BT.2020', BT2020)),
  gamma: always('Gamma', '', 2, gamma),
  responseTime: whenMeasured('Gray-to-gray', 'ms', 2, responseTime),
  riseTime: whenMeasured('Rise time', 'ms', 2, (panel) => edgeTime(panel, ['rise'])),
  fallTime: whenMeasured('Fall time', 'ms', 2, (panel) => edgeTime(panel, ['fall'])),
  riseFallTime: whenMeasured('Rise + fall time', 'ms', 2, (panel) => edgeTime(panel, ['rise', 'fall'])),
  viewingAngleXPlus: whenMeasured('Viewing angle x+', '°', 1, (panel, id) => viewingAngle(panel, ['x+'], id)),
  viewingAngleXMinus: whenMeasured('Viewing angle x-', '°', 1, (panel, id) => viewingAngle(panel, ['x-'], id)),
  viewingAngleYPlus: whenMeasured('Viewing angle y+', '°', 1, (panel, id) => viewingAngle(panel, ['y+'], id)),
  viewingAngleYMinus: whenMeasured('Viewing angle y-', '°', 1, (panel, id) => viewingAngle(panel, ['y-'], id)),
  viewingAngleHorizontal: whenMeasured('Horizontal viewing angle', '°', 1, (panel, id) =>
    viewingAngle(panel, ['x+', 'x-'], id),
  ),
  viewingAngleVertical: whenMeasured('Vertical viewing angle', '°', 1, (panel, id) =>
    viewingAngle(panel, ['y+', 'y-'], id),
  ),
  powerWhite: whenMeasured('Power, white', 'W', 2, () => supply('power', 'white')),
  powerBlack: whenMeasured('Power, black', 'W', 2, () => supply('power', 'black')),
  powerStripe: whenMeasured('Power, stripe', 'W', 2, () => supply('power', 'hstripe')),
  currentWhite: whenMeasured('Current, white', 'A', 3, () => supply('current', 'white')),
  currentBlack: whenMeasured('Current, black', 'A', 3, () => supply('current', 'black')),
  currentStripe: whenMeasured('Current, stripe', 'A', 3, () => supply('current', 'hstripe')),
  contrastDrift: whenMeasured('Contrast drift', '%', 1, (panel) => drift(panel, 'contrast', contrast(panel))),
  luminanceDrift: whenMeasured('Luminance drift', '%', 1, (panel) => drift(panel, 'luminance', luminance(panel))),
};
