import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { describeProgress } from '../../../report/wording/bench.js';
import type { SessionView } from '../../../server/operator/session-view.js';
import { Button } from '../../components/controls.js';
import { go, lotLink } from '../../routes.js';
import { UNIT_CORRECTIONS, type UnitCorrection, UnitCorrectionDialog } from '../record/unit-corrections.js';
import { command, scan, useCommand } from './command.js';
import { NextUnit, UnitResult } from './next-unit.js';
import { Outline } from './outline.js';
import { Instruction, WindowNotice } from './task.js';
import { RetakeDialog, UndoDialog } from './unit-dialogs.js';

/** Between units: the last verdict, and the next serial. */
export function Scan({ session }: { session: SessionView }): VNode {
  const { lot, result, unit, progress, unfinished, needsLooking } = session;
  const { run, send, problems } = useCommand(lot);
  // The serial is kept, since a correction takes the unit off the screen before its dialog closes.
  const [asked, setAsked] = useState<UnitCorrection | 'retake' | 'undo' | undefined>(undefined);
  const [done, setDone] = useState('');
  const close = (): void => setAsked(undefined);
  const isDecided = progress.plan !== undefined && progress.verdict !== 'incomplete';
  const finish = (): Promise<void> => run(() => command(lot, 'finish').finally(() => go(lotLink(lot, 'results'))));
  return (
    <section class="task">
      {result ? (
        <UnitResult serial={unit.serial} remark={result.wasMeasured ? 'already measured' : undefined} {...result} />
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
      <NextUnit
        view={session}
        work="measuring"
        hasResult={result !== undefined}
        isFocused={asked === undefined}
        onScan={(serial) => scan(lot, serial)}
        {...{ done, problems }}
      >
        {(result || isDecided || needsLooking || progress.units > session.rack.length) && (
          <p class={isDecided ? `tally decided ${progress.verdict}` : 'tally'}>{describeProgress(progress)}</p>
        )}
        {needsLooking && (
          <p class="tally decided row">
            <span class="spacer">You have measured enough units. Looking is not finished.</span>
            <a class="button primary" href={lotLink(lot, 'look')}>
              Go to Look
            </a>
          </p>
        )}
      </NextUnit>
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
