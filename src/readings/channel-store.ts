/** One value, and a number that leads back to its file and line. */
export interface Sample {
  value: number;
  origin: number;
}

/** As an enum, these are compiled to plain numbers. */
enum Page {
  Bits = 11,
  Mask = (1 << Bits) - 1,
}

class ValuePage {
  /** NaN where a unit has no value. */
  readonly values = new Float64Array(Page.Mask + 1).fill(Number.NaN);
  /** 0 where a unit has no value. */
  readonly origins = new Uint32Array(Page.Mask + 1);
}

/** One channel of every unit: twelve bytes a unit, in pages so that growing copies nothing. */
export class ChannelStore {
  private readonly pages: (ValuePage | undefined)[] = [];
  readonly repeats = new Map<number, Sample[]>();

  constructor(
    readonly name: string,
    readonly index: number,
  ) {}

  get isEmpty(): boolean {
    return this.pages.length === 0;
  }

  has(unit: number): boolean {
    return Boolean(this.pages[unit >> Page.Bits]?.origins[unit & Page.Mask]);
  }

  /** The unit's first value, or NaN. */
  first(unit: number): number {
    const page = this.pages[unit >> Page.Bits];
    return page === undefined ? Number.NaN : (page.values[unit & Page.Mask] as number);
  }

  /** Adds each unit's first value, times `weight`, to its sum. */
  addTo(sums: Float64Array, weight: number): void {
    this.pages.forEach((page, index) => {
      if (page !== undefined) addWeighted(sums.subarray(index << Page.Bits), page.values, weight);
    });
  }

  samples(unit: number): Sample[] {
    const origin = this.pages[unit >> Page.Bits]?.origins[unit & Page.Mask];
    return origin ? (this.repeats.get(unit) ?? [{ value: this.first(unit), origin }]) : [];
  }

  add(unit: number, value: number, origin: number): void {
    const page = this.pageOf(unit);
    if (page.origins[unit & Page.Mask] === 0) put(page, unit, value, origin);
    else this.addRepeat(unit, { value, origin });
  }

  set(unit: number, value: number, origin: number): void {
    put(this.pageOf(unit), unit, value, origin);
  }

  forget(unit: number): void {
    if (this.pages[unit >> Page.Bits] !== undefined) this.set(unit, Number.NaN, 0);
    this.repeats.delete(unit);
  }

  private addRepeat(unit: number, sample: Sample): void {
    const samples = this.samples(unit);
    samples.push(sample);
    this.repeats.set(unit, samples);
  }

  private pageOf(unit: number): ValuePage {
    return this.pages[unit >> Page.Bits] ?? this.addPage(unit >> Page.Bits);
  }

  private addPage(index: number): ValuePage {
    const page = new ValuePage();
    this.pages[index] = page;
    return page;
  }
}

function addWeighted(sums: Float64Array, values: Float64Array, weight: number): void {
  const count = Math.min(sums.length, values.length);
  for (let at = 0; at < count; at++) sums[at] = (sums[at] as number) + weight * ((values[at] as number) || 0);
}

function put(page: ValuePage, unit: number, value: number, origin: number): void {
  page.values[unit & Page.Mask] = value;
  page.origins[unit & Page.Mask] = origin;
}
