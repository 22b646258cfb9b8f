import type { Picoseconds } from '../../signal/time.ts';
import type { Analysis } from '../analysis.ts';
import { serialStateAt } from './chip-phase.ts';
import { latestChange, type MemoryName } from './memory.ts';

export interface MemoryPlace {
  readonly memory: MemoryName;
  readonly address: number;
}

/** Where the action is: the address counter in a frame, then what that frame read, or else the latest change. */
export function memoryFocusAt(analysis: Analysis, time: Picoseconds): MemoryPlace & { isCounter: boolean } {
  const { counter, phase, transaction } = serialStateAt(analysis, time);
  if (counter?.memory && transaction !== null) {
    const { memory } = counter;
    if (phase !== 'idle') return { memory, address: counter.address, isCounter: true };
    const address = analysis.transactions.address[transaction] & (analysis.history[memory].size - 1);
    const changedAt = latestChange(analysis, memory, time)?.time ?? -Infinity;
    if (changedAt < analysis.transactions.end[transaction]) return { memory, address, isCounter: false };
  }
  const array = latestChange(analysis, 'array', time);
  const otp = latestChange(analysis, 'otp', time);
  // The OTP's factory contents, there from the start, are no news.
  if (otp && otp.time > (array?.time ?? analysis.trace.start))
    return { memory: 'otp', address: otp.address, isCounter: false };
  return { memory: 'array', address: array?.address ?? 0, isCounter: false };
}
