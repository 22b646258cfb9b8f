import type { Picoseconds } from '../../signal/time.ts';
import { NumberScanner, scaled } from './number.ts';
import type { Row } from './row.ts';
import { StampScanner } from './stamp.ts';
import type { CountedTiming, Timing, WrittenTiming } from './timing.ts';
import { timeUnit } from './units.ts';

/** Gives the rows their times, one after another. */
export interface Clock {
  /** The smallest step that the times so far were written in. */
  readonly tick: Picoseconds;
  /** NaN when the row has no time. `index` counts the rows of values. */
  timeOf(row: Row, index: number): Picoseconds;
}

const PICO = 12;
/** A first time past this is counted from some distant day, and the trace starts at 0 instead. */
const MAX_FIRST_SECONDS = 8000;

class SampleClock implements Clock {
  readonly tick = 1;
  private readonly scanner: NumberScanner;

  constructor(private readonly timing: CountedTiming) {
    this.scanner = new NumberScanner(() => undefined, 0, timing.grouping);
  }

  timeOf({ bytes, starts, ends }: Row, index: number): Picoseconds {
    const { column, samples, sampleNumber, start = 0 } = this.timing;
    if (column === undefined) return start + samples.at(index);
    if (!this.scanner.scan(bytes, starts[column], ends[column])) return NaN;
    const { value } = this.scanner;
    const sample = sampleNumber ? sampleNumber(value) : value;
    return Number.isInteger(sample) ? start + samples.at(sample) : NaN;
  }
}

class NumberClock implements Clock {
  private readonly scanner: NumberScanner;
  private finest = PICO;
  private origin = 0;
  private first = 0;
  private firstStep = 0;

  constructor(private readonly timing: WrittenTiming) {
    this.scanner = new NumberScanner(timeUnit, timing.unit, timing.grouping);
  }

  get tick(): Picoseconds {
    return this.timing.shortTimes ? 1 : scaled(1, Math.max(0, this.finest));
  }

  timeOf({ bytes, starts, ends }: Row, index: number): Picoseconds {
    const { scanner, timing } = this;
    if (!scanner.scan(bytes, starts[timing.column], ends[timing.column])) return NaN;
    const { sign, whole, exponent } = scanner;
    if (whole > Number.MAX_SAFE_INTEGER) return NaN;
    const power = exponent + PICO;
    const lastDigit = power - scanner.decimals;
    if (lastDigit < this.finest) this.finest = lastDigit;
    if (index === 0 && exponent === timing.unit && scaled(whole, exponent) > MAX_FIRST_SECONDS)
      this.origin = sign * whole;
    const origin = this.origin === 0 ? 0 : scaled(this.origin, timing.unit - exponent);
    const time =
      Math.round(scaled(sign * whole - origin, power) + sign * scaled(scanner.fraction, lastDigit)) + 0;
    return timing.shortTimes === 'rounded' ? this.rebuilt(time, scaled(1, lastDigit), index) : time;
  }

  /** The row's time by the sample rate, if what is written can be that time with its digits cut short. */
  private rebuilt(written: Picoseconds, step: number, index: number): Picoseconds {
    const { samples, start } = this.timing;
    if (!samples) return written;
    if (index === 0) {
      const isStated = start !== undefined && Math.abs(start - written) <= step;
      this.first = isStated ? start : written;
      this.firstStep = isStated || written === 0 ? 0 : step;
    }
    const time = this.first + samples.at(index);
    return Math.abs(time - written) <= step + this.firstStep ? time : written;
  }
}

/** Times of day. The first row is at 0. */
class StampClock implements Clock {
  private readonly scanner = new StampScanner();
  private decimals = 0;
  private firstSeconds = 0;
  private firstPicoseconds = 0;

  constructor(private readonly column: number) {}

  get tick(): Picoseconds {
    return scaled(1, Math.max(0, PICO - this.decimals));
  }

  timeOf({ bytes, starts, ends }: Row, index: number): Picoseconds {
    const { scanner, column } = this;
    if (!scanner.scan(bytes, starts[column], ends[column])) return NaN;
    this.decimals = Math.max(this.decimals, scanner.decimals);
    if (index === 0) {
      this.firstSeconds = scanner.seconds;
      this.firstPicoseconds = scanner.picoseconds;
    }
    return scaled(scanner.seconds - this.firstSeconds, PICO) + (scanner.picoseconds - this.firstPicoseconds);
  }
}

export function startClock(timing: Timing): Clock {
  if (timing.kind === 'counted') return new SampleClock(timing);
  return timing.kind === 'stamps' ? new StampClock(timing.column) : new NumberClock(timing);
}
