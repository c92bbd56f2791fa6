import { makeStandard } from '../../src/visual/standard.js';
import { standardSchema } from '../../src/visual/standard-schema.js';
import { folder } from './scratch.js';

export const AREA = { width: 160, height: 80 };

export const standardOf = (rules, more = {}) =>
  makeStandard({ data: standardSchema.parse({ name: 'Ours', rules, ...more }), placeOf: () => ({}) });

export const SMALL_PANEL = 'extends: V400HJ2-LE1\nmodel: Small\nactiveAreaMm: { width: 160, height: 80 }\n';
export const OUR_STANDARD = `name: Ours
sampling: { aql: { major: 0.65, minor: 1.5 } }
rules:
  - { of: [dead line], max: 0, class: major }
  - { of: [dot], count: dots, max: 2, apart: ">= 5" }
  - { of: [spot], when: ["d <= 0.15"], max: any }
  - { of: [spot], when: ["0.15 < d <= 0.3"], max: 1 }
  - { of: [spot], when: ["d > 0.3"], max: 0 }
`;

/** A folder with panel.yaml and standard.yaml. */
export const visualFolder = (files = {}) =>
  folder({ 'panel.yaml': SMALL_PANEL, 'standard.yaml': OUR_STANDARD, ...files });

/** A table of marks: these rows, each on a unit of its own, and clean units up to `size`. */
export const marksOf = (size, rows = []) =>
  `serial,kind,d\n${Array.from({ length: size }, (_, at) => `V${at + 100},${rows[at] ?? 'none'}\n`).join('')}`;
