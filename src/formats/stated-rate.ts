import type { Signal } from '../signal/signal.ts';
import type { Recording } from './format.ts';
import type { Timebase } from './timebase.ts';

/** Writers round their times. They are put back on their samples, if each lies at one of its own. */
function restoreSamples(signals: readonly Signal[], samples: Timebase, tick: number): boolean {
  const nearest = (time: number): number => samples.at(Math.round(time / samples.period));
  const fits = (time: number, i: number, times: Float64Array): boolean =>
    Math.abs(time - nearest(time)) < tick && (i === 0 || nearest(times[i - 1]) < nearest(time));
  if (!signals.every(({ times }) => times.every(fits))) return false;
  for (const { times } of signals) for (let i = 0; i < times.length; i++) times[i] = nearest(times[i]);
  return true;
}

/** Adds the resolution to a recording whose file states its sample rate, but writes times to the nearest tick. */
export function atStatedRate(recording: Recording, samples: Timebase): Recording {
  const { tick } = recording;
  const signals = recording.signals.filter((signal) => 'levels' in signal);
  const period = Math.ceil(samples.period);
  if (tick === 1 || (period % tick === 0 && period === samples.period)) {
    return { ...recording, resolution: { ps: period, source: 'file' } };
  }
  if (period < 2 * tick || !restoreSamples(signals, samples, tick)) {
    return { ...recording, resolution: { ps: period + tick, source: 'file' } };
  }
  const changing = signals.filter(({ times }) => times.length > 0);
  return {
    ...recording,
    start: Math.min(recording.start, ...changing.map(({ times }) => times[0] - 1)),
    end: Math.max(recording.end, ...changing.map(({ times }) => times[times.length - 1])),
    resolution: { ps: period, source: 'file' },
  };
}
