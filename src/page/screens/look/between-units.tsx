import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { LookView } from '../../../server/look/look-view.js';
import { useAction } from '../../api.js';
import { Button } from '../../components/controls.js';
import { go, lotLink } from '../../routes.js';
import { NextUnit, UnitResult } from '../measure/next-unit.js';
import { Instruction } from '../measure/task.js';
import { UNIT_CORRECTIONS, type UnitCorrection, UnitCorrectionDialog } from '../record/unit-corrections.js';
import { lookCommand, scanToLook } from './command.js';
import { openWindowButton, WindowHelp } from './window-help.js';

/** The last unit's verdict, and the next serial. */
export function BetweenUnits({ looking }: { looking: LookView }): VNode {
  const { lot, unit, unfinished, classes, source } = looking;
  const { run, problems } = useAction();
  const send = (name: string, body?: object): void => void run(() => lookCommand(looking, name, body));
  const [asked, setAsked] = useState<UnitCorrection | undefined>(undefined);
  const [done, setDone] = useState('');
  const finish = (): Promise<void> => run(() => lookCommand(looking, 'finish').then(() => go(lotLink(lot, 'results'))));
  const { major, minor } = classes;
  const isFull = major?.plan !== undefined && ![major.verdict, minor?.verdict].includes('incomplete');
  const isRejected = major?.plan !== undefined && looking.verdict === 'fail';
  return (
    <section class="task">
      {unit ? (
        <UnitResult {...unit} remark={unit.wasLookedAt ? 'already looked at' : 'appearance'} />
      ) : (
        <div class="spacer">
          <Instruction eyebrow="Look" title={major?.units ? 'Scan the next unit' : 'Scan the first unit'}>
            {source === 'simulated'
              ? 'Any serial makes a simulated unit. For simulated dots to find, put DOT, DOTS or DARK in it.'
              : 'Or type its serial and press Enter. Then Space steps through the patterns.'}
          </Instruction>
        </div>
      )}
      <WindowHelp looking={looking} />
      <NextUnit
        view={looking}
        work="looking"
        hasResult={unit !== undefined}
        isFocused={asked === undefined}
        onScan={(serial) => scanToLook(looking, serial)}
        {...{ done, problems }}
      >
        {isRejected && <p class="tally decided fail">The lot is decided: reject it.</p>}
        {isFull && !isRejected && (
          <p class="tally decided pass">
            You have looked at enough units.{' '}
            {looking.verdict === 'pass'
              ? 'The lot is decided: accept it.'
              : 'See Results for what the lot still needs.'}
          </p>
        )}
      </NextUnit>
      <div class="actions small">
        {unit && (
          <Button hotkey="F2" onPress={() => send('again', { serial: unit.serial })}>
            Look again
          </Button>
        )}
        {unit &&
          UNIT_CORRECTIONS.map(([kind, label]) => (
            <Button key={kind} onPress={() => setAsked({ kind, serial: unit.serial })}>
              {label}
            </Button>
          ))}
        {unfinished
          .filter((serial) => serial !== unit?.serial)
          .map((serial) => (
            <Button key={serial} onPress={() => send('scan', { serial })}>
              Go on with {serial}
            </Button>
          ))}
        {source === 'simulated' && !unit && openWindowButton}
        <span class="spacer" />
        <Button look={isFull || isRejected ? 'primary' : 'quiet'} hotkey="F4" onPress={finish}>
          Finish and see the report
        </Button>
      </div>
      {asked && <UnitCorrectionDialog lot={lot} {...asked} onDone={setDone} onClose={() => setAsked(undefined)} />}
    </section>
  );
}
