import { fullRemedy } from '../../inspect/doubts/doubts.js';
import type { Result } from '../../inspect/result.js';
import type { Report } from '../report.js';

export function head(report: Report): Omit<Result, 'units'> {
  const { rules, meters, verdict, units, info, notMeasured, inputs, warnings, lot } = report;
  const { generator, doubts, testDate, recorded, resubmitted, station, record, signed, whatIf } = report;
  const { standard } = rules;
  const described = meters.map(({ name, serial, calibrationDue }) => ({ name, serial, calibrationDue }));
  return {
    schemaVersion: 1,
    generator,
    panel: {
      model: rules.panel.model,
      assumed: rules.panel.assumed,
      ...(rules.panel.notCovered.length > 0 && { notCovered: rules.panel.notCovered }),
      ...(rules.panel.imported && { imported: rules.panel.imported }),
      ...(rules.panel.version && { version: rules.panel.version }),
    },
    ...(standard && {
      standard: {
        name: standard.name,
        source: standard.source,
        conditions: standard.conditions,
        assumed: standard.assumed,
        patterns: standard.patterns,
      },
    }),
    verdict,
    summary: units.summary,
    decision: rules.decision,
    ...(meters.length > 0 && { meter: described[0] }),
    ...(meters.length > 1 && { meters: described }),
    ...(Object.keys(info).length > 0 && { info }),
    notMeasured: notMeasured.map(({ id }) => id),
    inputs,
    warnings,
    doubts: doubts.map((doubt) => ({ ...doubt, remedy: fullRemedy(doubt, rules.frontEnd) })),
    testDate,
    ...(recorded.lots.length > 0 && { lotNames: recorded.lots }),
    ...(resubmitted && { resubmitted }),
    ...(station && { station }),
    ...(record && { record }),
    ...(signed && { signed }),
    ...(whatIf && { whatIf }),
    lot,
  };
}

export function toResult(report: Report): Result {
  return { ...head(report), units: report.units.serials.map((_, row) => report.units.result(row)) };
}

/** The same result as text, a line a unit, so that a large lot is never held whole. */
export function* jsonReport(report: Report, onUnit?: (row: number) => void): Generator<string> {
  yield `${JSON.stringify(head(report), undefined, 2).slice(0, -2)},\n  "units": [`;
  for (const row of report.units.serials.keys()) {
    onUnit?.(row);
    yield `${row > 0 ? ',' : ''}\n    ${JSON.stringify(report.units.result(row))}`;
  }
  yield '\n  ]\n}\n';
}
