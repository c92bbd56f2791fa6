import type { VNode } from 'preact';
import type { LotProgress } from '../../bench/progress.js';
import type { InspectionState } from '../../history/switching.js';
import type { Verdict } from '../../inspect/result.js';

const LOT_VERDICTS: Record<Verdict, string> = { pass: 'Accepted', fail: 'Rejected', incomplete: 'Open' };
const STATE_TONES: Record<InspectionState, string> = { normal: 'pass', tightened: 'warn', discontinued: 'fail' };

/** With no plan, nothing was decided about a lot: only its units passed or failed. */
export function lotWord({ verdict, plan }: Pick<LotProgress, 'verdict' | 'plan'>): string {
  return plan !== undefined || verdict === 'incomplete'
    ? LOT_VERDICTS[verdict]
    : verdict === 'pass'
      ? 'All pass'
      : 'Some fail';
}

export function LotBadge(lot: Pick<LotProgress, 'verdict' | 'plan'>): VNode {
  return <span class={`badge ${lot.verdict === 'incomplete' ? '' : lot.verdict}`}>{lotWord(lot)}</span>;
}

export function UnitBadge({ verdict }: { verdict: Verdict }): VNode {
  return <span class={`badge capital ${verdict === 'incomplete' ? 'warn' : verdict}`}>{verdict}</span>;
}

export function StateBadge({ state }: { state: InspectionState }): VNode {
  return <span class={`badge capital ${STATE_TONES[state]}`}>{state}</span>;
}

/** The sample as a strip that fills. */
export function Progress({ units, pass, fail, incomplete, counted, plan }: Omit<LotProgress, 'verdict'>): VNode {
  const whole = Math.max(plan?.sampleSize ?? 1, units);
  return (
    <span class="progress">
      <span class="strip" role="img" aria-label={`${pass} pass, ${fail} fail, ${incomplete} incomplete`}>
        {Object.entries({ pass, fail, incomplete }).map(
          ([tone, amount]) =>
            amount > 0 && <i key={tone} class={tone} style={{ width: `${(100 * amount) / whole}%` }} />,
        )}
      </span>
      {plan === undefined ? counted : `${counted} of ${plan.sampleSize}`}
    </span>
  );
}
