/** As an enum, these are compiled to plain numbers. */
enum Byte {
  Comma = 0x2c,
  Minus = 0x2d,
  Point = 0x2e,
  Zero = 0x30,
  FourZeros = 0x30303030,
}

const POWERS_OF_TEN = Int32Array.from({ length: 10 }, (_, power) => 10 ** power);

/** Writes digits straight into bytes: making a string of each number took a fifth of a large lot's time. */
export class CsvBytes {
  length = 0;
  private bytes = Buffer.allocUnsafe(1 << 16);
  private view = viewOf(this.bytes);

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

  /** A whole number ÷ 10^decimals, without trailing zeros. There may be up to eight decimals. */
  decimalCell(scaled: number, decimals: number): void {
    this.makeRoom(32);
    const { view } = this;
    let at = this.length;
    view.setUint8(at++, Byte.Comma);
    if (scaled < 0) view.setUint8(at++, Byte.Minus);
    const size = Math.abs(scaled) | 0;
    const scale = POWERS_OF_TEN[decimals] as number;
    const whole = (size / scale) | 0;
    at = writeWhole(view, at, whole);
    const fraction = Math.imul(size - Math.imul(whole, scale), POWERS_OF_TEN[8 - decimals] as number);
    this.length = fraction === 0 ? at : writeFraction(view, at, fraction);
  }

  take(): Buffer {
    const piece = Buffer.from(this.bytes.subarray(0, this.length));
    this.length = 0;
    return piece;
  }

  private makeRoom(bytes: number): void {
    if (this.length + bytes <= this.bytes.length) return;
    this.bytes = Buffer.concat([this.bytes], 2 * (this.length + bytes));
    this.view = viewOf(this.bytes);
  }
}

function viewOf(bytes: Buffer): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Returns where it ends. */
function writeWhole(view: DataView, start: number, whole: number): number {
  let digits = 1;
  while (digits < 10 && whole >= (POWERS_OF_TEN[digits] as number)) digits++;
  for (let at = start + digits - 1, rest = whole; at >= start; at--, rest = (rest / 10) | 0)
    view.setUint8(at, Byte.Zero + (rest % 10));
  return start + digits;
}

/** The point and eight digits, four at a time. Returns where it ends, without its trailing zeros. */
function writeFraction(view: DataView, start: number, fraction: number): number {
  const high = (fraction / 10_000) | 0;
  const first = fourDigits(high);
  const second = fourDigits(fraction - Math.imul(high, 10_000));
  view.setUint8(start, Byte.Point);
  view.setInt32(start + 1, first | Byte.FourZeros, true);
  view.setInt32(start + 5, second | Byte.FourZeros, true);
  // The last digit is in the highest byte.
  return start + (second === 0 ? 5 - (Math.clz32(first) >> 3) : 9 - (Math.clz32(second) >> 3));
}

/** A digit in each byte, the first in the lowest. */
function fourDigits(number: number): number {
  const tens = (number / 10) | 0;
  const hundreds = (number / 100) | 0;
  const thousands = (number / 1000) | 0;
  return thousands | ((hundreds - 10 * thousands) << 8) | ((tens - 10 * hundreds) << 16) | ((number - 10 * tens) << 24);
}
