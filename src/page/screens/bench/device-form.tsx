import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { BenchOffers, Ports } from '../../../server/routes/bench.js';
import { post, useAction, useGet } from '../../api.js';
import { type Bound, Button, Choices, Field, Form, useFields } from '../../components/controls.js';
import { ProblemList } from '../../components/notices.js';
import { lotLink } from '../../routes.js';
import { LotNotices } from '../lot-notices.js';
import { notOffered, optionsOf } from '../lot-options.js';
import type { LotProps } from '../lot-props.js';

export function DeviceForm(props: LotProps & { offers: BenchOffers }): VNode {
  const { lot, view, live } = props;
  const { meters, sources, choice, meterFiles } = props.offers;
  const [form, bind, change] = useFields({ ...choice, settleMs: String(choice.settleMs ?? '') });
  const { run, isBusy, problems } = useAction();
  const begin = (): Promise<unknown> =>
    post(
      'bench/begin',
      { lot },
      { ...form, checksDark: true, settleMs: form.settleMs.trim() === '' ? undefined : Number(form.settleMs) },
    );
  const meterNeeds = meters.find(({ kind }) => kind === form.meter)?.needs;
  const sourceNeeds = sources.find(({ kind }) => kind === form.source)?.needs;
  return (
    <Form class="page stack" onSubmit={() => run(begin)}>
      <div class="row">
        <h1 class="spacer">Set up the bench</h1>
        <a href={lotLink(lot, 'files')}>The readings are already in files</a>
      </div>
      <ProblemList problems={problems ?? (live.ended?.lot === lot ? live.ended.troubles : undefined)} />
      <LotNotices {...props} />
      <div class="halves">
        <div class="card stack">
          <Choices legend="Meter" choices={meters} {...bind('meter')} />
          {meterNeeds && <Port {...bind('port')} />}
          <Field
            label="Meter file for this run"
            options={[
              ['', view.meter ? `The lot’s own: ${view.meterName ?? view.meter}` : 'None'],
              ...optionsOf(meterFiles),
            ]}
            hint="Add a meter under Settings. Earlier readings keep their own."
            {...bind('meterFile')}
          />
        </div>
        <div class="card stack">
          <Choices
            legend="Pattern source"
            choices={sources}
            value={form.source}
            onChange={(source) => change({ source, address: '' })}
          />
          <div class="fields">
            {sourceNeeds === 'host' && (
              <Field label="Its address" required placeholder="10.0.0.7" {...bind('address')} />
            )}
            {sourceNeeds === 'listening port' && (
              <Field label="Port to listen on" numeric placeholder="20002" {...bind('address')} />
            )}
            <Field label="Settling time (ms)" numeric placeholder="1000" {...bind('settleMs')} />
          </div>
        </div>
      </div>
      <div class="row">
        <Button look="primary" disabled={isBusy}>
          Connect and check
        </Button>
        {live.session && (
          <p class="muted">This takes the bench from {live.session.lot}, which keeps all its readings.</p>
        )}
      </div>
      <ProblemList problems={notOffered(meterFiles)} />
    </Form>
  );
}

function Port(bound: Bound): VNode {
  const [looks, setLooks] = useState(0);
  const { ports, trouble } = useGet<Ports>('ports', {}, looks).data ?? {};
  const none = trouble
    ? `${trouble.cause} ${trouble.remedy}`
    : 'No port is found. Plug the meter in, and install its USB driver.';
  return (
    <div class="stack tight">
      <div class="row bottom">
        <Field label="Its port" required placeholder="COM3" {...bound} />
        <Button onPress={() => setLooks(looks + 1)}>Look again</Button>
      </div>
      <div class="row wraps">
        {ports?.map(({ path, maker }) => (
          <Button key={path} onPress={() => bound.onChange(path)}>
            {path} <small>{maker}</small>
          </Button>
        ))}
        {ports?.length === 0 && <small>{none}</small>}
      </div>
    </div>
  );
}
