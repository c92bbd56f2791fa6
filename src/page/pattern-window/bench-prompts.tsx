import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { SessionView } from '../../server/operator/session-view.js';
import { useKey, useScans } from '../keys.js';
import { useLab } from '../lab.js';
import { answer, command, scan } from '../screens/measure/command.js';
import { AtTheBench } from '../screens/measure/measure.js';
import { RackButton } from '../screens/measure/rack.js';
import { Task } from '../screens/measure/task.js';
import { type Corner, cornerAwayFrom, cornerClass } from './corner.js';
import type { Surface } from './surface.js';
import { WholePanel } from './whole-panel.js';

/** Of each side, while a person reads the meter. It stays outside the usual crosstalk window, which begins at 1/4. */
const READING_SHARE = 0.22;
/** Under this 8-bit code, black letters cannot be read. */
const LEAST_LIT = 80;
const SHOWN_AFTER_KEY_MS = 3000;

interface BenchPromptsProps {
  session: SessionView;
  surface: Surface;
  isWanted: boolean;
}

/** Measure, on the panel itself. The whole screen is used only while no pattern matters. */
export function BenchPrompts({ session, surface, isWanted }: BenchPromptsProps): VNode {
  const { prompt, isIdle, stage, unit, millimetres, steadiness, handsFree } = session;
  // After trouble, the meter is still on the last point that was named.
  const named = useRef('');
  const { operator } = useLab();
  if (prompt && 'point' in prompt) named.current = prompt.point;
  const isWaiting = isIdle || (prompt ? steadiness === undefined : stage === 'warm-up');
  const isDrawn = isWanted && isWaiting;
  useLayoutEffect(() => {
    if (isDrawn && handsFree !== undefined) surface.spoil();
  });
  if (!isDrawn) return <KeysAlone session={session} />;

  const point = unit.points.find(({ id }) => id === named.current);
  const corner = cornerAwayFrom({ x: point?.xMm ?? 0, y: point?.yMm ?? 0 }, millimetres);
  if (prompt?.ask === 'value') return <WhileReading key={prompt.id} {...{ session, surface, corner }} />;
  if (prompt?.ask === 'place' || prompt?.ask === 'retry')
    return (
      <div class={`${cornerClass(corner)} aiming`}>
        <Task session={session} />
        {session.isOnUnit && (
          <div class="task to-rack">
            <RackButton session={session} />
          </div>
        )}
        <small>
          {operator === '' ? 'No operator is named. Say who you are after this unit.' : `Operator: ${operator}`}
        </small>
        {handsFree === undefined && <small>On a dark picture, no prompt shows. Read the meter, and then type.</small>}
      </div>
    );
  return (
    <WholePanel judged={session.result && unit.serial}>
      <AtTheBench session={session} />
      {prompt?.ask === 'dark' && (
        <p class="warn">
          You cannot see this while the unit is off. Switch it off, press Space,{' '}
          {handsFree === undefined ? 'read the meter, type the value and press Enter' : 'and wait'}. At the tone, switch
          it on again.
        </p>
      )}
    </WholePanel>
  );
}

/** This window often has the focus, so the pedal and the scanner work here too. */
function KeysAlone({ session }: { session: SessionView }): null {
  const { lot, prompt, stage, handsFree, isOnUnit } = session;
  useKey(' ', prompt === undefined || prompt.ask === 'value' ? undefined : () => answer(session));
  useKey(isOnUnit && handsFree !== undefined ? 'F8' : undefined, () => {
    command(lot, 'hands-free', { handsFree: !handsFree }).catch(() => {});
  });
  useScans((serial) => scan(lot, serial, stage === 'warm-up' ? 'rack' : 'scan'));
  return null;
}

/**
 * A person reads the meter while this is up. On a plain, lit ground it is black letters, which add no light. On any other,
 * it shows only after a key.
 */
function WhileReading({ session, surface, corner }: Omit<BenchPromptsProps, 'isWanted'> & { corner: Corner }): VNode {
  const level = useMemo(() => surface.plainLevel(corner, READING_SHARE), []);
  const isLit = level !== undefined && level >= LEAST_LIT && !session.step?.isDark;
  const [isCalled, setCalled] = useState(false);
  useLayoutEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const call = (): void => {
      setCalled(true);
      clearTimeout(timer);
      timer = setTimeout(() => setCalled(false), SHOWN_AFTER_KEY_MS);
    };
    addEventListener('keydown', call);
    return () => {
      clearTimeout(timer);
      removeEventListener('keydown', call);
    };
  }, []);
  const side = `${100 * READING_SHARE}%`;
  return (
    <div
      class={`${cornerClass(corner)} reading ${isLit ? 'on-light' : isCalled ? 'on-dark' : 'on-dark unseen'}`}
      style={{ width: side, maxHeight: side }}
    >
      <Task session={session} />
    </div>
  );
}
