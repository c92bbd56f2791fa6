import { count, listSome } from '../../base/words.js';
import { describeRanges } from '../../inspect/conditions.js';
import type { Meter } from '../../inspect/meter.js';
import { INFO_LABELS, type Info, type Report } from '../report.js';
import { describeConditions, describeDatasheet, describeImport, panelTitle } from '../terminal/panel.js';
import { describeSampling, isByMarksAlone } from '../wording/classes.js';
import { describeRepeats } from '../wording/doubts.js';
import type { Fact } from './blocks.js';
import { recordFacts, signatureOf } from './record.js';
import { describeTesters, stationCaveats, stationFacts } from './station.js';

const NOT_STATED = 'not stated';

export const SCOPE = 'The results apply only to the units tested.';

function stated({ info }: Report, key: keyof Info, fallback = NOT_STATED): Fact {
  return [INFO_LABELS[key], info[key] ?? fallback];
}

function filled(facts: Fact[]): Fact[] {
  return facts.filter(([, value]) => value !== '');
}

/** Who, what and by which rule: the first page's facts. */
export function identityFacts(report: Report): Fact[] {
  const { panel, decision, standard } = report.rules;
  const { lot, recorded, notMeasured, units } = report;
  const own = panel.sources.filter(({ builtIn }) => !builtIn).map(({ file }) => file.replace(/.*[\\/]/, ''));
  const specification = [
    own.length > 0 && `panel file ${own.join(', which extends ')}`,
    describeDatasheet(panel),
  ].filter(Boolean);
  const waived = units.columns.filter(
    ({ item }) => item.limited && item.judged === 'always' && !report.rules.required.has(item),
  );
  const ifMeasured = (text: string): string => (isByMarksAlone(report) ? '' : text);
  return filled([
    ['Report', `${report.id}, issued ${report.issued}`],
    ...recordFacts(report),
    ['Panel', `${panelTitle(panel)}, ${panel.width}×${panel.height}, ${panel.bits} bits`],
    ['Units tested', listSome(units.serials, 4) || 'none'],
    ['Specification', specification.join('; based on ')],
    ['Limits confirmed', describeImport(panel)],
    ['Visual standard', standard?.name ?? ''],
    stated(report, 'supplier'),
    stated(report, 'order'),
    stated(report, 'lot', listSome(recorded.lots, 6) || NOT_STATED),
    ['Resubmitted', report.resubmitted ? 'this lot was rejected before' : ''],
    ['Sampling plan', describeSampling(lot)],
    [
      'Decision rule',
      ifMeasured(
        decision === 'simple'
          ? 'simple acceptance: each value is compared with its limit, and a value on the limit passes'
          : 'guarded acceptance: a value passes only if it is inside its limit by at least its expanded uncertainty',
      ),
    ],
    ['Not required', waived.map(({ item }) => item.title).join('; ')],
    ['Not measured', ifMeasured(notMeasured.map(({ title }) => title).join('; '))],
    ['Not covered', ifMeasured(describeNotCovered(panel.notCovered))],
    ...stationCaveats(report),
    stated(report, 'lab'),
    stated(report, 'labAddress', ''),
    stated(report, 'customer', ''),
    stated(report, 'testDate', describeDates(recorded.dates)),
    stated(report, 'notes', ''),
  ]);
}

function describeNotCovered(rows: readonly string[]): string {
  const text = rows.join('; ');
  return text.length <= 300 ? text : `${count(rows.length, 'row')} of the datasheet, listed under the method`;
}

export function signers(report: Report): Fact[] {
  const { info, record } = report;
  return [
    ['Tested by', describeTesters(report) ?? info.operator ?? (record === undefined ? '' : NOT_STATED)],
    ['Approved by', record === undefined ? (info.approver ?? '') : signatureOf(report)],
  ];
}

/** Dates stay as they were typed: only ISO dates can be put in order without a guess. */
function describeDates(dates: readonly string[]): string {
  const isRange = dates.length > 2 && dates.every((date) => /^\d{4}-\d\d-\d\d/.test(date));
  return isRange ? `${dates[0]} to ${dates.at(-1)}` : listSome(dates, 4) || NOT_STATED;
}

function list(...parts: (string | number | false | undefined)[]): string {
  return parts.filter(Boolean).join(', ');
}

function meterFacts(meter: Meter, report: Report): Fact[] {
  const { luminancePercent, xy, ratioPercent, timePercent, electricalPercent } = meter.uncertainty ?? {};
  const [named, due] = [list(meter.name, meter.serial && `serial ${meter.serial}`), meter.calibrationDue];
  const isPastDue = due !== undefined && due < report.testDate && due < (meter.lastUsed ?? report.testDate);
  const { meters, station } = report;
  return [
    // Each of several heads its own rows, even with no name.
    meters.length > 1
      ? [`Meter ${meters.indexOf(meter) + 1} of ${meters.length}`, named || NOT_STATED]
      : ['Meter', named || (station?.instruments.length ? '' : NOT_STATED)],
    ['Calibrated on', meter.calibratedOn ?? ''],
    ['Calibration due', due === undefined ? NOT_STATED : due + (isPastDue ? ' (past due)' : '')],
    [
      'Expanded uncertainty',
      list(
        luminancePercent && `luminance ${luminancePercent} %`,
        xy && `x and y ${xy}`,
        ratioPercent
          ? `luminance ratios ${ratioPercent} %`
          : luminancePercent && 'luminance ratios √2 times that of luminance',
        timePercent && `time ${timePercent} %`,
        electricalPercent && `power and current ${electricalPercent} %`,
      ) || NOT_STATED,
    ],
    ['Luminance floor', meter.luminanceFloor === undefined ? '' : `${meter.luminanceFloor} cd/m²`],
    ['Correction', meter.correction ? 'four-colour matrix against a reference meter (Ohno and Hardis, 1997)' : ''],
  ];
}

export function methodFacts(report: Report): Fact[] {
  const { meters, recorded, rules } = report;
  if (isByMarksAlone(report)) return filled([...stationFacts(report), ['Software', report.generator]]);
  const [first, ...rest] = (meters.length === 0 ? [{}] : meters).flatMap((meter) => meterFacts(meter, report));
  return filled([
    ...(meters.length > 1 ? [...stationFacts(report), first as Fact] : [first as Fact, ...stationFacts(report)]),
    ...rest,
    [
      'Repeated readings',
      report.repeats === 'last' ? 'the last one counts' : 'averaged where each gives the same verdict',
    ],
    ['Averaged', describeRepeats(report, 12)],
    ['Specified conditions', [describeConditions(rules.panel), rules.panel.setup.join(' ')].filter(Boolean).join('. ')],
    ['Recorded conditions', list(...describeRanges(recorded.conditions)) || 'none recorded'],
    ['Software', report.generator],
  ]);
}
