import * as z from 'zod';
import { refuse } from '../base/problems.js';
import { readYamlFile, type YamlFile } from '../base/yaml-file.js';
import { fourColourCorrection } from '../color/four-colour.js';
import type { Meter } from '../inspect/meter.js';

const percent = z.number().positive().max(50);
const colour = z.strictObject({ x: z.number().positive().max(1), y: z.number().positive().max(1) });
const fourColours = z.strictObject({
  red: colour,
  green: colour,
  blue: colour,
  white: colour.extend({ Lv: z.number().positive() }),
});

const day = z.iso.date('Write the date as YYYY-MM-DD.');

export const meterSchema = z
  .strictObject({
    name: z.string(),
    serial: z.string(),
    calibratedOn: day,
    calibrationDue: day,
    uncertainty: z
      .strictObject({
        luminancePercent: percent,
        xy: z.number().positive().max(0.1),
        ratioPercent: percent,
        timePercent: percent,
        electricalPercent: percent,
      })
      .partial(),
    apertureMm: z.number().min(0.1).max(200),
    luminanceFloor: z.number().positive(),
    correction: z.strictObject({ meter: fourColours, reference: fourColours }),
  })
  .partial();

export function readMeterFile(file: string): YamlFile<Meter> {
  const { data, sha256, placeOf } = readYamlFile(file, meterSchema);
  const correction =
    data.correction &&
    (fourColourCorrection(data.correction.meter, data.correction.reference) ??
      refuse(
        'in the correction, white is not a mixture of red, green and blue',
        'Check the four colours of both meters.',
        placeOf(['correction']),
      ));
  return { file, sha256, placeOf, data: { ...data, correction } };
}
