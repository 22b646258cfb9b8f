import { FrameFlag } from '../../analysis/analysis.ts';
import { commandsByOpcode } from '../../analysis/query/command-table.ts';
import { readTransaction } from '../../analysis/query/transactions.ts';
import { hasLengthOf } from '../../parts/layout.ts';
import type { Command } from '../../parts/part.ts';
import { formatHex } from '../../signal/byte.ts';
import { plural } from '../../signal/count.ts';
import { byteAt, countUpTo } from '../../signal/search.ts';
import { HIGH } from '../../signal/signal.ts';
import type { Evidence, Faults } from './faults.ts';

/** Frames that are a whole command with the clocks that came during a hold, and none without them. */
export function reportSwallowedClocks(evidence: Evidence, faults: Faults): void {
  const { transactions, facts, samples, part } = evidence;
  const { si, sck } = samples.trace.pins;
  for (const [index, held] of facts.heldClocks) {
    const { start, clocks, command, opcode } = readTransaction(evidence, index);
    if (
      !si ||
      clocks === 0 ||
      faults.explained[index] ||
      transactions.flags[index] & (FrameFlag.CutAtStart | FrameFlag.CutAtEnd | FrameFlag.Doubtful)
    )
      continue;
    const firstEdge = countUpTo(sck.times, start - 1);
    const firstRise = firstEdge + Number(sck.levels[firstEdge] !== HIGH);
    const meant = commandsByOpcode(part)[byteAt(si, (bit) => sck.times[firstRise + 2 * bit])];
    const isWhole = (row: Command | null | undefined, length: number): boolean =>
      !!row && hasLengthOf(row, length) && length % 8 === 0;
    if (!meant || !isWhole(meant, clocks + held) || isWhole(command, clocks)) continue;
    faults.explained[index] = 1;
    faults.add(index, {
      rule: 'hold-stuck',
      // A read may end within a byte on purpose.
      extent: command === meant && meant.data === 'out' ? 'suspected' : undefined,
      describe: () => ({
        title: 'HOLD swallowed clocks',
        summary: `HOLD was low for ${plural(held, 'clock')} of what the host sent as ${meant.name} (${formatHex(meant.opcode)}), so the chip counted ${clocks} of its ${clocks + held}.`,
        effect:
          opcode === null || opcode === meant.opcode
            ? 'Every later bit is out of place.'
            : `It read the opcode as ${formatHex(opcode)}.`,
        advice:
          'Keep HOLD high while the clock carries bits. If the pin floats or is shared, give it a pull-up.',
      }),
    });
  }
}
