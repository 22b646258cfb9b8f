import type { Finding } from '../../analysis/analysis.ts';
import type { Decode } from '../../analysis/query/transactions.ts';
import { formatFrequency, formatSampleRate, SECOND } from '../../signal/time.ts';
import type { Trace } from '../../signal/trace.ts';
import type { Undersampling } from '../clean/sampling.ts';
import { findingFrom } from '../finding-log.ts';
import { remark } from './notes.ts';
import { logOf } from './span-log.ts';

const SAMPLES_PER_CLOCK = 5;

export function undersamplingFindings(
  decode: Decode & { trace: Trace },
  { doubtful, addUp, marginal, periodPs }: Undersampling,
): Finding[] {
  const { trace } = decode;
  const sample = trace.resolution.ps;
  const clock = `SCK has only about ${(periodPs / sample).toFixed(1)} samples a period at ${formatSampleRate(sample)}`;
  // A clock just above half the sample rate looks like one just below it.
  const aliasHertz = SECOND / sample - SECOND / periodPs;
  const rateFor = (hertz: number): string =>
    formatSampleRate(SECOND / Number((SAMPLES_PER_CLOCK * hertz).toPrecision(2)));
  if (doubtful.length === 0) {
    if (marginal === 0) return [];
    const summary = `${clock}. Each frame still has a whole number of bytes, so the decode stands.`;
    const advice = `For a safe margin, capture at ${rateFor(SECOND / periodPs)} or more.`;
    return [
      remark(trace, 'undersampled', 'note', { title: 'The sample rate is barely enough', summary, advice }),
    ];
  }
  const { times } = trace.pins.cs;
  const spans = Array.from(doubtful, (fall) => ({
    start: times[fall] ?? trace.start,
    end: times[fall + 1] ?? trace.end,
  }));
  const text = {
    title: 'The sample rate is too low',
    summary: `${clock}. It looks like ${formatFrequency(SECOND / periodPs, 2)}, but a faster clock that lost edges would look the same.`,
    effect: `${addUp ? 'The clocks add up to whole bytes, but edges' : 'Edges'} may be missing, so the decode is unreliable and raises no error against the host.`,
    advice: `Capture at ${rateFor(aliasHertz)} or more, or slow the clock.`,
  };
  return [findingFrom('undersampled', 'warning', text, logOf(decode, spans))];
}
