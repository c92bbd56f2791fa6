import type { VNode } from 'preact';
import type { Live } from '../../server/station.js';
import type { WorkView } from '../../server/work/jobs.js';
import { post, useAction } from '../api.js';
import { Button } from './controls.js';
import { Notices } from './notices.js';

/** What concerns the whole station, under every screen: long work with its Cancel, and a HOME that is read-only. */
export function StationStatus({ live: { work, readOnly } }: { live: Live }): VNode {
  const words = `${readOnly} is read-only. You can look at lots and download their reports. To measure or change anything, start the station on a folder that you can write to.`;
  return (
    <aside class="station-status" aria-label="The station">
      <Notices texts={readOnly === undefined ? [] : [words]} />
      {work.map((each) => (
        <Work key={each.lot} {...each} />
      ))}
    </aside>
  );
}

function Work({ lot, text, share }: WorkView): VNode {
  const { run, isBusy } = useAction();
  return (
    <div class="work row">
      <p role="status">
        <strong>{lot}</strong> {text}…
      </p>
      {share === undefined ? <progress aria-label={text} /> : <progress value={share} aria-label={text} />}
      <Button disabled={isBusy} onPress={() => run(() => post('cancel', { lot }))}>
        Cancel
      </Button>
    </div>
  );
}
