import type { ComponentChildren, VNode } from 'preact';
import type { Live } from '../../server/station.js';
import { TOKEN } from '../api.js';
import { linkTo, lotLink, routeOf } from '../routes.js';
import { Icon } from './icon.js';
import { LabNotices } from './lab-notices.js';
import { OperatorControl } from './operator.js';

const SECTIONS = {
  lots: 'Lots',
  history: 'History',
  panels: 'Panels',
  standards: 'Standards',
  settings: 'Settings',
} as const;

interface ShellProps {
  live?: Live;
  section?: keyof typeof SECTIONS;
  /** A second row for the top bar, in place of the link to the bench. */
  bar?: ComponentChildren;
  /** The screen fills the window, and does not scroll. */
  fills?: boolean;
  /** The lot that is shown has simulated units. */
  isSimulated?: boolean;
  children: ComponentChildren;
}

export function Tabs<Key extends string>(props: {
  label: string;
  tabs: Partial<Record<Key, string>>;
  current?: string;
  link(key: Key): string;
}): VNode {
  return (
    <nav class="tabs" aria-label={props.label}>
      {Object.entries<string | undefined>(props.tabs).map(([key, title]) => (
        <a key={key} href={props.link(key as Key)} aria-current={key === props.current ? 'page' : undefined}>
          {title}
        </a>
      ))}
    </nav>
  );
}

export function Shell({ live, section, bar, fills, isSimulated, children }: ShellProps): VNode {
  const onBench = live?.session?.lot ?? live?.interrupted?.lot;
  const isOnBenchScreen = bar !== undefined && routeOf(location.hash)[2] === 'bench';
  return (
    <div class="shell">
      <header>
        <div class="bar">
          <span class="brand">
            <Icon name="panel" />
            panelcheck
          </span>
          {live && <Tabs label="Station" tabs={SECTIONS} current={section} link={linkTo} />}
          <span class="spacer" />
          {bar === undefined && onBench !== undefined && (
            <a class="on-bench" href={lotLink(onBench, 'measure')}>
              On the bench: {onBench}
            </a>
          )}
          {(isSimulated || live?.demo || live?.session?.isSimulated || live?.looking?.source === 'simulated') && (
            <span class="badge warn">Simulated</span>
          )}
          {live && <OperatorControl />}
          {live && (
            <a class="help" href={`/manual/first-lot?token=${TOKEN}`} target="_blank" rel="noopener">
              Help
            </a>
          )}
        </div>
        {bar !== undefined && <div class="bar">{bar}</div>}
        {(section === 'lots' || section === 'settings' || isOnBenchScreen) && (
          <LabNotices isInSettings={section === 'settings'} />
        )}
      </header>
      <main class={fills ? 'fills' : 'scrolls'}>{children}</main>
    </div>
  );
}
