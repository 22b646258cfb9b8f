import type { Analysis, Finding } from '../../analysis/analysis.ts';
import { MEMORY_CHANGES } from '../../analysis/history.ts';
import { clocksUpTo, clockTime } from '../../analysis/query/clocks.ts';
import { type Decode, readTransaction, transactionAt } from '../../analysis/query/transactions.ts';
import { formatCount, plural } from '../../signal/count.ts';
import { countUpTo } from '../../signal/search.ts';
import { formatDuration, type TimeSpan } from '../../signal/time.ts';
import type { Trace } from '../../signal/trace.ts';
import { countGlitches, GLITCH_PINS, type Glitches, type GlitchPin } from '../clean/glitches.ts';
import { findingFrom } from '../finding-log.ts';
import { remark } from './notes.ts';
import { logOf } from './span-log.ts';

interface Spike extends TimeSpan {
  readonly pin: GlitchPin;
}

/** Every spike, in time order. */
function spikesOf(trace: Trace, glitches: Glitches): Spike[] {
  return GLITCH_PINS.flatMap((pin) => {
    const times = trace.pins[pin]?.times ?? [];
    return Array.from(glitches[pin], (edge) => ({ pin, start: times[edge], end: times[edge + 1] }));
  }).sort((a, b) => a.start - b.start);
}

function tally(glitches: Glitches): string {
  const counts = GLITCH_PINS.filter((pin) => glitches[pin].length > 0).map(
    (pin) => `${formatCount(glitches[pin].length)} on ${pin.toUpperCase()}`,
  );
  return counts.join(', ');
}

const FITS = "The chip's reply fits there having been none";

/** What the reply says about a spike, from the analysis of the trace without it. */
function weighReply(clean: Analysis, spike: Spike): string {
  const index = transactionAt(clean, spike.start);
  if (index === null) return '';
  const { command, clocks, data, end } = readTransaction(clean, index);
  const whole =
    clocks % 8 === 0 ? `Without it, the frame is exactly ${plural(clocks / 8, 'byte')} long. ` : '';
  const { so } = clean.trace.pins;
  if (!so || clean.soSource !== 'captured' || command?.data !== 'out' || data.length === 0) {
    return `${whole}The frame has no captured reply that could show whether the chip saw the spike.`;
  }
  if (
    clean.findings.some(
      ({ rule, occurrences }) => rule === 'so-mismatch' && occurrences.transaction.includes(index),
    )
  ) {
    return `${whole}The chip's reply does not fit there having been none, so it probably saw the spike.`;
  }
  const changes = (from: number, to: number): number => countUpTo(so.times, to) - countUpTo(so.times, from);
  const { array } = clean.history;
  const isNew = array.transaction.some(
    (setBy, entry) => setBy === index && MEMORY_CHANGES[array.change[entry]] === 'read',
  );
  const isExpected =
    command.action === 'read-array' ? !isNew : command.action === 'read-id' && clean.part.jedecIds.length > 0;
  if (isExpected && changes(spike.end, end) > 0) return `${whole}${FITS}: it is just what was expected.`;
  if (spike.pin === 'cs') {
    return changes(spike.end, end - 1) > 1
      ? `${whole}${FITS}: SO carries on after it, where a deselected chip would have fallen silent.`
      : `${whole}SO is silent after it, which fits the chip having seen the spike.`;
  }
  const nextClock = clocksUpTo(clean, index, spike.end);
  const nextEdge = clean.trace.pins.sck.times[countUpTo(clean.trace.pins.sck.times, spike.end)];
  const quietUntil =
    Math.min(nextEdge ?? end, nextClock < clocks ? clockTime(clean, index, nextClock) : end) - 1;
  return changes(spike.start, quietUntil) > 0
    ? `${whole}SO moves just after it, which fits the chip having seen the spike.`
    : `${whole}${FITS}, as SO does not move at it. But the bytes are not known beforehand, so that is no proof.`;
}

/** `analyzeWithout` analyses the trace with its spikes removed, as far as the frame at that time. */
export function glitchFindings(
  decode: Decode & { trace: Trace },
  glitches: Glitches,
  analyzeWithout?: (time: number) => Analysis,
): Finding[] {
  if (countGlitches(glitches) === 0) return [];
  const spikes = spikesOf(decode.trace, glitches);
  const [first] = spikes;
  const more =
    spikes.length > 1 ? ` There are ${formatCount(spikes.length)} in all: ${tally(glitches)}.` : '';
  const name = first.pin.toUpperCase();
  const reply = analyzeWithout ? weighReply(analyzeWithout(first.start), first) : '';
  const text = {
    title: `Spike on ${name}`,
    summary: `${name} has a spike of one sample at ${formatDuration(first.start, 9)}.${reply && ` ${reply}`}${more}`,
    effect: 'It may be on the probe alone, so the frame is decoded as doubtful and raises no error.',
    advice:
      "Check the probe's ground lead and threshold. The glitch filter (on the command line, --filter-glitches) decodes without the spikes, and leaves the file as it is.",
  };
  return [findingFrom('glitch', 'warning', text, logOf(decode, spikes))];
}

/** Says what the filter took out of `original`. */
export function filterNote(decode: Decode, original: Trace, glitches: Glitches): Finding {
  const spikes = spikesOf(original, glitches);
  const title = 'The glitch filter is on';
  if (spikes.length === 0)
    return remark(original, 'glitch-filter', 'note', { title, summary: 'It found no spike to remove.' });
  const summary = `It removed ${plural(spikes.length, 'spike')} of one sample: ${tally(glitches)}.`;
  const effect = 'The verdict holds only if the chip did not see them.';
  return findingFrom('glitch-filter', 'note', { title, summary, effect, advice: '' }, logOf(decode, spikes));
}
