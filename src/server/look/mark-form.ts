import { withPlainDigits } from '../../base/full-width.js';
import { quote, refuse } from '../../base/problems.js';
import { folded } from '../../base/words.js';
import type { Size } from '../../panel/panel.js';
import { type Mark, type MarkMeasure, MEASURES } from '../../visual/mark.js';
import { type MarkValue, select } from '../../visual/select.js';
import type { Standard } from '../../visual/standard.js';

/** The values as they were typed. One that is empty is left out. */
export type TypedMark = { kind: string } & Partial<Record<MarkMeasure | 'x' | 'y', string>>;

export interface KindOffer {
  kind: string;
  /** What the rules may need of such a mark. */
  asks: MarkMeasure[];
}

const NAMES: Record<MarkValue | 'x' | 'y', string> = {
  ...{ place: 'place', x: 'distance from the left', y: 'distance from the top' },
  ...{ d: 'diameter', l: 'length', w: 'width', dots: 'number of dots', nd: 'darkest filter' },
};
/** A new mark as near as this to one of its kind is likely the same fault, seen on another pattern. */
const SAME_FAULT_MM = 1;

export function kindOffers(place: Pick<Mark, 'x' | 'y'>, standard: Standard, area: Size): KindOffer[] {
  return [...standard.kinds].map(([own, kind]) => {
    const asks = new Set(select({ kind, ...place }, standard, area).lacking);
    if (asks.has('l') && asks.has('w')) asks.delete('d');
    // Dots are never lacking, since they are 1 unless told.
    const kinds = [own, ...standard.rules.flatMap(({ of, as }) => (of.includes(own) && as) || [])];
    const rules = standard.rules.filter(({ of }) => of.some((each) => kinds.includes(each)));
    if (rules.some(({ countsDots, when }) => countsDots || when.dots)) asks.add('dots');
    return { kind, asks: MEASURES.filter((measure) => asks.has(measure)) };
  });
}

/** What is typed takes the place of where was pointed. */
export function readTypedMark(typed: TypedMark, place: Pick<Mark, 'x' | 'y'>, { kinds }: Standard): Mark {
  const kind =
    kinds.get(folded(typed.kind)) ??
    refuse(`the standard has no kind ${quote(typed.kind)}`, 'Choose one of its kinds.');
  const mark: Mark = { kind, ...place };
  for (const name of ['x', 'y', ...MEASURES] as const) {
    const text = withPlainDigits(typed[name] ?? '').trim();
    if (!text) continue;
    // "1,000" is one to some people, and a thousand to others.
    if (!/^(\d+[.,]?\d*|[.,]\d+)$/.test(text) || /^[1-9]\d{0,2},\d{3}$/.test(text))
      refuse(`the ${NAMES[name]} cannot be ${quote(text)}`, 'Type only a number, such as 0.25.');
    mark[name] = Number(text.replace(',', '.'));
  }
  return mark;
}

/** A mark cannot be edited once it is entered, so it must come with all that its rules need. */
export function checkHasValues(mark: Mark, standard: Standard, area: Size): void {
  const { lacking, rules } = select(mark, standard, area);
  if (lacking.includes('place') || (mark.x === undefined && rules.some(({ apart }) => apart)))
    refuse(`the rules need the place of this ${mark.kind}`, 'Point at it.');
  const asked = lacking.filter((value) => value !== 'd' || !(lacking.includes('l') || lacking.includes('w')));
  if (asked.length > 0)
    refuse(
      `the rules need the ${asked.map((value) => NAMES[value]).join(' and the ')} of this ${mark.kind}`,
      'Measure it, and type it in. If you cannot do that now, cancel the mark and leave the unit.',
    );
}

export function isSameFault(a: Mark, b: Mark): boolean {
  if (folded(a.kind) !== folded(b.kind)) return false;
  if (a.x === undefined || b.x === undefined) return a.x === b.x;
  return Math.hypot(a.x - b.x, (a.y as number) - (b.y as number)) <= SAME_FAULT_MM;
}
