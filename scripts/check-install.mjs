// Installs the package in empty folders, from its tarball and from this repository's git URL, and runs the demo and the station.
import { execSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const scratch = mkdtempSync(join(tmpdir(), 'panelcheck-install-'));
const run = (command, cwd) => execSync(command, { cwd, stdio: ['ignore', 'pipe', 'inherit'], encoding: 'utf8' });
const LIBRARY_USE = `import { analyze, type Verdict } from 'panelcheck';
export const verdict: Verdict = (await analyze('lot.csv', { panel: 'lab.yaml' })).verdict;`;

async function checkStation(folder) {
  const words = ['node_modules/panelcheck/dist/panelcheck.cjs', 'station', '--demo', '--no-open'];
  const station = spawn(process.execPath, words, { cwd: folder, stdio: ['ignore', 'pipe', 'inherit'] });
  const ended = once(station, 'close');
  try {
    const { origin, search } = new URL(String(await Promise.race([once(station.stdout, 'data'), ended])));
    const wanted = {
      '': 'page.js',
      'page.js': 'New lot',
      'style.css': '--ground',
      'api/history': 'tightened',
      'manual/glossary': 'Doubt',
    };
    for (const [path, words] of Object.entries(wanted)) {
      const text = await (await fetch(`${origin}/${path}${search}`)).text();
      if (!text.includes(words)) throw new Error(`In ${folder}, the station's /${path} lacks "${words}"`);
    }
  } finally {
    station.kill();
    await ended;
  }
}

try {
  run(`npm pack --loglevel error --pack-destination "${scratch}"`, '.');
  const sources = { tarball: join(scratch, readdirSync(scratch)[0]), git: `git+${pathToFileURL('.')}` };
  for (const [name, source] of Object.entries(sources)) {
    const folder = join(scratch, name);
    mkdirSync(folder);
    writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
    run(`npm install --loglevel error "${source}"`, folder);
    run('npx --no-install panelcheck demo', folder);
    for (const output of ['out/report.html', 'patterns/S400DJ1-KS5/white.png']) {
      if (!existsSync(join(folder, output))) throw new Error(`Installed from ${name}, the demo wrote no ${output}`);
    }
    await checkStation(folder);
    writeFileSync(join(folder, 'use.ts'), LIBRARY_USE);
    const tsc = join(process.cwd(), 'node_modules', '.bin', 'tsc');
    run(`"${tsc}" --noEmit --strict --module nodenext use.ts`, folder);
    console.log(`Installed from ${name}: the demo and the station run, and the types resolve.`);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
