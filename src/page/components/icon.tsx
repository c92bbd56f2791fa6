import type { VNode } from 'preact';

const PATHS = {
  panel: 'M3 5h18v14H3zM12 10.5a1.5 1.5 0 1 0 0 3a1.5 1.5 0 0 0 0-3',
  tick: 'M5 12.5l4.5 4.5L19 7.5',
  cross: 'M6 6l12 12M18 6L6 18',
  warning: 'M12 4L2.5 20h19zM12 10v4.5M12 17.2v.3',
  pause: 'M9 6v12M15 6v12',
  box: 'M4 8l8-4l8 4v8l-8 4l-8-4zM4 8l8 4l8-4M12 12v8',
  trend: 'M4 5v14h16M7.5 14.5l3.5-4l3 2.5l4.5-6',
  file: 'M6 3h8l4 4v14H6zM14 3v4h4M9 12h6M9 16h6',
  person: 'M12 4.5a3.5 3.5 0 1 0 0 7a3.5 3.5 0 0 0 0-7M5 20a7 5.5 0 0 1 14 0',
  down: 'M12 4v11M7.5 11l4.5 4.5l4.5-4.5M5 20h14',
};
export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): VNode {
  return (
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
