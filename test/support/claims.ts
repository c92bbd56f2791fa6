import { join } from 'node:path';
import { TERMINAL } from '../../src/base/message.js';
import { addBytes } from '../../src/workflow/lot/add-files.js';
import { prepareLot } from '../../src/workflow/lot/prepare-lot.js';
import { DIM, GOOD, newHome, readings } from './record.js';

/** A lot of 500 has one sample of 80, and accepts 1 major and 3 minor. */
export const STANDARD = `name: Agreed standard
source: agreement 14
sampling: { level: II, aql: { major: 0.65, minor: 1.5 } }
conditions: [eyes 35 cm away]
assumed: [It names no patterns.]
rules:
  - { of: [dead line], max: 0, class: major }
  - { of: [dark dot], max: 3, apart: ">= 5" }
`;

/** On the small panel, a pixel is 1.25 mm. The first two dots are √(3² + 2²) = 3.6 mm apart. */
const MARKS = `serial,kind,x,y
=V1,dark dot,100,50
=V1,Dark Dot,103,52
V2,dead line,400,300
V3,dark dot,10,10
V4,none,,
V5,dead line,,
`;

export const BY_MARKS = '-p t1.yaml --standard std.yaml --marks marks.csv --require none --lot-size 500';

export const visualHome = (files = {}) =>
  newHome({ 'std.yaml': STANDARD, 'marks.csv': MARKS, 'lot.csv': readings({ M1: DIM, V3: GOOD }), ...files });

/** A lot folder of those marks and readings. `photos` are of V2, as { name: bytes }. */
export async function visualLot(home, photos = {}, name = 'lot') {
  const options = {
    panel: join(home, 't1.yaml'),
    standard: join(home, 'std.yaml'),
    lotSize: 500,
    aql: 6.5,
    level: 'S-1',
  };
  const fields = { supplier: 'Glass & Co', order: '0042' };
  const lot = await prepareLot(join(home, name), { ...options, fields }, { frontEnd: TERMINAL });
  await addBytes(lot, 'marks', 'marks.csv', Buffer.from(MARKS), {});
  await addBytes(lot, 'files', 'lot.csv', Buffer.from(readings({ M1: DIM, V3: GOOD })), {});
  for (const [file, bytes] of Object.entries(photos)) {
    await addBytes(lot, 'files', file, bytes, { role: 'attachment' });
    await lot.change(() => lot.enter({ kind: 'photo', serial: 'V2', file: `files/${file}` }));
  }
  lot.close();
}
