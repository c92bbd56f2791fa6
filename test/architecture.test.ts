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

const fileOf = (path) => sources.find((name) => name.replace(/\.tsx?$/, '.js') === path);
const importsOf = (name) =>
  [...text(name).matchAll(/(?:from |import\()'(\.[^']+)'/g)].map(([, path]) =>
    fileOf(posix.join(posix.dirname(name), path)),
  );

test('imports run one way', () => {
  const layers =
    'base color panel pattern waveform visual readings inspect report devices lot datasheet history workflow bench server page index.ts cli'.split(
      ' ',
    );
  const allowed = (layer) => {
    const below = layers.slice(0, layers.indexOf(layer) + 1);
    if (layer === 'waveform') return ['base', layer];
    if (['pattern', 'datasheet', 'visual'].includes(layer)) return ['base', 'panel', layer];
    return layers.indexOf(layer) <= layers.indexOf('report') ? below.filter((other) => other !== 'pattern') : below;
  };
  const wrong = sources.flatMap((name) =>
    importsOf(name)
      .filter((target) => !allowed(name.split('/')[0]).includes(target.split('/')[0]))
      .map((target) => `${name} → ${target}`),
  );
  expect(wrong).toEqual([]);
});

test('no file imports itself by way of others, even for a type', () => {
  const [circles, done] = [[], new Set()];
  const visit = (name, path) => {
    if (path.includes(name)) circles.push([...path.slice(path.indexOf(name)), name].join(' → '));
    if (path.includes(name) || done.has(name)) return;
    for (const next of importsOf(name)) visit(next, [...path, name]);
    done.add(name);
  };
  for (const name of sources) visit(name, []);
  expect(circles).toEqual([]);
});

test('no two types have one name', () => {
  const names = sources
    .filter((name) => name !== 'index.ts')
    .flatMap((name) =>
      [...text(name).matchAll(/^(?:export )?(?:interface|type|class) (\w+)/gm)].map(([, type]) => type),
    );
  expect(names.filter((name, at) => names.indexOf(name) !== at)).toEqual([]);
});

test('only the command line spells a flag', () => {
  const flag = /(?<![\w(-])--[a-z]{2,}\b(?! <)/;
  expect(sources.filter((name) => !/^(cli\/|base\/(message|lean-heap))/.test(name) && flag.test(text(name)))).toEqual(
    [],
  );
});

test('color, inspect, the sequence and the charts bundle for a browser', async () => {
  const entryPoints = sources
    .filter((name) => /^(color|waveform|visual|inspect|bench\/sequence|report\/charts)\//.test(name))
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
