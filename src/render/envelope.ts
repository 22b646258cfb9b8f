import type { AnalogSignal } from '../signal/analog.ts';
import type { Trace } from '../signal/trace.ts';

/** How many entries of one level an entry of the next stands for. */
const FAN_OUT = 16;

interface Extremes {
  readonly lowest: Float32Array;
  readonly highest: Float32Array;
}

/** The extremes of ever longer runs of samples. The first level is the samples themselves. */
type Envelope = readonly Extremes[];
type Summarized = AnalogSignal & { readonly envelope?: Envelope };

const built = new WeakMap<Float32Array, Envelope>();

function coarsen(finer: Extremes): Extremes {
  const count = Math.floor(finer.lowest.length / FAN_OUT);
  const [lowest, highest] = [new Float32Array(count), new Float32Array(count)];
  for (let entry = 0; entry < count; entry++) {
    let low = Infinity;
    let high = -Infinity;
    for (let i = entry * FAN_OUT; i < (entry + 1) * FAN_OUT; i++) {
      if (finer.lowest[i] < low) low = finer.lowest[i];
      if (finer.highest[i] > high) high = finer.highest[i];
    }
    lowest[entry] = low;
    highest[entry] = high;
  }
  return { lowest, highest };
}

function envelopeOf({ volts, envelope }: Summarized): Envelope {
  const known = envelope ?? built.get(volts);
  if (known) return known;
  const levels: Extremes[] = [{ lowest: volts, highest: volts }];
  while (levels[levels.length - 1].lowest.length >= FAN_OUT) levels.push(coarsen(levels[levels.length - 1]));
  built.set(volts, levels);
  return levels;
}

/** For a worker: the summaries travel with the trace, so that the first drawing need not build them. */
export function withEnvelopes(trace: Trace): Trace {
  if (!trace.analog) return trace;
  const entries = Object.entries(trace.analog).map(
    ([pin, analog]) => [pin, { ...analog, envelope: envelopeOf(analog) }] as const,
  );
  return { ...trace, analog: Object.fromEntries(entries) };
}

/**
 * The lowest and the highest voltage of the samples from `first` up to `stop`, in logarithmic time.
 * NaN is left out, so with no other sample the lowest is above the highest. Infinity counts.
 */
export function voltageRange(analog: AnalogSignal, first: number, stop: number): [number, number] {
  let low = Infinity;
  let high = -Infinity;
  let [from, to] = [first, stop];
  for (const { lowest, highest } of envelopeOf(analog)) {
    while (from < to && (from % FAN_OUT !== 0 || to % FAN_OUT !== 0)) {
      const entry = from % FAN_OUT !== 0 ? from++ : --to;
      if (lowest[entry] < low) low = lowest[entry];
      if (highest[entry] > high) high = highest[entry];
    }
    if (from >= to) break;
    from /= FAN_OUT;
    to /= FAN_OUT;
  }
  return [low, high];
}
