import type { VNode } from 'preact';
import { planIn } from '../../../history/appearance.js';
import type { ListedDamage } from '../../../server/routes/lots.js';
import { lotWord } from '../../components/verdict.js';
import { lotLink } from '../../routes.js';

const LINKS = { record: 'Open the Record', files: 'Open its files' };

function countsBy(last: ListedDamage['lastKnown']): string {
  if (last === undefined) return 'No verdict of it is known, so it does not count in history.';
  const word = lotWord({ verdict: last.verdict, plan: planIn(last) });
  if (last.simulated || last.resubmitted) return `Its last verdict: ${word}.`;
  if (last.countsAsRejected) return 'In history it counts as rejected, until a signature reverses that.';
  return last.verdict === 'incomplete'
    ? 'It was not decided, so it does not count in history.'
    : `History goes by its last verdict: ${word}.`;
}

/** In place of the sample, it has what is wrong and what to do. */
export function DamagedRow({ path, name, damaged, mendedUnder, lastKnown: last }: ListedDamage): VNode {
  const title = last?.name ?? name;
  return (
    <tr class="damaged">
      <td>
        <strong>{title}</strong>
        {path !== title && <small>in {path}</small>}
      </td>
      <td>{last?.supplier}</td>
      <td>{last?.model}</td>
      <td class="muted unbroken">{last?.testDate}</td>
      <td>
        <p class="warn">{damaged.cause}</p>
        <p>
          {damaged.remedy} {mendedUnder && <a href={lotLink(path, mendedUnder)}>{LINKS[mendedUnder]}</a>}
        </p>
      </td>
      <td>
        <span class="badge warn">{mendedUnder === 'files' ? 'Unread file' : 'Damaged'}</span>
        <small>{countsBy(last)}</small>
      </td>
    </tr>
  );
}
