import { cellStart } from '../../analysis/query/clocks.ts';
import {
  commandOf,
  fieldsOf,
  readTransaction,
  type Transaction,
  transactionAt,
} from '../../analysis/query/transactions.ts';
import { Reason } from '../../analysis/reasons.ts';
import { MAKERS } from '../../parts/makers.ts';
import type { Command } from '../../parts/part.ts';
import { changesIn } from '../../signal/search.ts';
import type { Spike } from '../clean/glitches.ts';
import type { Mismatch } from '../play/facts.ts';
import type { Played } from '../play/play.ts';

/** What the frame with a spike in it shows, once that spike is taken out. */
export type SpikeSign =
  /** The chip cannot have seen it. */
  | 'expected-reply'
  | 'reply-carries-on'
  | 'write-ran'
  /** The chip may have. */
  | 'no-reply'
  | 'reply-stops'
  | 'unforeseen-reply'
  /** The chip probably did. */
  | 'wrong-result';

export interface SpikeEvidence {
  /** Of the first spike, and the clocks of its frame. */
  readonly sign: SpikeSign;
  readonly clocks: number;
  /** How many spikes the chip is shown not to have seen. */
  readonly unseen: number;
  /** Enough to take them all for the probe's. */
  readonly isConvincing: boolean;
}

interface Results {
  readonly mismatches: readonly Mismatch[];
  readonly foreseenReads: ReadonlySet<number>;
  readonly witnessed: ReadonlySet<number>;
}

const UNSEEN: readonly SpikeSign[] = ['expected-reply', 'reply-carries-on', 'write-ran'];

function repeatsNeighbour(played: Played, { index, opcode, address, data }: Transaction): boolean {
  return [index - 1, index + 1].some((other) => {
    if (other < 0 || other >= played.transactions.count) return false;
    const neighbour = readTransaction(played, other);
    return (
      neighbour.opcode === opcode && neighbour.address === address && String(neighbour.data) === String(data)
    );
  });
}

function signOfRead(
  played: Played,
  results: Results,
  frame: Transaction,
  command: Command,
  spike: Spike,
): SpikeSign {
  const { so } = played.trace.pins;
  const { index, data, end } = frame;
  if (!so || !played.setting.soTrusted || data.length === 0) return 'no-reply';
  const dataClock = fieldsOf(played, index).find(({ kind }) => kind === 'data')?.firstClock ?? 0;
  const changes = changesIn(so, Math.max(spike.end, cellStart(played, index, dataClock) - 1), end - 1);
  const { jedecId } = played.reading;
  const isKnownId =
    command.action === 'read-id' &&
    jedecId !== undefined &&
    MAKERS.has(jedecId[0]) &&
    jedecId.every((byte, i) => byte === data[i]);
  const isExpected = results.foreseenReads.has(index) || isKnownId || repeatsNeighbour(played, frame);
  if (isExpected && changes > 0) return 'expected-reply';
  // A clock too many in the opcode would have made another command of it.
  const isInOpcode = spike.end < cellStart(played, index, 6);
  if ((spike.pin !== 'cs' && !isInOpcode) || played.setting.soNoisy) return 'unforeseen-reply';
  return changes > 1 ? 'reply-carries-on' : 'reply-stops';
}

/** Whether the chip saw the spikes, from a pass without them. */
export function weighSpikes(played: Played, spikes: readonly Spike[], results: Results): SpikeEvidence {
  const wrong = new Set(
    results.mismatches.filter(({ isCrossed }) => !isCrossed).map(({ transaction }) => transaction),
  );
  const { count, reason, clocks } = played.transactions;
  const signOf = (spike: Spike): SpikeSign => {
    const index = transactionAt(played, spike.start);
    if (index === null) return 'no-reply';
    const frame = readTransaction(played, index);
    const { command } = frame;
    // A Write Enable is shown by the write that follows it.
    let write = index;
    if (command?.action === 'write-enable')
      for (write++; write < count - 1 && commandOf(played, write)?.data === 'out';) write++;
    if (wrong.has(index) || reason[write] === Reason.lost) return 'wrong-result';
    if (results.witnessed.has(write)) return 'write-ran';
    return command?.data === 'out' ? signOfRead(played, results, frame, command, spike) : 'no-reply';
  };
  const signs = spikes.map(signOf);
  const unseen = signs.filter((sign) => UNSEEN.includes(sign)).length;
  return {
    sign: signs[0],
    clocks: clocks[transactionAt(played, spikes[0].start) ?? -1] ?? 0,
    unseen,
    isConvincing: 2 * unseen >= signs.length && !signs.includes('wrong-result'),
  };
}
