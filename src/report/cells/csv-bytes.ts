/** As an enum, these are compiled to plain numbers. */
enum Byte {
  Comma = 0x2c,
  Minus = 0x2d,
  Point = 0x2e,
  Zero = 0x30,
}

const POWERS_OF_TEN = Float64Array.from({ length: 16 }, (_, power) => 10 ** power);

/** Writes digits straight into bytes: making a string of each number took a fifth of a large lot's time. */
export class CsvBytes {
  length = 0;
  private bytes = Buffer.allocUnsafe(1 << 16);

  text(text: string): void {
    this.makeRoom(3 * text.length);
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code > 127) {
        this.length += this.bytes.write(text.slice(at), this.length);
        return;
      }
      this.bytes[this.length++] = code;
    }
  }

  cell(text: string): void {
    this.makeRoom(1);
    this.bytes[this.length++] = Byte.Comma;
    this.text(text);
  }

  /** A whole number ÷ 10^decimals, without trailing zeros. */
  decimalCell(scaled: number, decimals: number): void {
    this.makeRoom(32);
    const { bytes } = this;
    let at = this.length;
    bytes[at++] = Byte.Comma;
    if (scaled < 0) bytes[at++] = Byte.Minus;
    const size = Math.abs(scaled) | 0;
    let digits = decimals + 1;
    while (size >= (POWERS_OF_TEN[digits] as number)) digits++;
    const point = at + digits - decimals;
    let end = point + 1 + decimals;
    writeDigits(bytes, at, point, writeDigits(bytes, point + 1, end, size));
    bytes[point] = Byte.Point;
    while (bytes[end - 1] === Byte.Zero) end--;
    this.length = end === point + 1 ? point : end;
  }

  take(): Buffer {
    const piece = this.bytes.subarray(0, this.length);
    this.bytes = Buffer.allocUnsafe(this.bytes.length);
    this.length = 0;
    return piece;
  }

  private makeRoom(bytes: number): void {
    if (this.length + bytes > this.bytes.length) this.bytes = Buffer.concat([this.bytes], 2 * (this.length + bytes));
  }
}

/** Fills the stretch with the number's last digits, and returns what is left of it. */
function writeDigits(bytes: Uint8Array, start: number, end: number, whole: number): number {
  let rest = whole | 0;
  for (let at = end - 1; at >= start; at--) {
    const tens = ((rest >>> 0) / 10) | 0;
    bytes[at] = Byte.Zero + rest - Math.imul(10, tens);
    rest = tens;
  }
  return rest;
}
