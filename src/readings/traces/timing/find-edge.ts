import { type Marks, marksOf, roughEdge } from './crossings.js';
import { EdgeFit } from './edge-fit.js';
import { fitFlicker, roughPeriod } from './flicker.js';
import { mean, type Signal, signalOf, smoothed } from './signal.js';
import { Spline } from './spline.js';

/** How far the flicker's period may move in each round, in cycles over the record. */
const PERIOD_REACHES = [0.5, 0.3, 0.2, 0.1];
const REFINEMENTS = 5;
/** In Akaike's criterion: a search over all periods finds about this much in noise. */
const LEAST_GAIN = 10;

export interface Edge {
  fit: EdgeFit;
  marks: Marks;
}

/** Fits a signal that runs from about 0 to about 1, with flicker if that explains it better. */
export function findEdge(signal: Signal, rough: Marks, longestPeriod: number): Edge {
  const first = firstFit(signal, rough);
  const steady = improved(first);
  const period = roughPeriod(first.fit.rippleSamples(2 * (rough.high - rough.low)), longestPeriod);
  if (period === undefined) return steady;
  // A deep flicker draws the rough edge to one of its own, unless it is averaged out first.
  const withPeriod = (trial: number): Edge =>
    improved(firstFit(signal, roughEdge(smoothed(signal, trial)), trial), trial);
  let flickering = withPeriod(period);
  // The strongest line may be a harmonic, or lie beside the true one where few cycles show. What is left over tells.
  const left = roughPeriod(flickering.fit.residuals, longestPeriod);
  if (left !== undefined && flickering.fit.noiseBetween(0, signal.length, left / 3) > 1.5 * flickering.fit.noise) {
    for (const other of [left, 2 * period].filter((trial) => trial < Math.min(longestPeriod, signal.length / 2))) {
      const trial = withPeriod(other);
      if (trial.fit.noise < 0.8 * flickering.fit.noise) flickering = trial;
    }
  }
  // Noise whose neighbours move together is less evidence than its count of samples says.
  const count = signal.length * (flickering.fit.noise / flickering.fit.noiseOver(Math.min(16, period / 4))) ** 2;
  const gain =
    2 * count * Math.log(steady.fit.noise / flickering.fit.noise) - 3 * (flickering.fit.freedom - steady.fit.freedom);
  return gain > LEAST_GAIN && (flickering.fit.flicker?.period ?? 0) < longestPeriod ? flickering : steady;
}

function firstFit(signal: Signal, marks: Marks, period?: number): Edge {
  const spline = Spline.around(marks, signal.length, period);
  return { fit: new EdgeFit(signal, spline, undefined, new EdgeFit(signal, spline)), marks };
}

/** The knots follow the edge, and the edge the knots; then knots are added where the curve misses. */
function improved({ fit, marks }: Edge, period?: number): Edge {
  const { signal } = fit;
  const refit = (spline: Spline, reach: number): void => {
    const tried = fit.flicker?.period ?? period;
    const flicker = tried === undefined ? undefined : fitFlicker(fit.rippleSamples(tried), tried, reach);
    fit = new EdgeFit(signal, spline, flicker, fit);
    if (flicker !== undefined) fit = new EdgeFit(signal, spline, flicker, fit);
    const found = marksOf(progressOf(fit.curve, marks), marks);
    if (found.low < found.middle && found.middle < found.high) marks = found;
  };
  for (const reach of PERIOD_REACHES) refit(Spline.around(marks, signal.length, period), reach);
  for (let round = 0; round < REFINEMENTS; round++) {
    const rise = marks.high - marks.low;
    const finer = fit.spline.refined(fit.residuals, fit.noiseOver(rise / 8), rise / 30);
    if (finer === undefined && (round > 0 || period === undefined)) break;
    refit(finer ?? fit.spline, 0.03);
  }
  return { fit, marks };
}

function progressOf(curve: Signal, { high }: Marks): Signal {
  const before = curve[0] as number;
  const after = mean(curve.subarray(Math.floor((high + 2 * (curve.length - 1)) / 3)));
  return signalOf(curve.length, (at) => ((curve[at] as number) - before) / (after - before));
}
