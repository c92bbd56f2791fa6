import type { ComponentChildren, VNode } from 'preact';
import type { PanelView, ViewedItem, ViewedVersion } from '../../../server/panels/view.js';
import type { Live } from '../../../server/station.js';
import { post, useAction, useGet } from '../../api.js';
import { Button } from '../../components/controls.js';
import { ProblemList, Waiting } from '../../components/notices.js';
import { Shell } from '../../components/shell.js';
import { go, linkTo } from '../../routes.js';

const JUDGED: Record<ViewedItem['judged'], string> = {
  always: 'Required',
  whenMeasured: 'Only if measured',
  never: 'Not judged',
};

/** One version of a panel, to read. */
export function PanelScreen({ id, live }: { id: string; live: Live }): VNode {
  const view = useGet<PanelView>('panels/view', { panel: id }, live.revision);
  return (
    <Shell live={live} section="panels">
      {view.data ? <PanelSheet id={id} {...view.data} /> : <Waiting on={view} />}
    </Shell>
  );
}

function PanelSheet({ id, model, number, replacedBy, ...view }: PanelView & { id: string }): VNode {
  const { run, problems } = useAction();
  const revise = async (): Promise<void> =>
    go(linkTo('panel-form', (await post<{ draft: string }>('panels/revise', {}, { panel: id })).draft));
  return (
    <div class="page narrow stack panel-view">
      <div class="row">
        <h1>{model}</h1>
        <span class="badge">Version {number}</span>
        {replacedBy && <span class="badge warn">Replaced</span>}
        <span class="spacer" />
        {replacedBy ? (
          <a class="button primary" href={linkTo('panel', replacedBy.id)}>
            View version {replacedBy.number}
          </a>
        ) : (
          <>
            <Button onPress={() => run(revise)}>Revise</Button>
            <a class="button primary" href={linkTo('new-lot', id)}>
              New lot
            </a>
          </>
        )}
      </div>
      <ProblemList problems={problems} />
      <dl class="card facts">
        {view.facts.map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      <SheetTable title="Versions" look="versions" headings={['Version', 'Confirmed', 'Reason']}>
        {view.versions.map((version) => (
          <VersionRow key={version.id} {...version} isShown={version.id === id} />
        ))}
      </SheetTable>
      <SheetTable title="Limits" headings={['Item', 'Min', 'Typ', 'Max', 'Unit', 'Judged', 'How it is measured']}>
        {view.items.map(({ id, title, min, typ, max, unit, judged, definition }) => (
          <tr key={id}>
            <td>{title}</td>
            <td>{min ?? '–'}</td>
            <td class="muted">{typ ?? '–'}</td>
            <td>{max ?? '–'}</td>
            <td>{unit}</td>
            <td class={judged === 'always' ? undefined : 'muted'}>{JUDGED[judged]}</td>
            <td>
              <small>{definition}</small>
            </td>
          </tr>
        ))}
      </SheetTable>
      <SheetLines title="Assumed" lines={view.assumed.map(({ note }) => note)} ifNone="Nothing is assumed." />
      <SheetLines title="Not covered" lines={view.notCovered} ifNone="The panel lists nothing as left out." />
      <SheetTable title="Points" headings={['Point', 'From the left', 'From the top', 'Pixel']}>
        {view.points.map(({ id, x, y, xMm, yMm }) => (
          <tr key={id}>
            <td>{id}</td>
            <td>{xMm.toFixed(1)} mm</td>
            <td>{yMm.toFixed(1)} mm</td>
            <td>
              {x}, {y}
            </td>
          </tr>
        ))}
      </SheetTable>
    </div>
  );
}

function VersionRow({
  id,
  file,
  number,
  confirmed,
  reason,
  opens,
  isShown,
}: ViewedVersion & { isShown: boolean }): VNode {
  return (
    <tr>
      <td>
        {isShown || !opens ? <strong>Version {number}</strong> : <a href={linkTo('panel', id)}>Version {number}</a>}
        <small>{file}</small>
      </td>
      <td class={opens ? undefined : 'warn'}>{confirmed}</td>
      <td>{reason ?? '–'}</td>
    </tr>
  );
}

function SheetTable(props: { title: string; look?: string; headings: string[]; children: ComponentChildren }): VNode {
  return (
    <section class="stack tight">
      <h2 class="label">{props.title}</h2>
      <table class={`card table ${props.look ?? ''}`}>
        <thead>
          <tr>
            {props.headings.map((heading) => (
              <th key={heading}>{heading}</th>
            ))}
          </tr>
        </thead>
        <tbody>{props.children}</tbody>
      </table>
    </section>
  );
}

function SheetLines({ title, lines, ifNone }: { title: string; lines: string[]; ifNone: string }): VNode {
  return (
    <section class="stack tight">
      <h2 class="label">{title}</h2>
      {lines.length === 0 ? (
        <p class="card muted">{ifNone}</p>
      ) : (
        <ul class="card">
          {[...new Set(lines)].map((line) => (
            <li key={line}>{line}</li>
          ))}
        </ul>
      )}
    </section>
  );
}
