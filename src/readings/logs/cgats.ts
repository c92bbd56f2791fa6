import { refuse } from '../../base/problems.js';
import { count } from '../../base/words.js';
import type { Xyz } from '../../color/chromaticity.js';
import { CENTRE } from '../../panel/panel.js';
import { BadCell } from '../cells/bad-cell.js';
import type { FileContext } from '../context.js';
import { type Reading, UNUSABLE } from '../reading.js';
import { takeXyz } from '../rows/group.js';
import { type LogFormat, readNumbers } from '../rows/log-format.js';

const NEEDED = ['RGB_R', 'RGB_G', 'RGB_B', 'XYZ_X', 'XYZ_Y', 'XYZ_Z'] as const;
const MOST_PATCHES = 200_000;

interface Patch {
  rgb: number[];
  xyz: Xyz;
  line: number;
}

/** CGATS, as in ArgyllCMS's .ti3: patches by their RGB, at the centre. Only the first table counts. */
export const cgats: LogFormat = {
  name: 'CGATS',
  recognises: (head) => /^\s*BEGIN_DATA_FORMAT\b/m.test(head),
  open(context) {
    const keywords = new Map<string, { words: string[]; line: number }>();
    const fields: string[] = [];
    const patches: Patch[] = [];
    let section: 'keywords' | 'format' | 'data' | 'done' = 'keywords';
    return {
      line(text, line) {
        if (section === 'done' || text.startsWith('#')) return;
        const words: string[] = text.match(/"[^"]*"|\S+/g) ?? [];
        const [first = ''] = words;
        if (first === 'END_DATA') section = 'done';
        else if (first === 'BEGIN_DATA') section = 'data';
        else if (first === 'BEGIN_DATA_FORMAT' || section === 'format') {
          fields.push(...words.filter((word) => !word.endsWith('_DATA_FORMAT')));
          section = words.includes('END_DATA_FORMAT') ? 'keywords' : 'format';
        } else if (section === 'keywords')
          keywords.set(first, { words: words.slice(1).join(' ').replaceAll('"', '').trim().split(/\s+/), line });
        else if (patches.push(readPatch(words, fields, line, context)) > MOST_PATCHES) {
          refuse('the table is over the limit of 200,000 patches', 'Keep the full fields alone.', {
            file: context.file,
            line,
          });
        }
      },
      end() {
        const { file, run } = context;
        if (section !== 'done') refuse('the table has no END_DATA', 'The file is cut short: copy it again.', { file });
        const sets = keywords.get('NUMBER_OF_SETS');
        if (sets !== undefined && Number(sets.words[0]) !== patches.length && run.problems.count === 0) {
          refuse(
            `NUMBER_OF_SETS is ${sets.words[0]}, but the table has ${count(patches.length, 'row')}`,
            'Export the file again.',
            { file, line: sets.line },
          );
        }
        const absolute = keywords.get('NORMALIZED_TO_Y_100')?.words[0]?.toUpperCase() === 'NO';
        const white = keywords.get('LUMINANCE_XYZ_CDM2');
        const scale = absolute || white === undefined ? 1 : Number(white.words[1]) / 100;
        if (!(scale > 0 && Number.isFinite(scale)))
          refuse('LUMINANCE_XYZ_CDM2 has no luminance', 'Give it X, Y and Z in cd/m².', { file, line: white?.line });
        emitPatches(patches, scale, !absolute && white === undefined, context);
      },
    };
  },
};

function readPatch(words: string[], fields: string[], line: number, context: FileContext): Patch {
  const lacking = NEEDED.find((name) => !fields.includes(name));
  if (lacking !== undefined)
    refuse(`the table has no ${lacking} field`, 'Export display readings, with RGB and XYZ.', {
      file: context.file,
      line,
    });
  if (words.length !== fields.length)
    throw new BadCell(
      `the row has ${count(words.length, 'value')} for ${fields.length} fields`,
      'Export the file again.',
    );
  const [r, g, b, ...xyz] = readNumbers(
    NEEDED.map((name) => words[fields.indexOf(name)]),
    NEEDED,
    context,
  );
  return { rgb: [r, g, b], xyz, line };
}

function emitPatches(
  patches: readonly Patch[],
  scale: number,
  relative: boolean,
  { file, run, emit }: FileContext,
): void {
  const highest = patches.reduce((most, { rgb }) => Math.max(most, ...rgb), 0);
  // ArgyllCMS counts to 100 and colord to 1.
  const fullScale = highest <= 1 ? 1 : highest <= 100 ? 100 : 255;
  const serial = run.unitNames.single(file);
  let unused = 0;
  for (const { rgb, xyz, line } of patches) {
    const isFullField = rgb.every((level) => level === 0 || level === fullScale);
    if (!isFullField) unused++;
    else {
      const reading: Reading = {
        serial,
        file,
        line,
        pattern: run.labels.patternOfCodes(rgb, fullScale),
        point: CENTRE,
        relative,
      };
      takeXyz(reading, xyz.map((value) => (value === UNUSABLE ? value : value * scale)) as unknown as Xyz);
      emit(reading);
    }
  }
  if (unused > 0) run.warn(`${file}: passed over ${count(unused, 'patch', 'patches')} that no item uses.`);
}
