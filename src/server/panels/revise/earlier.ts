import { type Layer, readLayer } from '../../../panel/layer.js';
import { mergeFiles, valueAt } from '../../../panel/merge.js';
import type { Limit, Panel } from '../../../panel/panel.js';
import { type OpenPanel, openPanel } from '../../../workflow/open-panel.js';
import type { Home } from '../../home.js';
import { panelNamed } from '../../lab-files.js';
import { cellsOf } from '../cells.js';
import type { GivenValue } from '../form.js';
import { keyOf, PATHS, RANGE } from '../keys.js';

/** The version that is revised. */
export interface EarlierVersion extends OpenPanel {
  id: string;
  /** Its own file, which the next version is a copy of. A built-in panel has none, and is extended. */
  own?: Layer;
  /** What the next version extends, the nearest first. */
  inherited: Layer[];
}

export async function openEarlier(home: Home, id: string): Promise<EarlierVersion> {
  const opened = await openPanel(await panelNamed(home, id));
  const layers = await Promise.all(opened.panel.sources.map(readLayer));
  const own = layers[0]?.builtIn ? undefined : layers.shift();
  return { ...opened, id, own, inherited: layers };
}

export const hashesOf = ({ sources }: Panel): string[] => sources.map(({ sha256 }) => sha256);

export const merged = (layers: readonly Layer[]): ReturnType<typeof mergeFiles> =>
  mergeFiles(layers.map(({ data }) => data).reverse());

export const isStatedIn = (layers: readonly Layer[], path: string): boolean =>
  layers.some(({ data }) => valueAt(data, path.split('.')) !== undefined) &&
  valueAt(merged(layers), path.split('.')) !== undefined;

/** A ± that a Min or a Max overrides is shown as the range that results. */
function rangeShown(path: string, written: Limit, { limits, conditions }: Panel): unknown {
  return 'min' in written || 'max' in written ? valueAt({ limits, conditions }, path.split('.')) : written;
}

/** The rows of the form: each value that its files state, and that the form can show. */
export function givenBy({ panel, own, inherited }: EarlierVersion): GivenValue[] {
  const layers = own ? [own, ...inherited] : inherited;
  const file = { ...merged(layers), model: panel.model };
  const named = (['limits', 'uniformity', 'points'] as const).flatMap((section) =>
    Object.keys(file[section] ?? {}).map((id) => `${section}.${id}`),
  );
  const hidden = ['limits', ...(file.contrast?.points ? ['contrast.point'] : [])];
  return [...new Set([...PATHS, ...named])]
    .filter((path) => !hidden.includes(path) && isStatedIn(layers, path))
    .map((path) => {
      const value = valueAt(file, path.split('.'));
      return {
        path,
        cells: cellsOf(path, keyOf(path).cells === RANGE ? rangeShown(path, value as Limit, panel) : value),
        ...{ sources: [], questions: [], isInherited: path !== 'notCovered' && isStatedIn(inherited, path) },
        assumed: panel.assumed.flatMap(({ key, note }): GivenValue['assumed'] =>
          `${key}.`.startsWith(`${path}.`) ? [[key, note]] : [],
        ),
      };
    });
}
