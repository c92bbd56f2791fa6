import { quote } from '../../base/problems.js';
import { count, listSome } from '../../base/words.js';
import { doubtTitle, isOpen } from '../../inspect/doubts/doubts.js';
import type { Figure } from '../charts/figure.js';
import { HALF_WIDTH } from '../charts/figure.js';
import { pinMap } from '../charts/mark-maps.js';
import { type Fact, titleOf } from '../document/blocks.js';
import { identityFacts, methodFacts } from '../document/facts.js';
import { standingOf } from '../document/record.js';
import type { Report } from '../report.js';
import { describeLeftOut, listClasses } from '../wording/classes.js';
import { MARK_STATUSES } from '../wording/looks.js';
import type { ClaimPlace, FailedUnit, FailedUnits } from './failed-units.js';
import type { Photo } from './pictures.js';

// What the claim's PDF and workbook both say. Its reader is the supplier, so it has none of the lab's own next steps.

export interface SupplierClaim {
  report: Report;
  units: FailedUnits;
  /** By serial. */
  photos: Map<string, Photo[]>;
}

/** So many units have their map and photos. The workbook has the findings and places of all. */
export const MOST_UNITS_SHOWN = 100;
export const BLANKS = ['Return number (RMA)', 'Cause', 'Corrective action', 'Name and date'];

/** The facts that a supplier needs, of those in the report. */
const FROM_REPORT = [
  'Panel',
  'Specification',
  'Visual standard',
  'Resubmitted',
  'Laboratory',
  'Laboratory address',
  'Customer',
  'Test date',
];
const FROM_METHOD =
  /^(Meter|Calibrated on|Calibration due|Expanded uncertainty|Specified conditions|Recorded conditions)/;

export function claimTitle(report: Report): string {
  return titleOf(report, 'Claim to the supplier');
}

/** What is claimed, and all that limits its weight. */
export function claimLines({ report, units }: SupplierClaim): string[] {
  const { lot, verdict, station, whatIf, record, signed } = report;
  const outcome = {
    fail: 'The lot is rejected.',
    pass: `The lot is accepted, but not the failed ${units.length === 1 ? 'unit' : 'units'}.`,
    incomplete: 'The lot is not decided yet.',
  }[verdict];
  const open = openDoubts(report);
  return [
    `${count(units.length, 'unit')} failed, of ${count(report.units.summary.units, 'unit')} inspected.${lot.verdict ? ` ${outcome}` : ''}`,
    station?.simulated && 'SIMULATED: no real panel was inspected. Do not send this claim.',
    (whatIf || (record && !signed)) && standingOf(report),
    open.length > 0 && `This may still change, since a doubt is not settled: ${listSome(open.map(quote), 3)}.`,
    ...describeLeftOut(report),
  ].filter((line) => typeof line === 'string');
}

/** Those of the set-up, of the lot, or of a failed unit, by their titles. */
export function openDoubts({ doubts, units }: Report): string[] {
  const bearsOnClaim = (serial?: string): boolean =>
    serial === undefined || units.verdict(units.rowOf(serial) ?? -1) === 'fail';
  const open = doubts.filter((doubt) => isOpen(doubt) && bearsOnClaim(doubt.serial));
  return [...new Set(open.map(({ id }) => doubtTitle(id)))];
}

export function claimFacts({ report }: SupplierClaim): Fact[] {
  const facts = identityFacts(report);
  const pick = (labels: string[]): Fact[] => facts.filter(([label]) => labels.includes(label));
  const { units, fail, incomplete } = report.units.summary;
  const lotSize = listClasses(report.lot).find(({ sampling }) => sampling)?.sampling?.lotSize;
  const quantities = [
    lotSize && `${lotSize} in the lot`,
    `${units} inspected`,
    `${fail} failed`,
    incomplete && `${incomplete} not decided`,
  ];
  return [
    ...pick(['Supplier', 'Order', 'Lot']),
    ['Quantities', quantities.filter(Boolean).join(', ')],
    ...pick(FROM_REPORT),
    ['Inspection report', `${report.id}, issued ${report.issued}`],
    ['Status', standingOf(report) || 'Not signed, and with no seal: the report was made from files.'],
    ...pick(['Seal', 'Replaces']),
  ];
}

/** How the failed values were found. Empty if no value failed. */
export function measuringFacts({ report, units }: SupplierClaim): Fact[] {
  const items = units.failedItems();
  if (items.length === 0) return [];
  return [
    ...items.map(({ title, method }): Fact => [title, method.definition]),
    ...methodFacts(report).filter(([label]) => FROM_METHOD.test(label)),
  ];
}

export function describePlaces({ rules: { panel } }: Report): string {
  const { width, height } = panel.activeAreaMm;
  return `Places are seen from the front: x to the right and y down, from the top left of the active area (${width} × ${height} mm). Pixels count from 0, 0 to ${panel.width - 1}, ${panel.height - 1}.`;
}

export function statusOfPlace({ status }: ClaimPlace): string {
  return status === 'measured' ? 'measuring point' : MARK_STATUSES[status];
}

/** To a thousandth of a mm, which is far finer than any pixel. */
export function roundedMm(mm: number | undefined): number | undefined {
  return mm === undefined ? undefined : Number(mm.toFixed(3));
}

export function mapOf({ rules }: Report, { places }: FailedUnit): Figure | undefined {
  if (places.every(({ x }) => x === undefined)) return undefined;
  return pinMap(rules, places, { id: 'map', title: 'Map', width: HALF_WIDTH, tallest: 140 });
}
