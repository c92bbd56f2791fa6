import { gzipSync } from 'fflate';

const uint32 = (value) => Buffer.from(value.toString(16).padStart(8, '0'), 'hex');
export const uint32s = (...values) => Buffer.concat(values.map(uint32));

/** A PNG file from [type, data] pairs. A gzip trailer holds the same checksum as a chunk. */
export function joinChunks(chunks) {
  const framed = chunks.flatMap(([type, data]) => {
    const named = Buffer.concat([Buffer.from(type), Buffer.from(data)]);
    return [uint32(data.length), named, Buffer.from(gzipSync(named).slice(-8, -4)).reverse()];
  });
  return Buffer.concat([Buffer.from('89504e470d0a1a0a', 'hex'), ...framed]);
}

export function splitChunks(file) {
  const chunks = [];
  for (let at = 8; at < file.length; at += 12 + file.readUInt32BE(at))
    chunks.push([file.toString('latin1', at + 4, at + 8), file.subarray(at + 8, at + 8 + file.readUInt32BE(at))]);
  return chunks;
}

export const withChunk = (type, data) => (file) => joinChunks(splitChunks(file).toSpliced(1, 0, [type, data]));
