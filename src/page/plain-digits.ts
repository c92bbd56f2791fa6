import { withPlainDigits } from '../base/full-width.js';

/** Returns whether the box has changed. */
function narrow({ target }: Event): boolean {
  if (!(target instanceof HTMLInputElement) || !['text', 'search'].includes(target.type)) return false;
  const { value, selectionStart, selectionEnd } = target;
  if (withPlainDigits(value) === value) return false;
  target.value = withPlainDigits(value);
  target.setSelectionRange(selectionStart, selectionEnd);
  return true;
}

/** Every box of the page turns ５００ into 500 before its own handler sees it, so a person sees what was taken. */
export function takeFullWidthDigits(): void {
  // To change a box while an input method is still composing would break its word off.
  addEventListener('input', (event) => (event as InputEvent).isComposing || narrow(event), { capture: true });
  addEventListener('compositionend', (event) => {
    if (narrow(event)) event.target?.dispatchEvent(new Event('input', { bubbles: true }));
  });
}
