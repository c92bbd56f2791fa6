import type { VNode } from 'preact';
import { DEFECTIVE } from '../../../bench/operator.js';
import type { UnitView } from '../../../server/operator/unit-view.js';
import { Refusal } from '../../api.js';
import { Check, Choices, Field, useFields } from '../../components/controls.js';
import { Dialog, NameField, SignedDialog, WordFields } from '../../components/dialog.js';
import { useLab } from '../../lab.js';
import { command } from './command.js';

interface UnitDialogProps {
  lot: string;
  unit: UnitView;
  onClose(): void;
}

export function RetakeDialog({ lot, unit: { serial, points }, onClose }: UnitDialogProps): VNode {
  const { operator } = useLab();
  const [form, bind, change] = useFields({ serial, reason: '', by: operator, points: points.map(({ id }) => id) });
  const isAll = form.points.length === points.length;
  return (
    <Dialog
      title={`Retake ${serial}`}
      confirm="Retake"
      onConfirm={() => command(lot, 'retake', form)}
      onClose={onClose}
    >
      <Field
        label="Reason"
        required
        hint="The earlier readings stay on record, and the report gives the reason."
        {...bind('reason')}
      />
      <NameField {...bind('by')} />
      <fieldset class="row wraps">
        <legend>Points</legend>
        <Check checked={isAll} onChange={(on) => change({ points: on ? points.map(({ id }) => id) : [] })}>
          All
        </Check>
        {points.map(({ id }) => (
          <Check
            key={id}
            checked={form.points.includes(id)}
            onChange={(on) =>
              change({ points: on ? [...form.points, id] : form.points.filter((other) => other !== id) })
            }
          >
            {id}
          </Check>
        ))}
      </fieldset>
    </Dialog>
  );
}

export function UndoDialog({ lot, unit: { serial }, onClose }: UnitDialogProps): VNode {
  return (
    <SignedDialog
      title={`Undo the last value of ${serial}`}
      confirm="Undo it"
      onSign={(word) => command(lot, 'undo', word)}
      onClose={onClose}
    >
      <p class="muted">It stays in the log. The bench goes back to that point, and asks again.</p>
    </SignedDialog>
  );
}

const WAYS_OUT = [
  { kind: 'aside', label: 'Set it aside', about: 'It stays in the sample, as incomplete. Scan it again to finish it.' },
  { kind: 'void', label: 'Void it', about: 'It leaves the sample. Use this for a wrong serial.' },
];

export function LeaveDialog({ lot, unit: { serial }, onClose }: UnitDialogProps): VNode {
  const [{ way, by, reason }, bind] = useFields({ way: 'aside', by: '', reason: '' });
  const isAside = way === 'aside';
  return (
    <Dialog
      title={`Leave ${serial}`}
      confirm={isAside ? 'Set it aside' : 'Void it'}
      onConfirm={() => (isAside ? command(lot, 'leave', { reason }) : command(lot, 'void', { serial, by, reason }))}
      onClose={onClose}
    >
      <Choices legend="What to do with it" choices={WAYS_OUT} {...bind('way')} />
      {isAside ? (
        <Field
          label="Reason"
          required
          placeholder="The cable is too short"
          hint="It goes in the report. If the unit itself is faulty, cancel and choose “Defective”."
          {...bind('reason')}
        />
      ) : (
        <WordFields bind={bind} />
      )}
    </Dialog>
  );
}

const USUAL_DEFECTS = [['No picture'], ['No backlight'], ['Stuck white'], ['Colours are swapped']] as const;
const MOST_SEEN = 300;

/** `promptId` is undefined while the bench has no question that takes this answer. */
export function DefectiveDialog({
  lot,
  unit: { serial },
  promptId: id,
  onClose,
}: UnitDialogProps & { promptId?: string }): VNode {
  const [{ seen }, bind] = useFields({ seen: '' });
  async function confirm(): Promise<void> {
    if (seen.trim() === '') throw new Refusal([{ cause: 'The field is empty.', remedy: 'Type what you see.' }]);
    if (id === undefined) throw new Refusal([{ cause: 'The bench is busy.', remedy: 'Wait, and then try again.' }]);
    await command(lot, 'answer', { id, text: `${DEFECTIVE} ${seen.slice(0, MOST_SEEN)}` });
  }
  return (
    <Dialog title={`${serial} is defective`} confirm="Record it as defective" onConfirm={confirm} onClose={onClose}>
      <p class="muted">
        Check its cables and its power first. The unit fails once another unit has shown, in this run, that the bench
        works. Until then it is in doubt.
      </p>
      <Field
        label="What do you see?"
        required
        hint="It goes in the report."
        suggestions={USUAL_DEFECTS}
        {...bind('seen')}
      />
    </Dialog>
  );
}
