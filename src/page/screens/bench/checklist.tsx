import type { VNode } from 'preact';
import { count } from '../../../base/words.js';
import type { SessionView } from '../../../server/operator/session-view.js';
import { Button } from '../../components/controls.js';
import { Icon } from '../../components/icon.js';
import { Notices, ProblemList } from '../../components/notices.js';
import { go, lotLink } from '../../routes.js';
import { useCommand } from '../measure/command.js';
import { Outline } from '../measure/outline.js';
import { Instruction, Task } from '../measure/task.js';

function describeProbe({ aperture }: SessionView): string {
  return aperture?.isAssumed
    ? `Probe: assumed to be at most ${aperture.mm} mm. If it is larger, give the meter’s aperture under Settings.`
    : `Probe: ${aperture?.mm} mm`;
}

const STEPS: [
  SessionView['stage'],
  title: string,
  outcome: (session: SessionView) => string,
  isSkipped?: (session: SessionView) => boolean,
][] = [
  [
    'connect',
    'Meter and source',
    (session) => `${session.devices?.meter}\n${session.devices?.source}\n${describeProbe(session)}`,
  ],
  ['zero', 'Zero', ({ wasZeroed }) => (wasZeroed ? 'The meter is zeroed.' : 'None is due.')],
  [
    'dark',
    'Dark check',
    ({ dark }) => dark.text,
    ({ dark }) => dark.outcome === 'skipped' || dark.outcome === 'failed',
  ],
  [
    'path',
    'Signal path',
    ({ isPathProved }) => (isPathProved ? '92 % white is darker than white.' : 'It is checked with the next unit.'),
    ({ isPathProved }) => !isPathProved,
  ],
  [
    'warm-up',
    'Warm-up',
    ({ warmUp: { due } }) => (due === 0 ? 'None is due.' : `Each unit needs ${count(due, 'minute')} on the rack.`),
    ({ warmUp: { due }, rack }) => due > 0 && !rack.some(({ secondsUntilWarm }) => secondsUntilWarm === 0),
  ],
];

/** The bench being made ready, one step at a time. */
export function Checklist({ session }: { session: SessionView }): VNode {
  const { lot, stage, isIdle, isOnUnit, devices, setup } = session;
  const { send, problems } = useCommand(lot);
  const now = stage === 'ready' ? STEPS.length : STEPS.findIndex(([each]) => each === stage);
  return (
    <div class="workspace">
      {isIdle || isOnUnit ? (
        <section class="task">
          <Instruction eyebrow="Bench" title={isIdle ? 'Ready to measure' : `${session.unit.serial} is on the bench`}>
            Each unit takes {count(session.unit.points.length, 'placement')} of the meter.
          </Instruction>
          <Outline session={session} />
          <ProblemList problems={problems ?? session.doubts} />
          <Notices texts={session.notices} />
          <div class="actions">
            <Button look="primary" hotkey=" " onPress={() => go(lotLink(lot, 'measure'))}>
              {isIdle ? 'Start measuring' : 'Back to the unit'}
            </Button>
            {isIdle && <Button onPress={() => send('zero')}>Zero again</Button>}
            {isIdle && session.dark.outcome !== 'none' && (
              <Button onPress={() => send('dark-check')}>Dark check</Button>
            )}
          </div>
        </section>
      ) : (
        <Task session={session} />
      )}
      <aside class="card side stack tight">
        {setup.length > 0 && (
          <section class="setup">
            <h2>Check before you measure</h2>
            <ul>
              {setup.map((line) => (
                <li key={line}>{line}</li>
              ))}
            </ul>
          </section>
        )}
        <ol class="steps">
          {STEPS.map(([each, title, outcome, isSkipped], at) => {
            const state = at > now ? 'later' : at === now ? 'now' : isSkipped?.(session) ? 'skipped' : 'done';
            return (
              <li key={each} class={state} aria-current={at === now ? 'step' : undefined}>
                <span class="mark">{at >= now ? at + 1 : state === 'done' ? <Icon name="tick" /> : '!'}</span>
                <strong>{title}</strong>
                <small>{at < now && outcome(session)}</small>
              </li>
            );
          })}
        </ol>
        <small>{devices?.notes.join(' ')}</small>
        <Button look="quiet" disabled={isOnUnit} onPress={() => send('release')}>
          Change the meter or the source
        </Button>
      </aside>
    </div>
  );
}
