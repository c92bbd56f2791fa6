import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { count } from '../../../base/words.js';
import type { RackUnit } from '../../../server/operator/rack-view.js';
import type { SessionView } from '../../../server/operator/session-view.js';
import { Button } from '../../components/controls.js';
import { RackForm } from './rack-form.js';

/** The station tells of the rack only when something happens, so the page counts on from there. */
function useRack({ rack }: SessionView): RackUnit[] {
  const toldAt = useMemo(() => Date.now(), [rack]);
  const [, setNow] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), 1000);
    return () => clearInterval(timer);
  }, []);
  const passed = Math.floor((Date.now() - toldAt) / 1000);
  return rack.map((unit) => ({ ...unit, secondsUntilWarm: Math.max(0, unit.secondsUntilWarm - passed) }));
}

const waitOf = ({ secondsUntilWarm }: RackUnit): string => `in ${count(Math.ceil(secondsUntilWarm / 60), 'minute')}`;

/** Takes each unit as it is lit, and says when it will be warm. */
export function Rack({ session }: { session: SessionView }): VNode {
  const rack = useRack(session);
  return (
    <div class="rack">
      <RackForm session={session} />
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a long list must scroll by keyboard */}
      <ul aria-label="Units on the rack" tabIndex={0}>
        {rack.map((unit) => (
          <li key={unit.serial} class={unit.secondsUntilWarm === 0 ? 'ready' : undefined}>
            <strong>{unit.serial}</strong> {unit.secondsUntilWarm === 0 ? 'ready' : waitOf(unit)}
          </li>
        ))}
      </ul>
    </div>
  );
}

/** One line beside the work. The rack opens in a dialog, so that a scan for it is never taken for the bench. */
export function RackSummary({ session }: { session: SessionView }): VNode {
  const rack = useRack(session);
  const ready = rack.filter(({ secondsUntilWarm }) => secondsUntilWarm === 0);
  const next = rack[ready.length];
  return (
    <section class="card rack-summary" aria-label="Rack">
      <div>
        {ready.length > 0 && <p class="pass">Ready: {ready.map(({ serial }) => serial).join(', ')}</p>}
        {next && (
          <p>
            {rack.length - ready.length} warming, next {waitOf(next)}
          </p>
        )}
        {rack.length === 0 && <p class="muted">No unit is on the rack.</p>}
      </div>
      <RackButton session={session} />
    </section>
  );
}

export function RackButton({ session }: { session: SessionView }): VNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button hotkey="F6" onPress={() => setOpen(true)}>
        Rack
      </Button>
      {isOpen && <RackDialog session={session} onClose={() => setOpen(false)} />}
    </>
  );
}

function RackDialog({ session, onClose }: { session: SessionView; onClose(): void }): VNode {
  const ref = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => ref.current?.showModal(), []);
  const { due } = session.warmUp;
  const onClosed = (): void => {
    // Chromium may give a field its focus back without its caret, and what is typed there is then lost.
    const field = document.activeElement as HTMLElement | null;
    field?.blur();
    field?.focus();
    onClose();
  };
  return (
    <dialog ref={ref} class="rack-dialog" aria-label="The rack" onClose={onClosed}>
      <div class="stack">
        <h2>The rack</h2>
        <p class="muted">
          Scan each unit as you light it. That puts it in the sample.{' '}
          {due === 0 ? 'No warm-up is due on this bench.' : `It is ready after ${count(due, 'minute')}.`}
        </p>
        <Rack session={session} />
        <div class="row end">
          <Button hotkey="Escape" onPress={() => ref.current?.close()}>
            Close
          </Button>
        </div>
      </div>
    </dialog>
  );
}
