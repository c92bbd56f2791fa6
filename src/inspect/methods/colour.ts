import type { Xy } from '../../color/chromaticity.js';
import { areaRatio, coverage } from '../../color/gamut.js';
import type { Polygon } from '../../color/polygon.js';
import { colourTemperature } from '../../color/temperature.js';
import { spotChannel } from '../../panel/channels.js';
import { CENTRE } from '../../panel/panel.js';
import { fromChannels, invalid, type Method } from './method.js';

function colourChannels(...patterns: string[]): string[] {
  return patterns.flatMap((pattern) => [spotChannel(pattern, CENTRE, 'x'), spotChannel(pattern, CENTRE, 'y')]);
}

export function coordinate(pattern: string, axis: 'x' | 'y'): Method {
  const channels = [spotChannel(pattern, CENTRE, axis)];
  return {
    definition: `CIE 1931 ${axis} of ${pattern} at the centre`,
    channels,
    measure: fromChannels(channels, {}),
    uncertainty: (_value, stated) => stated.xy,
  };
}

function ofPrimaries(definition: string, compute: (gamut: Polygon) => number): Method {
  const channels = colourChannels('red', 'green', 'blue');
  // Filled afresh for each unit.
  const gamut = Array.from({ length: 3 }, () => ({ x: Number.NaN, y: Number.NaN }));
  const whole = (numbers: number[]): number => {
    for (let at = 0; at < gamut.length; at++) {
      const corner = gamut[at] as Xy;
      corner.x = numbers[2 * at] as number;
      corner.y = numbers[2 * at + 1] as number;
    }
    return compute(gamut);
  };
  return { definition, channels, measure: fromChannels(channels, { whole }) };
}

export function gamutArea(name: string, reference: Polygon): Method {
  return ofPrimaries(`area of the primaries ÷ that of ${name}, in xy`, (gamut) => areaRatio(gamut, reference));
}

export function gamutCoverage(name: string, reference: Polygon): Method {
  return ofPrimaries(`share of ${name} inside the primaries, in xy`, (gamut) => coverage(gamut, reference));
}

const lastWhite = { x: Number.NaN, y: Number.NaN };
let lastTemperature: ReturnType<typeof colourTemperature>;

/** Two items ask this of each white. */
function temperatureOf(numbers: number[]): ReturnType<typeof colourTemperature> {
  if (numbers[0] !== lastWhite.x || numbers[1] !== lastWhite.y) {
    lastWhite.x = numbers[0] as number;
    lastWhite.y = numbers[1] as number;
    lastTemperature = colourTemperature(lastWhite);
  }
  return lastTemperature;
}

export function ofWhitePoint(definition: string, result: 'kelvin' | 'duv'): Method {
  const channels = colourChannels('white');
  const measure = fromChannels(channels, {
    whole: (numbers) =>
      temperatureOf(numbers)?.[result] ??
      invalid('white is too far from the Planckian locus to have a colour temperature. See white x and y.'),
  });
  return { definition, channels, measure };
}
