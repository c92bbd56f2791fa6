import type { Reading } from '../readings/reading.js';
import type { LotFile } from './lot-file.js';

export function attemptOf({ attempt }: Reading): number {
  return attempt ?? 1;
}

/** Of one unit's readings, each pattern and point's last attempt, or its first. */
export function oneAttempt(readings: readonly Reading[], which: 'first' | 'last'): Reading[] {
  const keyOf = ({ pattern, point }: Reading): string => `${pattern} ${point}`;
  const chosen = new Map<string, number>();
  for (const reading of readings) {
    const known = chosen.get(keyOf(reading)) ?? attemptOf(reading);
    chosen.set(keyOf(reading), Math[which === 'last' ? 'max' : 'min'](known, attemptOf(reading)));
  }
  return readings.filter((reading) => attemptOf(reading) === chosen.get(keyOf(reading)));
}

/** The newest retake that was asked for at this point of this unit. */
export function retakeAt({ retakes }: LotFile, serial: string, point: string): LotFile['retakes'][number] | undefined {
  return retakes.findLast((retake) => retake.serial === serial && retake.points.includes(point));
}

/** The readings that count. Once a retake is asked for, those that it is to replace no longer do. */
export function standing(readings: readonly Reading[], lot: LotFile): Reading[] {
  return oneAttempt(readings, 'last').filter(
    (reading) => attemptOf(reading) >= (retakeAt(lot, reading.serial, reading.point ?? '')?.attempt ?? 1),
  );
}
