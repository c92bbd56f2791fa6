import { reasonOf } from '../../inspect/doubts/doubts.js';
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

/** `besideDoubts`: the doubts are listed nearby, so each is only named. */
export function findingsAt(units: UnitTable, row: number, besideDoubts = false): Finding[] {
  const values = units.values(row);
  return findingsOf(units.judged(values), values, besideDoubts);
}

export function findingsOf(
  { items, conditionFault, doubt }: JudgedUnit,
  values: UnitValues,
  besideDoubts = false,
): Finding[] {
  const told = (reason: string): string => {
    const id = [doubt, ...(values.doubts ?? [])].find((raised) => raised && reasonOf(raised) === reason)?.id;
    return besideDoubts && id !== undefined ? `see the doubt "${id}".` : reason;
  };
  const doubted =
    doubt === undefined ? [] : [{ status: 'invalid' as const, text: `In doubt: ${told(reasonOf(doubt))}` }];
  if (values.unitDoubt !== undefined) return doubted;
  const blocking = items.filter((judged): judged is JudgedItem => judged?.blocks === true);
  const failed = blocking.filter(({ status }) => status === 'fail').map((judged) => failure(judged, values));
  const lacking = blocking.filter(({ status, outcome }) => status === 'missing' && outcome.lacking !== undefined);

  // Several items often share one cause.
  const causes = new Map<string, JudgedItem[]>();
  for (const judged of blocking.filter((other) => other.status !== 'fail' && !lacking.includes(other))) {
    const reason = told(itemResult(judged).reason ?? 'it was not measured.');
    causes.set(reason, [...(causes.get(reason) ?? []), judged]);
  }
  const doubtful = [...causes].map(([reason, same]): Finding => {
    const { status } = same[0] as JudgedItem;
    return { status, text: `${same.map(named).join(' and ')} ${same.length > 1 ? 'are' : 'is'} ${status}: ${reason}` };
  });
  const toMeasure = describeLacking(lacking.flatMap(({ outcome }) => outcome.lacking ?? []));
  return [
    ...failed,
    ...doubted,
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
