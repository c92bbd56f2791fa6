import { FAULTS } from './faults.js';
import { hitsRail } from './timing/clipping.js';
import { isJump, marksOf, roughEdge, setback } from './timing/crossings.js';
import { type Edge, findEdge } from './timing/find-edge.js';
import { grainOf } from './timing/grain.js';
import { evenlySpaced, type Trace, thinned } from './timing/samples.js';
import { saturates } from './timing/saturation.js';
import { finalLevel, isSettledAtEnd, isSettledAtStart } from './timing/settling.js';
import { type Signal, signalOf } from './timing/signal.js';
import { missesEdge, slowMargin } from './timing/uncertainty.js';

/** `middle` is the sample at which the edge is half done. */
export type StepTime = { ms: number; middle: number } | { fault: string };

const LEAST_SAMPLES = 30;
const LEAST_EDGE_SAMPLES = 6;
const QUICKEST_MS = 0.2;
const LONGEST_FLICKER_MS = 22;
/** How closely a formula need follow a real edge, as a share of the step. */
const SHAPE_ERROR = 0.0004;
/** Under more noise than this share of the step, faults cannot be seen. */
const MOST_NOISE = 0.12;
/** A time is lengthened until it cannot be quicker than the truth by more than this share. */
const MOST_QUICK = 0.04;
/** A time that is less sure than this share of itself is not given. */
const MOST_MARGIN = 0.2;

/** The time from 10 % to 90 % of the step between a trace's settled ends, whichever way it goes. */
export function stepTime(trace: Trace): StepTime {
  if (trace.times.length < LEAST_SAMPLES) return { fault: FAULTS.short };
  if (!trace.volts.every(Number.isFinite)) return { fault: FAULTS.clipped };
  const even = evenlySpaced(trace);
  if (even === undefined) return { fault: FAULTS.gap };
  const { signal, group } = thinned(even.signal);
  const msASample = even.msASample * group;
  const rough = roughEdge(signal);
  if (!(Math.abs(rough.step) > 1e-9 * Math.abs(rough.before))) return { fault: FAULTS.noStep };
  const rising = (volts: ArrayLike<number>): Signal =>
    signalOf(volts.length, (at) => ((volts[at] as number) - rough.before) / rough.step);
  if (isJump(rising(signal), rough)) return { fault: FAULTS.fewSamples };
  return timeEdge(
    findEdge(rising(signal), rough, LONGEST_FLICKER_MS / msASample),
    rising(trace.volts),
    group,
    msASample,
  );
}

/** `samples` are the scope's own, `group` to each of the fit's. */
function timeEdge(edge: Edge, samples: Signal, group: number, msASample: number): StepTime {
  const { fit } = edge;
  const light = fit.steadied();
  const grain = grainOf(samples, group, edge);
  const scatter = {
    noise: fit.noiseOver((edge.marks.high - edge.marks.low) / 4),
    floor: Math.hypot(SHAPE_ERROR, grain.rounding / 2),
  };
  const [before, after] = [fit.curve[0] as number, finalLevel(light, edge.marks, scatter)];
  const step = after.level - before;
  if (!(step > Math.max(0.3, 3 * fit.noise))) return { fault: fit.flicker ? FAULTS.noStepInFlicker : FAULTS.noStep };
  const progress = fit.curve.map((value) => (value - before) / step);
  const marks = marksOf(progress, edge.marks);
  const rise = marks.high - marks.low;
  const hidden = { fault: fit.flicker ? FAULTS.flicker : FAULTS.noise };

  if (progress.subarray(Math.ceil(edge.marks.high)).some((value) => value < 0.5)) return { fault: FAULTS.twoEdges };
  if (rise < LEAST_EDGE_SAMPLES) return { fault: FAULTS.fewSamples };
  if (rise * msASample < QUICKEST_MS) return { fault: FAULTS.trigger };
  if (hitsRail(samples, light, edge, grain) || saturates(progress, light, marks, after.level, scatter))
    return { fault: FAULTS.clipped };
  if (!isSettledAtStart(edge, light, scatter)) return { fault: FAULTS.start };
  if (!isSettledAtEnd(after, marks, fit)) return { fault: FAULTS.end };
  if (fit.noise > MOST_NOISE * step || missesEdge(edge, grain) || setback(progress, marks) > 0.03 + 2 * fit.noise)
    return hidden;

  const margin = slowMargin({ fit, marks }, progress, light.weights, {
    noise: scatter.noise,
    finalLevel: after.deviation,
    rounding: grain.rounding,
  });
  if (!(margin < MOST_MARGIN * rise)) return hidden;
  return {
    ms: Math.max(rise, (rise + margin) * (1 - MOST_QUICK)) * msASample,
    middle: Math.round((marks.middle + 0.5) * group),
  };
}
