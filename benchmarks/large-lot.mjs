// node benchmarks/large-lot.mjs [UNITS]. A missed target is exit 1.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, openAsBlob, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { HEADER, seededNoise, simulateUnit } from '../scripts/simulate.mjs';
import { panelcheck, race, scratch, show } from './measure.mjs';

// The station takes a large lot from its file to its signature, while it is asked for the page again and again.

const UNITS = Number(process.argv[2] ?? 50_000);
const PANEL = 'S400DJ1-KS5';
const [MOST_MS, MOST_MB] = [200, 500];

const [file, noise] = [join(scratch, 'large.csv'), seededNoise(1)];
writeFileSync(file, `${HEADER}\n`);
for (let unit = 0; unit < UNITS; unit++) {
  const rows = simulateUnit(`SIM${String(unit).padStart(8, '0')}`, noise, { contrast: unit % 50 === 7 ? 0.6 : 1 });
  appendFileSync(file, `${rows.join('\n')}\n`);
}
const [peer] = race([panelcheck('analyze', file, '--panel', PANEL, '--report', 'none')], 1);
show(`analyze, on ${(statSync(file).size / 1e6).toFixed(0)} MB`, peer);

const [program, ...words] = panelcheck('station', join(scratch, 'home'), '--port', '0', '--no-open');
const station = spawn(program, words);
let said = '';
station.stderr.on('data', (text) => {
  said += text;
});
const url = new URL(String(await once(station.stdout, 'data')));

async function ask(route, query = {}, body = undefined) {
  const sent = body && { method: 'POST', body: body instanceof Blob ? body : JSON.stringify(body) };
  const response = await fetch(`${url.origin}/${route}${url.search}&${new URLSearchParams(query)}`, sent);
  if (!response.headers.get('Content-Type').includes('json')) {
    for await (const _ of response.body);
    return {};
  }
  const answer = await response.json();
  if (answer.refused) throw new Error(`${route}: ${answer.refused[0].cause}`);
  return answer;
}

try {
  const { lot } = await ask('api/lots', {}, { panel: PANEL, lot: 'large' });
  const { lot: other } = await ask('api/lots', {}, { panel: PANEL, lot: 'other' });
  const asked = [[''], ['api/lots'], ['api/history'], ['api/lot', { lot }], ['api/lot', { lot: other }]];
  for (const [route, query] of asked) await ask(route, query);
  await sleep(1000);

  let worstOfAll = 0;
  async function step(label, work) {
    const start = performance.now();
    let [isDone, worst] = [false, { ms: 0 }];
    const done = work().finally(() => {
      isDone = true;
    });
    done.catch(() => {});
    for (let at = 0; !isDone; at++) {
      const [[route, query], since] = [asked[at % asked.length], performance.now()];
      await ask(route, query);
      const ms = performance.now() - since;
      if (ms > worst.ms) worst = { ms, what: `/${route} ${query?.lot ?? ''}` };
      await sleep(30);
    }
    await done;
    const seconds = (performance.now() - start) / 1000;
    worstOfAll = Math.max(worstOfAll, worst.ms);
    console.log(
      `${label.padEnd(22)} ${seconds.toFixed(1).padStart(5)} s, ${(seconds / peer.seconds).toFixed(1).padStart(4)}× analyze; slowest answer ${worst.ms.toFixed(0).padStart(4)} ms (${worst.what})`,
    );
  }

  await step('add the file', async () => ask('api/files', { lot, name: 'large.csv' }, await openAsBlob(file)));
  const { units } = (await ask('api/lot', { lot })).judged.outcome.summary;
  if (units !== UNITS) throw new Error(`the lot has ${units} units`);
  await step('show the report', () => ask('api/report', { lot }));
  for (const format of ['csv', 'pdf', 'json', 'xlsx'])
    await step(`download ${format}`, () => ask('api/download/report', { lot, format }, {}));
  await step('download the claim', () => ask('api/download/claim', { lot, format: 'pdf' }, {}));
  await step('sign', () => ask('api/lot/sign', { lot }, { by: 'Benchmark' }));
  await step('download signed json', () => ask('api/download/report', { lot, format: 'json' }, {}));

  station.kill();
  await once(station, 'close');
  const megabytes = Math.max(...[...said.matchAll(/peak KB (\d+)/g)].map(([, kilobytes]) => kilobytes / 1024));
  // A process that is killed outright, as on Windows, tells no peak.
  if (!(megabytes > 0)) throw new Error(`the station did not tell its peak memory: ${said}`);
  console.log(`slowest answer ${worstOfAll.toFixed(0)} ms, in ${megabytes.toFixed(0)} MB`);
  if (worstOfAll > MOST_MS || megabytes > MOST_MB) process.exitCode = 1;
} finally {
  station.kill();
}
