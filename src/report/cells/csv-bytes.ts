const [COMMA, MINUS, POINT, ZERO] = [0x2c, 0x2d, 0x2e, 0x30];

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
    this.bytes[this.length++] = COMMA;
    this.text(text);
  }

  /** A whole number ÷ 10^decimals, without trailing zeros. */
  decimalCell(scaled: number, decimals: number): void {
    this.makeRoom(32);
    const { bytes } = this;
    bytes[this.length++] = COMMA;
    if (scaled < 0) bytes[this.length++] = MINUS;
    let rest = Math.abs(scaled) | 0;
    let places = decimals;
    for (; places > 0 && rest % 10 === 0; places--) rest = (rest / 10) | 0;
    let digits = 1;
    for (let power = 10; power <= rest; power *= 10) digits++;
    const start = this.length;
    this.length += Math.max(digits, places + 1) + (places > 0 ? 1 : 0);
    const pointAt = places > 0 ? this.length - 1 - places : -1;
    for (let at = this.length - 1; at >= start; at--) {
      if (at === pointAt) bytes[at--] = POINT;
      bytes[at] = ZERO + (rest % 10);
      rest = (rest / 10) | 0;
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
