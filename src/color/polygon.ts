import type { Xy } from './chromaticity.js';

export type Polygon = readonly Xy[];

/** The shoelace formula. */
export function area(polygon: Polygon): number {
  let twice = 0;
  for (let at = 0, before = polygon.length - 1; at < polygon.length; before = at++) {
    const a = polygon[before] as Xy;
    const b = polygon[at] as Xy;
    twice += a.x * b.y - b.x * a.y;
  }
  return Math.abs(twice) / 2;
}

/** The even-odd rule. */
export function contains(polygon: Polygon, { x, y }: Xy): boolean {
  let inside = false;
  for (let at = 0, before = polygon.length - 1; at < polygon.length; before = at++) {
    const a = polygon[before] as Xy;
    const b = polygon[at] as Xy;
    if (a.y > y !== b.y > y && x < a.x + ((y - a.y) * (b.x - a.x)) / (b.y - a.y)) inside = !inside;
  }
  return inside;
}

export function distanceToOutline(polygon: Polygon, point: Xy): number {
  const distances = polygon.map((a, index) => {
    const b = polygon[(index + 1) % polygon.length] as Xy;
    const [dx, dy] = [b.x - a.x, b.y - a.y];
    const along = Math.min(1, Math.max(0, ((point.x - a.x) * dx + (point.y - a.y) * dy) / (dx * dx + dy * dy) || 0));
    return Math.hypot(point.x - a.x - along * dx, point.y - a.y - along * dy);
  });
  return Math.min(...distances);
}

/** Room for the x, y, x, y, … of a triangle cut by a triangle. */
const ROOM = 32;
/** The corners before a cut and after it. Reused, since a lot asks for this four times a unit. */
const CORNERS = new Float64Array(2 * ROOM);

/** The area that two triangles share; the window's corners run anticlockwise (Sutherland and Hodgman, 1974). */
export function sharedArea(triangle: Polygon, window: Polygon): number {
  const corners = CORNERS;
  let start = 0;
  let end = 0;
  for (let at = 0; at < triangle.length; at++) {
    corners[end++] = (triangle[at] as Xy).x;
    corners[end++] = (triangle[at] as Xy).y;
  }
  for (let at = 0, before = window.length - 1; at < window.length && end > start; before = at++) {
    end = keepLeftOf(window[before] as Xy, window[at] as Xy, corners, start, end);
    start = ROOM - start;
  }
  let twice = 0;
  for (let at = start, before = end - 2; at < end; before = at, at += 2) {
    twice +=
      (corners[before] as number) * (corners[at + 1] as number) -
      (corners[at] as number) * (corners[before + 1] as number);
  }
  return Math.abs(twice) / 2;
}

/** Cuts the polygon in one half of `corners` into the other half, and returns where it ends there. */
function keepLeftOf({ x, y }: Xy, b: Xy, corners: Float64Array, start: number, end: number): number {
  const dx = b.x - x;
  const dy = b.y - y;
  let written = ROOM - start;
  let fromX = corners[end - 2] as number;
  let fromY = corners[end - 1] as number;
  let fromSide = dx * (fromY - y) - dy * (fromX - x);
  for (let at = start; at < end; at += 2) {
    const toX = corners[at] as number;
    const toY = corners[at + 1] as number;
    const toSide = dx * (toY - y) - dy * (toX - x);
    if (fromSide >= 0 !== toSide >= 0) {
      const along = fromSide / (fromSide - toSide);
      corners[written++] = fromX + along * (toX - fromX);
      corners[written++] = fromY + along * (toY - fromY);
    }
    if (toSide >= 0) {
      corners[written++] = toX;
      corners[written++] = toY;
    }
    fromX = toX;
    fromY = toY;
    fromSide = toSide;
  }
  return written;
}
