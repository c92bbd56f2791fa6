import type { Inspection } from '../../inspect/inspection.js';
import { CLASSES, type ClassName, type ClassResult, type LotResult } from '../../inspect/result.js';
import { samplingPlan } from '../../inspect/sampling.js';
import { CLASS_TITLES } from './class-titles.js';
import { describePlan, describeRisk } from './conclusion.js';

export type NamedClass = ClassResult & { name: ClassName; title: string };

const SHARED_SAMPLE =
  'Major and minor defects share the larger of their two samples, each with its accept number at that size: the rule of MIL-STD-105E that the largest sample may serve all classes.';

export function listClasses({ classes }: Pick<LotResult, 'classes'>): NamedClass[] {
  return CLASSES.flatMap((name) => (classes[name] ? { ...classes[name], name, title: CLASS_TITLES[name] } : []));
}

export function describeClassPlan({ name, sampling, plan }: NamedClass): string {
  if (sampling === undefined || plan === undefined) return 'no plan: each unit must pass';
  return describePlan(sampling, plan, name === 'optical' ? 'measure' : 'look at');
}

export function describeClassCounts({ name, plan, units, counted, fail, incomplete }: NamedClass): string {
  // With no plan, a unit that was only looked at is in the optical sample too.
  const optical = plan === undefined && incomplete > 0 ? 'in the sample' : 'measured';
  return [
    `${units} ${name === 'optical' ? optical : 'looked at'}`,
    `${fail} fail`,
    incomplete > 0 && `${incomplete} incomplete`,
    counted < units && `${units - counted} in doubt and not counted`,
  ]
    .filter(Boolean)
    .join(', ');
}

/** Empty unless a class has a larger sample than its own plan gives. */
export function describeSharing(lot: LotResult): string {
  const isEnlarged = ({ sampling, plan }: NamedClass): boolean =>
    sampling !== undefined && samplingPlan(sampling).sampleSize !== plan?.sampleSize;
  return listClasses(lot).some(isEnlarged) ? SHARED_SAMPLE : '';
}

/** Where the plans come from, and how little they may protect. */
export function describeSampling(lot: LotResult): string {
  const classes = listClasses(lot);
  const risks = classes.flatMap(({ title, sampling, plan }) =>
    sampling && plan ? `${classes.length > 1 ? `${title}: ` : ''}${describeRisk(sampling, plan)}` : [],
  );
  if (risks.length === 0) return "none: the verdict is the worst unit's";
  return ['Follows the MIL-STD-105E tables.', describeSharing(lot), ...risks].filter(Boolean).join(' ');
}

/** A lot that is judged by its marks alone has no optical class. */
export function isByMarksAlone({ lot }: Inspection): boolean {
  return lot.classes.optical === undefined;
}

/** The half of an inspection that a reader might take for granted, if it was left out. */
export function describeLeftOut(inspection: Inspection): string[] {
  if (inspection.rules.standard === undefined) return ['Appearance was not inspected: there is no visual standard.'];
  return isByMarksAlone(inspection) ? ['Nothing was measured: the verdict is on appearance alone.'] : [];
}
