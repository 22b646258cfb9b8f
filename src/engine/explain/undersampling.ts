import { FrameFlag } from '../../analysis/analysis.ts';
import { transactionAt } from '../../analysis/query/transactions.ts';
import { formatFrequency, formatSampleRate, SECOND } from '../../signal/time.ts';
import type { Evidence, Faults, FindingText } from './faults.ts';

const SAMPLES_PER_CLOCK = 5;
/** Where edges are lost and more than this share of the frames is doubtful, the rest only look sound. */
const TELLING_SHARE = 0.25;

export function reportUndersampling(evidence: Evidence, faults: Faults): void {
  const { frames, undersampling } = evidence.samples;
  const { doubtful, addUp, marginal, periodPs } = undersampling;
  const sample = evidence.trace.resolution.ps;
  const clock = `SCK has only about ${(periodPs / sample).toFixed(1)} samples a period at ${formatSampleRate(sample)}`;
  const rateFor = (hertz: number): string =>
    formatSampleRate(SECOND / Number((SAMPLES_PER_CLOCK * hertz).toPrecision(2)));
  if (doubtful.length === 0) {
    const describe = (): Partial<FindingText> => ({
      title: 'The sample rate is barely enough',
      summary: `${clock}. Each frame still has a whole number of bytes, so the decode stands.`,
      advice: `For a safe margin, capture at ${rateFor(SECOND / periodPs)} or more.`,
    });
    if (marginal > 0) faults.remarks.push({ rule: 'undersampled', extent: 'mild', describe });
    return;
  }

  const describe = (): FindingText => ({
    title: 'The sample rate is too low',
    summary: `${clock}. It looks like ${formatFrequency(SECOND / periodPs, 2)}, but a faster clock that lost edges would look the same.`,
    effect: `${addUp ? 'The clocks add up to whole bytes, but edges' : 'Edges'} may be missing, so the decode is unreliable and raises no error against the host.`,
    // A clock just above half the sample rate looks like one just below it.
    advice: `Capture at ${rateFor(SECOND / sample - SECOND / periodPs)} or more, or slow the clock.`,
  });
  const affected = new Set<number>();
  for (const frame of doubtful) {
    const [start, end] = [frames.start(frame), frames.end(frame)];
    const transaction = transactionAt(evidence, start) ?? -1;
    if (evidence.transactions.flags[transaction] & FrameFlag.Noise) continue;
    affected.add(transaction);
    faults.add(transaction, { rule: 'undersampled', start, end, describe });
  }
  faults.accounts.push({ rule: 'undersampled', has: (index) => affected.has(index) });
  const flawed = evidence.transactions.flags.filter((flags) => flags & FrameFlag.Doubtful).length;
  if (!addUp && affected.size > 0 && flawed > TELLING_SHARE * evidence.transactions.count)
    faults.isDecodeInDoubt = true;
}
