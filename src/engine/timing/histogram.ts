import type { Picoseconds } from '../../signal/time.ts';
import type { TimingResult } from '../analysis.ts';

const MANTISSA_BITS = 5;
const BINS_PER_OCTAVE = 1 << MANTISSA_BITS;
const BINS_PER_SIGN = 50 * BINS_PER_OCTAVE;

function binOfMagnitude(magnitude: number): number {
  if (magnitude < 2 * BINS_PER_OCTAVE) return magnitude | 0;
  if (magnitude >= 2 ** 31) return binOfMagnitude(magnitude / 2 ** 24) + 24 * BINS_PER_OCTAVE;
  const shift = 31 - Math.clz32(magnitude) - MANTISSA_BITS;
  return shift * BINS_PER_OCTAVE + (magnitude >>> shift);
}

/** Counts values of any size in bins about 3% wide, at a fixed cost in memory. */
export class Histogram {
  private readonly counts = new Float64Array(2 * BINS_PER_SIGN);
  /** A bin is labelled with a value that really occurred, so that a bin of equal values is exact. */
  private readonly labels = new Float64Array(2 * BINS_PER_SIGN);

  constructor(private readonly labelWithLowest: boolean) {}

  add(value: Picoseconds, times: number): void {
    const bin = BINS_PER_SIGN + (value < 0 ? -binOfMagnitude(-value) : binOfMagnitude(value));
    if (this.counts[bin] === 0 || value < this.labels[bin] === this.labelWithLowest) this.labels[bin] = value;
    this.counts[bin] += times;
  }

  bins(): TimingResult['histogram'] {
    const bins: { ps: Picoseconds; count: number }[] = [];
    for (let bin = 0; bin < this.counts.length; bin++) {
      if (this.counts[bin] > 0) bins.push({ ps: this.labels[bin], count: this.counts[bin] });
    }
    return bins;
  }
}
