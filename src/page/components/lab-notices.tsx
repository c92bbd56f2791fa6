import type { VNode } from 'preact';
import { useLab } from '../lab.js';
import { linkTo } from '../routes.js';
import { Icon } from './icon.js';

const MOST_SHOWN = 3;

/** Meters that are due, and settings that cannot be read. */
export function LabNotices({ isInSettings }: { isInSettings?: boolean }): VNode | null {
  const { meters = [], troubles = [] } = useLab().settings.data ?? {};
  const due = meters.flatMap((meter) => meter.due ?? []).sort((a, b) => Number(b.isOver) - Number(a.isOver));
  const lines = [
    ...(isInSettings ? [] : troubles.slice(0, 1)).map(({ cause }) => ({
      isOver: false,
      text: `${cause} New lots lack this until it is put right.`,
    })),
    ...due,
  ];
  if (lines.length === 0) return null;
  return (
    <aside class="lab-notices" aria-label="Notices of the lab">
      <Icon name="warning" />
      <div class="spacer">
        {lines.slice(0, MOST_SHOWN).map(({ isOver, text }) => (
          <p key={text} class={isOver ? 'fail' : 'warn'}>
            {text}
          </p>
        ))}
        {lines.length > MOST_SHOWN && <p>And {lines.length - MOST_SHOWN} more.</p>}
      </div>
      {!isInSettings && <a href={linkTo('settings')}>See the meters and the lab</a>}
    </aside>
  );
}
