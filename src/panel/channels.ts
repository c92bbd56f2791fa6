import { CENTRE, CONDITIONS } from './panel.js';

export const DIRECTIONS = ['x+', 'x-', 'y+', 'y-'] as const;
export type Direction = (typeof DIRECTIONS)[number];
export const OPTICAL = ['Lv', 'x', 'y'] as const;
export const ELECTRICAL = ['current', 'power'] as const;
export type Optical = (typeof OPTICAL)[number];
export type Electrical = (typeof ELECTRICAL)[number];
const QUANTITIES = [...OPTICAL, ...ELECTRICAL, 'ms', ...CONDITIONS] as const;
export type Quantity = (typeof QUANTITIES)[number];

/** One thing to measure, which is one row of a worksheet. */
export interface Step {
  pattern?: string;
  point?: string;
  direction?: Direction;
  angle?: number;
  from?: number;
  to?: number;
}

// A channel names one number of a unit: "white:5:Lv", "black:power", "white:x+:80:Lv", "0:124:ms", "humidity".

export function spotChannel(pattern: string, point = CENTRE, quantity: Optical = 'Lv'): string {
  return `${pattern}:${point}:${quantity}`;
}

export function supplyChannel(pattern: string, quantity: Electrical): string {
  return `${pattern}:${quantity}`;
}

export function sweepChannel(pattern: string, direction: Direction, angle: number): string {
  return `${pattern}:${direction}:${angle}:Lv`;
}

export function switchChannel(from: number, to: number): string {
  return `${from}:${to}:ms`;
}

export function quantityOf(channel: string): Quantity {
  const name = channel.slice(channel.lastIndexOf(':') + 1);
  // The constant, not the slice, since it is compared for every value of a lot.
  return QUANTITIES.find((quantity) => quantity === name) as Quantity;
}

export function stepOf(channel: string): Step {
  const [first, second, third] = channel.split(':').slice(0, -1);
  if (quantityOf(channel) === 'ms') return { from: Number(first), to: Number(second) };
  if (third !== undefined) return { pattern: first, direction: second as Direction, angle: Number(third) };
  return { pattern: first, point: second };
}

export function describeStep({ pattern, point, direction, angle, from, to }: Step): string {
  if (from !== undefined) return `${from}→${to}`;
  if (direction !== undefined) return `${pattern} at ${direction} ${angle}°`;
  return point === undefined ? (pattern ?? '') : `${pattern} at point ${point}`;
}

/** "white at point 5", "x of red at point 5", "power of black". */
export function describeChannel(channel: string): string {
  const [quantity, step] = [quantityOf(channel), describeStep(stepOf(channel))];
  if (step === '') return quantity;
  return quantity === 'Lv' || quantity === 'ms' ? step : `${quantity} of ${step}`;
}
