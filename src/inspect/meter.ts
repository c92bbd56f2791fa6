import type { Correction } from '../color/four-colour.js';

/** Expanded uncertainties, as the lab states them. There are no defaults. */
export interface Uncertainty {
  luminancePercent?: number;
  xy?: number;
  /** Of the ratio of two luminances read with this meter in one sitting. */
  ratioPercent?: number;
  timePercent?: number;
  electricalPercent?: number;
}

export interface Meter {
  name?: string;
  serial?: string;
  calibratedOn?: string;
  calibrationDue?: string;
  uncertainty?: Uncertainty;
  /** The least luminance that the meter can read, in cd/m². */
  luminanceFloor?: number;
  /** The diameter of the disc that it sees on the panel. */
  apertureMm?: number;
  correction?: Correction;
  /** YYYY-MM-DD, where its part of a lot was measured before the rest. */
  lastUsed?: string;
}

/** For a unit that several meters have read: nothing is taken to be known better than the worst of them knows it. */
export function worstOfMeters(meters: readonly Meter[]): Meter {
  if (meters.length === 1) return meters[0] as Meter;
  const stated = meters.flatMap(({ uncertainty = {} }) => Object.entries(uncertainty)).sort(([, a], [, b]) => a - b);
  return {
    luminanceFloor: Math.max(0, ...meters.map(({ luminanceFloor = 0 }) => luminanceFloor)),
    uncertainty: stated.length === 0 ? undefined : Object.fromEntries(stated),
  };
}

/** Whether a meter file may be for the meter that gives this model and serial. What neither states is not held against it. */
export function isThatMeter({ model, serial }: { model?: string; serial?: string }, meter: Meter): boolean {
  const bare = (text: string): string => text.toUpperCase().replace(/[^A-Z\d]/g, '');
  const modelsIn = (text = ''): string[] => (text.match(/\b[A-Z]{1,4}[- ]?[A-Z]{0,2}\d{2,4}/gi) ?? []).map(bare);
  const [named, found] = [modelsIn(meter.name), modelsIn(model)];
  const isOtherModel = named.length > 0 && found.length > 0 && !named.some((name) => found.includes(name));
  const number = (text: string): string => bare(text).replace(/^0+/, '');
  const isOtherSerial = serial !== undefined && meter.serial !== undefined && number(serial) !== number(meter.serial);
  return !isOtherModel && !isOtherSerial;
}
