import { NS, SECOND } from '../../signal/time.ts';
import type { Recording } from '../format.ts';
import { isSampleRate, parseSampleRate } from '../sample-rate.ts';
import { atStatedRate } from '../stated-rate.ts';
import { missingTimebase, Timebase } from '../timebase.ts';
import type { Header } from './header.ts';

const SIMULATORS =
  /icarus|verilat|\bghdl\b|\bnvc\b|questa|modelsim|\bvcs\b|ncsim|xmsim|xcelium|verilog-xl|aldec|riviera|active-hdl|systemc|\b[xid]sim\b|\bcvc\b|myhdl|amaranth|migen|pymtl|spiscope \(times are exact/i;
/** Vivado's simulator gives nothing but its release. */
const XSIM = /^20\d\d\.\d(\.\d)?$/;

/** What tells how a dump's times are meant. An FST has the same facts. */
export type Origin = Pick<Header, 'channels' | 'version' | 'comments' | 'timescale'>;

interface Timescale {
  readonly femtoseconds: number;
  /** Set when the file gives no usable time unit. */
  readonly warning?: string;
}

export function timescaleOf(header: Origin, samplePeriod: number | undefined): Timescale {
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

/** Adds the resolution, where the header tells it. A timescale does not: it is no sample rate. */
export function withResolution(recording: Recording, header: Origin): Recording {
  if (header.timescale === 0) return recording;
  const stated = /Acquisition\swith\s\d+\/\d+\s\w+\sat\s([\d.,]+\s?\w*)/.exec(header.comments);
  const rate = stated && parseSampleRate(stated[1]);
  if (!rate || !isSampleRate(rate)) {
    const isSimulated = SIMULATORS.test(header.version) || XSIM.test(header.version);
    return isSimulated ? { ...recording, resolution: { ps: 0, source: 'simulator' } } : recording;
  }
  return atStatedRate(recording, new Timebase(SECOND, rate));
}
