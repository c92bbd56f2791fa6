import zlib from 'node:zlib';

const POLYNOMIAL = 0xedb88320;

/** It goes on from `start`, the checksum of what came before. */
export function crc32(parts: readonly Uint8Array[], start = 0): number {
  return parts.reduce((crc, part) => (zlib.crc32 ?? bitByBit)(part, crc), start);
}

/** Node 21, 22.0 and 22.1 have no zlib.crc32. */
function bitByBit(bytes: Uint8Array, start: number): number {
  let crc = ~start;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (POLYNOMIAL & -(crc & 1));
  }
  return ~crc >>> 0;
}
