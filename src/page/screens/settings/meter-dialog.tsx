import type { VNode } from 'preact';
import {
  CORRECTION_COLUMNS,
  CORRECTION_FIELDS,
  CORRECTION_ROWS,
  METER_FIELDS,
  type MeterValues,
  UNCERTAINTY_FIELDS,
} from '../../../server/settings/meter-fields.js';
import type { LabMeter } from '../../../server/settings/meters.js';
import { post } from '../../api.js';
import { type Bound, Field, useFields } from '../../components/controls.js';
import { Dialog } from '../../components/dialog.js';

const PLACEHOLDERS: MeterValues = {
  name: 'as on its label',
  calibratedOn: 'YYYY-MM-DD',
  calibrationDue: 'YYYY-MM-DD',
  apertureMm: 'its diameter',
};

export function MeterDialog({ meter, onClose }: { meter?: LabMeter; onClose(): void }): VNode {
  const was = meter?.values ?? {};
  const [now, bind] = useFields(was);
  const fields = (labels: Record<string, string>): VNode[] =>
    Object.entries(labels).map(([key, label]) => (
      <Field key={key} label={label} placeholder={PLACEHOLDERS[key]} {...bind(key)} />
    ));
  return (
    <Dialog
      title={meter ? `Change ${meter.title}` : 'Add a meter'}
      confirm="Save the meter"
      onConfirm={() => post('settings/meter', {}, { id: meter?.id, was, now })}
      onClose={onClose}
    >
      <div class="fields meter-form">{fields(METER_FIELDS)}</div>
      <fieldset>
        <legend>Expanded uncertainty, from the certificate. Leave empty what it does not give.</legend>
        <div class="fields meter-form uncertainty">{fields(UNCERTAINTY_FIELDS)}</div>
      </fieldset>
      <details open={Boolean(was['correction.meter.red.x']) || undefined}>
        <summary>Four-colour correction: one display, as this meter and a reference meter read it</summary>
        <Correction bind={bind} />
      </details>
    </Dialog>
  );
}

function Correction({ bind }: { bind(key: string): Bound }): VNode {
  const cell = (key: string): VNode => (
    <td key={key}>
      <input
        aria-label={CORRECTION_FIELDS[key]}
        autocomplete="off"
        value={bind(key).value}
        onInput={(event) => bind(key).onChange(event.currentTarget.value)}
      />
    </td>
  );
  return (
    <table class="correction">
      <thead>
        <tr>
          <td />
          {CORRECTION_COLUMNS.map((column) => (
            <th key={column}>{column.replace('.Lv', ' cd/m²').replace('.', ' ')}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {Object.entries(CORRECTION_ROWS).map(([row, title]) => (
          <tr key={row}>
            <th scope="row">{title}</th>
            {CORRECTION_COLUMNS.map((column) => cell(`correction.${row}.${column}`))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
