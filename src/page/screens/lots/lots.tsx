import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { folded } from '../../../base/words.js';
import { planIn } from '../../../history/appearance.js';
import type { ListedLot, LotList, SearchView } from '../../../server/routes/lots.js';
import type { Live } from '../../../server/station.js';
import { request, useAnswer, useGet } from '../../api.js';
import { Button, Check } from '../../components/controls.js';
import { Empty, ProblemList, Waiting } from '../../components/notices.js';
import { SearchBox, useSettled } from '../../components/search.js';
import { Shell } from '../../components/shell.js';
import { LotBadge, Progress } from '../../components/verdict.js';
import { linkTo, lotLink } from '../../routes.js';
import { DamagedRow } from './damaged.js';
import { FoundUnits } from './found-units.js';

const LOTS_A_PAGE = 50;

const newLot = (
  <a class="button primary" href={linkTo('new-lot')}>
    New lot
  </a>
);

export function Lots({ live }: { live: Live }): VNode {
  const list = useGet<LotList>('lots', {}, [live.revision, live.session?.progress]);
  const { data } = list;
  return (
    <Shell live={live} section="lots">
      {data === undefined ? (
        <Waiting on={list} share={live.indexing} />
      ) : data.lots.length + data.damaged.length === 0 ? (
        <Empty title="No lots yet" icon="box" action={newLot}>
          A lot is one delivery of one panel. Each is kept as a folder of plain files, in <code>{data.home}</code>
        </Empty>
      ) : (
        <List {...data} revision={live.revision} />
      )}
    </Shell>
  );
}

function List({ lots, damaged, revision }: LotList & { revision: string }): VNode {
  const [[search, most], setShown] = useState(['', LOTS_A_PAGE]);
  const [hasArchived, setHasArchived] = useState(false);
  const serial = useSettled(search);
  const { data: units, problems } = useAnswer<SearchView & { serial: string }>([serial, revision], async () =>
    serial === ''
      ? { serial, units: [], more: 0 }
      : { serial, ...(await (await request('search', { serial })).json()) },
  );
  const words = search.split(/\s+/).map(folded);
  const fits = (...texts: string[]): boolean => words.every((word) => folded(texts.join(' ')).includes(word));
  const fitting = lots.filter((lot) => fits(lot.name, lot.supplier, lot.order, lot.model, lot.testDate));
  const archived = fitting.filter((lot) => lot.archived).length;
  const found = fitting.filter((lot) => hasArchived || !lot.archived);
  const broken = damaged.filter(({ path, lastKnown: last }) =>
    fits(path, ...(last ? [last.name, last.supplier, last.order, last.model, last.testDate] : [])),
  );
  const rows = [...broken, ...found];
  const hasNothing = units?.serial === search && rows.length + units.units.length === 0;
  const left = rows.length - most;
  return (
    <div class="page stack">
      <div class="row">
        <h1 class="spacer">Lots</h1>
        {archived > 0 && (
          <Check checked={hasArchived} onChange={setHasArchived}>
            Show archived ({archived})
          </Check>
        )}
        <SearchBox label="Find a lot, supplier, order or serial" onSearch={(text) => setShown([text, LOTS_A_PAGE])} />
        {newLot}
      </div>
      {rows.length > 0 && (
        <table class="card table">
          <thead>
            <tr>
              {['Lot', 'Supplier', 'Panel', 'Date', 'Sample', 'Verdict'].map((title) => (
                <th key={title}>{title}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows
              .slice(0, most)
              .map((lot) =>
                'damaged' in lot ? <DamagedRow key={lot.path} {...lot} /> : <Row key={lot.path} {...lot} />,
              )}
          </tbody>
        </table>
      )}
      {hasNothing && (
        <p class="muted">
          {archived > 0
            ? 'Only archived lots are left. Tick “Show archived” to see them.'
            : 'No lot or serial has those words. Type only a part.'}
        </p>
      )}
      {left > 0 && <Button onPress={() => setShown([search, most + 4 * LOTS_A_PAGE])}>Show more ({left} left)</Button>}
      <ProblemList problems={problems} />
      {units !== undefined && units.units.length > 0 && <FoundUnits {...units} />}
    </div>
  );
}

function Row({ path, name, isFolder, order, verdict, summary, counted, plan, ...lot }: ListedLot): VNode {
  const remarks = [
    order !== name && order,
    lot.simulated && 'simulated',
    lot.resubmitted && 'resubmitted',
    lot.archived && 'archived',
    !isFolder && 'report only',
  ];
  const { optical, major } = lot.classes ?? {};
  // A lot that measures nothing has no optical class.
  const looked = optical === undefined ? major : undefined;
  const needsLooking = major && (optical === undefined || (optical.plan && optical.verdict === 'pass'));
  const isAtWork = verdict === 'incomplete' && !lot.signed && !lot.countsAsRejected;
  return (
    <tr>
      <td>
        {isFolder ? (
          <a class="whole-row" href={lotLink(path, isAtWork ? (needsLooking ? 'look' : 'measure') : 'results')}>
            {name}
          </a>
        ) : (
          name
        )}
        <small>{remarks.filter(Boolean).join(' · ')}</small>
      </td>
      <td>{lot.supplier}</td>
      <td>{lot.model}</td>
      <td class="muted unbroken">{lot.testDate}</td>
      <td>
        <Progress {...summary} counted={looked?.counted ?? counted} plan={looked?.plan ?? plan} />
      </td>
      <td>
        <LotBadge verdict={verdict} plan={planIn(lot)} />
        {lot.signed && <small>signed{lot.signed.revision > 1 && `, revision ${lot.signed.revision}`}</small>}
        {lot.countsAsRejected && <small class="fail">counts as rejected</small>}
      </td>
    </tr>
  );
}
