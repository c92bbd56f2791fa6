import type { Place } from '../base/problems.js';

/** A measuring point, in fractions of the active area from its top left corner. */
export interface Point {
  id: string;
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

/** Inclusive bounds; `typ` is shown and never judged. */
export interface Limit {
  min?: number;
  typ?: number;
  max?: number;
}

export const UNIFORMITY_METHODS = ['maxOverMin', 'minOverMax', 'minOverMean', 'spreadOverMax'] as const;
export const RISES = ['blackToWhite', 'whiteToBlack'] as const;
export const CONDITIONS = ['temperature', 'humidity', 'voltage'] as const;
export type Condition = (typeof CONDITIONS)[number];

export interface Uniformity {
  method: (typeof UNIFORMITY_METHODS)[number];
  points: string[];
}

export interface Crosstalk {
  /** The code of the flat gray. */
  gray: number;
  cases: ('white' | 'black')[];
  /** Left, top, right and bottom, in fractions of the active area. */
  window: [number, number, number, number];
  /** `window`: white or black on gray. `patch`: gray on white or black. */
  layout: 'window' | 'patch';
  divideBy: 'YA' | 'YB';
  points: string[];
}

export type Link = { type: 'vx1'; lanes: number; areas: number } | { type: 'lvds'; channels: number };

export interface Timing {
  frameRate?: number;
  totalLines?: number;
  clocksPerLine?: number;
  clockMHz?: Limit;
}

/** All that decides a pattern's pixels and files. A manifest stores it whole. */
export interface Screen extends Size {
  model: string;
  bits: number;
  activeAreaMm: Size;
  interface?: Link;
  timing: Timing;
  points: Point[];
  uniformity: Record<string, Uniformity>;
  crosstalk?: Crosstalk;
  grayLevels: number[];
  /** The codes, between black and white, that gamma is fitted to. */
  gammaLevels?: number[];
  stripe: { lines: number; first: 'white' | 'black' };
}

export interface Formula {
  title?: string;
  unit: string;
  text: string;
  /** The channels that it reads, in the order that `evaluate` takes them. */
  channels: string[];
  evaluate(values: readonly number[]): number;
}

export interface Assumption {
  key: string;
  note: string;
}

/** Who confirmed one file, and what it replaces. It is never inherited. */
export interface PanelVersion {
  number: number;
  by: string;
  date: string;
  reason?: string;
  /** The earlier versions, the first one first: a built-in model, or a file in the same folder. */
  replaces?: string[];
}

export interface Panel extends Screen {
  maker?: string;
  datasheet?: { version?: string; date?: string; section?: string };
  cartonSize?: number;
  serialFormat?: 'YMDLNNNN';
  luminancePoints: string[];
  contrastPoints: string[];
  /** Makers differ on which way they call a rise. */
  rise?: (typeof RISES)[number];
  viewingAngle?: { contrast: number; exclusive: boolean };
  conditions: Partial<Record<Condition, Limit>>;
  setup: string[];
  warmUpMinutes?: number;
  limits: Record<string, Limit>;
  formulas: Record<string, Formula>;
  assumed: Assumption[];
  /** The datasheet's rows that are not judged. */
  notCovered: string[];
  /** The datasheet that it was read from, and who checked it. */
  imported?: { file: string; sha256: string; confirmedBy: string };
  version?: PanelVersion;
  /** The file itself first, then each one that it extends. */
  sources: { file: string; sha256: string; builtIn: boolean }[];
  /** Where a key was last written, for messages. */
  placeOf(...path: string[]): Place;
}

export const CENTRE = '5';

/** In a panel file, takes an inherited value away. An empty value never does: it is too easily a slip of indentation. */
export const NONE = 'none';

/** Of any text in a panel file. */
export const LONGEST_TEXT = 500;

export function topCode(screen: { bits: number }): number {
  return 2 ** screen.bits - 1;
}
