import type { VNode } from 'preact';
import { count } from '../../../base/words.js';
import type { CheckedForm, FormRow } from '../../../server/panels/form.js';
import { keyOf } from '../../../server/panels/keys.js';
import { post } from '../../api.js';
import { type NameAndReason, SignedDialog } from '../../components/dialog.js';
import { ProblemList } from '../../components/notices.js';
import { go, linkTo } from '../../routes.js';

const RISKS = {
  looser: ['fail', 'LOOSER'],
  dropped: ['fail', 'DROPPED'],
  redefined: ['warn', 'Measured another way'],
} as const;

interface ConfirmVersionProps {
  draft: string;
  rows: FormRow[];
  number: number;
  checked: CheckedForm;
  onClose(): void;
}

/** What the next version changes, for one last look. */
export function ConfirmVersion({ draft, rows, number, checked, onClose }: ConfirmVersionProps): VNode {
  const { changes = [], cautions } = checked;
  const eased = changes.filter(({ risk }) => risk === 'looser' || risk === 'dropped').length;
  const confirm = async (word: NameAndReason): Promise<void> =>
    go(linkTo('panels', (await post<{ panel: string }>('panels/confirm', { draft }, { rows, ...word })).panel));
  return (
    <SignedDialog
      title={`Confirm version ${number}`}
      confirm={`Save as version ${number}`}
      hint="Both go in every report of this version."
      onSign={confirm}
      onClose={onClose}
    >
      <p>
        New lots are offered this version. Lots that are begun keep their own limits.{' '}
        {eased > 0 && (
          <strong class="fail">
            {count(eased, 'limit')} {eased === 1 ? 'is' : 'are'} looser or dropped. A unit that failed before may now
            pass.
          </strong>
        )}
      </p>
      {changes.length === 0 ? (
        <p class="warn">No value changes.</p>
      ) : (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
        <section class="panel-changes" tabIndex={0} aria-label="What changes">
          <table class="table">
            <thead>
              <tr>
                <th>What changes</th>
                <th>Version {number - 1}</th>
                <th>Version {number}</th>
                <th>Effect</th>
              </tr>
            </thead>
            <tbody>
              {changes.map(({ label, before, after, risk, note }) => (
                <tr key={label + before}>
                  <td>{label}</td>
                  <td class="muted">{before}</td>
                  <td>{after}</td>
                  <td>
                    {risk && <span class={`badge ${RISKS[risk][0]}`}>{RISKS[risk][1]}</span>}
                    {note && <span class="warn">{note}</span>}
                  </td>
                </tr>
              ))}
            </tbody>
          </table>
        </section>
      )}
      <ProblemList
        problems={cautions.map(({ path, cause, remedy }) => ({
          cause: path ? `${keyOf(path).label}: ${cause}` : cause,
          remedy,
        }))}
      />
    </SignedDialog>
  );
}
