import { crc32 } from '../../base/crc32.js';
import { Damage, expectAtLeast } from '../encode/format.js';

export const PNG_SIGNATURE = Buffer.from([0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a]);
/** A chunk's length, type and checksum. */
const FRAMING = 12;
const CRITICAL = ['IHDR', 'PLTE', 'IDAT', 'IEND'];

/** Each chunk's data by its type, with the IDATs joined. Checks every checksum, and the order of what holds pixels. */
export function readChunks(file: Buffer): Map<string, Buffer> {
  if (!file.subarray(0, PNG_SIGNATURE.length).equals(PNG_SIGNATURE)) throw new Damage('it is not a PNG file');
  const chunks = new Map<string, Buffer>();
  const pixelData: Buffer[] = [];
  let at = PNG_SIGNATURE.length;
  for (let last = ''; last !== 'IEND'; ) {
    expectAtLeast(file, at + FRAMING);
    const end = at + FRAMING + file.readUInt32BE(at);
    expectAtLeast(file, end);
    const type = file.toString('latin1', at + 4, at + 8);
    if (!/^[a-z]{4}$/i.test(type) || crc32([file.subarray(at + 4, end - 4)]) !== file.readUInt32BE(end - 4))
      throw new Damage(`its chunk at byte ${at} is corrupt: the checksum or the name is wrong`);
    if (/^[A-Z]/.test(type) && !CRITICAL.includes(type)) throw new Damage(`it needs the unknown chunk ${type}`);
    const followsPixels = pixelData.length > 0 && last !== type;
    const isMisplaced =
      (last === '') !== (type === 'IHDR') ||
      (followsPixels && /IDAT|PLTE|tRNS/.test(type)) ||
      (chunks.has(type) && /PLTE|tRNS|eXIf|pHYs|cICP/.test(type));
    if (isMisplaced) throw new Damage(`its ${type} chunk is out of place`);
    const data = file.subarray(at + 8, end - 4);
    if (type === 'IDAT') pixelData.push(data);
    else chunks.set(type, data);
    [at, last] = [end, type];
  }
  if (at < file.length) throw new Damage(`it is too long: ${file.length} bytes where ${at} are needed`);
  return chunks.set('IDAT', Buffer.concat(pixelData));
}
