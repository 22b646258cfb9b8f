import { clocksPerByte, layoutOf } from '../../parts/layout.ts';
import type { Command } from '../../parts/part.ts';
import { isKnown } from '../../signal/byte.ts';
import { levelAt } from '../../signal/search.ts';
import { LOW } from '../../signal/signal.ts';
import type { Picoseconds } from '../../signal/time.ts';
import { type Analysis, FrameFlag } from '../analysis.ts';
import { bitAt } from '../bit.ts';
import { STATUS_1 } from '../history.ts';
import { cellStart, clockTime } from './clocks.ts';
import { makesBusy } from './command-table.ts';
import { commandOf, outcomeOf } from './transactions.ts';

/** What a run of polls shows of the operation before it. Times count from that frame's CS rise. */
export interface BusyTime {
  readonly operation: number;
  /** To the start of the last status byte that showed busy. Null if none did. */
  readonly lastBusy: Picoseconds | null;
  /** To the last clock of the first status byte that showed ready. Null if none did. */
  readonly firstReady: Picoseconds | null;
}

/**
 * For each status read, the first frame of its run; -1 for any other frame. A run is neighbours with one outcome,
 * so a poll that went wrong never hides among good ones.
 */
export function pollRuns(analysis: Analysis): Int32Array {
  const { count, flags } = analysis.transactions;
  const runs = new Int32Array(count).fill(-1);
  for (let frame = 0; frame < count; frame++) {
    if (commandOf(analysis, frame)?.action !== 'read-status' || flags[frame] & FrameFlag.Doubtful) continue;
    const continues =
      frame > 0 && runs[frame - 1] >= 0 && outcomeOf(analysis, frame) === outcomeOf(analysis, frame - 1);
    runs[frame] = continues ? runs[frame - 1] : frame;
  }
  return runs;
}

/** Above fCLK, some parts begin their reply with bytes that mean nothing. */
function invalidBytes(analysis: Analysis, frame: number, { invalidFastBytes }: Command): number {
  const period = analysis.limits.fCLK?.ps;
  if (!invalidFastBytes || period === undefined) return 0;
  const isFast = clockTime(analysis, frame, 7) - clockTime(analysis, frame, 0) < 7 * period - 1;
  return isFast ? invalidFastBytes : 0;
}

/** The frame whose operation the polls from `first` on wait for, or null where the trace does not tell. */
function operationBefore(analysis: Analysis, first: number): number | null {
  for (let frame = first - 1; frame >= 0; frame--) {
    const command = commandOf(analysis, frame);
    const outcome = outcomeOf(analysis, frame);
    if (outcome === 'ignored' || outcome === 'aborted') continue;
    if (!command || analysis.transactions.flags[frame] & FrameFlag.Doubtful) return null;
    if (makesBusy(command)) {
      // If the chip was idle, a busy status after a command in doubt can only be that command's.
      const wasIdle = levelAt(analysis.busy, analysis.transactions.start[frame]) === LOW;
      return outcome === 'done' || wasIdle ? frame : null;
    }
    if (!command.whileBusy || command.data !== 'out') return null;
  }
  return null;
}

/** Null when no operation is known to be under way at frame `first`. Polls up to frame `last` count. */
export function busyTimeOf(analysis: Analysis, first: number, last: number): BusyTime | null {
  const operation = operationBefore(analysis, first);
  const command = commandOf(analysis, first);
  if (operation === null || !command) return null;
  const { opcode, data, firstData, end } = analysis.transactions;
  const firstClockOf = (frame: number, byte: number): number => {
    const form = commandOf(analysis, frame) ?? command;
    return layoutOf(form).data + byte * clocksPerByte(form, form.dataLanes);
  };
  let busyFrame = -1;
  let busyByte = 0;
  const result = (firstReady: Picoseconds | null): BusyTime => ({
    operation,
    lastBusy:
      busyFrame < 0
        ? null
        : cellStart(analysis, busyFrame, firstClockOf(busyFrame, busyByte)) - end[operation],
    firstReady,
  });
  for (let frame = operation + 1; frame <= last; frame++) {
    if (opcode[frame] !== command.opcode || outcomeOf(analysis, frame) !== 'done') continue;
    const count = firstData[frame + 1] - firstData[frame];
    for (let byte = invalidBytes(analysis, frame, command); byte < count; byte++) {
      const status = data[firstData[frame] + byte];
      // FFh is also what a line that nobody drives reads as.
      if (!isKnown(status) || status === 0xff) continue;
      if (bitAt(status, STATUS_1.BUSY) === LOW) {
        const didRun = busyFrame >= 0 || outcomeOf(analysis, operation) === 'done';
        return didRun && frame >= first
          ? result(clockTime(analysis, frame, firstClockOf(frame, byte + 1) - 1) - end[operation])
          : null;
      }
      busyFrame = frame;
      busyByte = byte;
    }
  }
  return busyFrame < 0 ? null : result(null);
}
