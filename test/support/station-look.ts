import { join } from 'node:path';
import { PAGE } from '../../src/server/page-words.js';
import { Lot } from '../../src/workflow/lot/lot.js';
import { prepareLot } from '../../src/workflow/lot/prepare-lot.js';
import { folder } from './scratch.js';
import { PANEL } from './units.js';

export const [WIDTH, HEIGHT] = [1200, 752];
export const MM = { width: 154.21, height: 96.63 };

const SMALL_PANEL = `extends: ${PANEL}
model: Small
pixels: { width: ${WIDTH}, height: ${HEIGHT} }
activeAreaMm: { width: ${MM.width}, height: ${MM.height} }
interface: none
`;

const STANDARD = `name: Test standard
sampling: { aql: { major: 2.5, minor: 2.5 } }
conditions: ["200 lx, eyes 35 cm away"]
assumed: [The limits are made up.]
patterns: [black, white, red]
rules:
  - { of: [no picture], max: 0, class: major }
  - { of: [bright dot], count: dots, max: 3, apart: ">= 5" }
  - { of: [spot], when: ["d <= 0.2"], max: any }
  - { of: [spot], when: ["d > 0.2"], max: 0 }
  - { of: [scratch], when: ["w > 0.1"], as: spot }
  - { of: [scratch], when: ["l <= 5"], max: 2 }
`;

/** A HOME with the lot L1, which is judged by its marks alone. It takes five units, and rejects on one. */
export async function homeWithStandard() {
  const home = folder({ 'panels/small.yaml': SMALL_PANEL, 'standards/ours.yaml': STANDARD });
  const options = { panel: join(home, 'panels/small.yaml'), standard: join(home, 'standards/ours.yaml') };
  const plan = { require: ['none'], lotSize: 24, fields: { order: 'PO-77' } };
  (await prepareLot(join(home, 'L1'), { ...options, ...plan }, { frontEnd: PAGE })).close();
  return home;
}

/** The lot's record, as the disk has it. */
export async function recordOf(home) {
  return (await Lot.read(join(home, 'L1'), { frontEnd: PAGE })).record;
}
