import type { Level, Signal } from '../signal/signal.ts';
import { SignalBuilder } from '../signal/signal-builder.ts';
import { type Picoseconds, SECOND } from '../signal/time.ts';
import { type FrameLines, type HostTrace, hostTrace } from './pins/timeline.ts';

interface Generated {
  readonly trace: HostTrace;
  readonly frames: FrameLines;
}

/** The time of the first sample at or after `time`. */
export function nextSampleAt(time: Picoseconds, hertz: number): Picoseconds {
  const period = SECOND / hertz;
  return Math.round(Math.ceil((time - 0.5) / period) * period);
}

/** What a logic analyzer would record: each edge shows at the first sample at or after it. */
export function asSampled({ trace, frames }: Generated, hertz: number): Generated {
  const period = SECOND / hertz;
  const nextSample = (time: Picoseconds): Picoseconds => nextSampleAt(time, hertz);
  const sample = ({ initial, times, levels }: Signal): Signal => {
    const builder = new SignalBuilder(initial);
    for (let i = 0; i < times.length; i++) builder.set(nextSample(times[i]), levels[i] as Level);
    return builder.build();
  };
  const sampled = hostTrace({ start: trace.start, end: nextSample(trace.end) }, (pin) =>
    sample(trace.pins[pin]),
  );
  return {
    trace: { ...sampled, resolution: { ps: Math.ceil(period), source: 'scenario' } },
    frames: { ...frames, start: frames.start.map(nextSample), end: frames.end.map(nextSample) },
  };
}
