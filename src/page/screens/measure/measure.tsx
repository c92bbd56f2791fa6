import type { VNode } from 'preact';
import type { SessionView } from '../../../server/operator/session-view.js';
import { Button } from '../../components/controls.js';
import { Empty, ProblemList } from '../../components/notices.js';
import { go, lotLink } from '../../routes.js';
import { Checklist } from '../bench/checklist.js';
import type { LotProps } from '../lot-props.js';
import { useCommand } from './command.js';
import { RackSummary } from './rack.js';
import { Scan } from './scan.js';
import { Task } from './task.js';
import { Values } from './values.js';

export function Measure(props: LotProps): VNode {
  const { session } = props;
  return session ? <AtTheBench session={session} /> : <NoBench {...props} />;
}

export function AtTheBench({ session }: { session: SessionView }): VNode {
  if (session.stage !== 'ready') return <Checklist session={session} />;
  return (
    <div class={`workspace ${(session.isIdle && session.result?.verdict) || ''}`}>
      {session.isIdle ? <Scan session={session} /> : <Task session={session} />}
      <div class="beside-task">
        <RackSummary session={session} />
        <Values items={session.unit.items} />
      </div>
    </div>
  );
}

function NoBench({ lot, live: { interrupted, ended } }: LotProps): VNode {
  const { send, problems } = useCommand(lot);
  const why = <ProblemList problems={problems ?? (ended?.lot === lot ? ended.troubles : undefined)} />;
  if (interrupted?.lot !== lot) {
    const setUp = (
      <>
        {why}
        <Button look="primary" hotkey=" " onPress={() => go(lotLink(lot, 'bench'))}>
          Set up the bench
        </Button>
      </>
    );
    return (
      <Empty title="The bench is not set up" icon="panel" action={setUp}>
        Choose the meter and the pattern source. Measuring then goes on from where this lot stands.
      </Empty>
    );
  }
  // A unit that is half measured must stay lit.
  const checksDark = interrupted.serial === undefined;
  const resume = (
    <>
      {why}
      <Button look="primary" hotkey=" " onPress={() => send('resume', { checksDark })}>
        Go on
      </Button>
      <a href={lotLink(lot, 'bench')}>Use another meter or source</a>
    </>
  );
  return (
    <Empty
      title={interrupted.serial === undefined ? 'Go on with this lot' : `Go on with ${interrupted.serial}`}
      icon="pause"
      action={resume}
    >
      The run was interrupted, and every reading was kept.
      {interrupted.serial !== undefined && ' Check that this unit is still the one on the bench.'}
    </Empty>
  );
}
