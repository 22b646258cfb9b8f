import type { TimingResult } from '../../../analysis/analysis.ts';
import type { Picoseconds } from '../../../signal/time.ts';

const MANTISSA_BITS = 5;
const BINS_PER_OCTAVE = 1 << MANTISSA_BITS;

function binOfMagnitude(magnitude: number): number {
  if (magnitude < 2 * BINS_PER_OCTAVE) return magnitude | 0;
  if (magnitude >= 2 ** 31) return binOfMagnitude(magnitude / 2 ** 24) + 24 * BINS_PER_OCTAVE;
  const shift = 31 - Math.clz32(magnitude) - MANTISSA_BITS;
  return shift * BINS_PER_OCTAVE + (magnitude >>> shift);
}

/** Counts values of any size in bins about 3% wide. */
export class Histogram {
  /** A bin is labelled with a value that really occurred, so that a bin of equal values is exact. */
  private readonly byBin = new Map<number, { ps: Picoseconds; count: number }>();

  constructor(private readonly labelWithLowest: boolean) {}

  add(value: Picoseconds, times: number): void {
    const key = value < 0 ? -binOfMagnitude(-value) : binOfMagnitude(value);
    const bin = this.byBin.get(key);
    if (!bin) {
      this.byBin.set(key, { ps: value, count: times });
      return;
    }
    bin.count += times;
    if (value < bin.ps === this.labelWithLowest) bin.ps = value;
  }

  bins(): TimingResult['histogram'] {
    return [...this.byBin.values()].map((bin) => ({ ...bin })).sort((a, b) => a.ps - b.ps);
  }
}
