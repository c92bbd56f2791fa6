import type { VNode } from 'preact';
import type { LotView } from '../../server/routes/lot.js';
import { Empty, Notices } from '../components/notices.js';
import { type LotScreen, lotLink } from '../routes.js';
import type { LotProps } from './lot-props.js';
import { LetterheadOffer } from './settings/letterhead-offer.js';

/** What was found as the lot was read, and what its last change gave. */
export function LotNotices({ lot, view, live: { warned } }: LotProps): VNode {
  return (
    <>
      <Notices texts={[...view.notices, ...(warned?.lot === lot ? warned.texts : [])]} />
      <LetterheadOffer lot={lot} view={view} />
    </>
  );
}

export function RecordLink({ lot, isPrimary }: { lot: string; isPrimary?: boolean }): VNode {
  return (
    <a class={isPrimary ? 'button primary' : 'button'} href={lotLink(lot, 'record')}>
      Open the Record
    </a>
  );
}

/** In place of a screen whose controls would all be refused; undefined if they can work. */
export function closedScreen(lot: string, screen: LotScreen, { differences, signed }: LotView): VNode | undefined {
  const action = <RecordLink lot={lot} isPrimary />;
  const [first] = differences;
  if (first !== undefined && screen !== 'record')
    return (
      <Empty title="The folder was changed outside panelcheck" icon="warning" action={action}>
        {first.name}: {first.cause}. The lot has no verdict until you settle this under Record.
      </Empty>
    );
  if (signed === undefined || !['bench', 'measure', 'look'].includes(screen)) return undefined;
  return (
    <Empty title="This lot is signed" icon="tick" action={action}>
      {signed.by} signed it. To {screen === 'look' ? 'look at more units' : 'measure more'}, reopen it under Record.
    </Empty>
  );
}
