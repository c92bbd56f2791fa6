import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { useAction } from '../api.js';
import { useScans } from '../keys.js';
import { setOperator, useLab } from '../lab.js';
import { Button, Field } from './controls.js';
import { Dialog } from './dialog.js';
import { Icon } from './icon.js';
import { ProblemList } from './notices.js';

const SCANNED = { cause: 'That came from the scanner.', remedy: 'Choose or type your name. Then scan the unit again.' };

/** Who is operating. It never opens anything by itself, so a scan always goes where it would have gone. */
export function OperatorControl(): VNode {
  const { operator, lastOperator } = useLab();
  const [isOpen, setOpen] = useState(false);
  const { run } = useAction();
  // The focus stays in the field that the scanner types into.
  const keepFocus = (event: Event): void => event.preventDefault();
  const button = (look: string, onClick: () => void, ...words: (VNode | string)[]): VNode => (
    <button type="button" class={`button ${look}`} onMouseDown={keepFocus} onClick={onClick}>
      {words}
    </button>
  );
  const open = (): void => setOpen(true);
  return (
    <div class="operator">
      {operator !== '' ? (
        button('', open, <Icon name="person" />, <span>Operator: {operator}</span>)
      ) : lastOperator !== '' ? (
        <>
          <span class="asks">Who is operating? No name is recorded now.</span>
          {button('asks', () => run(() => setOperator(lastOperator)), <span>I am {lastOperator}</span>)}
          {button('', open, 'Someone else')}
        </>
      ) : (
        button('asks', open, <Icon name="person" />, 'Who is operating?')
      )}
      {isOpen && <OperatorDialog onClose={() => setOpen(false)} />}
    </div>
  );
}

function OperatorDialog({ onClose }: { onClose(): void }): VNode {
  const { settings, operator } = useLab();
  const people = settings.data?.people ?? [];
  const [name, setName] = useState('');
  const [wasScanned, setScanned] = useState(false);
  const { run, problems } = useAction();
  const list = useRef<HTMLDivElement>(null);
  // Closing it, and not only taking it away, gives the focus back.
  const close = (): void => list.current?.closest('dialog')?.close();
  const choose = (chosen: string): Promise<void> => run(() => setOperator(chosen).then(close));
  useScans(
    () => {
      setName('');
      setScanned(true);
    },
    { field: () => list.current?.closest('dialog')?.querySelector('input') },
  );
  return (
    <Dialog title="Who is operating?" confirm="Use this name" onConfirm={() => setOperator(name)} onClose={onClose}>
      <p class="muted">Each reading and each look from now on is recorded under this name.</p>
      <Field
        label="Name of the operator"
        required
        hint={
          people.length === 0 ? 'Add the lab’s people under Settings, and you can choose with one click.' : undefined
        }
        value={name}
        onChange={setName}
      />
      <div class="row wraps" ref={list}>
        {people.map((person) => (
          <Button key={person} onPress={() => choose(person)}>
            {person}
          </Button>
        ))}
        {operator !== '' && (
          <Button look="quiet" onPress={() => choose('')}>
            Nobody: I am leaving
          </Button>
        )}
      </div>
      <ProblemList problems={problems ?? (wasScanned ? [SCANNED] : undefined)} />
    </Dialog>
  );
}
