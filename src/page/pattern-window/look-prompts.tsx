import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { LookView } from '../../server/look/look-view.js';
import type { LookOffers } from '../../server/routes/look.js';
import { useGet } from '../api.js';
import { ProblemList } from '../components/notices.js';
import { useKey } from '../keys.js';
import { BetweenUnits } from '../screens/look/between-units.js';
import { tell } from '../screens/look/command.js';
import { MarkForm } from '../screens/look/mark-form.js';
import { UnitMarks } from '../screens/look/marks.js';
import { Sample } from '../screens/look/sample.js';
import { cornerAwayFrom, cornerClass } from './corner.js';
import { WholePanel } from './whole-panel.js';

/** Look, on the panel itself. Nothing lies over a pattern as it is passed, since it could hide a fault. */
export function LookPrompts({ looking, isWanted }: { looking: LookView; isWanted: boolean }): VNode | null {
  const { lot, unit, step, fault, pixels, refusedScan } = looking;
  const diameter = useGet<LookOffers>('look', { lot }).data?.standard.diameter;
  const [putAway, setPutAway] = useState('');
  const told = JSON.stringify([step?.at, unit?.serial, refusedScan]);
  const refusal = isWanted && told !== putAway ? refusedScan : undefined;
  const isFree = isWanted && step !== undefined && fault === undefined;
  const goOn = step === undefined || step.is === 'changing' ? undefined : () => tell(looking, 'step', { id: step.id });
  useKey(step && ' ', refusal === undefined ? goOn : () => setPutAway(told));
  useKey(isFree ? 'F6' : undefined, () => tell(looking, 'point'));
  useKey(isFree ? 'Escape' : undefined, () => tell(looking, 'leave'));

  if (!isWanted) return null;
  if (step === undefined || unit === undefined)
    return (
      <WholePanel judged={unit?.serial}>
        <div class={`workspace look ${unit?.verdict ?? ''}`}>
          <BetweenUnits looking={looking} />
          <div class="beside-task">
            {unit && <UnitMarks key={unit.serial} {...{ looking, unit }} />}
            <Sample {...looking} />
          </div>
        </div>
        <p class="muted">
          No prompt shows on a pattern. Space: next pattern. PgUp: back. Click: mark a fault. F6: whole-panel fault.
          Esc: leave the unit.
        </p>
      </WholePanel>
    );
  const problems = step.is === 'troubled' ? step.troubles : refusal;
  if (problems === undefined && fault === undefined) return null;
  return (
    <div class={`${cornerClass(cornerAwayFrom(fault?.pixel ?? { x: 0, y: 0 }, pixels))} marking stack tight`}>
      <ProblemList problems={problems}>
        <kbd>Space</kbd>
      </ProblemList>
      {fault && diameter && <MarkForm {...{ looking, fault, diameter }} serial={unit.serial} />}
    </div>
  );
}
