import type { Electrical, Step } from '../panel/channels.js';
import type { Condition } from '../panel/panel.js';

/** Stands for a value that was taken but cannot be used. It is a meter's own error value, so it survives a round trip. */
export const UNUSABLE = -9999;

export type Extra = Electrical | Condition | 'ms';

/** What one row says about one unit, whatever the layout of its file. With no values, it only says that the unit exists. */
export interface Reading extends Step {
  serial: string;
  file: string;
  line: number;
  /** In cd/m², unless `relative`. */
  Lv?: number;
  x?: number;
  y?: number;
  /** Luminance is on an unknown scale, so only its ratios hold. */
  relative?: boolean;
  extras?: Partial<Record<Extra, number>>;
  /** Why its values are `UNUSABLE`, where the file says more than that. */
  fault?: string;
  lot?: string;
  date?: string;
}

export type Sink = (reading: Reading) => void;

/** An input, for the report's list. */
export interface Source {
  file: string;
  sha256: string;
}
