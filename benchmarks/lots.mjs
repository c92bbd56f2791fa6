import { appendFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { HEADER, seededNoise, simulateUnit } from '../scripts/simulate.mjs';
import { earlierOf, here, node, panelcheck, race, scratch, show, showEarlier } from './measure.mjs';

/** Debian's own Python, which has python3-pandas. */
const PYTHON = process.env.PYTHON ?? '/usr/bin/python3';
const peerOutput = join(scratch, 'peer.csv');

/** One unit in fifty has too little contrast. */
function simulatedLot(units) {
  const [file, noise] = [join(scratch, `lot-${units}.csv`), seededNoise(1)];
  writeFileSync(file, `${HEADER}\n`);
  for (let unit = 0; unit < units; unit++) {
    const rows = simulateUnit(`SIM${String(unit).padStart(8, '0')}`, noise, { contrast: unit % 50 === 7 ? 0.6 : 1 });
    appendFileSync(file, `${rows.join('\n')}\n`);
  }
  return file;
}

function hasDuckDb() {
  try {
    return Boolean(createRequire(import.meta.url).resolve('@duckdb/node-api'));
  } catch {
    return false;
  }
}

const out = join(scratch, 'out');
/** A report that is already there would be compared with the new one, and kept. */
const clear = () => rmSync(out, { recursive: true, force: true });
const analyze = (file, report) =>
  panelcheck('analyze', file, '--panel', 'S400DJ1-KS5', '--report', report, '--out', out);
const passes = ({ stdout }) => Number(/(\d+) pass\b(?![\s\S]*\d pass\b)/.exec(stdout)[1]);

const large = simulatedLot(100_000);
const pandas = [PYTHON, here('peers/pandas-lot.py'), large, peerOutput];
const peers = { 'pandas, the same items': pandas, 'pandas, the twelve required items': [...pandas, 'required'] };
if (hasDuckDb()) peers.DuckDB = node(here('peers/duckdb-lot.mjs'), large, peerOutput);
else console.log('For DuckDB too, run: npm install --no-save @duckdb/node-api');
const toCsv = analyze(large, 'csv');
const [ours, ...others] = race([toCsv, ...Object.values(peers), ...earlierOf(toCsv)], 5, clear);
show(`100,000 units, ${(statSync(large).size / 1e6).toFixed(0)} MB, to CSV`, ours);
showEarlier(ours, others[Object.keys(peers).length]);
Object.keys(peers).forEach((name, at) => {
  if (passes(others[at]) !== passes(ours))
    throw new Error(`${name} passes ${passes(others[at])} units, and we pass ${passes(ours)}`);
  show(name, others[at], `we take ${(ours.seconds / others[at].seconds).toFixed(2)} of its time`);
});

const carton = here('../measurements/simulated-carton.csv');
const ofCarton = [analyze(carton, 'none'), analyze(carton, 'html')];
const [bare, terminal, withHtml, ...earlier] = race(
  [node('-e', '0'), ...ofCarton, ...ofCarton.flatMap(earlierOf)],
  21,
  clear,
);
show('bare Node', bare);
show('one carton, to the terminal', terminal, `${(terminal.seconds / bare.seconds).toFixed(1)}× bare Node`);
showEarlier(terminal, earlier[0]);
show('one carton, with the HTML report', withHtml, `${(withHtml.seconds / bare.seconds).toFixed(1)}× bare Node`);
showEarlier(withHtml, earlier[1]);

const sizes = [10_000, 30_000, 100_000, 300_000];
race(
  sizes.map((units) => analyze(simulatedLot(units), 'csv')),
  3,
  clear,
).forEach((run, at) => {
  show(
    `${sizes[at].toLocaleString('en')} units`,
    run,
    `${((1e6 * (run.seconds - terminal.seconds)) / sizes[at]).toFixed(1)} µs a unit after start-up`,
  );
});
