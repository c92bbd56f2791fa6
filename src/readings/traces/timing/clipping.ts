import { crossing, type Marks } from './crossings.js';
import { approach, chiSquareOf, isFit, type Scatter, weighedBlocks } from './exponential.js';
import type { Edge } from './find-edge.js';
import type { Grain } from './grain.js';
import { quantile, type Signal, type Weighted } from './signal.js';

/** An end with this share of its samples on one value may be on a rail. */
const FLAT = 0.25;

/** Whether the scope ran out of range. `samples` are its own, and `light` is without flicker; both rise. */
export function hitsRail(samples: Signal, light: Weighted, { fit, marks }: Edge, grain: Grain): boolean {
  const group = Math.floor(samples.length / light.values.length);
  const head = railShare(samples, samples.subarray(0, Math.ceil(0.7 * marks.low * group)), -1);
  const tail = railShare(samples, samples.subarray(Math.ceil((marks.high * group + samples.length) / 2)), 1);
  // Noise that stops at a rail shows clipping. A trace too quiet for that is judged by its corners.
  if (grain.isNoisy) return Math.max(head, tail) > 0.1;
  if (grain.isRestless && Math.max(head, tail) === 1) return true;
  const ripples = (from: number, to: number): boolean => fit.noiseBetween(from, to, 1) > 0.002 + 0.55 * grain.quantum;
  if ((head === 1 && ripples(marks.low, marks.middle)) || (tail === 1 && ripples(marks.middle, marks.high)))
    return true;
  if (Math.max(head, tail) < FLAT) return false;
  if (
    (tail > 0.9 && leavesRail(samples, grain)) ||
    (head > 0.9 && leavesRail(samples.map((value) => -value).reverse(), grain))
  )
    return true;
  const seen = light.values.map((value, at) => ((light.weights[at] as number) > 0.2 ? value : Number.NaN));
  const [first, last] = [
    seen.subarray(0, Math.ceil(0.7 * marks.low)),
    seen.subarray(Math.ceil((marks.high + seen.length) / 2)),
  ].map((end) =>
    quantile(
      end.filter((value) => !Number.isNaN(value)),
      0.5,
    ),
  ) as [number, number];
  const rising = bridged(seen).map((value) => (value - first) / (last - first));
  if (isStraight(rising)) return false;
  const falling = rising.map((value) => 1 - value).reverse();
  const [early, late] = [timeBetween(rising, 0.1, 0.5), timeBetween(rising, 0.5, 0.9)];
  // An exponential starts with a corner, and slows at once. An edge that does not slow has lost its foot.
  const slows = timeBetween(rising, 0.3, 0.5) > 1.2 * timeBetween(rising, 0.03, 0.23);
  const isCoarse = grain.quantum > 0.002;
  const leastEasing = late > 1.3 * early && isCoarse ? 0.67 : 0.47;
  return (
    (head > FLAT && (bounces(falling, grain) || (!slows && easing(falling, grain) < (isCoarse ? 0.43 : 0.4)))) ||
    (tail > FLAT && (bounces(rising, grain) || easing(rising, grain) < leastEasing))
  );
}

/** Whether an exponential was heading well past the final level when it stopped dead, as a saturated sensor makes it. */
export function stopsShort(
  light: Weighted,
  { low, middle, high }: Marks,
  level: number,
  { noise, floor }: Scatter,
): boolean {
  const scatter = { noise, floor: Math.max(floor, 0.004) };
  const heading = approach(weighedBlocks(light, low, high, scatter), (high - low) / 4, 0);
  const blocks = weighedBlocks(light, high, high + (high - low), scatter);
  const chiSquare = chiSquareOf(blocks, (at) => Math.min(level, heading.valueAt(at)));
  const isCurved = high - middle > 1.2 * (middle - low);
  return isCurved && heading.fits && heading.level > level + 0.02 + 6 * heading.deviation && isFit(chiSquare, blocks);
}

/** The same, seen on the fitted curve: an edge that slows like an exponential, but does not ease into its level. */
export function stopsDead(progress: Signal, { low, middle, high }: Marks): boolean {
  const at = (level: number): number => crossing(progress, level, 0);
  const overshoots = progress.subarray(Math.ceil(high + (high - middle) / 2)).some((value) => value > 1.015);
  // An exponential takes 1.5 times as long from 80 to 95 % as from 50 to 80 %, and a Gaussian tail 1.06 times.
  return !overshoots && high - middle > 1.3 * (middle - low) && at(0.95) - at(0.8) < 0.88 * (at(0.8) - middle);
}

/** Of the samples at one end, the share that sits on the trace's extreme value, if they pile up there. */
function railShare(samples: Signal, end: Signal, side: 1 | -1): number {
  const extreme = (values: Signal, below: number): number =>
    values.reduce(
      (most, value) => (side * value < below ? Math.max(most, side * value) : most),
      Number.NEGATIVE_INFINITY,
    );
  const rail = extreme(samples, Number.POSITIVE_INFINITY);
  const [onRail, beside] = [rail, extreme(samples, rail)].map((level) =>
    end.reduce((count, value) => count + Number(side * value === level), 0),
  ) as [number, number];
  return onRail > 1.5 * beside + 3 ? onRail / end.length : 0;
}

/** With straight lines across the stretches that are NaN. */
function bridged(signal: Signal): Signal {
  const result = signal.slice();
  let last = -1;
  signal.forEach((value, at) => {
    if (Number.isNaN(value)) return;
    const from = signal[last] ?? value;
    for (let gap = last + 1; gap < at; gap++) result[gap] = from + ((value - from) * (gap - last)) / (at - last);
    last = at;
  });
  return result.fill(result[last] ?? 0, last);
}

/** How long the signal, joined by straight lines, stays between two levels. */
function timeBetween(signal: Signal, from: number, to: number): number {
  let time = 0;
  for (let at = 1; at < signal.length; at++) {
    const least = Math.min(signal[at - 1] as number, signal[at] as number);
    const most = Math.max(signal[at - 1] as number, signal[at] as number);
    if (most > from && least < to)
      time += most === least ? 1 : (Math.min(most, to) - Math.max(least, from)) / (most - least);
  }
  return time;
}

/** A calculated ramp has corners of its own. */
function isStraight(progress: Signal): boolean {
  const times = [0.04, 0.27, 0.5, 0.73].map((level) => timeBetween(progress, level, level + 0.23));
  return Math.max(...times) < 1.05 * Math.min(...times);
}

/** How gently a signal comes to rest at 1: this is 1/3 at a corner, 0.58 for a parabola and 1 for an exponential. */
function easing(progress: Signal, { quantum }: Grain): number {
  const lastShort = progress.findLast((value) => value < 0.9999) ?? 1;
  const gap = Math.min(0.06, Math.max(0.002, 1.5 * quantum, 1 - lastShort));
  return timeBetween(progress, 1 - 3 * gap, 1 - gap) / timeBetween(progress, 1 - 9 * gap, 1 - 3 * gap);
}

/** Light that has come to rest on one value does not leave it again. */
function leavesRail(samples: Signal, { quantum }: Grain): boolean {
  const rail = samples.reduce((most, value) => Math.max(most, value));
  return samples.subarray(samples.indexOf(rail)).filter((value) => value < rail - 0.005 - 3 * quantum).length > 4;
}

/** Ripple that runs right up to a flat end would go on there, but for a rail. */
function bounces(progress: Signal, { quantum }: Grain): boolean {
  let [highest, falls] = [0, 0];
  for (const value of progress) {
    highest = Math.max(highest, value);
    if (highest > 0.95 && value < Math.min(1, highest) - 0.005 - 2.2 * quantum) falls++;
  }
  return falls > 1;
}
