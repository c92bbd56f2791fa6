const END_RECORD = Buffer.from('PK\x05\x06', 'latin1');

/** Dates every part of a zip to one day, so that the same content gives the same bytes (APPNOTE 4.3.7, 4.3.12). */
export function dateZip(zip: Buffer, day: string): Buffer {
  const [year, month, date] = day.split('-').map(Number) as [number, number, number];
  const stamp = (((year - 1980) << 9) | (month << 5) | date) * 0x10000;
  const end = zip.lastIndexOf(END_RECORD);
  let entry = zip.readUInt32LE(end + 16);
  for (let left = zip.readUInt16LE(end + 10); left > 0; left--) {
    zip.writeUInt32LE(stamp, entry + 12);
    zip.writeUInt32LE(stamp, zip.readUInt32LE(entry + 42) + 10);
    entry += 46 + zip.readUInt16LE(entry + 28) + zip.readUInt16LE(entry + 30) + zip.readUInt16LE(entry + 32);
  }
  return zip;
}
