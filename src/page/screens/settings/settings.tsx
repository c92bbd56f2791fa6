import type { VNode } from 'preact';
import type { Live } from '../../../server/station.js';
import { post, useAction } from '../../api.js';
import { Button } from '../../components/controls.js';
import { ProblemList, Waiting } from '../../components/notices.js';
import { Shell } from '../../components/shell.js';
import { useLab } from '../../lab.js';
import { LabCard } from './lab-card.js';
import { Meters } from './meters.js';
import { People } from './people.js';

export function SettingsScreen({ live }: { live: Live }): VNode {
  const { settings } = useLab();
  const view = settings.data;
  return (
    <Shell live={live} section="settings">
      {view ? (
        <div class="page stack">
          <h1>Settings</h1>
          <ProblemList problems={view.troubles} />
          <div class="halves settings">
            {view.isDamaged ? <Damaged /> : <LabCard {...view} />}
            <div class="stack">
              {!view.isDamaged && <People {...view} />}
              <Meters {...view} />
            </div>
          </div>
        </div>
      ) : (
        <Waiting on={settings} />
      )}
    </Shell>
  );
}

function Damaged(): VNode {
  const { run, isBusy, problems } = useAction();
  return (
    <section class="card stack">
      <h2>The settings file cannot be read</h2>
      <p>
        Correct settings.yaml in the station’s folder, and look again. Or begin again with empty settings. The old file
        is then kept beside it, as “settings (damaged).yaml”.
      </p>
      <ProblemList problems={problems} />
      <div class="row">
        <Button look="primary" onPress={() => location.reload()}>
          Look again
        </Button>
        <Button disabled={isBusy} onPress={() => run(() => post('settings/set-aside'))}>
          Begin again
        </Button>
      </div>
    </section>
  );
}
