import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { MOST_ADDRESS_LINES } from '../../../report/document/letterhead.js';
import type { SettingsView } from '../../../server/routes/settings.js';
import { post, urlOf, useAction } from '../../api.js';
import { type Bound, Button, Field, Form } from '../../components/controls.js';
import { DropZone } from '../../components/drop-zone.js';
import { ProblemList } from '../../components/notices.js';

type LabTexts = Partial<Record<'name' | 'address', { was: string; now: string }>>;

const LOGO_WORDS = {
  ...{ title: 'Drop the logo here', busy: 'Reading the picture…', kinds: 'PNG or JPEG' },
  ...{ choose: 'Choose a logo', ifTooLarge: 'Choose a smaller picture.' },
};

export function LabCard({ letterhead, mostLogoMb }: SettingsView): VNode {
  // A field that is not being edited follows what other windows save.
  const [edits, setEdits] = useState<LabTexts>({});
  const [isSaved, setSaved] = useState(false);
  const [saving, removing] = [useAction(), useAction()];
  const bind = (key: keyof LabTexts): Bound => ({
    value: edits[key]?.now ?? letterhead[key],
    onChange: (now) => setEdits((old) => ({ ...old, [key]: { was: old[key]?.was ?? letterhead[key], now } })),
  });
  const isEdited = Object.keys(edits).length > 0;
  const end = (wasSaved: boolean): void => {
    setEdits({});
    setSaved(wasSaved);
  };
  const address = bind('address');
  return (
    <section class="card stack" aria-label="The lab">
      <div>
        <h2>The lab</h2>
        <small>These stand on the report and the claim of each new lot. Earlier lots keep their own.</small>
      </div>
      <Form
        class="stack tight"
        onSubmit={() => saving.run(() => post('settings/lab', {}, edits).then(() => end(true)))}
      >
        <Field label="Name of the lab" {...bind('name')} />
        <div class="field">
          <label for="lab-address">Address</label>
          <textarea
            id="lab-address"
            rows={3}
            placeholder={`Up to ${MOST_ADDRESS_LINES} lines`}
            spellcheck={false}
            value={address.value}
            onInput={(event) => address.onChange(event.currentTarget.value)}
          />
        </div>
        <ProblemList problems={isEdited ? saving.problems : undefined} />
        <div class="row">
          <Button look="primary" disabled={!isEdited || saving.isBusy}>
            Save name and address
          </Button>
          {isEdited && (
            <Button look="quiet" onPress={() => end(false)}>
              Cancel
            </Button>
          )}
          <p role="status" class={isEdited ? 'warn' : 'pass'}>
            {isEdited ? 'Not saved yet.' : isSaved && 'Saved.'}
          </p>
        </div>
      </Form>
      <DropZone
        words={LOGO_WORDS}
        mostMb={mostLogoMb}
        only="image/png,image/jpeg"
        onFile={(file) => post('settings/logo', { name: file.name }, file)}
      />
      {letterhead.logo !== '' && (
        <div class="row">
          <img class="logo" alt="The lab’s logo" src={urlOf('settings/logo', { of: letterhead.logo })} />
          <Button look="quiet" onPress={() => removing.run(() => post('settings/remove-logo'))}>
            Remove the logo
          </Button>
        </div>
      )}
      <ProblemList problems={removing.problems} />
    </section>
  );
}
