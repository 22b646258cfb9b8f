import { countUpTo, levelAt } from '../../signal/search.ts';
import { FLOATING, type Level, UNKNOWN } from '../../signal/signal.ts';
import type { Picoseconds } from '../../signal/time.ts';
import type { Analysis, Verdict } from '../analysis.ts';
import type { HostInput } from '../options.ts';
import { judgeInterval } from '../verdict.ts';
import { pinsOf } from './latched-bits.ts';
import { type Beat, beatBefore, timeOfBeat } from './beats.ts';
import { clockEdge } from './clocks.ts';
import { limitsIn } from './limits.ts';

export type HostSymbol = 'host-setup' | 'host-hold';

export function isHostSymbol(symbol: string | undefined): boolean {
  return symbol === 'host-setup' || symbol === 'host-hold';
}

export interface HostCheck {
  readonly symbol: HostSymbol;
  /** When the bit becomes valid at the host, or stops being so, at the worst. */
  readonly edge: Picoseconds;
  /** Negative when the bit arrives after the sampling instant. */
  readonly measured: Picoseconds;
  readonly needed: Picoseconds;
  readonly verdict: Verdict;
}

/** One read of the data pins. Its times are those at the host's pins. */
export interface HostSample {
  readonly time: Picoseconds;
  readonly host: HostInput;
  /** It samples on the edge that launches the next bit. */
  readonly endsBit: boolean;
  /** Highest lane first. All are X when a check fails. */
  readonly levels: readonly Level[];
  readonly checks: readonly HostCheck[];
}

/** Whether the host sees or samples SO otherwise than the flash's pins suggest, or misreads it. */
export function hostMatters({ hosts, findings, trace }: Analysis): boolean {
  if (!trace.pins.so) return false;
  return (
    hosts.some(({ host }) => host.rapidS || host.boardDelay > 0 || host.setup !== 0 || host.hold !== 0) ||
    findings.some(({ timing }) => isHostSymbol(timing?.symbol))
  );
}

const hostTimes = new WeakMap<Analysis['hosts'], Float64Array>();

/** The host in effect at a time. Before the first, that one. */
export function hostAt({ hosts }: Analysis, time: number): HostInput | undefined {
  const times = hostTimes.get(hosts) ?? Float64Array.from(hosts, (each) => each.time);
  hostTimes.set(hosts, times);
  return hosts.at(Math.max(0, countUpTo(times, time) - 1))?.host;
}

/** The edge that launches the bit after a beat's, or Infinity when the frame ends first. At double rate, its own. */
function nextLaunch({ analysis, transaction, field, clock }: Beat): Picoseconds {
  const edge = clockEdge(analysis, transaction, clock) + (field.dtr ? 0 : 1);
  const time = analysis.trace.pins.sck.times[edge];
  return time < analysis.transactions.end[transaction] ? time : Infinity;
}

/** When the output bit of a beat is valid at the flash's pins, at the latest. */
function validAt(beat: Beat): Picoseconds {
  const { analysis, transaction } = beat;
  const before = beatBefore(beat);
  const launch = before ? nextLaunch(before) : analysis.transactions.start[transaction];
  return launch + (limitsIn(analysis, transaction).tV?.ps ?? 0);
}

/** RapidS samples on the fall after the rise, which at double rate has a bit of its own. */
export function samplesLate({ analysis, transaction, field }: Beat): boolean {
  return !field.dtr && hostAt(analysis, analysis.transactions.start[transaction])?.rapidS === true;
}

/** What the chip puts on the pins of an output field for one beat, highest lane first. */
export function sentLevels(beat: Beat): Level[] {
  const { analysis, field } = beat;
  const fall = nextLaunch(beat);
  const read = (samplesLate(beat) || field.dtr) && fall !== Infinity ? fall - 1 : timeOfBeat(beat);
  const time = analysis.soSource === 'model' ? Math.max(read, validAt(beat)) : read;
  return pinsOf(field).map((pin) => {
    const signal = analysis.trace.pins[pin];
    return signal ? levelAt(signal, time) : UNKNOWN;
  });
}

/** Null when the host is not known, or samples on an SCK fall that the frame does not have. */
export function hostSampleOf(beat: Beat): HostSample | null {
  const { analysis, transaction, field } = beat;
  const { trace, transactions } = analysis;
  const limits = limitsIn(analysis, transaction);
  const host = hostAt(analysis, transactions.start[transaction]);
  const fall = nextLaunch(beat);
  const endsBit = samplesLate(beat) || field.dtr;
  const edgeAtFlash = endsBit ? fall : timeOfBeat(beat);
  if (!host || edgeAtFlash === Infinity) return null;

  const time = edgeAtFlash - host.boardDelay;
  const sent = sentLevels(beat);
  const checks: HostCheck[] = [];
  const check = (symbol: HostSymbol, edge: number, measured: number, needed: number): void => {
    const verdict = judgeInterval('min', needed, measured, trace.resolution.ps);
    checks.push({ symbol, edge, measured, needed, verdict });
  };
  if (limits.tV && !sent.every((level) => level === FLOATING)) {
    const arrival = validAt(beat) + host.boardDelay;
    check('host-setup', arrival, time - arrival, host.setup);
    if (limits.tOH && fall !== Infinity) {
      const departure = fall + limits.tOH.ps + host.boardDelay;
      check('host-hold', departure, departure - time, host.hold);
    }
  }
  const isMissed = checks.some(({ verdict }) => verdict === 'fail');
  return { time, host, endsBit, checks, levels: isMissed ? sent.map(() => UNKNOWN) : sent };
}
