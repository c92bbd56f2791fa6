import { uv1960FromXy, type Xy, xyFromXyz } from './chromaticity.js';
import { FIRST_NM, STEP_NM, X_BAR, Y_BAR, Z_BAR } from './cie1931-data.js';

/** A point of the Planckian locus in CIE 1960 uv, with the unit tangent towards lower temperatures. */
interface Isotherm {
  mired: number;
  u: number;
  v: number;
  du: number;
  dv: number;
}

/** Planck's second radiation constant in nm·K (CIE 15). */
const C2 = 1.4388e7;
const MIRED_STEP = 5;
const ISOTHERMS = 119;
const MOST_DUV = 0.05;

/** Each is worked out when it is first needed. */
const isotherms = new Array<Isotherm | undefined>(ISOTHERMS).fill(undefined);

function planckian(mired: number): { u: number; v: number } {
  let [X, Y, Z] = [0, 0, 0];
  for (let index = 0; index < Y_BAR.length; index++) {
    const nm = FIRST_NM + STEP_NM * index;
    const radiance = 1 / (nm * nm * nm * nm * nm * Math.expm1((C2 * mired) / (nm * 1e6)));
    X += radiance * (X_BAR[index] as number);
    Y += radiance * (Y_BAR[index] as number);
    Z += radiance * (Z_BAR[index] as number);
  }
  return uv1960FromXy(xyFromXyz([X, Y, Z]));
}

function isotherm(mired: number): Isotherm {
  const [here, next] = [planckian(mired), planckian(mired + 0.001)];
  const length = Math.hypot(next.u - here.u, next.v - here.v);
  return { mired, u: here.u, v: here.v, du: (next.u - here.u) / length, dv: (next.v - here.v) / length };
}

function isothermAt(step: number): Isotherm {
  isotherms[step] ??= isotherm(10 + MIRED_STEP * step);
  return isotherms[step];
}

function along(line: Isotherm, { u, v }: Pick<Isotherm, 'u' | 'v'>): number {
  return (u - line.u) * line.du + (v - line.v) * line.dv;
}

function across(line: Isotherm, { u, v }: Pick<Isotherm, 'u' | 'v'>): number {
  return (v - line.v) * line.du - (u - line.u) * line.dv;
}

/**
 * Correlated colour temperature by Robertson's method (1968), on isotherms 5 mired apart, with Duv.
 * Undefined outside 1,667–100,000 K or beyond |Duv| 0.05, where a colour temperature means nothing.
 */
export function colourTemperature(colour: Xy): { kelvin: number; duv: number } | undefined {
  const uv = uv1960FromXy(colour);

  let low = 0;
  let high = ISOTHERMS - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (along(isothermAt(middle), uv) >= 0) low = middle;
    else high = middle;
  }
  const hotter = isothermAt(low);
  const cooler = isothermAt(high);
  const share = along(hotter, uv) / (along(hotter, uv) - along(cooler, uv));
  const duv = across(hotter, uv) * (1 - share) + across(cooler, uv) * share;
  if (!(share >= 0 && share <= 1 && Math.abs(duv) <= MOST_DUV)) return undefined;
  return { kelvin: 1e6 / (hotter.mired + share * MIRED_STEP), duv };
}
