import type { VNode } from 'preact';
import type { Live } from '../server/station.js';
import { Empty } from './components/notices.js';
import { Shell } from './components/shell.js';
import { StationStatus } from './components/work.js';
import { LabContext, useLabOf } from './lab.js';
import { useLive, useWatched } from './live.js';
import { routeOf } from './routes.js';
import { History } from './screens/history.js';
import { Lot } from './screens/lot.js';
import { Lots } from './screens/lots/lots.js';
import { NewLot } from './screens/new-lot.js';
import { PanelForm } from './screens/panels/panel-form.js';
import { PanelScreen } from './screens/panels/panel-screen.js';
import { Panels } from './screens/panels/panels.js';
import { SettingsScreen } from './screens/settings/settings.js';
import { StandardEditor } from './screens/standards/editor.js';
import { Standards } from './screens/standards/standards.js';

function screenOf([first, name, screen]: string[], live: Live): VNode {
  if (first === 'lot' && name) return <Lot key={name} lot={name} screen={screen} live={live} />;
  if (first === 'new-lot') return <NewLot live={live} panel={name} standard={screen} />;
  if (first === 'panels') return <Panels live={live} made={name} />;
  if (first === 'panel' && name) return <PanelScreen key={name} id={name} live={live} />;
  if (first === 'panel-form' && name) return <PanelForm key={name} id={name} live={live} />;
  if (first === 'standards') return <Standards live={live} saved={name} />;
  if (first === 'standard-form' && name) return <StandardEditor key={name} id={name} live={live} />;
  if (first === 'settings') return <SettingsScreen live={live} />;
  return first === 'history' ? <History series={name} live={live} /> : <Lots live={live} />;
}

export function App(): VNode | null {
  const route = routeOf(useWatched(window, 'hashchange', () => location.hash));
  const isHidden = useWatched(document, 'visibilitychange', () => document.hidden);
  // A browser allows six connections to a server, so tabs in the background give theirs up.
  const { live, link } = useLive(!isHidden || route[2] === 'measure' || route[2] === 'look');
  if (link !== 'open') {
    return (
      <Shell>
        <Empty title="The station has stopped" icon="pause">
          {link === 'lost'
            ? 'Every reading so far is on the disk. Start the station again, and this page carries on by itself.'
            : 'Another one now runs in its place. Open the address that it printed.'}
        </Empty>
      </Shell>
    );
  }
  return live === undefined ? null : <Running route={route} live={live} />;
}

function Running({ route, live }: { route: string[]; live: Live }): VNode {
  return (
    <LabContext.Provider value={useLabOf(live, route.join('/'))}>
      <div class={live.session?.step?.isDark ? 'app black' : 'app'}>
        {screenOf(route, live)}
        <StationStatus live={live} />
      </div>
    </LabContext.Provider>
  );
}
