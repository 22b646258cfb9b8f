import type { Analysis } from '../../analysis/analysis.ts';
import { cellStart } from '../../analysis/query/clocks.ts';
import { nextSampleAt } from '../../host/sampling.ts';
import type { AnalogSignal } from '../../signal/analog.ts';
import { levelAt } from '../../signal/search.ts';
import { SignalBuilder } from '../../signal/signal-builder.ts';
import { HIGH, type Level, LOW, type Signal, UNKNOWN } from '../../signal/signal.ts';
import { type Picoseconds, SECOND, type TimeSpan } from '../../signal/time.ts';
import { PIN_NAMES, type PinName, sliceTrace, type Trace } from '../../signal/trace.ts';

/** What a board or an instrument does to a recording. `played` is the scenario's analysis, to place things by. */
export type Distortion = (trace: Trace, played: Analysis) => Trace;

/** Clocks of a frame, counted from 0, up to but not including `to`. */
interface Clocks {
  readonly frame: number;
  readonly from: number;
  readonly to: number;
}

const spanOf = (played: Analysis, { frame, from, to }: Clocks): TimeSpan => ({
  start: cellStart(played, frame, from),
  end: cellStart(played, frame, to),
});

function changed(trace: Trace, pins: readonly PinName[], change: (signal: Signal) => Signal): Trace {
  const entries = pins.flatMap((pin) => (trace.pins[pin] ? [[pin, change(trace.pins[pin])] as const] : []));
  return { ...trace, pins: { ...trace.pins, ...Object.fromEntries(entries) } };
}

function retimed({ initial, times, levels }: Signal, move: (time: Picoseconds) => Picoseconds): Signal {
  const builder = new SignalBuilder(initial);
  times.forEach((time, index) => builder.set(move(time), levels[index] as Level));
  return builder.build();
}

function overdriven(signal: Signal, { start, end }: TimeSpan, level: Level): Signal {
  const builder = new SignalBuilder(signal.initial);
  for (const time of [...signal.times, start, end].sort((a, b) => a - b))
    builder.set(time, time >= start && time < end ? level : levelAt(signal, time));
  return builder.build();
}

/** The model leaves SO unknown between two bits, where a real chip goes straight on to the next. */
export const crisp: Distortion = (trace) =>
  changed(trace, ['so'], (signal) => {
    const levels = signal.levels.map((level, at, all) =>
      level === UNKNOWN ? (all[at + 1] ?? level) : level,
    );
    return retimed({ ...signal, levels }, (time) => time);
  });

export function delayed(pin: PinName, by: Picoseconds): Distortion {
  return (trace) => ({
    ...changed(trace, [pin], (signal) => retimed(signal, (time) => time + by)),
    end: trace.end + by,
  });
}

/** Something else holds a pin at a level. */
export function forced(pin: PinName, level: Level, clocks: Clocks): Distortion {
  return (trace, played) =>
    changed(trace, [pin], (signal) => overdriven(signal, spanOf(played, clocks), level));
}

/** Another device's chip select, which is low for these clocks. */
export function withSelect(name: string, clocks: Clocks): Distortion {
  return (trace, played) => {
    const { start, end } = spanOf(played, clocks);
    const signal = {
      initial: HIGH,
      times: Float64Array.of(start, end),
      levels: Uint8Array.of(LOW, HIGH),
    } as const;
    return { ...trace, otherSelects: [{ name, signal }] };
  };
}

/** As a logic analyzer shows it, to which a floating line is high. */
export function sampled(hertz: number): Distortion {
  const next = (time: Picoseconds): Picoseconds => nextSampleAt(time, hertz);
  const pulledUp = (level: number): Level => (level === LOW ? LOW : HIGH);
  const sample = ({ initial, times, levels }: Signal): Signal =>
    retimed({ initial: pulledUp(initial), times, levels: levels.map(pulledUp) }, next);
  return (trace) => ({
    ...changed(trace, PIN_NAMES, sample),
    end: next(trace.end),
    resolution: { ps: Math.ceil(SECOND / hertz), source: 'file' },
  });
}

/** One sample of CS is high, two samples into a clock. It goes after `sampled`. */
export function spikeOnCs(frame: number, clock: number): Distortion {
  return (trace, played) => {
    const { ps } = trace.resolution;
    const start = ps * (Math.ceil(cellStart(played, frame, clock) / ps) + 2);
    return changed(trace, ['cs'], (signal) => overdriven(signal, { start, end: start + ps }, HIGH));
  };
}

export function unprobed(...pins: Exclude<PinName, 'cs' | 'sck'>[]): Distortion {
  return (trace) => {
    const kept = { ...trace.pins };
    for (const pin of pins) Reflect.deleteProperty(kept, pin);
    return { ...trace, pins: kept };
  };
}

export function endingAt(frame: number, clock: number): Distortion {
  return (trace, played) => sliceTrace(trace, trace.start, cellStart(played, frame, clock));
}

/** The high level, and how long a whole swing takes each way. */
interface Swing {
  readonly volts: number;
  readonly rise: Picoseconds;
  readonly fall: Picoseconds;
}

const SAMPLES_PER_SWING = 8;

/** Each edge becomes a straight slope that crosses the middle when the edge did. */
function voltageOf(
  signal: Signal,
  { start, end }: TimeSpan,
  { volts: high, rise, fall }: Swing,
): AnalogSignal {
  const period = Math.min(rise, fall) / SAMPLES_PER_SWING;
  const volts = Float32Array.from({ length: Math.floor((end - start) / period) + 1 }, (_, sample) =>
    signal.times.reduce((sum, time, edge) => {
      const [length, step] = signal.levels[edge] === HIGH ? [rise, high] : [fall, -high];
      return sum + step * Math.max(0, Math.min(1, 0.5 + (start + sample * period - time) / length));
    }, signal.initial * high),
  );
  return { volts, start, period, low: 0, high, threshold: high / 2 };
}

/** An oscilloscope is on these pins, each of which must be low or high throughout. */
export function withVoltages(pins: readonly PinName[], swing: Swing): Distortion {
  return (trace) => ({
    ...trace,
    analog: Object.fromEntries(
      pins.flatMap((pin) => (trace.pins[pin] ? [[pin, voltageOf(trace.pins[pin], trace, swing)]] : [])),
    ),
  });
}
