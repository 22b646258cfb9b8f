import { FrameFlag } from '../../analysis/analysis.ts';
import { commandOf, readTransaction } from '../../analysis/query/transactions.ts';
import { setsAddressWidth } from '../../parts/forms.ts';
import { clocksPerByte, layoutOf } from '../../parts/layout.ts';
import type { Command } from '../../parts/part.ts';
import type { Evidence, Faults } from './faults.ts';

/** A read, program or erase as the chip took it, and as it would be with the other address width. */
export interface Access {
  readonly index: number;
  readonly command: Command;
  /** Without what the top-address register adds. */
  readonly address: number;
  readonly bytes: number;
  readonly meantAddress: number;
  readonly meantBytes: number;
  /** The frame that last set the mode, or -1. */
  readonly cause: number;
}

export const THREE_BYTES = 2 ** 24;
const UNREADABLE = FrameFlag.CutAtStart | FrameFlag.CutAtEnd | FrameFlag.Doubtful;

function accessOf(evidence: Evidence, index: number, command: Command, cause: number): Access {
  const { clocks, data, si, address: full } = readTransaction(evidence, index);
  const layout = layoutOf(command, evidence.transactions.flags[index] & FrameFlag.NoOpcode ? 0 : undefined);
  const isLong = command.addressBytes === 4;
  const dataLanes = command.data === 'none' ? command.addressLanes : command.dataLanes;
  const bytes = (clocks - layout.data) / clocksPerByte(command, dataLanes);
  const address = full === null ? NaN : isLong ? full : full % THREE_BYTES;
  const fourth =
    command.data === 'in' && command.addressLanes === dataLanes
      ? data[0]
      : command.addressLanes === 1
        ? si[4]
        : 0;
  const shift = dataLanes / command.addressLanes;
  return {
    index,
    command,
    address,
    bytes,
    meantAddress: isLong ? Math.floor(address / 256) : address * 256 + (fourth & 0xff),
    meantBytes: isLong ? bytes + shift : bytes - shift,
    cause,
  };
}

export function accessesOf(evidence: Evidence, { explained }: Faults): Access[] {
  const { count, flags } = evidence.transactions;
  const accesses: Access[] = [];
  for (let index = 0, cause = -1; index < count; index++) {
    const command = commandOf(evidence, index);
    if (!command) continue;
    const { action, addressBytes, wait } = command;
    if (setsAddressWidth(evidence.part, command)) cause = index;
    // On one lane, whatever the chip waits, the host sends whole dummy bytes.
    const hasWholeBytes = wait !== 'unknown' || (command.dataLanes === 1 && !command.dtr);
    const isAccess =
      addressBytes > 2 && (action === 'read-array' || action === 'program' || action === 'erase');
    if (isAccess && hasWholeBytes && !explained[index] && !(flags[index] & UNREADABLE))
      accesses.push(accessOf(evidence, index, command, cause));
  }
  return accesses;
}
