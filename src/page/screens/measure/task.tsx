import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { SKIP } from '../../../bench/operator.js';
import type { SessionView } from '../../../server/operator/session-view.js';
import { Button, Check, useFocus } from '../../components/controls.js';
import { Notices, ProblemList } from '../../components/notices.js';
import { useScans } from '../../keys.js';
import { openPatternWindow } from '../../pattern-window/open.js';
import { answer, scanInMidUnit, useCommand } from './command.js';
import { Countdown } from './countdown.js';
import { Outline } from './outline.js';
import { pictureTitle } from './picture-title.js';
import { Rack } from './rack.js';
import { ScanRefusal } from './scan-refusal.js';
import { TypedValue } from './typed-value.js';
import { takesWayOut, UnitActions } from './unit-actions.js';
import { DefectiveDialog, LeaveDialog, UndoDialog } from './unit-dialogs.js';

interface Words {
  title: string;
  detail?: string;
  /** What Space does. */
  go?: string;
}

function wordsOf({ prompt, stage, step, light, isOnUnit, isCheckingDark }: SessionView): Words {
  switch (prompt?.ask) {
    case 'place': {
      const where = `${Math.round(prompt.xMm)} mm from the left, ${Math.round(prompt.yMm)} mm from the top`;
      const detail = isOnUnit ? where : `On any lit unit: ${where}`;
      return { title: `Meter on point ${prompt.point}`, detail, go: isOnUnit ? 'Measure' : 'Check the path' };
    }
    case 'retry':
      return { title: prompt.cause, detail: prompt.remedy, go: prompt.doubt ? 'Retake' : 'Try again' };
    case 'zero':
      return { title: 'Cap the meter', detail: prompt.text, go: 'Zero it' };
    case 'dark':
      return {
        title: 'Switch the unit off',
        detail:
          'Dark check: put the meter on the middle of the unit. Make the room as dark as it will be for measuring.',
        go: 'Check the dark',
      };
    case 'show':
      return {
        title: `Show ${prompt.file}`,
        detail: 'Select it on the generator. It is in the lot’s folder “patterns”.',
        go: 'It is showing',
      };
    case 'value':
      if (isCheckingDark) return { title: 'Read the meter', detail: 'Keep the unit off.' };
      return { title: `Read ${pictureTitle(prompt.pattern)}`, detail: `Keep the meter on point ${prompt.point}.` };
  }
  if (stage === 'warm-up') return { title: 'Warming up', detail: 'Scan each unit as you light it, and keep it lit.' };
  if (isCheckingDark) return { title: 'Hold still', detail: 'Reading with the unit off' };
  if (step !== undefined)
    return {
      title: 'Hold still',
      detail: light ? `${pictureTitle(light.pattern)}: ${light.text}` : `Reading ${pictureTitle(step.pattern)}`,
    };
  return { title: isOnUnit || stage === 'path' ? 'Hold still' : stage === 'connect' ? 'Connecting…' : 'Zeroing…' };
}

export function Instruction(props: {
  eyebrow: string;
  title: string;
  isProblem?: boolean;
  children?: ComponentChildren;
}): VNode {
  return (
    <div class={props.isProblem ? 'instruction has-problem' : 'instruction'} aria-live="polite">
      <p class="eyebrow">{props.eyebrow}</p>
      <h1>{props.title}</h1>
      <p class="detail">{props.children}</p>
    </div>
  );
}

export function WindowNotice({ session: { window, prompt } }: { session: SessionView }): VNode | null {
  const open = <Button onPress={openPatternWindow}>Open the pattern window</Button>;
  if (window?.trouble === undefined) return null;
  const isTold = prompt?.ask === 'retry' && prompt.cause === window.trouble.cause;
  return isTold ? <div class="actions">{open}</div> : <ProblemList problems={[window.trouble]}>{open}</ProblemList>;
}

const NO_WARM_UP =
  'This unit is not on the rack, so the report lists its warm-up as not known. If it is warm, press F6 and say how many minutes it has been lit.';

/** What the bench is doing or waiting for, and the one key that goes on. */
export function Task({ session }: { session: SessionView }): VNode {
  const { lot, prompt, stage, unit, isOnUnit, handsFree, isCheckingDark } = session;
  const { send, problems } = useCommand(lot);
  useScans((text, isReading) => scanInMidUnit(session, text, isReading));
  const [dialog, setDialog] = useState<'leave' | 'undo' | 'defective' | undefined>(undefined);
  const ofDialog = { lot, unit, onClose: () => setDialog(undefined) };
  const isCountingDown = stage === 'warm-up' && prompt === undefined;
  const { title, detail, go } = wordsOf(session);
  const done = unit.points.filter(({ isDone }) => isDone).length;
  function wayOut(): [words: string, act: () => void] {
    if (prompt?.ask === 'retry' && prompt.doubt !== undefined) return ['Keep it in doubt', () => answer(session, SKIP)];
    if (isOnUnit) return ['Leave this unit', () => setDialog('leave')];
    if (isCheckingDark)
      return [
        session.dark.outcome === 'failed' ? 'Go on all the same' : 'Skip the dark check',
        () => (prompt?.ask === 'zero' ? send('leave') : answer(session, SKIP)),
      ];
    if (stage === 'path') return ['Check it later', () => send('leave')];
    return ['Cancel', () => send(stage === 'ready' ? 'leave' : 'release')];
  }
  const [escapeWords, onEscape] = wayOut();
  return (
    // With the focus here, Enter presses nothing.
    <section class="task" tabIndex={-1} ref={useFocus(prompt?.ask !== 'value' && !isCountingDown && !dialog)}>
      <Instruction
        eyebrow={isOnUnit ? `${unit.serial} · ${done} of ${unit.points.length} points` : 'Bench'}
        title={title}
        isProblem={prompt?.ask === 'retry'}
      >
        {detail}
      </Instruction>
      {prompt?.ask === 'value' && (
        <TypedValue
          key={prompt.id}
          question={prompt}
          label={isCheckingDark ? 'With the unit off' : pictureTitle(prompt.pattern)}
          isFocused={!dialog}
          onValue={(text) => answer(session, text)}
        />
      )}

      {isOnUnit || stage === 'path' ? <Outline session={session} /> : <Countdown session={session} />}
      {isCountingDown && <Rack session={session} />}
      <WindowNotice session={session} />
      <ProblemList problems={problems} />
      <ScanRefusal problems={session.refusedScan} />
      <Notices texts={session.lacksWarmUp ? [...session.notices, NO_WARM_UP] : session.notices} />
      <div class="actions">
        {isCountingDown ? (
          <>
            <Button onPress={() => send('cut-warm-up')}>End the countdown</Button>
            <small>Each unit on the rack keeps its own time.</small>
          </>
        ) : (
          <>
            {prompt?.ask !== 'value' && (
              <Button look="primary" hotkey=" " disabled={go === undefined} onPress={() => answer(session)}>
                {go ?? 'Working…'}
              </Button>
            )}
            <Button look="quiet" hotkey="Escape" disabled={prompt === undefined} onPress={onEscape}>
              {escapeWords}
            </Button>
          </>
        )}
        <span class="spacer" />
        {isOnUnit && handsFree !== undefined && (
          <Check hotkey="F8" checked={handsFree} onChange={(on) => send('hands-free', { handsFree: on })}>
            Hands-free
          </Check>
        )}
      </div>
      {isOnUnit && <UnitActions session={session} onOpen={setDialog} />}
      {dialog === 'undo' && <UndoDialog {...ofDialog} />}
      {dialog === 'leave' && <LeaveDialog {...ofDialog} />}
      {dialog === 'defective' && (
        <DefectiveDialog {...ofDialog} promptId={takesWayOut(session) ? prompt?.id : undefined} />
      )}
    </section>
  );
}
