/** The page's control for each flag that a message may name. */
export const CONTROLS = {
  sheet: 'Sheet',
  encoding: 'Encoding',
  decimal: 'Decimal mark',
  columns: 'Columns',
  order: 'Order of readings',
  serials: 'Serials',
  points: 'Points',
  repeats: 'Repeated readings',
  channel: 'Scope channel',
  baseline: 'Baseline',
  'baseline-sheet': 'Baseline sheet',
  'lot-size': 'Lot size',
  aql: 'AQL',
} as const;

export type Control = keyof typeof CONTROLS;

/** For one file. It is held in memory until it is on the disk. */
export const MOST_UPLOAD_MB = 100;
