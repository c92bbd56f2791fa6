import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { post, useAction } from '../api.js';
import { useLab } from '../lab.js';
import { routeOf } from '../routes.js';
import { type Bound, Button, Field, Form, useFields } from './controls.js';
import { ProblemList } from './notices.js';

interface DialogProps {
  title: string;
  /** The words on its main button. */
  confirm: string;
  /** It closes once this is done, and shows why if it is refused. */
  onConfirm(): Promise<unknown>;
  onClose(): void;
  children: ComponentChildren;
}

export function Dialog({ title, confirm, onConfirm, onClose, children }: DialogProps): VNode {
  const ref = useRef<HTMLDialogElement>(null);
  const { run, isBusy, problems } = useAction();
  useLayoutEffect(() => ref.current?.showModal(), []);
  const close = (): void => ref.current?.close();
  // Long work goes on in the station, so only closing would not cancel it.
  function cancel(): void {
    const [first, lot] = routeOf(location.hash);
    if (isBusy && first === 'lot') post('cancel', { lot }).catch(close);
    else close();
  }
  function onClosed(): void {
    // After a click, Chromium gives a field its focus back but not its caret, and a scan would be lost.
    const field = document.activeElement;
    if (field instanceof HTMLInputElement) {
      field.blur();
      field.focus();
    }
    onClose();
  }
  return (
    <dialog ref={ref} aria-label={title} onClose={onClosed}>
      <Form class="stack" onSubmit={() => run(() => onConfirm().then(close))}>
        <h2>{title}</h2>
        {children}
        <ProblemList problems={problems} />
        <div class="row end">
          <Button look="quiet" onPress={cancel}>
            Cancel
          </Button>
          <Button look="primary" disabled={isBusy}>
            {confirm}
          </Button>
        </div>
      </Form>
    </dialog>
  );
}

const MOST_NAME_BUTTONS = 6;

/** A person's name, with the lab's people on offer. It is never filled in for them. */
export function NameField(props: Bound & { label?: string; hint?: string; focused?: boolean }): VNode {
  const { settings, operator } = useLab();
  const names = [...new Set([operator, ...(settings.data?.people ?? [])])].filter(Boolean);
  return (
    <div class="stack tight">
      <Field
        label="Your name"
        required
        suggestions={names.length > 0 ? names.map((name) => [name]) : undefined}
        {...props}
      />
      {names.length > 0 && (
        <div class="row wraps names">
          {names.slice(0, MOST_NAME_BUTTONS).map((name) => (
            // The keyboard has the field's own list.
            <button key={name} type="button" class="button" tabIndex={-1} onClick={() => props.onChange(name)}>
              {name}
            </button>
          ))}
        </div>
      )}
    </div>
  );
}

/** Who makes a correction, and why. */
export interface NameAndReason {
  by: string;
  reason: string;
}

export function WordFields({
  bind,
  hint = 'Both go in the report.',
}: {
  bind(key: keyof NameAndReason): Bound;
  hint?: string;
}): VNode {
  return (
    <>
      <NameField {...bind('by')} />
      <Field label="Reason" required hint={hint} {...bind('reason')} />
    </>
  );
}

/** For a decision that goes on record, with who took it and why. */
export function SignedDialog(
  props: Omit<DialogProps, 'onConfirm'> & { hint?: string; onSign(word: NameAndReason): Promise<unknown> },
): VNode {
  const [word, bind] = useFields({ by: '', reason: '' });
  return (
    <Dialog {...props} onConfirm={() => props.onSign(word)}>
      {props.children}
      <WordFields bind={bind} hint={props.hint} />
    </Dialog>
  );
}
