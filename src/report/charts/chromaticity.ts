import type { Xy } from '../../color/chromaticity.js';
import { NTSC } from '../../color/gamut.js';
import { SPECTRAL_LOCUS, spectralColour } from '../../color/locus.js';
import { isExactAt, statusAt } from '../../inspect/item-column.js';
import type { UnitTable } from '../../inspect/unit-table.js';
import { axes, linear, type Scale, spanOf } from './axes.js';
import {
  box,
  COLOURS,
  crosses,
  dots,
  type Figure,
  type FigurePart,
  FULL_WIDTH,
  horizontalLine,
  label,
  line,
  type Position,
  type Span,
} from './figure.js';

interface PlottedColour {
  name: string;
  /** Rows of the unit table. */
  passing: number[];
  failing: number[];
  at(row: number): Xy;
  mean: Xy;
  /** The corners of its tolerance box, and the least and greatest readings. */
  xs: number[];
  ys: number[];
  tolerance?: { x: Span; y: Span };
}

const HEIGHT = 268;
const MEASURED = { stroke: COLOURS.data, width: 0.9 };
const REFERENCE = { stroke: COLOURS.faint, width: 0.8, dash: [3, 2] } as const;
const TOLERANCE = { stroke: COLOURS.ink, width: 0.8 };

function colourOf(name: string, units: UnitTable): PlottedColour[] {
  const [xs, ys] = [units.column(`${name}X`), units.column(`${name}Y`)];
  if (xs === undefined || ys === undefined) return [];
  const [passing, failing]: [number[], number[]] = [[], []];
  for (const row of units.serials.keys()) {
    if (!isExactAt(xs, row) || !isExactAt(ys, row)) continue;
    const fails = statusAt(xs, row) === 'fail' || statusAt(ys, row) === 'fail';
    (fails ? failing : passing).push(row);
  }
  if (passing.length + failing.length === 0) return [];
  const [x, y] = [xs, ys].map(({ item: { limit } }) =>
    [limit.min, limit.max].filter((bound) => bound !== undefined),
  ) as [number[], number[]];
  return [
    {
      name,
      passing,
      failing,
      at: (row) => ({ x: xs.values[row] as number, y: ys.values[row] as number }),
      mean: { x: xs.statistics.mean as number, y: ys.statistics.mean as number },
      xs: [...x, xs.statistics.min as number, xs.statistics.max as number],
      ys: [...y, ys.statistics.min as number, ys.statistics.max as number],
      tolerance: x.length + y.length === 4 ? { x: x as unknown as Span, y: y as unknown as Span } : undefined,
    },
  ];
}

/** The CIE 1931 diagram, and each colour's tolerance box enlarged. */
export function chromaticityFigure(units: UnitTable): Figure[] {
  const colours = ['red', 'green', 'blue', 'white'].flatMap((name) => colourOf(name, units));
  if (colours.length === 0) return [];
  const enlarged = colours.flatMap((colour, at) => {
    const [left, top] = [282 + (at % 2) * 126, 14 + Math.floor(at / 2) * 129];
    const [x, y] = [linear(spanOf(colour.xs), [left, left + 96]), linear(spanOf(colour.ys), [top + 102, top])];
    return [
      label(left + 48, top - 4, colour.name, { bold: true, size: 7 }),
      ...axes(x, y, [3, 4]),
      ...readings(colour, x, y, 1.6),
    ];
  });
  return [
    {
      id: 'chromaticity',
      title: 'Chromaticity (CIE 1931 x, y)',
      caption:
        'Each unit is a dot, or a cross where that colour fails. The boxes are the limits, enlarged on the right.',
      width: FULL_WIDTH,
      height: HEIGHT,
      marks: [...diagram(colours), ...enlarged],
    },
  ];
}

function readings({ tolerance, passing, failing, at }: PlottedColour, x: Scale, y: Scale, size: number): FigurePart[] {
  function* places(rows: readonly number[]): Generator<Position> {
    for (const row of rows) {
      const colour = at(row);
      yield [x(colour.x), y(colour.y)];
    }
  }
  return [
    ...(tolerance === undefined
      ? []
      : [box([x(tolerance.x[0]), x(tolerance.x[1])], [y(tolerance.y[0]), y(tolerance.y[1])], TOLERANCE)]),
    ...dots(places(passing), size, { fill: COLOURS.data }),
    ...crosses(places(failing), size * 1.5),
  ];
}

function diagram(colours: readonly PlottedColour[]): FigurePart[] {
  const [x, y] = [linear([0, 0.8], [26, 238]), linear([0, 0.9], [245, 6])];
  const place = (colour: Xy): Position => [x(colour.x), y(colour.y)];
  const primaries = colours.filter(({ name }) => name !== 'white').map(({ mean }) => place(mean));
  const wavelengths = [480, 500, 520, 540, 560, 580, 600, 620].map((nm) => {
    const [left, top] = place(spectralColour(nm));
    return label(left + (nm < 510 ? 8 : 9), top + (nm < 510 ? 2 : -2), String(nm), {
      size: 5.5,
      colour: COLOURS.faint,
    });
  });
  const key = (top: number, text: string, paint: typeof MEASURED): FigurePart[] => [
    horizontalLine([160, 176], top, paint),
    label(180, top + 2, text, { anchor: 'start' }),
  ];
  return [
    line(SPECTRAL_LOCUS.map(place), { fill: COLOURS.wash }, true),
    ...axes(x, y, [8, 9]),
    line(SPECTRAL_LOCUS.map(place), { stroke: COLOURS.faint, width: 0.7 }, true),
    ...wavelengths,
    line(NTSC.map(place), REFERENCE, true),
    ...(primaries.length === 3 ? [line(primaries, MEASURED, true)] : []),
    ...colours.flatMap((colour) => readings(colour, x, y, 1)),
    box([154, 234], [11, 35], { fill: '#ffffff', stroke: COLOURS.grid, width: 0.5 }),
    ...key(18, 'measured, mean', MEASURED),
    ...key(28, 'NTSC 1953', REFERENCE),
    label(132, 263, 'x', { size: 7 }),
    label(4, 127, 'y', { size: 7 }),
  ];
}
