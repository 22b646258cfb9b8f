import { oneIf } from '../../signal/count.ts';
import type { Picoseconds } from '../../signal/time.ts';
import type { Meter } from './meter.ts';

/** Measures SCK's pulses of one level, many at a time. */
export class Pulses {
  /** The latest two widths that did not fail. A sampled clock's pulses mostly have one of two. */
  private usualWidth: Picoseconds = NaN;
  private otherWidth: Picoseconds = NaN;

  constructor(private readonly meter: Meter) {}

  /** Measures `count` pulses, which begin at every other one of the edges from `first` on. */
  measure(edges: Float64Array, first: number, count: number, areAlike: boolean): void {
    if (count === 0) return;
    const { meter } = this;
    const end = first + 2 * count;
    const firstWidth = edges[first + 1] - edges[first];
    if (areAlike && meter.isHarmless(firstWidth)) return meter.repeat(firstWidth, count);
    if (this.countUsual(edges, first, end)) return;
    for (let edge = first; edge < end; edge += 2) {
      const width = edges[edge + 1] - edges[edge];
      if (meter.measure(edges[edge], edges[edge + 1]) || width === this.usualWidth) continue;
      this.otherWidth = this.usualWidth;
      this.usualWidth = width;
    }
  }

  /** Books the pulses at once, if each has one of the two widths. */
  private countUsual(edges: Float64Array, first: number, end: number): boolean {
    const { meter, usualWidth, otherWidth } = this;
    let usual = 0;
    let other = 0;
    for (let edge = first; edge < end; edge += 2) {
      const width = edges[edge + 1] - edges[edge];
      usual += oneIf(width === usualWidth);
      other += oneIf(width === otherWidth);
    }
    if (2 * (usual + other) !== end - first) return false;
    if (!meter.isHarmless(usualWidth) || (other > 0 && !meter.isHarmless(otherWidth))) return false;
    meter.repeat(usualWidth, usual);
    meter.repeat(otherWidth, other);
    return true;
  }
}
