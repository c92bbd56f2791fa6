import { writeFileSync } from 'node:fs';
import { HEADER, seededNoise, simulateUnit } from './simulate.mjs';

// Unit 5's black is read with the lens cap on.
const FAULTS = { 3: { contrast: 0.62 }, 7: { corner: 0.8, whiteShift: 0.036 }, 5: { contrast: 250 } };
const LEFT_UNMEASURED = /0010,(black|crosstalk-white,R)/;

const noise = seededNoise(20_261);
const rows = Array.from({ length: 12 }, (_, index) =>
  simulateUnit(`SIMULA6BK1${String(index + 1).padStart(4, '0')}`, noise, FAULTS[index + 1]),
).flat();
writeFileSync(
  'measurements/simulated-carton.csv',
  [HEADER, ...rows.filter((row) => !LEFT_UNMEASURED.test(row)), ''].join('\n'),
);
