import type { OptionKey } from '../base/message.js';

/** The page's control for each option that a message may name. */
export const CONTROLS: Record<OptionKey, string> = {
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
  baselineSheet: 'Baseline sheet',
  lotSize: 'Lot size',
  aql: 'AQL',
};

/** For one file. */
export const MOST_UPLOAD_MB = 100;
