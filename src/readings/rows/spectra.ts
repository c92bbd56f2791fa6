import { quote } from '../../base/problems.js';
import type { Xyz } from '../../color/chromaticity.js';
import { spectralWeights, xyzFromSpectrum } from '../../color/spectrum.js';
import { BadCell } from '../cells/bad-cell.js';
import type { NumberReader } from '../cells/numbers.js';
import type { Column } from '../header/column.js';
import { UNUSABLE } from '../reading.js';

/** Fewer numeric headers than this are not taken for wavelengths. */
export const LEAST_WAVELENGTHS = 8;
const WIDEST_STEP_NM = 10;

/** Reads X, Y and Z from a row's wavelength columns, if it has any. */
export function spectrumReader(
  columns: readonly Column[],
  numbers: NumberReader,
): ((cells: string[]) => Xyz | undefined) | undefined {
  const nm = (column: Column | undefined): number => column?.wavelength ?? Number.NaN;
  const bands = columns.filter(({ field }) => field === 'radiance').sort((a, b) => nm(a) - nm(b));
  if (bands.length === 0) return undefined;
  const [first, last] = [nm(bands[0]), nm(bands.at(-1))];
  if (first > 400 || last < 700 || bands.some((band, index) => nm(band) - nm(bands[index - 1]) > WIDEST_STEP_NM)) {
    const has = (field: string): boolean => columns.some((column) => column.field === field);
    if (has('Lv') && has('x')) return undefined;
    const remedy = `Export at least 400–700 nm, in steps of at most ${WIDEST_STEP_NM} nm.`;
    throw new BadCell(
      `the spectrum (${first}–${last} nm) is too short or too coarse to give a colour`,
      remedy,
      bands[0]?.index,
    );
  }
  const weights = spectralWeights(bands.map(nm));
  return (cells) => {
    const radiances = bands.map((band) => numbers.read(cells, band));
    if (radiances.every((radiance) => radiance === undefined)) return undefined;
    const gap = bands[radiances.indexOf(undefined)];
    if (gap !== undefined)
      throw new BadCell(
        `the spectrum has no value at ${quote(gap.header)}`,
        'Export the whole spectrum again.',
        gap.index,
      );
    return radiances.includes(UNUSABLE)
      ? [UNUSABLE, UNUSABLE, UNUSABLE]
      : xyzFromSpectrum(radiances as number[], weights);
  };
}
