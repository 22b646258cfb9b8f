import type { Window } from './cuts.ts';
import type { Random } from './random.ts';
import type { Analyzer } from './setup.ts';
import { Wire } from './wire.ts';

/** The number of the first sample at or after a time. */
export const sampleAt = (time: number, window: Window, { samplePeriod }: Analyzer) =>
  Math.ceil((time - window.start) / samplePeriod);

/**
 * A wire as the analyzer saw it, with its times in samples. Skew and jitter together delay an edge by no more
 * than a sample, so that no two channels are further apart than that. A pulse between two samples is lost.
 */
export function sample(wire: Wire, window: Window, analyzer: Analyzer, random: Random) {
  const skew = { none: 0.5, partial: random.fraction(), whole: random.pick([0, 1]) }[analyzer.skew];
  const last = sampleAt(window.end, window, analyzer);
  let sampled = new Wire(wire.initial);
  let previous = -Infinity;
  for (const [index, time] of wire.times.entries()) {
    const lag = Math.min(1, Math.max(0, skew + analyzer.jitter * random.between(-1, 1)));
    const seen = Math.max(previous, sampleAt(time + lag * analyzer.samplePeriod, window, analyzer));
    if (seen > last) break;
    if (seen <= 0) sampled = new Wire(wire.levelAfter(index + 1));
    else sampled.set(seen, wire.levelAfter(index + 1));
    previous = seen;
  }
  return sampled;
}
