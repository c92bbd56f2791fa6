import type { Reading } from '../../readings/reading.js';

// A reading is packed field by field, whatever fields it has: each as its number, a tag and the tag's bytes.

const [WHOLE, REAL, LATIN, OBJECT, KEPT, FIRST_WORD] = [0, 1, 2, 3, 4, 5];
const END = 0;
const MOST_IN_BYTE = 255;
/** A reading begins within this many bytes of its page's start. */
const PAGE_BYTES = 1 << 16;
/** A field's number and tag, the longest value, and the end of the object. */
const FIELD_BYTES = 4 + MOST_IN_BYTE;
/** Before its fields: its unit, and where that unit's reading before it is. */
const HEAD_BYTES = 8;
const NOWHERE = 0xffffffff;
const BEYOND_LATIN = /[\u0100-\uffff]/;

type PackedValues = Record<string, unknown>;

interface PackedField {
  number: number;
  key: string;
  /** The first of its values that are not numbers, which cost no more than their tag. */
  words: unknown[];
  tags: Map<unknown, number>;
}

/** A slice of a text would keep the whole chunk of its file alive. */
function copyOf<Value>(value: Value): Value {
  return typeof value === 'string' ? JSON.parse(JSON.stringify(value)) : value;
}

/** Readings in about 30 bytes each, where objects take ten times that. Each comes out as a new object. */
export class PackedReadings implements Iterable<Reading> {
  count = 0;
  /** In the order in which they first came. */
  readonly serials: string[] = [];
  private readonly units = new Map<string, number>();
  private readonly lastOfUnit: number[] = [];
  private readonly fields = new Map<string, PackedField>();
  private readonly numbered: PackedField[] = [];
  /** Values that are rare and have no packed form, such as a trace's sketch. */
  private readonly kept: unknown[] = [];
  private readonly fullPages: Buffer[] = [];
  private page = Buffer.alloc(0);
  private length = 0;
  /** Where the reading that is being unpacked goes on. */
  private at = 0;

  add(reading: Reading): void {
    if (this.length >= PAGE_BYTES) {
      this.fullPages.push(Buffer.from(this.page.subarray(0, this.length)));
      this.length = 0;
    }
    const unit = this.unitOf(reading.serial);
    this.makeRoom();
    this.page.writeUInt32LE(unit, this.length);
    this.page.writeUInt32LE(this.lastOfUnit[unit] as number, this.length + 4);
    this.lastOfUnit[unit] = this.fullPages.length * PAGE_BYTES + this.length;
    this.length += HEAD_BYTES;
    for (const key in reading) {
      const value = reading[key as keyof Reading];
      if (value !== undefined && key !== 'serial') this.pack(key, value);
    }
    this.page[this.length++] = END;
    this.count++;
  }

  has(serial: string): boolean {
    return this.units.has(serial);
  }

  /** In the order in which they came. */
  ofUnit(serial: string): Reading[] {
    const readings: Reading[] = [];
    for (let place = this.lastOfUnit[this.units.get(serial) ?? -1] ?? NOWHERE; place !== NOWHERE; ) {
      const [page, start] = [this.fullPages[Math.floor(place / PAGE_BYTES)] ?? this.page, place % PAGE_BYTES];
      readings.push(this.readingAt(page, start));
      place = page.readUInt32LE(start + 4);
    }
    return readings.reverse();
  }

  *[Symbol.iterator](): Generator<Reading> {
    for (const page of [...this.fullPages, this.page.subarray(0, this.length)])
      for (let start = 0; start < page.length; ) {
        const reading = this.readingAt(page, start);
        start = this.at;
        yield reading;
      }
  }

  private unitOf(serial: string): number {
    const known = this.units.get(serial);
    if (known !== undefined) return known;
    const own = copyOf(serial);
    this.units.set(own, this.serials.length);
    this.lastOfUnit.push(NOWHERE);
    return this.serials.push(own) - 1;
  }

  private fieldOf(key: string): PackedField {
    let field = this.fields.get(key);
    if (field === undefined) {
      if (this.fields.size === MOST_IN_BYTE) throw new Error('readings have too many kinds of field');
      field = { number: this.fields.size + 1, key, words: [], tags: new Map() };
      this.fields.set(key, field);
      this.numbered.push(field);
    }
    return field;
  }

  private makeRoom(): void {
    const wanted = this.length + HEAD_BYTES + FIELD_BYTES;
    if (wanted > this.page.length) this.page = Buffer.concat([this.page], 2 * wanted);
  }

  private pack(key: string, value: unknown): void {
    this.makeRoom();
    const field = this.fieldOf(key);
    const tag = tagOf(field, value);
    const { page } = this;
    page[this.length++] = field.number;
    page[this.length++] = tag;
    if (tag === WHOLE) this.length = page.writeInt32LE(value as number, this.length);
    else if (tag === REAL) this.length = page.writeDoubleLE(value as number, this.length);
    else if (tag === KEPT) this.length = page.writeUInt32LE(this.kept.push(copyOf(value)) - 1, this.length);
    else if (tag === LATIN) {
      page[this.length++] = (value as string).length;
      this.length += page.write(value as string, this.length, 'latin1');
    } else if (tag === OBJECT) {
      for (const inner in value as PackedValues) this.pack(inner, (value as PackedValues)[inner]);
      this.makeRoom();
      this.page[this.length++] = END;
    }
  }

  private readingAt(page: Buffer, start: number): Reading {
    const serial = this.serials[page.readUInt32LE(start)] as string;
    const none = undefined;
    // With the fields that most have, so that all have one shape and stay fast.
    const reading = { serial, file: '', line: 0, pattern: none, point: none, Lv: none, x: none, y: none };
    this.at = start + HEAD_BYTES;
    return this.unpackInto(reading, page);
  }

  private unpackInto<Values extends object>(values: Values, page: Buffer): Values {
    for (let number = page[this.at++] as number; number !== END; number = page[this.at++] as number) {
      const field = this.numbered[number - 1] as PackedField;
      (values as PackedValues)[field.key] = this.unpack(field, page);
    }
    return values;
  }

  private unpack(field: PackedField, page: Buffer): unknown {
    const tag = page[this.at++] as number;
    if (tag >= FIRST_WORD) return field.words[tag - FIRST_WORD];
    if (tag === OBJECT) return this.unpackInto({}, page);
    const { at } = this;
    this.at += tag === REAL ? 8 : tag === LATIN ? 1 + (page[at] as number) : 4;
    if (tag === WHOLE) return page.readInt32LE(at);
    if (tag === REAL) return page.readDoubleLE(at);
    return tag === LATIN ? page.toString('latin1', at + 1, this.at) : this.kept[page.readUInt32LE(at)];
  }
}

function tagOf({ words, tags }: PackedField, value: unknown): number {
  if (typeof value === 'number') return Object.is(value | 0, value) ? WHOLE : REAL;
  if (typeof value === 'object' && value !== null)
    return Object.getPrototypeOf(value) === Object.prototype ? OBJECT : KEPT;
  const known = tags.get(value);
  if (known !== undefined) return known;
  const tag = FIRST_WORD + words.length;
  if (tag > MOST_IN_BYTE)
    return typeof value === 'string' && value.length <= MOST_IN_BYTE && !BEYOND_LATIN.test(value) ? LATIN : KEPT;
  words.push(copyOf(value));
  tags.set(words.at(-1), tag);
  return tag;
}
