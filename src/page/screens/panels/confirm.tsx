import type { VNode } from 'preact';
import { count } from '../../../base/words.js';
import type { CheckedForm, FormRow } from '../../../server/panels/form.js';
import { keyOf } from '../../../server/panels/keys.js';
import { post } from '../../api.js';
import { Field, useFields } from '../../components/controls.js';
import { Dialog, NameField } from '../../components/dialog.js';
import { ProblemList } from '../../components/notices.js';
import { go, linkTo } from '../../routes.js';

interface ConfirmProps {
  draft: string;
  rows: FormRow[];
  checked: CheckedForm;
  /** The datasheet's file. */
  against?: string;
  onClose(): void;
}

/** The limits as the station understood them, for one last look. */
export function Confirm({ draft, rows, checked, against, onClose }: ConfirmProps): VNode {
  const model = rows.find(({ path }) => path === 'model')?.cells[''] ?? '';
  const [word, bind] = useFields({ by: '', name: model });
  const confirm = async (): Promise<void> =>
    go(linkTo('panels', (await post<{ panel: string }>('panels/confirm', { draft }, { rows, ...word })).panel));
  const { meanings, cautions, notCovered, largestProbe } = checked;
  return (
    <Dialog title={`Confirm ${model}`} confirm="Confirm and save" onConfirm={confirm} onClose={onClose}>
      <p>
        {against
          ? `You have checked each value, and the whole optical table, against ${against}.`
          : 'You have checked each value.'}{' '}
        Lots will be accepted or returned on them.
      </p>
      <div class="fields">
        <NameField focused hint="It goes in every report." {...bind('by')} />
        <Field label="File name" required hint="In the folder “panels”. No file is replaced." {...bind('name')} />
      </div>
      <ProblemList
        problems={cautions.map(({ path = '', cause, remedy }) => ({ cause: `${keyOf(path).label}: ${cause}`, remedy }))}
      />
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <section class="summary" tabIndex={0} aria-label="The limits">
        <dl class="facts">
          {Object.entries(meanings).map(([path, meaning]) => (
            <div key={path}>
              <dt>{keyOf(path).label}</dt>
              <dd>{meaning}</dd>
            </div>
          ))}
        </dl>
      </section>
      {largestProbe && <p>Largest probe: {largestProbe}. The bench refuses a larger one.</p>}
      {notCovered.length > 0 && <p class="muted">Reports will list {count(notCovered.length, 'row')} as not judged.</p>}
    </Dialog>
  );
}
