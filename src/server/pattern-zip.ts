import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { deflateRawSync } from 'node:zlib';
import { Zip, type ZipInputFile } from 'fflate';
import { crc32 } from '../base/crc32.js';
import { apertureFor } from '../bench/aperture.js';
import { patternsOf, routeOf } from '../bench/sequence/route.js';
import { defaultPatterns } from '../pattern/catalogue.js';
import { writePatterns } from '../pattern/generate.js';
import { spotId } from '../pattern/spots.js';
import type { Criteria } from '../workflow/criteria.js';

const DEFLATED = 8;

/** What `generate` writes, with the spots that the station shows. */
export async function zipPatterns(
  { opened: { panel }, job }: Criteria,
  format: string,
  scratch: string,
  onBench?: number,
): Promise<Buffer> {
  const route = routeOf(panel, [...job.rules.required]);
  const apertureMm = onBench ?? apertureFor(panel, route, undefined, job.meters[0]).mm;
  const only = [
    ...defaultPatterns(panel).map(({ id }) => id),
    ...route.map(({ point }) => spotId(point.id)),
    ...patternsOf(route, { screen: panel, apertureMm, isByEye: false }),
  ];
  const out = join(scratch, 'patterns');
  await writePatterns(panel, { only, formats: [format], out });
  const pieces: Uint8Array[] = [];
  const zip = new Zip((_, piece) => pieces.push(piece));
  for (const filename of readdirSync(out)) {
    const bytes = readFileSync(join(out, filename));
    const entry: ZipInputFile = { filename, size: bytes.length, crc: crc32([bytes]), compression: DEFLATED };
    zip.add(entry);
    // Node's own deflate is several times as quick as fflate's, and there may be a gigabyte of frames.
    entry.ondata?.(null, deflateRawSync(bytes, { level: 1 }), true);
  }
  zip.end();
  return Buffer.concat(pieces);
}
