import type { JudgedItem, JudgedUnit } from '../../inspect/judge.js';
import { channelsRead } from '../../inspect/methods/method.js';
import type { Status } from '../../inspect/result.js';
import { describeLacking, itemResult } from '../../inspect/unit-result.js';
import type { UnitTable } from '../../inspect/unit-table.js';
import type { UnitValues } from '../../inspect/unit-values.js';
import { boundSign, formatExcess, formatValue, withUnit } from './values.js';

/** One reason why a unit does not pass, as a sentence. */
export interface Finding {
  status: Status;
  text: string;
}

export function findingsAt(units: UnitTable, row: number): Finding[] {
  const values = units.values(row);
  return findingsOf(units.judged(row, values), values);
}

export function findingsOf({ items, conditionFault }: JudgedUnit, values: UnitValues): Finding[] {
  const blocking = items.filter((judged): judged is JudgedItem => judged?.blocks === true);
  const failed = blocking.filter(({ status }) => status === 'fail').map((judged) => failure(judged, values));
  const lacking = blocking.filter(({ status, outcome }) => status === 'missing' && outcome.lacking !== undefined);

  // Several items often share one cause.
  const causes = new Map<string, JudgedItem[]>();
  for (const judged of blocking.filter((other) => other.status !== 'fail' && !lacking.includes(other))) {
    const reason = itemResult(judged).reason ?? 'it was not measured.';
    causes.set(reason, [...(causes.get(reason) ?? []), judged]);
  }
  const doubtful = [...causes].map(([reason, same]): Finding => {
    const { status } = same[0] as JudgedItem;
    return { status, text: `${same.map(named).join(' and ')} ${same.length > 1 ? 'are' : 'is'} ${status}: ${reason}` };
  });
  const toMeasure = describeLacking(lacking.flatMap(({ outcome }) => outcome.lacking ?? []));
  return [
    ...failed,
    ...(conditionFault === undefined
      ? []
      : [{ status: 'invalid' as const, text: `Test conditions: ${conditionFault}` }]),
    ...doubtful,
    ...(toMeasure === '' ? [] : [{ status: 'missing' as const, text: `Still to measure: ${toMeasure}.` }]),
  ];
}

/** "Contrast ratio 3400 ± 96". */
function named({ item, outcome, uncertainty }: JudgedItem): string {
  if (Number.isNaN(outcome.value)) return item.title;
  const sign = boundSign(outcome.bound);
  const spread = Number.isFinite(uncertainty) ? ` ± ${uncertainty?.toFixed(item.digits)}` : '';
  return `${item.title} ${withUnit(sign + formatValue(outcome.value, item) + spread, item.unit)}`;
}

function failure(judged: JudgedItem, values: UnitValues): Finding {
  const { item, outcome } = judged;
  const where = values.whereRead(channelsRead(item.method, values));
  const part = outcome.lacking === undefined ? '' : ', even on part of its readings';
  return { status: 'fail', text: `${named(judged)} is ${formatExcess(outcome.value, item)}${part} (${where}).` };
}
