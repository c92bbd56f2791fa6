import { useLayoutEffect } from 'preact/hooks';
import type { LookView } from '../../../server/look/look-view.js';
import type { PanelPixel } from '../../../server/look/places.js';
import { useKey, useScans } from '../../keys.js';
import { scanToLook, tell } from './command.js';

const ARROWS: Record<string, [number, number]> = {
  ...{ ArrowLeft: [-1, 0], ArrowRight: [1, 0] },
  ...{ ArrowUp: [0, -1], ArrowDown: [0, 1] },
};
const PIXELS_WITH_SHIFT = 10;

/** The keys that both windows share. `hover` is where the mouse is, for the first arrow key. */
export function useLookKeys(looking: LookView, hover?: PanelPixel): void {
  const isOnUnit = looking.step !== undefined;
  useScans((serial) => scanToLook(looking, serial));
  useKey(isOnUnit ? 'PageUp' : undefined, () => tell(looking, 'back'));
  useLayoutEffect(() => {
    const listen = (event: KeyboardEvent): void => {
      const { key, shiftKey, ctrlKey, metaKey, altKey, target } = event;
      const isTyping = target instanceof HTMLInputElement || document.querySelector('dialog[open]') !== null;
      const [x, y] = ARROWS[key]?.map((pixels) => pixels * (shiftKey ? PIXELS_WITH_SHIFT : 1)) ?? [];
      if (x === undefined || !isOnUnit || isTyping || ctrlKey || metaKey || altKey) return;
      event.preventDefault();
      tell(looking, 'point', { at: hover, by: { x, y } });
    };
    addEventListener('keydown', listen);
    return () => removeEventListener('keydown', listen);
  });
}
