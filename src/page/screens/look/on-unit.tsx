import type { VNode } from 'preact';
import type { LookedUnit, LookView, StandardView } from '../../../server/look/look-view.js';
import { useAction } from '../../api.js';
import { Button } from '../../components/controls.js';
import { Notices, ProblemList } from '../../components/notices.js';
import { ScanRefusal } from '../measure/scan-refusal.js';
import { Instruction } from '../measure/task.js';
import { lookCommand, tell } from './command.js';
import { useLookKeys } from './look-keys.js';
import { PanelMap } from './panel-map.js';
import { WindowHelp } from './window-help.js';

const MOST_FINDINGS = 2;
const HOW_TO_POINT: Record<LookView['source'], string> = {
  window: 'If you see a fault, click on it on the panel.',
  simulated: 'If you see a fault, click on it, here or in the pattern window.',
  other: 'If you see a fault, click its place on this outline.',
};

interface OnUnitProps {
  looking: LookView;
  unit: LookedUnit;
  step: NonNullable<LookView['step']>;
  zones: StandardView['zones'];
}

/** A unit is on the panel: the pattern that is up, and the one key that goes on. */
export function OnUnit({ looking, unit, step, zones }: OnUnitProps): VNode {
  const { patterns, fault, source } = looking;
  const { run, problems } = useAction();
  const onStep = (id: string): void => void run(() => lookCommand(looking, 'step', { id }));
  useLookKeys(looking);
  const trouble = step.is === 'troubled' ? step.troubles[0] : undefined;
  const canStep = step.is !== 'changing' && (fault === undefined || trouble !== undefined);
  const eyebrow = `${unit.serial} · pattern ${step.at + 1} of ${patterns.length}`;
  const next = trouble ? 'Show it again' : step.at + 1 < patterns.length ? 'Next pattern' : 'Finish this unit';
  const advice = fault?.pixel
    ? 'The arrow keys move the cross-hair by one pixel, or by 10 with Shift.'
    : fault
      ? 'Choose its kind.'
      : `${step.notice ?? ''} ${HOW_TO_POINT[source]}`;
  return (
    <section class="task" data-pattern={step.is} data-at={step.at}>
      <Instruction
        eyebrow={eyebrow}
        title={trouble?.cause ?? (fault ? 'Mark the fault' : `Look at ${patterns[step.at]}`)}
        isProblem={trouble !== undefined}
      >
        {trouble?.remedy ?? advice}
      </Instruction>
      <PanelMap looking={looking} zones={zones} />
      {unit.marks.length + unit.findings.length > 0 && (
        <div
          class={`so-far ${unit.verdict === 'fail' ? 'fail' : unit.findings.length > 0 ? 'warn' : ''}`}
          role="status"
        >
          <strong>
            {unit.verdict === 'fail' ? 'FAIL' : unit.findings.length > 0 ? 'NOT DECIDED' : 'Within the limits so far'}
          </strong>
          {unit.findings.slice(0, MOST_FINDINGS).map((text) => (
            <p key={text}>{text}</p>
          ))}
        </div>
      )}
      <WindowHelp looking={looking} isTold={trouble !== undefined} />
      <Notices texts={looking.notices} />
      <ScanRefusal problems={looking.refusedScan} />
      <ProblemList problems={problems} />
      <div class="actions look-steps">
        <Button look="primary" hotkey=" " disabled={!canStep} onPress={() => step.is !== 'changing' && onStep(step.id)}>
          {next}
        </Button>
        <Button look="quiet" disabled={step.at === 0} onPress={() => tell(looking, 'back')}>
          <kbd>PgUp</kbd>Back
        </Button>
        <Button look="quiet" hotkey="F6" disabled={fault !== undefined} onPress={() => tell(looking, 'point')}>
          Whole-panel fault
        </Button>
        <Button look="quiet" hotkey="Escape" disabled={fault !== undefined} onPress={() => tell(looking, 'leave')}>
          Leave
        </Button>
      </div>
    </section>
  );
}
