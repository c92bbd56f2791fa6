import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import type { Offer } from '../../server/lab-files.js';
import type { NewLotForm, NewLotOffers, PlanView } from '../../server/routes/lots.js';
import type { Live } from '../../server/station.js';
import { type Loaded, post, useAction, useAnswer, useGet } from '../api.js';
import { Button, Check, Field, Form, useFields } from '../components/controls.js';
import { Notices, ProblemList, Waiting } from '../components/notices.js';
import { Shell } from '../components/shell.js';
import { StateBadge } from '../components/verdict.js';
import { setOperator, useLab } from '../lab.js';
import { go, linkTo, lotLink } from '../routes.js';
import {
  AQL_OPTIONS,
  INSPECTION_OPTIONS,
  LEVEL_OPTIONS,
  LOOKS_ONLY,
  NO_STANDARD,
  notOffered,
  optionsOf,
  USUAL_AQL,
} from './lot-options.js';
import { newestOf, VersionNotice } from './panels/version-notice.js';
import { ClassPlanTable } from './standards/class-plan-table.js';

const NO_METER =
  'No meter file is chosen. This lot will have no correction, and no check of the calibration date. Choose your meter under “Meter file”.';

export function NewLot({ live, panel, standard }: { live: Live; panel?: string; standard?: string }): VNode {
  const offers = useGet<NewLotOffers>('new-lot', {}, live.revision);
  return (
    <Shell live={live} section="lots">
      {offers.data ? (
        <LotForm
          {...offers.data}
          last={{ ...offers.data.last, ...(panel && { panel }), ...(standard && { standard }) }}
        />
      ) : (
        <Waiting on={offers} share={live.indexing} />
      )}
    </Shell>
  );
}

function LotForm({ panels, meters, standards, hasUsualMeter, suppliers, last }: NewLotOffers): VNode {
  const { operator, settings } = useLab();
  const { people = [], letterhead } = settings.data ?? {};
  const offered = (offers: Offer[], id?: string): string =>
    (optionsOf(offers).find(([each]) => each === id) ?? optionsOf(offers)[0])?.[0] ?? '';
  const [form, bind, change] = useFields<NewLotForm>({
    ...{
      supplier: '',
      order: '',
      lot: '',
      lotSize: '',
      aql: USUAL_AQL,
      level: 'II',
      inspection: '',
      ...last,
    },
    ...{
      panel: offered(panels, newestOf(panels, last.panel)),
      meter: offered(meters, last.meter),
      resubmitted: false,
      operator,
    },
    ...{ standard: optionsOf(standards).find(([id]) => id === last.standard)?.[0] ?? '', looksOnly: false },
  });
  useEffect(() => change({ operator }), [operator]);
  const { panel, supplier, lotSize, aql, level, inspection, standard, looksOnly } = form;
  const standardHasPlan = standards.find(({ id }) => id === standard)?.hasPlan === true;
  const hasPlan = looksOnly ? standardHasPlan : aql !== '';
  const plan = useAnswer([panel, supplier, lotSize, aql, level, inspection, standard, looksOnly], () =>
    post<PlanView>('plan', {}, form),
  );
  const { nearSupplier: near, warnings = [] } = plan.data ?? {};
  const lacksMeter = !looksOnly && form.meter === '' && meters.length > 1 && !hasUsualMeter;
  const { run, isBusy, problems } = useAction();
  async function create(): Promise<void> {
    const filled = { ...form, operator: await setOperator(form.operator) };
    go(lotLink((await post<{ lot: string }>('lots', {}, filled)).lot, 'bench'));
  }
  return (
    <Form class="page narrow stack" onSubmit={() => run(create)}>
      <h1>New lot</h1>
      <div class="split">
        <div class="card stack">
          <div class="fields">
            <Field label="Panel" focused options={optionsOf(panels)} {...bind('panel')} />
            <Field label="Supplier" suggestions={suppliers.map((name) => [name])} {...bind('supplier')} />
            <Field label="Order" {...bind('order')} />
            <Field label="Lot name" placeholder={form.order || 'as on the pallet'} {...bind('lot')} />
            <Field label="Lot size" numeric required={hasPlan} placeholder="units delivered" {...bind('lotSize')} />
            {!looksOnly && <Field label="AQL" options={AQL_OPTIONS} {...bind('aql')} />}
            <Field
              label="Operator"
              placeholder="your name"
              suggestions={people.map((name) => [name])}
              {...bind('operator')}
            />
            {!looksOnly && <Field label="Meter file" options={optionsOf(meters)} {...bind('meter')} />}
          </div>
          <div class="fields standard-choice">
            <Field
              label="Visual standard"
              options={[['', NO_STANDARD], ...optionsOf(standards)]}
              value={standard}
              onChange={(id) => change({ standard: id, looksOnly: looksOnly && id !== '' })}
            />
            {standard !== '' && (
              <Check checked={looksOnly} onChange={(on) => change({ looksOnly: on })}>
                {LOOKS_ONLY}
              </Check>
            )}
            {standards.length === 0 && <a href={linkTo('standards')}>Make one under Standards</a>}
          </div>
          <details>
            <summary>More about the inspection</summary>
            <div class="fields">
              {!looksOnly && <Field label="Inspection level" options={LEVEL_OPTIONS} {...bind('level')} />}
              <Field
                label="Inspection"
                options={[['', 'As the history calls for'], ...INSPECTION_OPTIONS]}
                {...bind('inspection')}
              />
              <Check checked={form.resubmitted} onChange={(resubmitted) => change({ resubmitted })}>
                It was rejected before
              </Check>
            </div>
          </details>
        </div>
        <Plan {...plan} isLookedAt={standard !== ''} lacksSize={hasPlan && lotSize.trim() === ''} />
      </div>
      {near && (
        <ProblemList problems={[{ cause: 'Check the supplier.', remedy: near.query }]}>
          <Button onPress={() => change({ supplier: near.name })}>Use “{near.name}”</Button>
        </ProblemList>
      )}
      <VersionNotice offers={panels} chosen={panel} remembered={last.panel} />
      <Notices texts={[...warnings, ...(lacksMeter ? [NO_METER] : [])]} />
      <ProblemList problems={problems} />
      <div class="row">
        <Button look="primary" disabled={isBusy}>
          Create the lot
        </Button>
        <a class="button quiet" href={linkTo('lots')}>
          Cancel
        </a>
        {letterhead?.name === '' && (
          <small>
            The report will not name your lab. <a href={linkTo('settings')}>Add its name and logo</a>
          </small>
        )}
      </div>
      <ProblemList problems={notOffered([...panels, ...meters, ...standards])} />
    </Form>
  );
}

function Plan({
  data,
  problems,
  isLookedAt,
  lacksSize,
}: Loaded<PlanView> & { isLookedAt: boolean; lacksSize: boolean }): VNode {
  const { plan, classes = [], due, inspection } = data ?? {};
  return (
    <div class="card stack" role="status">
      {isLookedAt && data && !lacksSize ? (
        <div class="stack tight">
          <h2 class="label">Samples</h2>
          <ClassPlanTable classes={classes} />
        </div>
      ) : (
        <div>
          <h2 class="label">Sample</h2>
          <p class="figure">
            {plan?.sampleSize ?? '–'} <small>{plan && 'units to measure'}</small>
          </p>
          {plan ? (
            <p>
              Accept on {plan.accept}, reject on {plan.reject}. <span class="muted">{plan.risk}</span>
            </p>
          ) : (
            <p class="muted">
              {problems
                ? `${problems[0]?.cause} ${problems[0]?.remedy}`
                : lacksSize
                  ? 'Give the lot size to see the sample.'
                  : 'With no plan, measure as many as you like.'}
            </p>
          )}
        </div>
      )}
      {due && (
        <div class="stack tight ruled">
          <div class="row">
            <h2 class="label spacer">The history calls for</h2>
            <StateBadge state={due.next} />
          </div>
          <p class="muted">{due.reason}</p>
          {classes.some((each) => each.plan) && inspection !== due.next && (
            <p class="warn">This lot will have {inspection} inspection.</p>
          )}
        </div>
      )}
    </div>
  );
}
