import type { Problem } from '../../base/problems.js';
import { windowProblem } from '../../devices/sources/browser.js';
import { findRepeats } from '../../history/serials.js';
import type { Inspection } from '../../inspect/inspection.js';
import type { LotResult, Verdict } from '../../inspect/result.js';
import { IN_LOT } from '../../lot/layout.js';
import type { Size } from '../../panel/panel.js';
import type { Pattern } from '../../pattern/shapes.js';
import { describeBreach } from '../../visual/judge-look.js';
import { describeMark } from '../../visual/mark.js';
import { describeLimit, describeSelection, type Standard } from '../../visual/standard.js';
import { BROWSER } from '../device-choice.js';
import { problemOnPage } from '../page-words.js';
import type { Looking } from './looking.js';
import { type KindOffer, kindOffers } from './mark-form.js';
import type { ShowState } from './pattern-show.js';
import { type PanelPixel, pixelOfMark, placeOfPixel } from './places.js';
import { type SimulatedFace, simulatedFace } from './simulated-panel.js';

export interface StandardView extends Pick<Standard, 'name' | 'conditions' | 'assumed' | 'diameter'> {
  rules: string[];
  /** Left, top, right and bottom, as shares of the active area. */
  zones: [number, number, number, number][];
}

export interface SampleView {
  verdict: Verdict;
  classes: LotResult['classes'];
}

export interface MarkView {
  /** Left out for a mark from a file, which is put right there. */
  id?: number;
  text: string;
  /** Where it is, and the pattern or the file that it is from. */
  about: string;
  pixel?: PanelPixel;
  isInBreach: boolean;
}

export interface LookedUnit {
  serial: string;
  /** Of its looks alone. */
  verdict: Verdict;
  findings: string[];
  marks: MarkView[];
  photos: string[];
  isFinished: boolean;
  /** It was finished before this scan. */
  wasLookedAt: boolean;
}

export interface LookView extends SampleView {
  lot: string;
  pixels: Size;
  patterns: string[];
  /** `window` is exact, and draws the cross-hair. A `simulated` panel is drawn in a window of any size. */
  source: 'window' | 'simulated' | 'other';
  windowTrouble?: Problem<string>;
  unit?: LookedUnit;
  /** While a unit is on the panel. */
  step?: ShowState & { at: number; notice?: string; face?: SimulatedFace };
  fault?: { pixel?: PanelPixel; x?: number; y?: number; kinds: KindOffer[] };
  /** The last few that were begun and left. */
  unfinished: string[];
  refusedScan?: Problem<string>[];
  doubts: (Problem<string> & { id?: string })[];
  notices: string[];
  tone: Looking['tone'];
}

const MOST_UNFINISHED = 3;

export function standardView(standard: Standard): StandardView {
  const { name, conditions, assumed, diameter, zones } = standard;
  const rules = standard.rules.map(
    (rule) =>
      `${describeSelection(rule, standard)}: ${describeLimit(rule, standard)}${rule.as ? '' : ` (${rule.class})`}`,
  );
  return { name, conditions, assumed, diameter, rules, zones: [...zones.values()] };
}

export function sampleView({ verdict, lot: { classes } }: Inspection): SampleView {
  return { verdict, classes };
}

export function lookView(looking: Looking): LookView {
  const { host, name, checks, lot, panel, standard, show, unit, fault, refusedScan, tone } = looking;
  const source = show.kind === BROWSER ? 'window' : show.kind === 'simulated' ? 'simulated' : 'other';
  const trouble = source === 'window' ? windowProblem(host.window.state, panel)?.raised[0] : undefined;
  const place = fault?.pixel ? placeOfPixel(fault.pixel, panel) : {};
  const problems = [...lot.differences, ...checks.judge.problems];
  const sample = sampleView(checks.inspection);
  const elsewhere = unit && findRepeats(host.lotsAsLastSeen ?? [], lot.record.made.id, [unit.serial]);
  const left = [...lot.record.looks].filter(([, look]) => !standard.patterns.every((id) => look.patterns.includes(id)));
  return {
    ...{ lot: name, pixels: { width: panel.width, height: panel.height }, patterns: standard.patterns, source },
    ...{ ...sample, verdict: problems.length > 0 ? 'incomplete' : sample.verdict, refusedScan, tone },
    windowTrouble: trouble && problemOnPage(trouble),
    // After a refused scan, the last verdict could be taken for that of the unit in the hand.
    unit: unit && (unit.at !== undefined || refusedScan === undefined) ? lookedUnit(looking, unit) : undefined,
    step:
      unit?.at === undefined
        ? undefined
        : {
            ...{ ...show.state, at: unit.at, notice: show.notice },
            face:
              source === 'simulated' ? simulatedFace(unit.serial, show.patterns[unit.at] as Pattern, panel) : undefined,
          },
    fault: fault && { ...fault, ...place, kinds: kindOffers(place, standard, panel.activeAreaMm) },
    unfinished: left
      .map(([serial]) => serial)
      .slice(-MOST_UNFINISHED)
      .filter((serial) => !looking.lookOf(serial)?.isFinished),
    doubts: [...problems, ...checks.doubts].map(problemOnPage),
    notices: [...host.warningsOf(name), ...(elsewhere ? [elsewhere] : [])],
  };
}

function lookedUnit(looking: Looking, { serial, wasLookedAt = false }: Looking['unit'] & {}): LookedUnit | undefined {
  const look = looking.lookOf(serial);
  if (look === undefined) return undefined;
  const { marks: entered = [], photos = [] } = looking.lot.record.looks.get(serial) ?? {};
  const inBreach = new Set(look.breaches.flatMap(({ marks }) => marks));
  const marks = look.marks.map((mark, at): MarkView => {
    const own = entered.find(({ id }) => mark.file === IN_LOT.ledger && mark.line === id + 1);
    const pixel = pixelOfMark(mark, looking.panel);
    const where = pixel && `pixel ${pixel.x}, ${pixel.y} · ${mark.x?.toFixed(1)}, ${mark.y?.toFixed(1)} mm`;
    const from = own ? own.pattern && `on ${own.pattern}` : `${mark.file}, line ${mark.line}`;
    const text = describeMark({ ...mark, x: undefined });
    return { id: own?.id, text, about: [where, from].filter(Boolean).join(' · '), pixel, isInBreach: inBreach.has(at) };
  });
  // That it is not finished goes without saying while it is on the panel.
  const open = look.open.filter((question) => question.marks.length > 0 || looking.serial === undefined);
  const findings = [...look.breaches.map(describeBreach), ...open.map(({ text }) => text)];
  return { serial, verdict: look.status, findings, marks, photos, isFinished: look.isFinished, wasLookedAt };
}
