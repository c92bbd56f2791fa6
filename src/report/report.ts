import type { Progress, Warn } from '../base/events.js';
import type { Inspection } from '../inspect/inspection.js';
import type { Result, StationRecord } from '../inspect/result.js';

export const INFO_LABELS = {
  lab: 'Laboratory',
  labAddress: 'Laboratory address',
  customer: 'Customer',
  supplier: 'Supplier',
  order: 'Order',
  lot: 'Lot',
  testDate: 'Test date',
  operator: 'Operator',
  approver: 'Approver',
  reportId: 'Report number',
  notes: 'Notes',
} as const;

export type Info = Partial<Record<keyof typeof INFO_LABELS, string>>;

export interface RenderOptions {
  /** A font for scripts that the PDF's own does not cover. */
  font?: string;
  warn: Warn;
  onProgress?: Progress;
}

/** The one result. Every output is a function of it. */
export interface Report extends Inspection, Pick<Result, 'record' | 'signed' | 'whatIf'> {
  id: string;
  /** YYYY-MM-DD. */
  issued: string;
  generator: string;
  info: Info;
  inputs: Result['inputs'];
  warnings: string[];
  resubmitted: boolean;
  station?: StationRecord;
  /** The lab's, as a PNG in base64. */
  logo?: string;
}
