import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { MOST_UPLOAD_MB } from '../../../server/controls.js';
import type { Trouble } from '../../../server/trouble.js';
import { post, Refusal, useAction } from '../../api.js';
import { Button, Field } from '../../components/controls.js';
import { Icon } from '../../components/icon.js';
import { Troubles } from '../../components/notices.js';

const PARTS = [
  ['files', 'Readings'],
  ['traces', 'Oscilloscope traces'],
  ['baseline', 'Baseline'],
] as const;

export function DropZone({ lot, isLarge }: { lot: string; isLarge: boolean }): VNode {
  const [part, setPart] = useState('files');
  const [isOver, setOver] = useState(false);
  const picker = useRef<HTMLInputElement>(null);
  const { run, isBusy, troubles } = useAction();

  async function add(files: File[]): Promise<void> {
    const refused: Trouble[] = [];
    for (const file of files) {
      if (file.size > MOST_UPLOAD_MB * 2 ** 20) {
        refused.push({
          cause: `${file.name} is over the limit of ${MOST_UPLOAD_MB} MB.`,
          remedy: 'Split it into smaller files.',
        });
      } else if (
        await file
          .slice(0, 1)
          .arrayBuffer()
          .then(
            () => false,
            () => true,
          )
      ) {
        refused.push({
          cause: `${file.name} cannot be read.`,
          remedy: 'If it is a folder, drop the files that are in it.',
        });
      } else {
        await post('files', { lot, part, name: file.name }, file).catch((error: Refusal) =>
          refused.push(...error.troubles),
        );
      }
    }
    if (picker.current) picker.current.value = '';
    if (refused.length > 0) throw new Refusal(refused);
  }

  function take(list: FileList | null | undefined): void {
    const files = [...(list ?? [])];
    setOver(false);
    void run(() => add(files));
  }

  return (
    <>
      <section
        class={`drop ${isLarge ? 'large' : ''} ${isOver ? 'over' : ''}`}
        aria-label="Add files"
        onDragOver={() => setOver(true)}
        onDragLeave={() => setOver(false)}
        onDrop={(event) => take(event.dataTransfer?.files)}
      >
        <Icon name="file" />
        <p>
          <strong>{isBusy ? 'Adding…' : 'Drop files here'}</strong>
          <small>CSV, Excel or a log, up to {MOST_UPLOAD_MB} MB</small>
        </p>
        <div class="row bottom">
          <Field label="They hold" options={PARTS} value={part} onChange={setPart} />
          <Button look={isLarge ? 'primary' : undefined} disabled={isBusy} onPress={() => picker.current?.click()}>
            Choose files
          </Button>
        </div>
        <input ref={picker} type="file" multiple hidden onChange={(event) => take(event.currentTarget.files)} />
      </section>
      <Troubles troubles={troubles} />
    </>
  );
}
