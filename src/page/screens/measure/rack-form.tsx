import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { Problem } from '../../../base/problems.js';
import type { SessionView } from '../../../server/operator/session-view.js';
import { problemsOf } from '../../api.js';
import { Button, Field, Form, useFields } from '../../components/controls.js';
import { useScans } from '../../keys.js';
import { command } from './command.js';
import { ScanRefusal } from './scan-refusal.js';

const NOT_MINUTES = {
  cause: '“Minutes lit” must be a whole number, up to 999.',
  remedy: 'Correct it, and scan the unit again.',
};

export function RackForm({ session: { lot, refusedRack } }: { session: SessionView }): VNode {
  const [{ serial: typed }, bind, change] = useFields({ serial: '', minutes: '' });
  const [problems, setProblems] = useState<Problem<string>[] | undefined>(undefined);
  const fields = useRef<HTMLDivElement>(null);
  const put = (serial: string): void => {
    const inputs = fields.current?.querySelectorAll('input');
    // A scan has only just been taken out of this field, so the form's own copy is behind.
    const minutes = inputs?.[1]?.value ?? '';
    // A serial that is typed into the wrong field must not make a cold unit warm.
    const isMinutes = /^\d{0,3}$/.test(minutes.trim());
    setProblems(isMinutes ? undefined : [NOT_MINUTES]);
    inputs?.[isMinutes ? 0 : 1]?.select();
    change({ serial: '' });
    if (!isMinutes || serial.trim() === '') return;
    // The minutes are said for one unit: the next may have been lit only now.
    command(lot, 'rack', { serial, minutes: Number(minutes) }).then(
      () => change({ minutes: '' }),
      (error) => setProblems(problemsOf(error)),
    );
  };
  useScans(put, { field: () => fields.current?.querySelector('input') });
  return (
    <Form class="stack tight" onSubmit={() => put(typed)}>
      <div class="rack-fields" ref={fields}>
        <Field label="Serial of a lit unit" focused {...bind('serial')} />
        <Field label="Minutes lit" placeholder="0" numeric {...bind('minutes')} />
        <Button>Put it on the rack</Button>
      </div>
      <small>If the unit was lit earlier, type the minutes first, and then scan it.</small>
      <ScanRefusal problems={problems ?? refusedRack} />
    </Form>
  );
}
