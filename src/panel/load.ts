import { dirname, parse } from 'node:path';
import { type Place, refuse } from '../base/problems.js';
import { isSameFile } from '../base/whole-files.js';
import { findPanel } from './built-in.js';
import { refuseDraft } from './draft.js';
import { type Layer, readLayer } from './layer.js';
import { mergeFiles, valueAt } from './merge.js';
import { NONE, type Panel } from './panel.js';
import { resolvePanel } from './resolve.js';

/** Loads a model or a panel file, with all that it extends. A list is such a chain, as a lot folder keeps it. */
export async function loadPanel(name: string | readonly string[]): Promise<Panel> {
  const layers =
    typeof name === 'string'
      ? await readChain(name)
      : ((await Promise.all(name.map((file) => readLayer({ file, builtIn: false })))) as [Layer, ...Layer[]]);
  const [own] = layers;
  layers.forEach((layer, index) => {
    refuseDraft(layer);
    checkLimits(layer);
    checkDepthChange(layer, layers.slice(index + 1));
  });
  const merged = mergeLayers(layers);
  // A lab's limits must not go out under the maker's model name alone.
  if (own.data.model === undefined && merged.model !== undefined) merged.model += ` (${parse(own.file).name})`;

  const placeOf = (...path: string[]): Place => {
    const writer = layers.find((layer) => !layer.builtIn && valueAt(layer.data, path) !== undefined);
    return (writer ?? own).placeOf(path);
  };
  const sources = layers.map(({ file, sha256, builtIn }) => ({ file, sha256, builtIn }));
  const panel: Panel = { ...resolvePanel(merged, placeOf), version: own.data.version, sources, formulas: {} };
  for (const [id, item] of Object.entries(merged.items ?? {})) {
    // mathjs takes longer to load than all the rest.
    const { compileFormula } = await import('./formula.js');
    panel.formulas[id] = { title: item.title, unit: item.unit ?? '', ...compileFormula(id, item.formula, panel) };
  }
  return panel;
}

function mergeLayers(layers: readonly Layer[]): ReturnType<typeof mergeFiles> {
  return mergeFiles(layers.map((layer) => layer.data).reverse());
}

async function readChain(name: string): Promise<[Layer, ...Layer[]]> {
  let last = await readLayer(findPanel(name));
  const layers: [Layer, ...Layer[]] = [last];
  while (last.data.extends !== undefined) {
    const place = last.placeOf(['extends']);
    const next = findPanel(last.data.extends, dirname(last.file), place);
    if (layers.some((layer) => isSameFile(layer.file, next.file))) {
      const loop = [...layers, next].map((layer) => layer.file).join(' → ');
      refuse(
        `"extends" runs in a loop: ${loop}`,
        'Let one of these extend a built-in model, or be a whole panel.',
        place,
      );
    }
    last = await readLayer(next);
    layers.push(last);
  }
  return layers;
}

/** Refuses limits that would have no effect. */
function checkLimits(layer: Layer): void {
  for (const section of ['limits', 'conditions'] as const) {
    for (const [id, limit] of Object.entries(layer.data[section] ?? {})) {
      if (limit === NONE) continue;
      const place = layer.placeOf([section, id]);
      if (Object.keys(limit).length === 0) refuse(`${section}.${id} is empty`, 'Give it a min or a max.', place);
      if (limit.tolerance !== undefined && (limit.min !== undefined || limit.max !== undefined)) {
        refuse(`${section}.${id} has both a tolerance and a min or max`, 'Keep one of the two.', place);
      }
    }
  }
}

/** Inherited codes would mean other grays at another depth. */
function checkDepthChange(layer: Layer, extended: readonly Layer[]): void {
  if (layer.data.bits === undefined) return;
  const inherited = mergeLayers(extended);
  if (inherited.bits === undefined || inherited.bits === layer.data.bits) return;
  for (const path of [['grayLevels'], ['crosstalk', 'gray'], ['gamma', 'levels']]) {
    const restated = valueAt(layer.data, path) !== undefined || valueAt(layer.data, path.slice(0, 1)) === NONE;
    if (restated || valueAt(inherited, path) === undefined) continue;
    const key = path.join('.');
    const cause = `bits is ${layer.data.bits}, but ${key} comes from a ${inherited.bits}-bit panel`;
    refuse(cause, `Give ${key} in this file too.`, layer.placeOf(['bits']));
  }
}
