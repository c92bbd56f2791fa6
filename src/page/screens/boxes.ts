import { useEffect, useMemo, useState } from 'preact/hooks';
import type { FontsView } from '../../server/routes/fonts.js';
import { Refusal, request } from '../api.js';

const ALL_PRINT: FontsView = { lacking: [], notices: [] };
const NOT_YET_TOLD = {
  cause: 'The PDF would show □ for some characters.',
  remedy: 'Read the notice. To go on all the same, press the button again.',
};

export interface Boxes {
  notices: string[];
  /** Refuses once if the PDF would have a box that the notices did not yet name. `text` is still to go in it. */
  check(text?: string): Promise<void>;
}

/** The check only warns. If it fails, the PDF must still be had. */
function ask(query: { lot: string; text?: string }): Promise<FontsView> {
  return request('fonts', query)
    .then((response) => response.json())
    .catch(() => ALL_PRINT);
}

/** The characters that a lot's PDFs would show as boxes, for want of a font. */
export function useBoxes(lot: string, revision: unknown): Boxes {
  const ofLot = useMemo(() => ask({ lot }), [lot, revision]);
  const [shown, setShown] = useState(ALL_PRINT);
  useEffect(() => {
    let isCurrent = true;
    void ofLot.then((found) => isCurrent && setShown(found));
    return () => {
      isCurrent = false;
    };
  }, [ofLot]);
  async function check(text = ''): Promise<void> {
    const isKnownToPrint = (await ofLot).lacking.length === 0 && /^[ -~\n]*$/.test(text);
    // A font may have come since.
    const found = isKnownToPrint ? ALL_PRINT : await ask({ lot, text });
    setShown(found);
    if (found.lacking.some((each) => !shown.lacking.includes(each))) throw new Refusal([NOT_YET_TOLD]);
  }
  return { notices: shown.notices, check };
}
