import { useLayoutEffect, useRef } from 'preact/hooks';

/** A scanner types faster than this, so a space in a stray scan is not the pedal. */
const SCANNER_GAP_MS = 80;

let lastTyped = Number.NEGATIVE_INFINITY;
addEventListener('keydown', ({ key, timeStamp }) => {
  if (key.length === 1 && key !== ' ') lastTyped = timeStamp;
});

function isForTheControl({ key, target }: KeyboardEvent): boolean {
  const isTyping =
    key === ' ' && target instanceof Element && target.matches('input:not([type=checkbox]), textarea, select');
  return isTyping || document.querySelector('dialog[open]') !== null;
}

/** Acts on a key wherever the focus is: a pedal must not press whichever button was clicked last. */
export function useKey(wanted: string | undefined, act: (() => void) | undefined): void {
  const latest = useRef(act);
  latest.current = act;
  useLayoutEffect(() => {
    const listen = (event: KeyboardEvent): void => {
      if (wanted === undefined || event.key !== wanted || latest.current === undefined || isForTheControl(event))
        return;
      event.preventDefault();
      if (!event.repeat && (wanted !== ' ' || event.timeStamp - lastTyped > SCANNER_GAP_MS)) latest.current();
    };
    addEventListener('keydown', listen);
    return () => removeEventListener('keydown', listen);
  }, [wanted]);
}
