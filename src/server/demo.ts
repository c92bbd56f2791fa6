import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { localTime } from '../base/dates.js';
import { runMeasure } from '../bench/measure.js';
import { builtInModels } from '../panel/built-in.js';
import { renameUnit } from '../workflow/lot/corrections.js';
import { Lot } from '../workflow/lot/lot.js';
import { signLot } from '../workflow/lot/signing.js';
import { beginWithStandard } from './demo-look.js';
import { SETTINGS_FILE } from './home.js';
import { PAGE } from './page-words.js';

const DAY_MS = 86_400_000;
/** This plan takes five units, and rejects on one. */
const PLAN = { lotSize: 24, aql: 2.5 };
const SAMPLE = 5;
const LAB = 'Simulated lab';
const SETTINGS = `schemaVersion: 1
lab:
  name: ${LAB}
people:
  - Simulated operator
  - Simulated approver
`;

/** Oldest first. A simulated unit with the fault's word in its serial has that fault. */
const LOTS: { supplier: 'A' | 'B'; fault?: string; units?: number; hasStandard?: true }[] = [
  { supplier: 'A' },
  { supplier: 'A' },
  { supplier: 'B' },
  { supplier: 'A' },
  { supplier: 'A', fault: 'DIM' },
  { supplier: 'B' },
  { supplier: 'A' },
  { supplier: 'A', fault: 'UNEVEN' },
  { supplier: 'B' },
  { supplier: 'B', units: 3 },
  { supplier: 'B', hasStandard: true },
];

/** A folder of simulated lots, away from any real one. It is removed when the program ends. */
export async function makeDemoHome(signal: AbortSignal): Promise<string> {
  const home = mkdtempSync(join(tmpdir(), 'panelcheck-demo-'));
  process.on('exit', () => rmSync(home, { recursive: true, force: true }));
  writeFileSync(join(home, SETTINGS_FILE), SETTINGS);
  for (const [at, { supplier, fault, units = SAMPLE, hasStandard }] of LOTS.entries()) {
    const lot = `DEMO-${101 + at}`;
    const testDate = localTime(new Date(Date.now() - 6 * (LOTS.length - 1 - at) * DAY_MS)).slice(0, 10);
    const panel = builtInModels()[supplier === 'A' ? 0 : 1] as string;
    if (hasStandard) await beginWithStandard(home, lot, panel);
    await runMeasure(join(home, lot), {
      ...PLAN,
      panel,
      fields: { lab: LAB, lot, testDate, supplier: `Simulated supplier ${supplier}`, order: `PO-${4700 + at}` },
      serials: Array.from({ length: units }, (_, unit) => `${(unit === 3 && fault) || 'SIM'}${101 + at}0${unit + 1}`),
      ...{ instrument: 'simulated', source: 'simulated', signal },
      operator: { ask: async () => '', tell() {} },
      onWarning() {},
    });
  }
  await correctAndSign(join(home, 'DEMO-109'));
  return home;
}

async function correctAndSign(path: string): Promise<void> {
  const lot = await Lot.open(path, { frontEnd: PAGE });
  try {
    await renameUnit(lot, 'SIM10905', 'SIM10950', { by: 'Simulated operator', reason: 'Two digits were swapped' });
    await signLot(lot, { by: 'Simulated approver' });
  } finally {
    await lot.closeQuietly();
  }
}
