import { type Direction, stepOf, sweepChannel } from '../../panel/channels.js';
import { isAbove, isBelow } from '../../panel/limits.js';
import type { Limit, Panel } from '../../panel/panel.js';
import type { UnitValues } from '../unit-values.js';
import { invalid, type Method, missing, type Outcome } from './method.js';

export interface SweepPoint {
  angle: number;
  /** NaN if either reading is lacking or has a fault. */
  contrast: number;
  /** Black is under the meter's floor, so contrast is at least this. */
  floored: boolean;
  fault?: string;
}

const WORKSHEET_ANGLES = [0, 20, 40, 60, 70, 75, 80, 85];

function channelsIn(values: UnitValues, direction: Direction): string[] {
  return [...(values.sweeps?.keys() ?? [])].filter((channel) => stepOf(channel).direction === direction);
}

/** Contrast at each measured angle, outwards. */
export function sweepOf(values: UnitValues, direction: Direction): SweepPoint[] {
  const angles = new Set(channelsIn(values, direction).map((channel) => stepOf(channel).angle as number));
  return [...angles]
    .sort((a, b) => a - b)
    .map((angle) => {
      const [white, black] = [sweepChannel('white', direction, angle), sweepChannel('black', direction, angle)];
      const contrast = values.value(white) / Math.max(values.value(black), values.floor);
      return {
        angle,
        contrast,
        floored: values.isUnderFloor(black, values.value(black)),
        fault: values.fault(white) ?? values.fault(black),
      };
    });
}

export function viewingAngle(
  { viewingAngle: rule, limits }: Panel,
  direction: Direction,
  id: string,
): Method | undefined {
  if (rule === undefined) return undefined;
  const angles = [...new Set([...WORKSHEET_ANGLES, limits[id]?.min ?? 0])].sort((a, b) => a - b);
  return {
    definition: `angle towards ${direction} out to which contrast is ${rule.exclusive ? 'over' : 'at least'} ${rule.contrast}`,
    channels: ['white', 'black'].flatMap((pattern) => angles.map((angle) => sweepChannel(pattern, direction, angle))),
    isInLot: (store) => store.sweeps.size > 0,
    // The four directions are one group: to begin one is to begin them all.
    isBegun: (values) => values.sweeps !== undefined,
    channelsOf: (values) => (values.sweeps === undefined ? [] : channelsIn(values, direction)),
    measure: (values, limit) => findEdge(sweepOf(values, direction), rule, limit, direction),
  };
}

function findEdge(
  sweep: readonly SweepPoint[],
  rule: NonNullable<Panel['viewingAngle']>,
  limit: Limit,
  direction: Direction,
): Outcome {
  const threshold = rule.contrast;
  const goOn = `Measure white and black at ${direction} ${limit.min ?? 85}°.`;
  let inside: SweepPoint | undefined;
  for (const point of sweep) {
    if (point.fault !== undefined) return invalid(point.fault);
    if (Number.isNaN(point.contrast)) continue;
    if (rule.exclusive ? isAbove(point.contrast, threshold) : !isBelow(point.contrast, threshold)) {
      inside = point;
      continue;
    }
    if (point.floored) {
      const note = `black is under the meter's floor at ${point.angle}°. Measure it with a more sensitive meter.`;
      return inside === undefined ? missing(note) : { value: inside.angle, bound: 'lower', note };
    }
    if (inside === undefined)
      return {
        value: point.angle,
        bound: 'upper',
        note: `contrast is already too low at ${point.angle}°, the first angle. Measure smaller angles too.`,
      };
    const [near, far] = [inside.angle, point.angle];
    // Where the limit lies between the two, only a line drawn across the gap would decide.
    const isInGap = (side?: number): boolean => side !== undefined && isAbove(side, near) && isBelow(side, far);
    if (!isInGap(limit.min) && !isInGap(limit.max))
      return { value: near + ((far - near) * (inside.contrast - threshold)) / (inside.contrast - point.contrast) };
    return {
      value: inside.angle,
      bound: 'lower',
      note: `the sweep jumps from ${inside.angle}° to ${point.angle}°. ${goOn}`,
    };
  }
  if (inside === undefined) return missing(`no angle has both a white and a black reading. ${goOn}`);
  const reached = limit.min === undefined || !isBelow(inside.angle, limit.min);
  return {
    value: inside.angle,
    bound: 'lower',
    note: `the sweep ends at ${inside.angle}°, with contrast to spare.${reached ? '' : ` ${goOn}`}`,
  };
}
