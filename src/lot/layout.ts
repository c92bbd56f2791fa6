import { existsSync } from 'node:fs';
import { join } from 'node:path';

/** What a lot folder holds, besides its reports. */
export const IN_LOT = {
  lotFile: 'lot.yaml',
  journal: 'readings.csv',
  panel: 'panel',
  meter: 'meter.yaml',
  files: 'files',
  traces: 'traces',
  baseline: 'baseline',
  patterns: 'patterns',
  lock: '.lock',
} as const;

export function isLotFolder(path: string): boolean {
  return existsSync(join(path, IN_LOT.lotFile));
}
