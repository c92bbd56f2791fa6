// The meter's form, for the page and the server alike. A field's key is its place in the meter file.

export const METER_FIELDS = {
  name: 'Name of the meter',
  serial: 'Serial number',
  calibratedOn: 'Calibrated on',
  calibrationDue: 'Calibration due',
  apertureMm: 'Aperture (mm)',
  luminanceFloor: 'Lowest reading (cd/m²)',
} as const;

export const UNCERTAINTY_FIELDS = {
  'uncertainty.luminancePercent': 'Luminance (%)',
  'uncertainty.xy': 'x and y',
  'uncertainty.ratioPercent': 'Ratios (%)',
  'uncertainty.timePercent': 'Time (%)',
  'uncertainty.electricalPercent': 'Power, current (%)',
} as const;

export const CORRECTION_ROWS = { meter: 'This meter', reference: 'Reference' } as const;
export const CORRECTION_COLUMNS = ['red', 'green', 'blue', 'white']
  .flatMap((colour) => [`${colour}.x`, `${colour}.y`])
  .concat('white.Lv');

export const CORRECTION_FIELDS: Record<string, string> = Object.fromEntries(
  Object.entries(CORRECTION_ROWS).flatMap(([row, title]) =>
    CORRECTION_COLUMNS.map((column) => [`correction.${row}.${column}`, `${title}, ${column.replace('.', ' ')}`]),
  ),
);

export const METER_LABELS: Record<string, string> = { ...METER_FIELDS, ...UNCERTAINTY_FIELDS, ...CORRECTION_FIELDS };

/** As typed, by key. Empty for a value that is not given. */
export type MeterValues = Record<string, string>;
