import type { VNode } from 'preact';
import type { Reversal } from '../../../inspect/result.js';
import { post, Refusal } from '../../api.js';
import { Check, Field, useFields } from '../../components/controls.js';

import { Dialog, NameField } from '../../components/dialog.js';
import { Notices, ProblemList } from '../../components/notices.js';

import { LotBadge } from '../../components/verdict.js';
import { useBoxes } from '../boxes.js';
import type { LotProps } from '../lot-props.js';

const NOT_DECIDED = {
  cause: 'This lot is not decided.',
  remedy: 'Its report will say INCOMPLETE, and accepts nothing. To finish the lot first, press Cancel.',
};
const NOT_ACCEPTED = {
  cause: 'The changes for the better are not accepted.',
  remedy: 'If they are right, tick the box. If not, press Cancel.',
};
const KEEPS_BOXES = 'A signed PDF is not made again, so it will keep each □. To install the font first, press Cancel.';

export function Reversals({ reversals }: { reversals: Reversal[] }): VNode {
  return (
    <table class="table reversals">
      <caption>Changes for the better, which only a signature accepts</caption>
      <thead>
        <tr>
          <th>Before</th>
          <th>After</th>
        </tr>
      </thead>
      <tbody>
        {reversals.map(({ before, after }) => (
          <tr key={before + after}>
            <td>{before}</td>
            <td>{after}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function SignDialog({ lot, view, onClose }: LotProps & { onClose(): void }): VNode {
  const { name, reversals, judged, toSign } = view;
  const { verdict, seen } = toSign;
  const [{ by, reason, acceptedAt, wasStopped }, bind, change] = useFields({
    by: '',
    reason: '',
    acceptedAt: '',
    wasStopped: false,
  });
  // The tick is for what was shown. It goes if another window changes the lot.
  const accepts = acceptedAt === seen;
  const { units = 0, pass = 0, fail = 0, incomplete = 0 } = judged?.outcome.summary ?? {};
  const plan = judged?.outcome.plan;
  const lacksTick = reversals.length > 0 && !accepts && verdict !== 'fail';
  const boxes = useBoxes(lot, seen);
  async function sign(): Promise<unknown> {
    change({ wasStopped: lacksTick });
    // The message stands by the box, and goes with the tick.
    if (lacksTick) throw new Refusal([]);
    await boxes.check(accepts ? `${by}\n${reason}` : by);
    return post('lot/sign', { lot }, { by, seen, ...(accepts && { accept: ['reversed'], reason }) });
  }
  return (
    <Dialog
      title={`Sign ${name}`}
      confirm={verdict === 'incomplete' ? 'Sign it as not decided' : 'Sign it'}
      onConfirm={sign}
      onClose={onClose}
    >
      <div class="row">
        You sign it as
        {verdict === 'incomplete' ? <span class="badge warn">Not decided</span> : <LotBadge {...{ verdict, plan }} />}
        <span class="muted">
          Of {units}: {pass} pass, {fail} fail, {incomplete} incomplete
        </span>
      </div>
      {verdict === 'incomplete' && <ProblemList problems={[NOT_DECIDED]} />}
      <Notices texts={boxes.notices.flatMap((text) => [text, KEEPS_BOXES])} />
      <NameField hint="It goes in the report, as “Approved by”." {...bind('by')} />
      {reversals.length > 0 && (
        <div class="stack tight">
          <Reversals reversals={reversals} />
          <Check checked={accepts} onChange={(on) => change({ acceptedAt: on ? seen : '' })}>
            I have looked at these changes, and I accept them
          </Check>
          {wasStopped && lacksTick && <ProblemList problems={[NOT_ACCEPTED]} />}
          {accepts && <Field label="Reason" required placeholder="Why they are right" {...bind('reason')} />}
        </div>
      )}
    </Dialog>
  );
}
