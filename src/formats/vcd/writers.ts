import type { Signal } from '../../signal/signal.ts';
import { NS, SECOND } from '../../signal/time.ts';
import type { Recording } from '../format.ts';
import { parseSampleRate } from '../sigrok/metadata.ts';
import { missingTimebase, Timebase } from '../timebase.ts';
import type { Header } from './header.ts';

const SIMULATORS =
  /icarus|verilat|\bghdl\b|\bnvc\b|questa|modelsim|\bvcs\b|ncsim|xmsim|xcelium|verilog-xl|aldec|riviera|active-hdl|systemc|\b[xid]sim\b|\bcvc\b|myhdl|amaranth|migen|pymtl/i;
/** Vivado's simulator gives nothing but its release. */
const XSIM = /^20\d\d\.\d(\.\d)?$/;

export interface Timescale {
  readonly femtoseconds: number;
  /** Set when the file gives no usable time unit. */
  readonly warning?: string;
}

export function timescaleOf(header: Header, samplePeriod: number | undefined): Timescale {
  const isIla = /^Vivado/i.test(header.version) && header.channels.some(({ name }) => name === '_TRIGGER');
  if (header.timescale > 0 && !isIla) return { femtoseconds: header.timescale };
  if (samplePeriod) return { femtoseconds: samplePeriod * 1000 };
  if (isIla) throw missingTimebase('a Vivado ILA export counts clocks and does not state their period');
  return {
    femtoseconds: NS * 1000,
    warning:
      'The file has no timescale, so one step is taken as 1 ns. ' +
      'If it is not, every timing result is wrong: give the length of a step as the resolution.',
  };
}

/** sigrok rounds its times to the timescale. They are put back on their samples, if they all lie at one. */
function restoreSamples(signals: readonly Signal[], samples: Timebase, tick: number): boolean {
  const nearest = (time: number): number => samples.at(Math.round(time / samples.period));
  if (!signals.every(({ times }) => times.every((time) => Math.abs(time - nearest(time)) < tick)))
    return false;
  for (const { times } of signals) for (let i = 0; i < times.length; i++) times[i] = nearest(times[i]);
  return true;
}

/** Adds the resolution, where the header tells it. A timescale does not: it is no sample rate. */
export function withResolution(recording: Recording, header: Header): Recording {
  const { signals, tick } = recording;
  if (header.timescale === 0) return recording;
  const stated = /Acquisition\swith\s\d+\/\d+\s\w+\sat\s([\d.,]+\s?\w*)/.exec(header.comments);
  const rate = stated && parseSampleRate(stated[1]);
  if (!rate) {
    const isSimulated = SIMULATORS.test(header.version) || XSIM.test(header.version);
    return isSimulated ? { ...recording, resolution: { ps: 0, source: 'simulator' } } : recording;
  }
  const samples = new Timebase(SECOND, rate);
  const period = Math.ceil(samples.period);
  if (period % tick === 0 && period === samples.period) {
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
