import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Verdict } from '../../../inspect/result.js';
import { describeProgress } from '../../../report/wording/bench.js';
import type { SessionView } from '../../../server/operator/session-view.js';
import { Button, Form, useFocus } from '../../components/controls.js';
import { Icon, type IconName } from '../../components/icon.js';
import { Notices, ProblemList } from '../../components/notices.js';
import { go, lotLink } from '../../routes.js';
import { UNIT_CORRECTIONS, type UnitCorrection, UnitCorrectionDialog } from '../record/unit-corrections.js';
import { command, useCommand } from './command.js';
import { Outline } from './outline.js';
import { ScanRefusal } from './scan-refusal.js';
import { Instruction, WindowNotice } from './task.js';
import { RetakeDialog, UndoDialog } from './unit-dialogs.js';

const ICONS: Record<Verdict, IconName> = { pass: 'tick', fail: 'cross', incomplete: 'warning' };
const MOST_FINDINGS = 3;
/** In full, it would push the verdict off the screen. */
const REVERSED = {
  cause: 'A verdict has changed for the better.',
  remedy: 'Tell the approver. You can go on measuring.',
};

/** Between units: the last verdict, and the next serial. */
export function Scan({ session }: { session: SessionView }): VNode {
  const { lot, result, unit, progress, unfinished } = session;
  const { run, send, problems } = useCommand(lot);
  const [typed, setTyped] = useState('');
  // The serial is kept, since a correction takes the unit off the screen before its dialog closes.
  const [asked, setAsked] = useState<UnitCorrection | 'retake' | 'undo' | undefined>(undefined);
  const [done, setDone] = useState('');
  const close = (): void => setAsked(undefined);
  const input = useFocus<HTMLInputElement>(asked === undefined);
  const doubt = session.doubts.find(({ id }) => id !== 'reversed') ?? session.doubts[0];
  const isOfRecord = doubt?.id === 'reversed' || doubt?.code === 'differs-from-ledger';
  const isDecided = progress.plan !== undefined && progress.verdict !== 'incomplete';
  useEffect(() => {
    // A scanner types wherever the focus was left.
    const catchScan = ({ key, ctrlKey, metaKey }: KeyboardEvent): void => {
      if (/^\S$/u.test(key) && !ctrlKey && !metaKey) input.current?.focus();
    };
    addEventListener('keydown', catchScan);
    return () => removeEventListener('keydown', catchScan);
  }, []);
  const scan = (): void => {
    if (typed === '') return;
    setTyped('');
    send('scan', { serial: typed });
  };
  const finish = (): Promise<void> => run(() => command(lot, 'finish').finally(() => go(lotLink(lot, 'results'))));
  return (
    <section class="task">
      {result ? (
        <div class="result" role="status">
          <p class="eyebrow">
            {unit.serial}
            {result.wasMeasured && ' · already measured'}
          </p>
          <h1>
            <Icon name={ICONS[result.verdict]} />
            {result.verdict.toUpperCase()}
          </h1>
          {result.findings.slice(0, MOST_FINDINGS).map((text) => (
            <p key={text}>{text}</p>
          ))}
          {result.findings.length > MOST_FINDINGS && (
            <p>The report has {result.findings.length - MOST_FINDINGS} more.</p>
          )}
        </div>
      ) : (
        <>
          <Instruction
            eyebrow="Measure"
            title={progress.units === session.rack.length ? 'Scan the first unit' : 'Scan the next unit'}
          >
            {session.isSimulated
              ? 'Any serial makes a simulated unit. For a fault, put DIM, UNEVEN, LEAKY, TINT, XTALK, DEAD, STUCK, SWAP, FADE or COLD in it.'
              : 'Or type its serial and press Enter. Nothing is measured until you press Space.'}
          </Instruction>
          <Outline session={session} />
        </>
      )}
      <WindowNotice session={session} />
      {done !== '' && !result && (
        <p class="tally" role="status">
          {done}
        </p>
      )}
      <Notices texts={session.notices} />
      <ScanRefusal problems={problems ?? session.refusedScan?.filter(({ cause }) => cause !== doubt?.cause)} />
      <ProblemList problems={doubt && [doubt.id === 'reversed' ? REVERSED : doubt]}>
        <a class="button" href={lotLink(lot, isOfRecord ? 'record' : 'files')}>
          {isOfRecord ? 'Open the Record' : 'Settle it'}
        </a>
      </ProblemList>
      {(result || isDecided || progress.units > session.rack.length) && (
        <p class={isDecided ? `tally decided ${progress.verdict}` : 'tally'}>{describeProgress(progress)}</p>
      )}
      <Form class="entry" onSubmit={scan}>
        <label for="serial">{result ? 'Next serial' : 'Serial'}</label>
        <input
          id="serial"
          ref={input}
          value={typed}
          autocomplete="off"
          spellcheck={false}
          onInput={(event) => setTyped(event.currentTarget.value.trimStart())}
        />
      </Form>
      <div class="actions small">
        {result && (unit.hasReadings || unit.isDefective) && (
          <Button hotkey="F2" onPress={() => setAsked('retake')}>
            Retake
          </Button>
        )}
        {result && unit.hasReadings && session.canUndo && (
          <Button hotkey="F3" onPress={() => setAsked('undo')}>
            Undo the last value
          </Button>
        )}
        {result &&
          UNIT_CORRECTIONS.map(([kind, label]) => (
            <Button key={kind} onPress={() => setAsked({ kind, serial: unit.serial })}>
              {label}
            </Button>
          ))}
        {unfinished.map((serial) => (
          <Button key={serial} onPress={() => send('scan', { serial })}>
            Go on with {serial}
          </Button>
        ))}
        {session.dark.outcome !== 'none' && <Button onPress={() => send('dark-check')}>Dark check</Button>}
        <span class="spacer" />
        <Button look={isDecided ? 'primary' : 'quiet'} hotkey="F4" onPress={finish}>
          Finish and see the report
        </Button>
      </div>
      {asked === 'retake' && <RetakeDialog {...{ lot, unit }} onClose={close} />}
      {asked === 'undo' && <UndoDialog {...{ lot, unit }} onClose={close} />}
      {typeof asked === 'object' && <UnitCorrectionDialog lot={lot} {...asked} onDone={setDone} onClose={close} />}
    </section>
  );
}
