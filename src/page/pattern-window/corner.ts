import type { Size } from '../../panel/panel.js';

export interface Corner {
  isRight: boolean;
  isLow: boolean;
}

/** The corner that is furthest from a place. A small prompt there shares no row and no column with it. */
export function cornerAwayFrom({ x, y }: { x: number; y: number }, { width, height }: Size): Corner {
  return { isRight: x < width / 2, isLow: y <= height / 2 };
}

export function cornerClass({ isRight, isLow }: Corner): string {
  return `corner ${isRight ? 'right' : 'left'} ${isLow ? 'low' : 'high'}`;
}
