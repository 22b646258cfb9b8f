import { FrameFlag } from '../../analysis/analysis.ts';
import { commandsByOpcode } from '../../analysis/query/command-table.ts';
import { quoteBytes } from '../../analysis/query/explain.ts';
import { commandOf, readTransaction } from '../../analysis/query/transactions.ts';
import { hasLengthOf, minimumClocks } from '../../parts/layout.ts';
import type { Command } from '../../parts/part.ts';
import { formatHex } from '../../signal/byte.ts';
import { isFlawed } from '../play/play.ts';
import { isBusy, showsWel } from '../settle/writes.ts';
import type { Evidence, Faults } from './faults.ts';

/** The command that follows the frame's first one, where CS should have risen between them. */
function secondCommand(evidence: Evidence, index: number, first: Command): Command | undefined {
  const { si, clocks } = readTransaction(evidence, index);
  const at = minimumClocks(first) / 8;
  const second = commandsByOpcode(evidence.part)[si[at]];
  const rest = clocks - 8 * at;
  // It may in turn be followed by a third.
  return second && second.effect !== 'nothing' && rest >= minimumClocks(second) && rest % 8 === 0
    ? second
    : undefined;
}

/** Commands of a fixed length after which CS stays low, and another follows. */
export function reportJoinedCommands(evidence: Evidence, faults: Faults): void {
  const { transactions, part, facts } = evidence;
  const { count, opcode, clocks, flags } = transactions;
  const commands = commandsByOpcode(part);
  const lengths = commands.map((row) =>
    (row?.data === 'none' && row.effect !== 'nothing') || (row?.action === 'wake' && row.dummyClocks === 0)
      ? minimumClocks(row)
      : Infinity,
  );
  for (let index = 0; index < count; index++) {
    if (opcode[index] < 0 || clocks[index] <= lengths[opcode[index]] || faults.explained[index]) continue;
    if (flags[index] & FrameFlag.Qpi || opcode[index] === 0xff) continue;
    const first = commandOf(evidence, index);
    if (!first || clocks[index] <= minimumClocks(first)) continue;
    const second = flags[index] & FrameFlag.CutAtEnd ? undefined : secondCommand(evidence, index, first);
    // A longer address and filler both spell an opcode now and then.
    if (!second || (first.addressBytes > 0 && !hasLengthOf(second, clocks[index] - minimumClocks(first))))
      continue;

    // Where CS may have risen between two samples, the status tells whether the write got through.
    const status = second.needsWel
      ? facts.statuses.find(({ transaction }) => transaction === index + 1)
      : undefined;
    const mayHideGap = isFlawed(evidence, index);
    if (mayHideGap && status && isBusy(status)) continue;
    const isOpen = mayHideGap && !(status && showsWel(status));
    faults.explained[index] = 1;
    const [one, other] = [first, second].map(({ name, opcode }) => `${name} (${formatHex(opcode)})`);
    faults.add(index, {
      rule: 'commands-joined',
      extent: isOpen ? 'suspected' : mayHideGap ? 'certain' : undefined,
      describe: () => ({
        title: 'Two commands in one frame',
        summary: `The frame ${quoteBytes(readTransaction(evidence, index).si)} holds ${one} and then ${other}, with no CS rise between them${isOpen ? ' that a sample shows' : ''}.`,
        effect: `The chip takes only the first byte of a frame for an opcode, so it dropped ${other}.`,
        advice: `Raise CS after ${formatHex(first.opcode)}, and send ${formatHex(second.opcode)} in a frame of its own.`,
      }),
    });
  }
}
