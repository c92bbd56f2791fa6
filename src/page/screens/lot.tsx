import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import type { LotView } from '../../server/routes/lot.js';
import type { Live } from '../../server/station.js';
import { useGet } from '../api.js';
import { Empty, Waiting } from '../components/notices.js';
import { Shell, Tabs } from '../components/shell.js';
import { LotBadge, Progress } from '../components/verdict.js';
import { LOT_SCREENS, type LotScreen, lotLink } from '../routes.js';
import { Bench } from './bench/bench.js';
import { Files } from './files/files.js';
import { LookScreen } from './look/look.js';
import { closedScreen } from './lot-notices.js';
import type { LotProps } from './lot-props.js';
import { Measure } from './measure/measure.js';
import { RecordScreen } from './record/record.js';
import { Results } from './results.js';

const SCREENS: Record<LotScreen, (props: LotProps) => VNode> = {
  bench: Bench,
  measure: Measure,
  look: LookScreen,
  files: Files,
  results: Results,
  record: RecordScreen,
};

/** A lot that measures nothing has no use for the bench. A link there leads to its first tab. */
function tabsOf(looksOnly: boolean, looks: boolean): Record<LotScreen, string> {
  const hidden = [...(looksOnly ? ['bench', 'measure'] : []), ...(looks ? [] : ['look'])];
  return Object.fromEntries(Object.entries(LOT_SCREENS).filter(([key]) => !hidden.includes(key))) as Record<
    LotScreen,
    string
  >;
}

export function Lot({ lot, screen: asked = '', live }: { lot: string; screen?: string; live: Live }): VNode {
  const wanted = Object.hasOwn(SCREENS, asked) ? (asked as LotScreen) : 'measure';
  const session = live.session?.lot === lot ? live.session : undefined;
  // The bench keeps its own count, so the whole lot is not judged again after each unit that Measure shows.
  const looking = live.looking?.lot === lot ? live.looking : undefined;
  const counts = [wanted !== 'measure' && session?.progress, wanted !== 'look' && looking?.classes];
  const revision = JSON.stringify([live.revision, wanted, counts]);
  const loaded = useGet<LotView>('lot', { lot }, revision);
  const view = loaded.data;
  const tabs = tabsOf(
    view?.looksOnly === true && session === undefined,
    view === undefined ? wanted === 'look' : view.visualStandard !== undefined,
  );
  const screen = wanted in tabs ? wanted : (Object.keys(tabs)[0] as LotScreen);
  const change = live.work.find((work) => work.lot === lot && work.isChange);
  // The verdict from before the file must not show again while the new one is on its way.
  const added = useRef<string | undefined>(undefined);
  added.current = change?.adds ?? (loaded.isOld ? added.current : undefined);
  // Look shows each class's own count.
  const progress =
    screen !== 'look' &&
    (change ?? added.current) === undefined &&
    view?.judged &&
    ((screen === 'measure' && session?.progress) || view.judged.progress);
  const Screen = SCREENS[screen];
  // A unit that is on the bench must be finished or left before anything can be settled.
  const isAtWork = session !== undefined && !session.isIdle && (screen === 'measure' || screen === 'bench');
  const closed = view && !isAtWork ? closedScreen(lot, screen, view) : undefined;
  // Files stays, since a refusal comes there.
  const adding = added.current !== undefined && screen !== 'files' && (
    <Empty title={`${added.current} is being added`} icon="file">
      The verdict appears when it is read. You can work on other lots meanwhile.
    </Empty>
  );
  const bar = (
    <>
      <span class="crumb">
        <strong>{view?.name ?? lot}</strong>
        <small>{view?.model}</small>
      </span>
      <Tabs label="Lot" tabs={tabs} current={screen} link={(each) => lotLink(lot, each)} />
      <span class="spacer" />
      {progress && !view?.signed && !view?.looksOnly && <Progress {...progress} />}
      {progress && progress.verdict !== 'incomplete' && (
        <LotBadge verdict={progress.verdict} plan={view?.judged?.outcome.plan} />
      )}
      {progress && view?.signed && <span class="badge">Signed</span>}
    </>
  );
  return (
    <Shell
      live={live}
      bar={bar}
      isSimulated={view?.isSimulated}
      fills={screen === 'measure' || screen === 'look' || screen === 'results'}
    >
      {(adding || closed) ?? (view ? <Screen {...{ lot, view, live, session, revision }} /> : <Waiting on={loaded} />)}
    </Shell>
  );
}
