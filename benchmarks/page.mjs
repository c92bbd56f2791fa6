import { execFileSync, spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { copyLot } from './copy-lot.mjs';
import { here, scratch } from './measure.mjs';

const LOTS = Number(process.argv[2] ?? 1000);
const BIN = here('../dist/panelcheck.cjs');
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

const [seed, home] = [join(scratch, 'seed'), join(scratch, 'home')];
const serials = Array.from({ length: 80 }, (_, at) => `SIM${at + 1}X`).join();
const flags = '-p S400 --instrument simulated --source simulated --lot-size 500 --aql 0.65 --report none';
execFileSync(process.execPath, [BIN, 'measure', seed, '--serials', serials, ...flags.split(' ')]);
await copyLot(seed, home, LOTS);

// The least that a list can cost: to read each byte that it must check.
const start = performance.now();
for (let at = 0; at < LOTS; at++)
  for (const name of ['ledger.jsonl', 'readings.csv'])
    createHash('sha256')
      .update(readFileSync(join(home, `L${at}`, name)))
      .digest();
const bareMs = performance.now() - start;

const station = spawn(process.execPath, [BIN, 'station', home, '--port', '0', '--no-open']);
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium',
  args: ['--disable-gpu'],
});
try {
  const url = String(await once(station.stdout, 'data')).trim();
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  page.setDefaultTimeout(600_000);

  /** From the start of loading the page until its table is there. */
  async function opening(screen) {
    await page.goto('about:blank');
    await page.goto(`${url}#/${screen}`);
    return (await page.waitForFunction(() => document.querySelector('tbody tr') && performance.now())).jsonValue();
  }
  const firstMs = await opening('lots');
  console.log(
    `the list of ${LOTS} lots of 80 units, the first time: ${(firstMs / 1000).toFixed(1)} s, ${(firstMs / bareMs).toFixed(1)}× reading and hashing their ledgers and readings`,
  );
  for (const screen of ['lots', 'history']) {
    const times = [];
    while (times.length < 5) times.push(await opening(screen));
    console.log(`${screen}, warm: ${median(times).toFixed(0)} ms`);
  }

  const asked = performance.now();
  const { units } = await (await fetch(`${url.replace('/?', '/api/search?')}&serial=sim40x-${LOTS - 1}`)).json();
  if (units.length !== 1) throw new Error('the serial was not found');
  console.log(`a serial among ${80 * LOTS}: ${(performance.now() - asked).toFixed(0)} ms`);

  await page.goto(`${url}#/lot/L0/bench`);
  for (const label of ['Simulated meter', 'Simulated source']) await page.getByLabel(label).check();
  await page.getByLabel('Settling time').fill('200');
  for (const name of ['Connect and check', 'Check the path', 'Start measuring'])
    await page.getByRole('button', { name }).click();
  await page.getByLabel('Serial').fill('NEW1');
  await page.keyboard.press('Enter');
  // From the key to the frame after the instruction has changed.
  await page.evaluate(() => {
    globalThis.delays = [];
    // The page keeps the key's going down to itself, and it comes up at once.
    addEventListener('keyup', ({ timeStamp }) => {
      const observer = new MutationObserver(() => {
        observer.disconnect();
        requestAnimationFrame(() => globalThis.delays.push(performance.now() - timeStamp));
      });
      observer.observe(document.querySelector('h1'), { characterData: true, childList: true, subtree: true });
    });
  });
  for (const point of 'U2R4D3L15') {
    await page.getByRole('heading', { name: `Meter on point ${point}` }).waitFor();
    await page.keyboard.press('Space');
  }
  await page.getByRole('heading', { name: 'PASS' }).waitFor();
  const delays = await page.evaluate(() => globalThis.delays);
  console.log(
    `Space shows in ${median(delays).toFixed(0)} ms; the slowest of ${delays.length}, ${Math.max(...delays).toFixed(0)} ms`,
  );
} finally {
  await browser.close();
  station.kill();
  await once(station, 'close');
}
