import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { INFO_LABELS } from '../../report/report.js';
import type { PlannedClass } from '../../server/class-plans.js';
import { CONTROLS } from '../../server/controls.js';
import type { LabOffers } from '../../server/routes/lab-files.js';
import { post, useAnswer, useGet } from '../api.js';
import { Button, Check, Field, useFields } from '../components/controls.js';
import { Dialog, WordFields } from '../components/dialog.js';
import {
  AQL_OPTIONS,
  INSPECTION_OPTIONS,
  LEVEL_OPTIONS,
  LOOKS_ONLY,
  NO_STANDARD,
  optionsOf,
  USUAL_AQL,
} from './lot-options.js';
import type { LotProps } from './lot-props.js';
import { listParts, useOtherParts } from './settings/letterhead-offer.js';
import { ClassPlanTable } from './standards/class-plan-table.js';

type DetailsProps = Pick<LotProps, 'lot' | 'view'>;

const FIELDS = ['supplier', 'order', 'operator', 'lab'] as const;
/** In place of a standard's id. It is never sent, since it is no change. */
const OWN_COPY = 'own copy';
const PLAN_FIELDS = ['lotSize', 'level', 'inspection'];
const REPEATS = [
  ['mean', 'mean: average them'],
  ['last', 'last: it is a retest'],
] as const;

/** Nothing, for a lot that cannot be changed. */
export function DetailsButton(props: DetailsProps): VNode | null {
  const [isOpen, setOpen] = useState(false);
  if (props.view.signed !== undefined || props.view.differences.length > 0) return null;
  return (
    <>
      <Button onPress={() => setOpen(true)}>Lot details</Button>
      {isOpen && <DetailsDialog {...props} onClose={() => setOpen(false)} />}
    </>
  );
}

function DetailsDialog({ lot, view, onClose }: DetailsProps & { onClose(): void }): VNode {
  const { details, resubmitted, hasEvidence, visualStandard: own, looksOnly } = view;
  // As they were when it opened: what another window has changed since is not sent back.
  const [first] = useState({
    ...{ ...details, level: details.level || 'II', inspection: details.inspection || 'normal' },
    ...{ resubmitted, panel: '', meter: '', standard: own ? OWN_COPY : '', looksOnly, takesLetterhead: false },
  });
  const [form, bind, change] = useFields(first);
  const otherParts = useOtherParts(view);
  const [word, bindWord] = useFields({ by: '', reason: '' });
  const { panels = [], meters = [], standards = [] } = useGet<LabOffers>('lab-files').data ?? {};
  const changed = Object.entries(form).filter(([key, value]) => value !== first[key as keyof typeof first]);
  const asksWhy = hasEvidence && changed.length > 0;
  const hasPlan = form.looksOnly
    ? (form.standard === OWN_COPY ? own : standards.find(({ id }) => id === form.standard))?.hasPlan
    : form.aql !== '';
  // A field that was changed and then hidden is not sent.
  const sent = Object.fromEntries(changed.filter(([key]) => hasPlan || !PLAN_FIELDS.includes(key)));
  const { standard, lotSize, aql, level, inspection, panel } = form;
  const classes = useAnswer([standard, form.looksOnly, lotSize, aql, level, inspection, panel], async () =>
    standard === '' ? [] : post<PlannedClass[]>('lot/plan', { lot }, sent),
  );
  // With no AQL, a lot that is measured again would lose the plans of its other classes too.
  const chooseLooksOnly = (on: boolean): void =>
    change({ looksOnly: on, ...(!on && hasPlan && looksOnly && aql === '' && { aql: USUAL_AQL }) });
  async function save(): Promise<void> {
    if (changed.length > 0) await post('lot/details', { lot }, { ...sent, ...(asksWhy && word) });
  }
  return (
    <Dialog title={`Details of ${view.name}`} confirm="Save" onConfirm={save} onClose={onClose}>
      <div class="fields quarters">
        <Field label="Lot name" placeholder={view.name} {...bind('lot')} />
        {FIELDS.map((key) => (
          <Field key={key} label={INFO_LABELS[key]} {...bind(key)} />
        ))}
        <Field label={INFO_LABELS.testDate} placeholder="YYYY-MM-DD" {...bind('testDate')} />
        <Field label={INFO_LABELS.notes} {...bind('notes')} />
        <Check checked={form.resubmitted} onChange={(on) => change({ resubmitted: on })}>
          It was rejected before
        </Check>
        {!form.looksOnly && <Field label={CONTROLS.aql} options={AQL_OPTIONS} {...bind('aql')} />}
        {hasPlan && (
          <>
            <Field label={CONTROLS.lotSize} numeric required {...bind('lotSize')} />
            {!form.looksOnly && <Field label="Inspection level" options={LEVEL_OPTIONS} {...bind('level')} />}
            <Field label="Inspection" options={INSPECTION_OPTIONS} {...bind('inspection')} />
          </>
        )}
      </div>
      <div class="fields fifths">
        <Field label="Panel" options={[['', `Keep ${view.model}`], ...optionsOf(panels)]} {...bind('panel')} />
        <Field
          label="Meter file"
          options={[['', view.meter ? `Keep ${view.meterName ?? view.meter}` : 'None'], ...optionsOf(meters)]}
          {...bind('meter')}
        />
        <Field label={CONTROLS.repeats} options={REPEATS} {...bind('repeats')} />
        <Field label={CONTROLS.channel} {...bind('channel')} />
        <Field label={CONTROLS.baselineSheet} {...bind('baselineSheet')} />
      </div>
      <div class="fields">
        <div>
          <Field
            label="Visual standard"
            options={[
              ...(own ? [[OWN_COPY, `Keep the lot’s copy of ${own.name}`] as const] : []),
              ['', NO_STANDARD],
              ...optionsOf(standards),
            ]}
            value={standard}
            onChange={(id) => change({ standard: id, looksOnly: form.looksOnly && id !== '' })}
          />
          {standard !== '' && (
            <Check checked={form.looksOnly} onChange={chooseLooksOnly}>
              {LOOKS_ONLY}
            </Check>
          )}
        </div>
        <div role="status">
          {classes.data && classes.data.length > 0 && <ClassPlanTable classes={classes.data} />}
          {classes.problems && (
            <p class="muted">
              {classes.problems[0]?.cause} {classes.problems[0]?.remedy}
            </p>
          )}
        </div>
      </div>
      {otherParts.length > 0 && (
        <Check checked={form.takesLetterhead} onChange={(on) => change({ takesLetterhead: on })}>
          Take the lab’s {listParts(otherParts)} from Settings
        </Check>
      )}
      {hasEvidence && form.meter !== '' && (
        <p class="warn">
          This meter file also applies to earlier readings. For a second meter or a new calibration, choose its file
          under Bench.
        </p>
      )}
      {asksWhy && (
        <div class="fields ruled">
          <WordFields bind={bindWord} />
        </div>
      )}
    </Dialog>
  );
}
