import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { LookView } from '../../../server/look/look-view.js';
import type { PanelPixel } from '../../../server/look/places.js';
import { tell } from './command.js';
import { CrossHair, Face, isInside, MarkRings, pixelUnder } from './drawing.js';
import { useLookKeys } from './look-keys.js';

/** A cross-hair that is left alone goes, so that the whole pattern is seen. */
const RESTS_MS = 2500;

/** What lies over the pattern, in the window on the panel. Until the mouse moves, that is nothing. */
export function OnPanel({ looking }: { looking: LookView }): VNode {
  const { pixels, step, fault, unit, source } = looking;
  const [hover, setHover] = useState<PanelPixel | undefined>(undefined);
  useLookKeys(looking, hover);
  useEffect(() => setHover(undefined), [step?.at, unit?.marks.length]);
  useEffect(() => {
    const timer = setTimeout(() => setHover(undefined), RESTS_MS);
    return () => clearTimeout(timer);
  }, [hover]);
  const point = (event: MouseEvent): void => {
    const at = pixelUnder(event);
    if (event.button !== 0) tell(looking, 'cancel');
    else if (isInside(at, pixels)) tell(looking, 'point', { at });
  };
  const size = Math.round(pixels.width / 40);
  return (
    <>
      <svg
        class={step ? 'on-panel' : 'on-panel idle'}
        viewBox={`0 0 ${pixels.width} ${pixels.height}`}
        preserveAspectRatio={source === 'simulated' ? undefined : 'none'}
        data-pattern={step?.is}
        data-at={step?.at}
        role="img"
        aria-label="The panel"
        onPointerMove={(event) => setHover(pixelUnder(event))}
        onPointerLeave={() => setHover(undefined)}
        onPointerDown={point}
        onContextMenu={(event) => event.preventDefault()}
      >
        {step?.face && <Face face={step.face} pixels={pixels} />}
        {step && unit && (hover || fault) && <MarkRings marks={unit.marks} radius={size / 4} />}
        {step && hover && <CrossHair at={hover} size={fault?.pixel ? size / 3 : size} isFaint={!!fault?.pixel} />}
        {fault?.pixel && <CrossHair at={fault.pixel} size={size} />}
      </svg>
      {source === 'simulated' && <p class="badge warn">Simulated panel{step === undefined && ': scan a serial'}</p>}
    </>
  );
}
