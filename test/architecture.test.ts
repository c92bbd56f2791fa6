import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import * as library from '../src/index.js';

const sources = readdirSync('src', { recursive: true })
  .map((name) => name.replaceAll('\\', '/'))
  .filter((name) => /\.tsx?$/.test(name));
const text = (name) => readFileSync(`src/${name}`, 'utf8');

test('the public exports are these, and no others', () => {
  expect(Object.keys(library).sort()).toEqual(['InputError', 'analyze', 'generate', 'listPanels', 'verify']);
});

test('imports run one way', () => {
  const layers = [
    'base',
    'color',
    'panel',
    'pattern',
    'readings',
    'inspect',
    'report',
    'devices',
    'sequence',
    'lot',
    'datasheet',
    'history',
    'workflow',
    'server',
    'page',
    'index.ts',
    'cli',
  ];
  const allowed = (layer) => {
    const below = layers.slice(0, layers.indexOf(layer) + 1);
    if (layer === 'pattern' || layer === 'datasheet') return ['base', 'panel', layer];
    return layers.indexOf(layer) <= layers.indexOf('report') ? below.filter((other) => other !== 'pattern') : below;
  };
  const wrong = sources.flatMap((name) =>
    [...text(name).matchAll(/(?:from |import\()'(\.[^']+)'/g)]
      .map(([, path]) => posix.join(posix.dirname(name), path))
      .filter((target) => !allowed(name.split('/')[0]).includes(target.split('/')[0]))
      .map((target) => `${name} → ${target}`),
  );
  expect(wrong).toEqual([]);
});

test('color, inspect, the sequence and the charts bundle for a browser', async () => {
  const entryPoints = sources
    .filter((name) => /^(color|inspect|sequence|report\/charts)\//.test(name))
    .map((name) => `src/${name}`);
  const { errors } = await build({
    entryPoints,
    bundle: true,
    platform: 'browser',
    write: false,
    outdir: 'unused',
    logLevel: 'silent',
  });
  expect(errors).toEqual([]);
});

test('only the command line prints or sets an exit code', () => {
  expect(
    sources.filter((name) => !name.startsWith('cli/') && /console\.|process\.(exit|stdout|stderr)/.test(text(name))),
  ).toEqual([]);
});

test('no model name is in the source', () => {
  const stems = library.listPanels().map((model) => model.split('-')[0]);
  expect(stems).toHaveLength(5);
  expect(sources.filter((name) => stems.some((stem) => text(name).includes(stem)))).toEqual([]);
});
