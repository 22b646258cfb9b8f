import { countUpTo, levelAt, levelBeforeEdge } from '../../signal/search.ts';
import { HIGH, inverse, LOW, type Signal } from '../../signal/signal.ts';
import type { TimeSpan } from '../../signal/time.ts';
import { MIN_FRAMING, type Probe } from './find-bus.ts';
import { BURST_EDGES, changesIn, isCopy, Traffic } from './traffic.ts';

const MAX_PULSES = 1024;
/** So many frames of its own are no chance, whatever else a wire does. */
const MANY_FRAMES = 4;
/** A clock that never stops scores up to this with any wire as its CS. */
const FREE_RUNNING_FRAMING = 0.5;

/** A wire that may select another device. */
export interface SelectCandidate extends Probe {
  readonly isNamed: boolean;
}

/** The times for which a signal has a level, or an even sample of them. */
function pulsesOf(signal: Signal, level: number, span: TimeSpan): TimeSpan[] {
  const { times } = signal;
  const stride = 2 * Math.ceil((times.length + 1) / (2 * MAX_PULSES));
  const pulses: TimeSpan[] = [];
  for (let pair = 0; pair <= times.length; pair += stride) {
    for (const edge of [pair, pair + 1]) {
      if (edge > times.length || levelBeforeEdge(signal, edge) !== level) continue;
      pulses.push({ start: times[edge - 1] ?? span.start, end: times[edge] ?? span.end });
    }
  }
  return pulses;
}

const isMost = (count: number, of: readonly unknown[]): boolean => 2 * count > of.length;

/** Whether a wire frames the clock of some other bus. */
export function framesAnotherClock(
  select: Signal,
  sck: Signal,
  others: readonly Signal[],
  span: TimeSpan,
): boolean {
  // A delayed SCK is no copy, but has as many edges.
  const clocks = others.filter(({ times }) => Math.abs(times.length - sck.times.length) > 1);
  return clocks.some((clock) => new Traffic(select, false, clock, span).framing > FREE_RUNNING_FRAMING);
}

/** Tells the selects of other devices on the flash's clock from all else that a capture holds. */
export class SelectFinder {
  private readonly cs: Signal;
  private readonly frames: readonly TimeSpan[];
  private readonly pauses: readonly TimeSpan[];

  constructor(private readonly flash: Traffic) {
    this.cs = flash.activeHigh ? inverse(flash.cs) : flash.cs;
    this.frames = this.burstsIn(pulsesOf(this.cs, LOW, flash.span));
    this.pauses = pulsesOf(this.cs, HIGH, flash.span).filter((pause) => !this.holdsBurst(pause));
  }

  /** The signals are active low. `isElsewhere` tells whether a wire is known to serve another bus. */
  find(candidates: readonly SelectCandidate[], isElsewhere: (candidate: Probe) => boolean): Probe[] {
    const fitting = candidates.flatMap((candidate) => {
      const { wire, signal, isNamed } = candidate;
      const framer = [signal, inverse(signal)].find((it) => this.keepsApart(it) && this.framesBursts(it));
      if (framer) return [{ wire, signal: framer, isNamed }];
      const isIdle = isNamed && this.keepsApart(signal) && !this.repeatsFrames(signal);
      return isIdle && !isElsewhere(candidate) ? [candidate] : [];
    });
    // A display's D/C line frames bytes too, but only within the frames of its select.
    const taken: Probe[] = [];
    const clocksOf = ({ signal }: Probe): number =>
      this.ownBursts(signal).reduce((sum, { start, end }) => sum + changesIn(this.flash.sck, start, end), 0);
    for (const select of fitting.toSorted((a, b) => clocksOf(b) - clocksOf(a) || +b.isNamed - +a.isNamed)) {
      const own = this.ownBursts(select.signal);
      if (!taken.some(({ signal }) => isMost(this.countMet(signal, own), own))) taken.push(select);
    }
    return fitting.filter((select) => taken.includes(select));
  }

  /** It rests high, is not low through most of the flash's frames, and is not the inverse of its CS. */
  private keepsApart(signal: Signal): boolean {
    const { frames, pauses } = this;
    const restless = pauses.filter(({ start, end }) => levelAt(signal, (start + end) / 2) !== HIGH);
    const isHighAtEnds = signal.initial === HIGH && levelBeforeEdge(signal, signal.times.length) === HIGH;
    return (
      (isHighAtEnds || !isMost(restless.length, pauses)) &&
      !isMost(this.countMet(signal, frames), frames) &&
      !(signal.times.length > 0 && isCopy(inverse(signal), this.cs))
    );
  }

  private framesBursts(signal: Signal): boolean {
    const { sck, span } = this.flash;
    const pulses = pulsesOf(signal, LOW, span);
    const [bursts, own] = [this.burstsIn(pulses), this.ownBursts(signal)];
    return (
      own.length > 0 &&
      !isMost(bursts.length - own.length, bursts) &&
      (own.length >= MANY_FRAMES || !isMost(pulses.length - bursts.length, pulses)) &&
      new Traffic(signal, false, sck, span).framing >= MIN_FRAMING
    );
  }

  /** Each of its pulses is one of the flash's frames: it is one of the signals that a design makes CS from. */
  private repeatsFrames(signal: Signal): boolean {
    const { cs, flash } = this;
    const pulses = pulsesOf(signal, LOW, flash.span);
    const isFrame = (pulse: TimeSpan): boolean => {
      const middle = (pulse.start + pulse.end) / 2;
      const next = countUpTo(cs.times, middle);
      const frame = { start: cs.times[next - 1] ?? flash.span.start, end: cs.times[next] ?? flash.span.end };
      const clock =
        (2 * (frame.end - frame.start)) / Math.max(1, changesIn(flash.sck, frame.start, frame.end));
      return (
        levelAt(cs, middle) === LOW &&
        Math.max(Math.abs(pulse.start - frame.start), Math.abs(pulse.end - frame.end)) <= clock
      );
    };
    return pulses.length > 1 && pulses.every(isFrame);
  }

  private ownBursts(signal: Signal): TimeSpan[] {
    const bursts = this.burstsIn(pulsesOf(signal, LOW, this.flash.span));
    return bursts.filter((burst) => this.countMet(this.cs, [burst]) === 0);
  }

  /** In how many of the bursts a signal is low at some time. */
  private countMet(signal: Signal, bursts: readonly TimeSpan[]): number {
    return bursts.filter(
      ({ start, end }) => levelAt(signal, start) === LOW || changesIn(signal, start, end) > 0,
    ).length;
  }

  private holdsBurst({ start, end }: TimeSpan): boolean {
    return changesIn(this.flash.sck, start, end) >= BURST_EDGES;
  }

  /** The clocks within each pulse, less the edges at its ends, where skew may make two selects meet. */
  private burstsIn(pulses: readonly TimeSpan[]): TimeSpan[] {
    const { times } = this.flash.sck;
    return pulses
      .filter((pulse) => this.holdsBurst(pulse))
      .map(({ start, end }) => ({
        start: times[countUpTo(times, start) + 2],
        end: times[countUpTo(times, end) - 3],
      }));
  }
}
