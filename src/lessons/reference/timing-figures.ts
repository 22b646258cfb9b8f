import { judgeInterval } from '../../analysis/verdict.ts';
import { writeTime } from '../../host/syntax/spelling.ts';
import { DEFAULT_PART } from '../../parts/catalog.ts';
import type { Limits } from '../../parts/limits.ts';
import { PARAMETERS, ruleOf, type TimingSymbol } from '../../parts/parameters.ts';
import { VERDICT_INK } from '../../render/overlays/timing.ts';
import { centredOn, lengthOf } from '../../render/viewport.ts';
import { formatDuration, formatFrequency, NS, type Picoseconds, SECOND, US } from '../../signal/time.ts';
import type { Illustration, Slider } from './entry.ts';
import { clockLine, limitPs, play, record, roundPeriod, script, worstInterval } from './staging.ts';
import { type StagedSymbol, TIMING_SCENARIOS } from './timing-scenarios.ts';

const EXAMPLE_HOST_SETUP = 2 * NS;
const FASTEST_PERIOD = 20 * NS;
/** A slider's places are counted in steps, of which this many make the limit. */
const STEPS_TO_LIMIT = 20;
const STEPS = {
  first: { clock: 10, operation: 6, afterHold: 2, other: 4 },
  last: { clock: 23, other: 40 },
  initial: { underMaximum: 16, overMinimum: 30 },
};
/** Periods from a status read's CS fall: to the launch of its byte, which dates "busy", and to its last rise. */
const STATUS_LAUNCH = 8.5;
const STATUS_END = 16;

/** The size that a parameter's figure is drawn to: its limit where it has one. */
function scaleOf(symbol: TimingSymbol, limits: Limits): Picoseconds {
  if (symbol === 'host-setup') return EXAMPLE_HOST_SETUP;
  if (symbol === 'host-hold') return 2 * scaleOf('tOH', limits);
  return limitPs(limits, symbol) || limitPs(DEFAULT_PART.typical, symbol);
}

export function sliderFor(symbol: TimingSymbol, limits: Limits): Slider {
  const { group, bound, name } = PARAMETERS[symbol];
  const given = limits[symbol] ?? DEFAULT_PART.limits[symbol];
  const isClock = group === 'clock';
  const scale = given?.hertz ?? scaleOf(symbol, limits);
  const step = scale / STEPS_TO_LIMIT;
  // A bit cannot be valid before the old one has ended, nor reach the host before it has left the chip.
  const first =
    symbol === 'tV' || symbol === 'host-hold'
      ? Math.max(STEPS.first.afterHold, Math.ceil(limitPs(limits, 'tOH') / step))
      : STEPS.first[group === 'clock' || group === 'operation' ? group : 'other'];
  const last = STEPS.last[isClock ? 'clock' : 'other'];
  const { underMaximum, overMinimum } = STEPS.initial;
  const initial = isClock || bound === 'max' ? (given ? underMaximum : STEPS_TO_LIMIT) : overMinimum;
  return {
    label: name,
    min: first * step,
    max: Math.max(first + 1, last) * step,
    step,
    initial: Math.max(first, initial) * step,
    limit: group === 'host' ? scale : (given?.hertz ?? given?.ps),
    format: isClock ? formatFrequency : formatDuration,
  };
}

function periodFor(symbol: TimingSymbol, limits: Limits, value: number): Picoseconds {
  const { group, pins } = PARAMETERS[symbol];
  if (group === 'clock') return SECOND / value;
  const scale = scaleOf(symbol, limits);
  // Half a period must hold the slider's longest interval. Beside a long wait, slow clocks keep the frames visible.
  const isWithinClock = pins.includes('sck') || group === 'output';
  const wanted = isWithinClock ? 4.5 * scale : scale / (group === 'operation' ? 100 : 25);
  const reply = group === 'host' ? 2 * limitPs(limits, 'tV') : 0;
  return roundPeriod(Math.max(FASTEST_PERIOD, limitPs(limits, 'fCLK'), wanted + reply));
}

type Take = Omit<Illustration, 'view'>;

const delay = (symbol: TimingSymbol, ps: Picoseconds): Limits => ({ [symbol]: { ps, source: 'user' } });

/** A status read is placed to prove what it can: still busy past the limit, or else ready within it. */
function polledOperation(
  symbol: TimingSymbol,
  limits: Limits,
  value: number,
  period: number,
  lines: string,
): Take {
  const isLate = value > limitPs(limits, symbol);
  const wait = value - (isLate ? STATUS_LAUNCH : STATUS_END) * period;
  const scenario = script(lines, `wait ${writeTime(wait)}`, isLate ? 'poll' : 'read-status');
  const duration = isLate ? value + STATUS_END * period : wait;
  const analysis = record(scenario, limits, { flash: delay(symbol, duration) });
  const caption = isLate
    ? 'A recording of a chip whose status still shows busy after this long.'
    : 'A recording of a chip whose status shows ready after this long.';
  return { scenario, analysis, intervals: worstInterval(analysis, symbol), caption, isRecording: true };
}

/** Where no status read could decide, the model's own busy time is shown. */
function modelledOperation(symbol: TimingSymbol, limits: Limits, value: number, lines: string): Take {
  const scenario = script(lines, `wait ${writeTime(3 * scaleOf(symbol, limits) + US)}`, 'read-status');
  const analysis = play(scenario, { ...limits, ...delay(symbol, value) }, 'maximum');
  const start = analysis.transactions.end[analysis.transactions.count - 2];
  const limit = limits[symbol] ?? DEFAULT_PART.limits[symbol] ?? null;
  const verdict = limit && judgeInterval('max', limit.ps, value, 0);
  const span = { start, end: start + value, pins: ['cs', 'cs'] } as const;
  const caption = limit
    ? "The model's own busy time. A capture cannot show that a chip meets this limit."
    : 'No maximum is known, so a chip is never reported as too slow. Set a limit to have it judged.';
  const ink = verdict ? VERDICT_INK[verdict] : 'accent';
  const intervals = [{ ...span, symbol, measured: value, limit, verdict, ink } as const];
  return { scenario, analysis, intervals, caption, isRecording: true };
}

function take(symbol: StagedSymbol, limits: Limits, value: number, period: Picoseconds): Take {
  const { group } = PARAMETERS[symbol];
  const body = TIMING_SCENARIOS[symbol];
  const stage = { value, period, limits, need: scaleOf(symbol, limits) };
  const lines = `${clockLine(period)}\n${typeof body === 'string' ? body : body(stage)}`;
  if (group === 'operation') {
    // A resume ends in more busy time, so the busy bit does not show its end.
    const canPoll =
      ruleOf(symbol) !== 'tRES' &&
      limitPs(limits, symbol) > 0 &&
      sliderFor(symbol, limits).min > STATUS_END * period;
    return canPoll
      ? polledOperation(symbol, limits, value, period, lines)
      : modelledOperation(symbol, limits, value, lines);
  }
  const scenario = script(lines);
  const isRecording = group === 'output';
  const analysis = isRecording
    ? record(scenario, limits, { flash: delay(symbol, value) })
    : play(scenario, limits);
  const caption = isRecording
    ? 'A recording of a chip with this delay, judged as a capture.'
    : group === 'host'
      ? `This host needs ${formatDuration(stage.need)}. The slider changes the board delay.`
      : '';
  return { scenario, analysis, intervals: worstInterval(analysis, symbol), caption, isRecording };
}

export function timingFigure(symbol: StagedSymbol, limits: Limits, wanted?: number): Illustration {
  const value = Math.round(wanted ?? sliderFor(symbol, limits).initial);
  const period = periodFor(symbol, limits, value);
  const taken = take(symbol, limits, value, period);
  const [interval = taken.analysis.trace] = taken.intervals;
  // The scale does not follow the slider, so that the interval is seen to grow and shrink.
  const scale = scaleOf(symbol, limits);
  const isLong = scale > 2 * period;
  const length = isLong ? 3 * scale : PARAMETERS[symbol].group === 'clock' ? 8 * scale : 3.5 * period;
  const anchor = { start: interval.start, end: interval.start + (isLong ? 1.8 : 1) * scale };
  return { ...taken, view: centredOn(anchor, Math.max(length, lengthOf(anchor))) };
}
