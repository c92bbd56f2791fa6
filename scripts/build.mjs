import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build, transform } from 'esbuild';
import { linkPlainly } from './link-plainly.mjs';
import { writeManual } from './manual.mjs';

// These go inside the command: loading them file by file takes longer than judging a carton.
const BUNDLED = ['commander', 'd3-array', 'fastest-levenshtein', 'yaml', 'zod'];

// These are only in the station's chunks and its page, and are not installed with the package.
const OF_STATION = ['@hono/node-server', 'fflate', 'hono', 'preact'];

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const common = { bundle: true, format: 'esm', platform: 'node', target: 'node20', outdir: 'dist' };

rmSync('dist', { recursive: true, force: true });

// PDF.js makes this the slowest step, so it runs beside the others.
const page = build({
  entryPoints: { page: 'src/page/main.tsx', pdf: 'src/page/pdf.ts', style: 'src/page/styles/all.css' },
  bundle: true,
  format: 'esm',
  target: ['chrome111', 'firefox115', 'safari16.4'],
  minify: !process.env.READABLE_BUILD,
  outdir: 'dist/page',
});

await build({ ...common, entryPoints: ['src/index.ts'], packages: 'external', splitting: true });

// Each command loads only its own chunks. Node starts CommonJS sooner than modules, but esbuild splits only modules,
// so the chunks are converted afterwards.
const { outputFiles } = await build({
  ...common,
  entryPoints: { panelcheck: 'src/cli/main.ts', 'station-worker': 'src/server/work/worker.ts' },
  external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
  define: { 'import.meta.url': '__filename' },
  outExtension: { '.js': '.cjs' },
  splitting: true,
  write: false,
});
for (const { path, text } of outputFiles) {
  const options = { format: 'cjs', target: 'node20', minify: !process.env.READABLE_BUILD };
  writeFileSync(path, (await transform(linkPlainly(text), options)).code);
}
chmodSync('dist/panelcheck.cjs', 0o755);

await build({
  ...common,
  entryPoints: ['src/readings/text/split-worker.ts'],
  format: 'cjs',
  outExtension: { '.js': '.cjs' },
});

await build({ ...common, entryPoints: ['scripts/panel-data.ts'], packages: 'external' });
await import('../dist/panel-data.js');
rmSync('dist/panel-data.js');
writeManual('dist/manual');
await page;

const licenses = [...BUNDLED, ...OF_STATION, 'unpdf'].map((name) => {
  const file = readdirSync(`node_modules/${name}`).find((entry) => /^licen[cs]e/i.test(entry));
  return `${name}\n\n${readFileSync(`node_modules/${name}/${file}`, 'utf8')}`;
});
// unpdf ships PDF.js without its licence's text, so the standard terms are taken from another package under them.
const [apacheTerms] = readFileSync('node_modules/@e965/xlsx/LICENSE', 'utf8').split('APPENDIX:');
licenses.push(`PDF.js, as built by unpdf\n\nCopyright Mozilla Foundation.\n\n${apacheTerms}`);
writeFileSync('dist/THIRD-PARTY-LICENSES.txt', licenses.join('\n\n'));
