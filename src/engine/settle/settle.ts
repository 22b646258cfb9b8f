import { STATUS_1 } from '../../analysis/history.ts';
import type { AnalysisOptions } from '../../analysis/options.ts';
import { differingBits } from '../../signal/byte.ts';
import type { Misfit } from '../identify/reading.ts';
import type { Mismatch } from '../play/facts.ts';
import type { Played } from '../play/play.ts';
import { ruleOnEarlyCommands } from './busy.ts';
import { type Contents, contentsOf } from './contents.ts';
import { ruleOnWrites } from './outcomes.ts';
import { ruleOnQuadReads } from './quad-reads.ts';
import { weighReadBacks } from './read-back.ts';
import { ruleOnSleep } from './sleep.ts';
import { type SpikeEvidence, weighSpikes } from './spikes.ts';
import { isBusy, type Write, writesOf } from './writes.ts';

/** What the pass was wrong to presume. The trace is then read again without it. */
export interface Retraction {
  /** The chip is not the default part. */
  readonly misfit?: Misfit;
  /** The spikes cannot be taken for the probe's. */
  readonly spikes?: SpikeEvidence;
}

/** What the chip did, as the whole trace tells. */
export interface Settled extends Played, Omit<Contents, 'journals' | 'foreseenReads'> {
  readonly writes: readonly Write[];
  /** For the spikes that the filter took out. */
  readonly spikeEvidence: SpikeEvidence | undefined;
  readonly retraction: Retraction | undefined;
}

/** A write that hindsight has let through accounts for the busy status that the model did not expect. */
function withoutExplainedBusy(
  { facts }: Played,
  writes: readonly Write[],
  witnessed: ReadonlySet<number>,
): Mismatch[] {
  const explained = new Set(
    writes.flatMap(({ transaction, status }) =>
      witnessed.has(transaction) && status && isBusy(status) ? status.transaction : [],
    ),
  );
  return facts.mismatches.filter(
    ({ subject, transaction, seen, expected }) =>
      !(
        subject === 'status' &&
        explained.has(transaction) &&
        differingBits(seen, expected) & (1 << STATUS_1.BUSY)
      ),
  );
}

/** Stage 4: what does later traffic prove about earlier? It revises the transactions in place. */
export function settle(played: Played, { filterGlitches }: AnalysisOptions): Settled {
  ruleOnSleep(played);
  const writes = writesOf(played);
  if (played.setting.soTrusted) weighReadBacks(played, writes);
  const keptBusy = ruleOnEarlyCommands(played, writes);
  const witnessed = ruleOnWrites(played, writes, keptBusy);
  ruleOnQuadReads(played, witnessed);
  const { journals, foreseenReads, ...contents } = contentsOf(played, writes);
  const mismatches = [...withoutExplainedBusy(played, writes, witnessed), ...contents.mismatches].sort(
    (a, b) => a.end - b.end,
  );

  const { removedSpikes = [] } = played.samples;
  const spikes =
    removedSpikes.length > 0
      ? weighSpikes(played, removedSpikes, { mismatches, foreseenReads, witnessed })
      : undefined;
  const misfit = played.setting.isOnTrial ? played.facts.misfit : undefined;
  const keepsSpikes = spikes !== undefined && !(filterGlitches ?? spikes.isConvincing);
  return {
    ...played,
    ...contents,
    history: { ...played.history, ...journals },
    mismatches,
    writes,
    spikeEvidence: spikes,
    retraction: misfit ? { misfit } : keepsSpikes ? { spikes } : undefined,
  };
}
