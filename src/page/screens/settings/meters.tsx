import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { SettingsView } from '../../../server/routes/settings.js';
import type { LabMeter } from '../../../server/settings/meters.js';
import { post } from '../../api.js';
import { Button } from '../../components/controls.js';
import { Dialog } from '../../components/dialog.js';
import { MeterDialog } from './meter-dialog.js';

function describe({ values, trouble }: LabMeter): string {
  if (trouble !== undefined) return `${trouble.cause} ${trouble.remedy}`;
  const [luminance, xy] = [values['uncertainty.luminancePercent'], values['uncertainty.xy']];
  const facts = [
    values.calibrationDue ? `Calibration due ${values.calibrationDue}` : 'No date for its calibration',
    luminance && `luminance ± ${luminance} %`,
    xy && `x and y ± ${xy}`,
    values.apertureMm && `aperture ${values.apertureMm} mm`,
    values['correction.meter.red.x'] && 'four-colour correction',
  ];
  return facts.filter(Boolean).join(' · ');
}

export function Meters({ meters }: SettingsView): VNode {
  const [asked, setAsked] = useState<{ to: 'edit'; meter?: LabMeter } | { to: 'remove'; meter: LabMeter } | null>(null);
  const close = (): void => setAsked(null);
  return (
    <section class="card stack" aria-label="Meters">
      <div class="row">
        <div class="spacer">
          <h2>Meters</h2>
          <small>
            Choose one as the “Meter file” of a new lot. A begun lot keeps its copy. After a new calibration, choose the
            meter again under Bench. To put a typing mistake right in earlier readings too, choose it in “Lot details”.
          </small>
        </div>
        <Button onPress={() => setAsked({ to: 'edit' })}>Add a meter</Button>
      </div>
      {meters.map((meter) => (
        <article key={meter.id} class="row ruled" aria-label={meter.title}>
          <div class="spacer">
            <h3>{meter.title}</h3>
            <small class={meter.trouble && 'warn'}>{describe(meter)}</small>
          </div>
          {meter.due && (
            <span class={meter.due.isOver ? 'badge fail' : 'badge warn'}>
              {meter.due.isOver ? 'Overdue' : 'Due soon'}
            </span>
          )}
          {!meter.trouble && <Button onPress={() => setAsked({ to: 'edit', meter })}>Change</Button>}
          <Button look="quiet" onPress={() => setAsked({ to: 'remove', meter })}>
            Remove
          </Button>
        </article>
      ))}
      {asked?.to === 'edit' && <MeterDialog meter={asked.meter} onClose={close} />}
      {asked?.to === 'remove' && (
        <Dialog
          title={`Remove ${asked.meter.title}`}
          confirm="Remove it"
          onConfirm={() => post('settings/remove-meter', {}, { id: asked.meter.id })}
          onClose={close}
        >
          <p class="muted">
            It is then no longer offered. Lots keep their copies, and its file is kept in “meters/removed”.
          </p>
        </Dialog>
      )}
    </section>
  );
}
