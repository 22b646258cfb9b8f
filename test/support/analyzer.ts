// Traffic as a logic analyzer records it, with the chip's replies written out.
import type { AnalysisOptions } from '../../src/analysis/options.ts';
import { MS, NS, US } from '../../src/signal/time.ts';
import type { Trace } from '../../src/signal/trace.ts';
import { Bench, resultOf } from './bench.ts';

export const SAMPLE = 10 * NS;

/** Steps such as "06; 05 > 03; 2ms", in which the reply follows the host's bytes. SO idles high. */
export function traffic(text: string, bench = new Bench(), hasSo = true) {
  for (const step of text.split(';').map((part) => part.trim())) {
    const [, amount, unit] = /^(\d+)(us|ms)$/.exec(step) ?? [];
    const [sent, reply = ''] = step.split('>').map((hex) => hex.replaceAll(' ', ''));
    if (unit) bench.wait(Number(amount) * (unit === 'ms' ? MS : US));
    else bench.frame(sent + '0'.repeat(reply.length), hasSo ? { so: 'f'.repeat(sent.length) + reply } : {});
  }
  return bench;
}

export const recorded = (bench: Bench, period = SAMPLE): Trace => ({
  ...bench.trace(period),
  resolution: { ps: period, source: 'file' },
});

/** The result with no options, as a user would get it. */
export function checked(input: string | Bench | Trace, options: AnalysisOptions = {}) {
  const bench = typeof input === 'string' ? traffic(input) : input;
  const result = resultOf(bench instanceof Bench ? recorded(bench) : bench, { state: 'unknown', ...options });
  const { answers, findings, part, verdict } = result.analysis;
  const outcomes = result.frames.map(({ outcome }) => outcome);
  return { ...result, ...answers, first: findings[0], part, verdict, outcomes };
}
