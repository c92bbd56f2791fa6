import { quote } from '../../base/problems.js';
import type { Xyz } from '../../color/chromaticity.js';
import { spectralWeights, xyzFromSpectrum } from '../../color/spectrum.js';
import { BadCell } from '../cells/bad-cell.js';
import type { FileContext } from '../file-context.js';
import type { Column } from '../header/column.js';
import { hasColumn } from '../header/column.js';
import { UNUSABLE } from '../reading.js';

/** Fewer numeric headers than this are not taken for wavelengths. */
export const LEAST_WAVELENGTHS = 8;
const WIDEST_STEP_NM = 10;
/** A white of 1,000 cd/m² peaks under 0.1 W/(sr·m²·nm). A spectrum that reaches this was scaled to 1 or 100, or is in counts. */
const MOST_RADIANCE = 0.9;

/** Reads X, Y and Z from a row's wavelength columns, if it has any. */
export function spectrumReader(
  columns: readonly Column[],
  { numbers, hasRelativeSpectra }: FileContext,
): ((cells: readonly string[]) => { xyz: Xyz; isRadiance: boolean } | undefined) | undefined {
  let isRadiance = !hasRelativeSpectra;
  const nm = (column: Column | undefined): number => column?.wavelength ?? Number.NaN;
  const bands = columns.filter(({ field }) => field === 'radiance').sort((a, b) => nm(a) - nm(b));
  if (bands.length === 0) return undefined;
  const [first, last] = [nm(bands[0]), nm(bands.at(-1))];
  const isCoarse = bands.some((band, index) => nm(band) - nm(bands[index - 1]) > WIDEST_STEP_NM);
  if (first > 400 || last < 700 || isCoarse) {
    if (hasColumn(columns, 'Lv') && hasColumn(columns, 'x')) return undefined;
    const cause = `the spectrum (${first}–${last} nm) is too short or too coarse to give a colour`;
    throw new BadCell(cause, `Export at least 400–700 nm, in steps of at most ${WIDEST_STEP_NM} nm.`, bands[0]?.index);
  }
  const weights = spectralWeights(bands.map(nm));
  return (cells) => {
    const radiances = bands.map((band) => numbers.read(cells, band));
    if (radiances.every((radiance) => radiance === undefined)) return undefined;
    const gap = bands[radiances.indexOf(undefined)];
    const remedy = 'Export the whole spectrum again.';
    if (gap !== undefined) throw new BadCell(`the spectrum has no value at ${quote(gap.header)}`, remedy, gap.index);
    isRadiance &&= radiances.every((radiance) => (radiance as number) < MOST_RADIANCE);
    const xyz: Xyz = radiances.includes(UNUSABLE)
      ? [UNUSABLE, UNUSABLE, UNUSABLE]
      : xyzFromSpectrum(radiances as number[], weights);
    return { xyz, isRadiance };
  };
}
