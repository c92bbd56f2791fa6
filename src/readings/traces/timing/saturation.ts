import { crossing, type Marks } from './crossings.js';
import { approach, chiSquareOf, isFit, type Scatter, weighedBlocks } from './exponential.js';
import type { Signal, Weighted } from './signal.js';

/** Whether an edge stops dead though noise goes on, as when the sensor saturates and the scope does not. */
export function saturates(progress: Signal, light: Weighted, marks: Marks, level: number, scatter: Scatter): boolean {
  const { middle, high } = marks;
  const overshoots = progress.subarray(Math.ceil(high + (high - middle) / 2)).some((value) => value > 1.025);
  return !overshoots && (failsToEase(progress, marks) || headsPast(light, marks, level, scatter));
}

function failsToEase(progress: Signal, { low, middle, high }: Marks): boolean {
  const at = (level: number): number => crossing(progress, level, 0);
  // An exponential takes 1.5 times as long from 80 to 95 % as from 50 to 80 %, and a Gaussian tail 1.06 times.
  return high - middle > 1.3 * (middle - low) && at(0.95) - at(0.8) < 0.88 * (at(0.8) - middle);
}

/** Whether an exponential was heading well past the final level, and was cut off there. */
function headsPast(light: Weighted, { low, middle, high }: Marks, level: number, { noise, floor }: Scatter): boolean {
  const scatter = { noise, floor: Math.max(floor, 0.004) };
  const heading = approach(weighedBlocks(light, low, high, scatter), (high - low) / 4, 0);
  const blocks = weighedBlocks(light, high, high + (high - low), scatter);
  const chiSquare = chiSquareOf(blocks, (at) => Math.min(level, heading.valueAt(at)));
  const isCurved = high - middle > 1.2 * (middle - low);
  return isCurved && heading.fits && heading.level > level + 0.02 + 6 * heading.deviation && isFit(chiSquare, blocks);
}
