import { countUpTo } from '../../signal/search.ts';

/** The two voltages that a channel spends its time at. */
export interface RestingLevels {
  readonly low: number;
  readonly high: number;
}

/** Every logic family swings further than this. A smaller swing may be crosstalk, or a 10× probe set to 1×. */
export const FULL_SWING = 0.8;
const SMALLEST_SWING = 0.12;
/** Swing over scatter. Noise alone gives 3.4 to 4, and a sine, which is a clock at the scope's bandwidth, 5.6. */
const MIN_SEPARATION = 4.6;
/** Noise in the converter's last bit takes no more values than this. */
const FLICKER_VALUES = 3;
/** Oscilloscopes write 9.9e37 or an infinity for a sample that is off the screen. */
const OFF_SCALE = 1e6;
/** The high level of the lowest logic family. A sample above the screen counts as at least this, and one below as at most 0. */
const LOWEST_HIGH = 1.2;
const BINS = 1 << 16;
/** The share of samples at each end that is taken for overshoot. A rare pulse shows only with the last. */
const TRIMS = [0.01, 0.0001, 0];
const REFINEMENTS = 3;

/** The samples in order of voltage, kept as a histogram. */
export class VoltageSpread {
  readonly count: number;
  private readonly distinct: number;
  private readonly min: number;
  private readonly step: number;
  private readonly upTo = new Uint32Array(BINS + 1);

  constructor(volts: Float32Array) {
    let [min, max] = [Infinity, -Infinity];
    for (let i = 0; i < volts.length; i++) {
      const value = volts[i] >= OFF_SCALE ? LOWEST_HIGH : volts[i] <= -OFF_SCALE ? 0 : volts[i];
      if (value < min) min = value;
      if (value > max) max = value;
    }
    const { upTo } = this;
    const step = max > min ? (max - min) / BINS : 1;
    for (let i = 0; i < volts.length; i++) {
      if (!Number.isNaN(volts[i])) upTo[Math.round((Math.max(min, Math.min(max, volts[i])) - min) / step)]++;
    }
    let distinct = 0;
    for (let bin = 0, sum = 0; bin <= BINS; bin++) {
      if (upTo[bin] > 0) distinct++;
      upTo[bin] = sum += upTo[bin];
    }
    this.distinct = distinct;
    this.count = upTo[BINS];
    this.min = min;
    this.step = step;
  }

  get median(): number {
    return this.at(this.count / 2);
  }

  /** Undefined for a channel that is flat, or only noisy. */
  restingLevels(): RestingLevels | undefined {
    const found = TRIMS.flatMap((trim) => this.split(trim * this.count) ?? []);
    return found.find(({ low, high }) => high - low >= FULL_SWING) ?? found[0];
  }

  private at(rank: number): number {
    return this.min + countUpTo(this.upTo, Math.min(this.count - 1, rank)) * this.step;
  }

  /** Each level is the median of its side, which neither the edges nor the ringing move. */
  private split(trimmed: number): RestingLevels | undefined {
    const { count } = this;
    let [low, high] = [this.at(trimmed), this.at(count - 1 - Math.floor(trimmed))];
    let below = 0;
    for (let round = 0; round < REFINEMENTS && low < high; round++) {
      below = this.upTo[Math.floor(((low + high) / 2 - this.min) / this.step)];
      [low, high] = [this.at(below / 2), this.at((below + count) / 2)];
    }
    const quartileRange = (from: number, size: number): number =>
      this.at(from + 0.75 * size) - this.at(from + 0.25 * size);
    const scatter = (quartileRange(0, below) + quartileRange(below, count - below)) / 4;
    const swing = high - low;
    const isWide = swing >= FULL_SWING || (swing >= SMALLEST_SWING && this.distinct > FLICKER_VALUES);
    return isWide && swing >= MIN_SEPARATION * scatter ? { low, high } : undefined;
  }
}
