import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { LotView } from '../../../server/routes/lot.js';
import type { LetterheadMarks } from '../../../server/settings/letterhead.js';
import { post, useAction } from '../../api.js';
import { Button } from '../../components/controls.js';
import { Dialog, NameField } from '../../components/dialog.js';
import { ProblemList } from '../../components/notices.js';
import { useLab } from '../../lab.js';
import type { LotProps } from '../lot-props.js';

const PARTS: (keyof LetterheadMarks)[] = ['name', 'address', 'logo'];
const REASON = 'Taken from Settings';

export function listParts(parts: readonly string[]): string {
  return new Intl.ListFormat('en-GB').format(parts);
}

/** The parts in which a lot is not as the settings are now. Empty if it cannot take them. */
export function useOtherParts({ letterhead: own, signed, differences }: LotView): (keyof LetterheadMarks)[] {
  const { letterhead, troubles = [] } = useLab().settings.data ?? {};
  if (letterhead === undefined || signed || differences.length + troubles.length > 0) return [];
  return PARTS.filter((part) => own[part] !== letterhead[part] && (part !== 'name' || letterhead.name !== ''));
}

/** For a lot that was made before the settings were filled in. */
export function LetterheadOffer({ lot, view }: Pick<LotProps, 'lot' | 'view'>): VNode | null {
  const { operator } = useLab();
  const parts = useOtherParts(view);
  const lacking = parts.filter((part) => view.letterhead[part] === '');
  const replaced = parts.filter((part) => !lacking.includes(part));
  // Undefined while no name is being asked for.
  const [by, setBy] = useState<string | undefined>(undefined);
  const { run, isBusy, problems } = useAction();
  if (lacking.length === 0) return null;
  const take = (name: string): Promise<unknown> =>
    post('lot/details', { lot }, { takesLetterhead: true, by: name || undefined, reason: REASON });
  const offer = {
    cause: `This lot’s report does not have the lab’s ${listParts(lacking)}.`,
    remedy: `It can take what is in Settings now.${replaced.length > 0 ? ` That also replaces its own ${listParts(replaced)}.` : ''}`,
  };
  return (
    <>
      <ProblemList problems={problems ?? [offer]}>
        <Button
          disabled={isBusy}
          onPress={() => (view.hasEvidence && !operator ? setBy('') : run(() => take(operator)))}
        >
          Add to this lot
        </Button>
      </ProblemList>
      {by !== undefined && (
        <Dialog
          title="Add the lab to this lot"
          confirm="Add it"
          onConfirm={() => take(by)}
          onClose={() => setBy(undefined)}
        >
          <NameField hint="The report lists this change, with your name." value={by} onChange={setBy} />
        </Dialog>
      )}
    </>
  );
}
