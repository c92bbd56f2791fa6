import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { type FormRow, type GivenValue, mayGo, type PanelWork } from '../../../server/panels/form.js';
import { GROUPS, inFormOrder, keyOf, RANGE } from '../../../server/panels/keys.js';
import type { Live } from '../../../server/station.js';
import { post, useAction, useGet } from '../../api.js';
import { Button } from '../../components/controls.js';
import { ProblemList, Waiting } from '../../components/notices.js';
import { Shell } from '../../components/shell.js';
import { go, linkTo } from '../../routes.js';
import { AddRow } from './add-row.js';
import { Confirm } from './confirm.js';
import { ConfirmVersion } from './confirm-version.js';
import { FormStatus } from './form-status.js';
import { type PdfMark, PdfPage } from './pdf-page.js';
import { useRows } from './rows.js';
import { UnreadRow } from './unread-row.js';
import { ValueRow } from './value-row.js';

export function PanelForm({ id, live }: { id: string; live: Live }): VNode {
  const work = useGet<PanelWork>('panels/draft', { draft: id });
  return (
    <Shell live={live} section="panels" fills>
      {work.data ? <Editor draft={id} work={work.data} /> : <Waiting on={work} />}
    </Shell>
  );
}

function focusOn(path: string): void {
  // A row that was just added is there only after the next drawing.
  requestAnimationFrame(() => {
    const row = document.querySelector(`[data-path="${CSS.escape(path)}"]`);
    row?.scrollIntoView({ block: 'center' });
    row?.querySelector<HTMLElement>('input, select, textarea, button')?.focus();
  });
}

function titleOf({ pdf, base, revises, given }: PanelWork): string {
  if (revises) return `Revise ${given.find(({ path }) => path === 'model')?.cells['']}`;
  return pdf ? 'Check the datasheet' : base ? `Our limits on ${base}` : 'New panel';
}

function Editor({ draft, work }: { draft: string; work: PanelWork }): VNode {
  const { pdf, revises, notCovered } = work;
  const catchUp = useAction();
  const { rows, checked, isStale, checkAgain, change, add, remove } = useRows(draft, work.rows);
  /** A row's path, or the place of one of the datasheet's rows that were not understood. */
  const [chosen, setChosen] = useState<string | number>('model');
  const [isConfirming, setConfirming] = useState(false);
  const { faults = [], cautions = [] } = checked.data ?? {};

  const givenOf = (path: string): GivenValue | undefined => work.given.find((given) => given.path === path);
  function marksOf(place: string | number): PdfMark[] {
    if (typeof place === 'number') return notCovered.slice(place, place + 1);
    const { sources = [], questions = [] } = givenOf(place) ?? {};
    const covers = rows.find(({ path }) => path === place)?.covers;
    const asked = questions.flatMap(({ page, box }) => (page === undefined ? [] : { page, box }));
    return [...sources, ...asked, ...(covers === undefined ? [] : marksOf(covers))];
  }
  function addRow(path: string, covers?: number): void {
    add({ path, cells: {}, covers });
    focusOn(path);
  }
  const takeOut = (path: string): void => (givenOf(path) ? change(path, { isLeftOut: true }) : remove(path));
  async function moveToNewest(): Promise<void> {
    go(linkTo('panel-form', (await post<{ draft: string }>('panels/catch-up', { draft }, { rows })).draft));
  }

  const valueRow = (row: FormRow): VNode => (
    <ValueRow
      key={row.path}
      row={row}
      given={givenOf(row.path)}
      rows={rows}
      page={marksOf(row.path)[0]?.page}
      isChosen={chosen === row.path}
      isListed={revises === undefined || row.path.startsWith('limits.')}
      problems={[...faults, ...cautions].filter(({ path }) => path === row.path)}
      onChoose={() => setChosen(row.path)}
      onChange={(changes) => change(row.path, changes)}
      onTakeOut={mayGo(row.path, work) ? () => takeOut(row.path) : undefined}
    />
  );
  const unread = notCovered.map((source, at) => (
    <UnreadRow
      key={at}
      {...{ source, rows, at }}
      isChosen={chosen === at}
      onChoose={() => setChosen(at)}
      onAdd={(path) => addRow(path, at)}
    />
  ));

  return (
    <div class={pdf ? 'panel-form beside' : 'panel-form'}>
      <div class="value-rows stack">
        <div>
          <h1>{titleOf(work)}</h1>
          <p class="muted">
            {pdf && 'Choose a value to see it on the page. '}
            {revises && `This makes version ${revises.number + 1}. What the form does not show stays as it is. `}A Typ
            alone is never judged.
          </p>
        </div>
        {GROUPS.map((group) => {
          const own = rows.filter(({ path }) => keyOf(path).group === group).sort(inFormOrder);
          const hasRanges = own.some(({ path }) => keyOf(path).cells === RANGE);
          return (
            <section key={group} class="card group">
              <div class="value-row heads">
                <h2>{group}</h2>
                <div class="cells range" aria-hidden="true">
                  {hasRanges && RANGE.map(({ label }) => <small key={label}>{label}</small>)}
                </div>
              </div>
              {group === 'Not judged' && unread}
              {own.map(valueRow)}
              <AddRow
                group={group}
                label={group === 'Limits' ? 'Add a limit' : `Add to “${group}”`}
                rows={rows}
                onAdd={addRow}
              />
            </section>
          );
        })}
      </div>
      {pdf && <PdfPage draft={draft} {...pdf} marks={marksOf(chosen)} />}
      <div class="foot stack tight">
        <ProblemList problems={catchUp.problems ?? checked.problems} />
        {checked.data?.largestProbe && <small>Largest probe: {checked.data.largestProbe}.</small>}
        <div class="row">
          <FormStatus checked={checked.data} onGoTo={focusOn} />
          {checked.data?.isOutdated && <Button onPress={() => catchUp.run(moveToNewest)}>Carry my changes over</Button>}
          <Button look="primary" disabled={isStale || faults.length > 0} onPress={() => setConfirming(true)}>
            Confirm…
          </Button>
        </div>
      </div>
      {isConfirming && checked.data && revises && (
        <ConfirmVersion
          {...{ draft, rows }}
          number={revises.number + 1}
          checked={checked.data}
          onClose={() => {
            setConfirming(false);
            checkAgain();
          }}
        />
      )}
      {isConfirming && checked.data && !revises && (
        <Confirm
          draft={draft}
          rows={rows}
          checked={checked.data}
          against={pdf?.file}
          onClose={() => setConfirming(false)}
        />
      )}
    </div>
  );
}
