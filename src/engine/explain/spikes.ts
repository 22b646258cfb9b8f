import { transactionAt } from '../../analysis/query/transactions.ts';
import { formatCount, plural } from '../../signal/count.ts';
import { formatDuration } from '../../signal/time.ts';
import { GLITCH_PINS, type Spike } from '../clean/glitches.ts';
import { isFlawed } from '../play/play.ts';
import type { SpikeEvidence, SpikeSign } from '../settle/spikes.ts';
import type { Evidence, Faults, FindingText, Remark } from './faults.ts';

const FITS = "The chip's reply fits there having been none";

const SIGNS: Readonly<Record<SpikeSign, string>> = {
  'expected-reply': `${FITS}: it is just what was expected.`,
  'reply-carries-on': `${FITS}: SO carries on after it, where a chip that saw it would have fallen silent.`,
  'write-ran': 'The write ran, as it would not have if the chip had seen the spike.',
  'no-reply': 'The frame has no captured reply that could show whether the chip saw the spike.',
  'reply-stops': 'SO is silent after it, which fits the chip having seen the spike.',
  'unforeseen-reply': `${FITS}, but the bytes are not known beforehand, so that is no proof.`,
  'wrong-result': "The chip's reply does not fit there having been none, so it probably saw the spike.",
};

function tally(spikes: readonly Spike[]): string {
  return GLITCH_PINS.map((name) => [name, spikes.filter(({ pin }) => pin === name).length] as const)
    .filter(([, count]) => count > 0)
    .map(([pin, count]) => `${formatCount(count)} on ${pin.toUpperCase()}`)
    .join(', ');
}

function describeSpikes(spikes: readonly Spike[], shown: SpikeEvidence | undefined): FindingText {
  const name = spikes[0].pin.toUpperCase();
  const sentences = [
    `${name} has a spike of one sample at ${formatDuration(spikes[0].start, 9)}.`,
    shown &&
      shown.clocks % 8 === 0 &&
      `Without it, the frame is exactly ${plural(shown.clocks / 8, 'byte')} long.`,
    shown && SIGNS[shown.sign],
    spikes.length > 1 && `There are ${formatCount(spikes.length)} in all: ${tally(spikes)}.`,
  ];
  return {
    title: `Spike on ${name}`,
    summary: sentences.filter(Boolean).join(' '),
    effect: 'It may be on the probe alone, so the frame is decoded as doubtful and raises no error.',
    advice:
      "Check the probe's ground lead and threshold. The glitch filter (on the command line, --filter-glitches) decodes without the spikes, and leaves the file as it is.",
  };
}

function describeFilter(
  removed: readonly Spike[],
  { options, spikeEvidence }: Evidence,
): Partial<FindingText> {
  const title = 'The glitch filter is on';
  if (removed.length === 0) return { title, summary: 'It found no spike to remove.' };
  const summary = `It removed ${plural(removed.length, 'spike')} of one sample: ${tally(removed)}.`;
  if (options.filterGlitches)
    return { title, summary, effect: 'The verdict holds only if the chip did not see them.' };
  const unseen = spikeEvidence?.unseen ?? 0;
  const which =
    unseen === removed.length
      ? unseen > 1
        ? 'any of them'
        : 'it'
      : `${formatCount(unseen)} of them, and nothing shows that it saw one`;
  return {
    title: 'The glitch filter switched itself on',
    summary,
    effect: `The replies show that the chip never saw ${which}.`,
    advice: 'To decode with the spikes, turn the filter off (on the command line, --no-filter-glitches).',
  };
}

/** Tells of the spikes that are in the trace, and of those that the filter took out. */
export function reportSpikes(evidence: Evidence, faults: Faults): void {
  const { spikes, removedSpikes = [] } = evidence.samples;
  const addEach = (list: readonly Spike[], remark: Remark): number[] =>
    list.map(({ start, end }) => {
      const transaction = transactionAt(evidence, start) ?? -1;
      faults.add(transaction, { ...remark, start, end });
      return transaction;
    });

  const filter = { rule: 'glitch-filter', describe: () => describeFilter(removedSpikes, evidence) };
  addEach(removedSpikes, filter);
  if (removedSpikes.length === 0 && evidence.options.filterGlitches) faults.remarks.push(filter);

  const frames = new Set(
    addEach(spikes, { rule: 'glitch', describe: () => describeSpikes(spikes, evidence.retracted.spikes) }),
  );
  // A spike on CS makes two frames of one.
  const has = (index: number): boolean =>
    frames.has(index) || (frames.has(index - 1) && isFlawed(evidence, index));
  if (frames.size > 0) faults.accounts.push({ rule: 'glitch', has });
}
