import { useEffect, useRef, useState } from 'preact/hooks';
import type { FontsView } from '../../server/routes/fonts.js';
import { problemsOf, Refusal, request, useGet } from '../api.js';

const AGAIN = 'To go on all the same, press the button again.';
const NOT_YET_TOLD = { cause: 'The PDF would show □ for some characters.', remedy: `Read the notice. ${AGAIN}` };
const NOT_CHECKED = { cause: 'The fonts were not checked, so the PDF may show □ for some characters.', remedy: AGAIN };

export interface Boxes {
  notices: string[];
  /** Refuses once if the PDF would have a box that the notices did not yet name. `text` is still to go in it. */
  check(text?: string): Promise<void>;
}

/** The characters that a lot's PDFs would show as boxes, for want of a font. */
export function useBoxes(lot: string, revision: unknown): Boxes {
  const { data } = useGet<FontsView>('fonts', { lot }, revision);
  const [checked, setChecked] = useState<FontsView | undefined>(undefined);
  useEffect(() => setChecked(undefined), [lot, revision]);
  const hasFailed = useRef(false);
  const shown = checked ?? data;
  async function check(text = ''): Promise<void> {
    // A font may have come since.
    const found: FontsView | undefined = await request('fonts', { lot, text }).then(
      (response) => response.json(),
      (error) => (problemsOf(error)[0]?.code === 'cancelled' ? Promise.reject(error) : undefined),
    );
    const hadFailed = hasFailed.current;
    hasFailed.current = found === undefined;
    // The check only warns. If it fails, the PDF must still be had.
    if (found === undefined && !hadFailed) throw new Refusal([NOT_CHECKED]);
    setChecked(found);
    if (found?.lacking.some((each) => !shown?.lacking.includes(each))) throw new Refusal([NOT_YET_TOLD]);
  }
  return { notices: shown?.notices ?? [], check };
}
