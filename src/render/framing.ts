import type { Analysis } from '../analysis/analysis.ts';
import { cellStart, clockTime } from '../analysis/query/clocks.ts';
import { hostAt, isHostSymbol } from '../analysis/query/host-samples.ts';
import type { TimingSymbol } from '../parts/parameters.ts';
import { countUpTo } from '../signal/search.ts';
import { NS, type Picoseconds, type TimeSpan } from '../signal/time.ts';
import { centredOn, lengthOf, shifted } from './viewport.ts';

const CONTEXT_CLOCKS = 5;
/** The view is at most this many times as long as the interval, which keeps its two edges well apart. */
const MAX_CONTEXT = 70;
/** Where there are voltages, the shape of each edge is worth the room. */
const ANALOG_CONTEXT = 7;

/** The clock period around `time`. It is the median, which neither a spike nor a pause moves. */
function clockPeriodNear({ trace }: Analysis, time: Picoseconds): Picoseconds {
  const { times } = trace.pins.sck;
  const edge = countUpTo(times, time);
  const periods = [];
  for (let i = Math.max(2, edge - 5); i < Math.min(times.length, edge + 8); i++) {
    periods.push(times[i] - times[i - 2]);
  }
  return periods.sort((a, b) => a - b)[(periods.length - 1) >> 1] ?? 20 * NS;
}

/** A view in which a timed interval is plain to see, among a few clocks where those are not far too slow. */
function frameInterval(analysis: Analysis, span: TimeSpan, limit: Picoseconds): TimeSpan {
  const clocks = CONTEXT_CLOCKS * clockPeriodNear(analysis, span.start);
  const size = lengthOf(span) > 0 ? Math.max(lengthOf(span), limit / 2) : limit;
  const context = analysis.trace.analog ? ANALOG_CONTEXT : MAX_CONTEXT;
  return centredOn(span, Math.max(2.5 * lengthOf(span), Math.min(clocks, context * size || clocks)));
}

/** The engine times a host's check from the flash's SCK, and the host's lane draws it one board delay earlier. */
export function frameCheck(
  analysis: Analysis,
  symbol: TimingSymbol,
  span: TimeSpan,
  limit: Picoseconds,
): TimeSpan {
  const host = isHostSymbol(symbol) ? hostAt(analysis, span.start) : undefined;
  return shifted(frameInterval(analysis, span, limit), -(host?.boardDelay ?? 0));
}

/** A view of a longer span, such as a transaction, with a little room on each side. */
export function frameSpan(analysis: Analysis, span: TimeSpan): TimeSpan {
  return centredOn(
    span,
    Math.max(1.15 * lengthOf(span), CONTEXT_CLOCKS * clockPeriodNear(analysis, span.start)),
  );
}

/** A view of a transaction. When CS stays low long after its clocks, or long before, only of those. */
export function frameTransaction(analysis: Analysis, index: number): TimeSpan {
  const { start, end, clocks } = analysis.transactions;
  const frame = { start: start[index], end: end[index] };
  const clocked = { start: clockTime(analysis, index, 0), end: cellStart(analysis, index, clocks[index]) };
  return frameSpan(analysis, lengthOf(clocked) < lengthOf(frame) / 4 ? clocked : frame);
}
