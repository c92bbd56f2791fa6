/** As an enum, these are compiled to plain numbers. */
enum Byte {
  Comma = 0x2c,
  Minus = 0x2d,
  Point = 0x2e,
  Zero = 0x30,
}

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
    let start = this.length;
    bytes[start++] = Byte.Comma;
    if (scaled < 0) bytes[start++] = Byte.Minus;
    let rest = Math.abs(scaled) | 0;
    let places = decimals;
    for (; places > 0 && rest % 10 === 0; places--) rest = (rest / 10) | 0;
    let at = start + Math.max(digitsIn(rest), places + 1) + (places > 0 ? 1 : 0);
    this.length = at;
    const pointAt = at - 1 - places;
    while (at > start) {
      if (--at === pointAt && places > 0) bytes[at--] = Byte.Point;
      const tens = (rest / 10) | 0;
      bytes[at] = Byte.Zero + rest - 10 * tens;
      rest = tens;
    }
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

function digitsIn(whole: number): number {
  let digits = 1;
  for (let rest = whole; rest >= 10; rest = (rest / 10) | 0) digits++;
  return digits;
}
