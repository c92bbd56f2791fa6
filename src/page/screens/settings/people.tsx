import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { SettingsView } from '../../../server/routes/settings.js';
import { post, useAction } from '../../api.js';
import { Button, Field, Form } from '../../components/controls.js';
import { ProblemList } from '../../components/notices.js';

export function People({ people }: SettingsView): VNode {
  const [name, setName] = useState('');
  const { run, isBusy, problems } = useAction();
  async function add(): Promise<void> {
    await post('settings/add-person', {}, { name });
    // The next name may be on its way already.
    setName((typed) => (typed === name ? '' : typed));
  }
  return (
    <section class="card stack" aria-label="People">
      <div>
        <h2>People</h2>
        <small>They are offered wherever a name is asked for.</small>
      </div>
      {people.length > 0 && (
        <ul class="people">
          {people.map((person) => (
            <li key={person} class="row">
              <span class="spacer">{person}</span>
              <button
                type="button"
                class="button quiet"
                aria-label={`Remove ${person}`}
                onClick={() => run(() => post('settings/remove-person', {}, { name: person }))}
              >
                Remove
              </button>
            </li>
          ))}
        </ul>
      )}
      <Form class="row bottom" onSubmit={() => run(add)}>
        <Field label="Name of a person" required value={name} onChange={setName} />
        <Button disabled={isBusy}>Add the person</Button>
      </Form>
      <ProblemList problems={problems} />
    </section>
  );
}
