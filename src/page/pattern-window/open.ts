import { linkTo, PATTERN_WINDOW } from '../routes.js';

export function openPatternWindow(): void {
  window.open(location.search + linkTo(PATTERN_WINDOW), PATTERN_WINDOW, 'popup,width=960,height=540')?.focus();
}
