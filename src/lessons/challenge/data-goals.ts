import { type ChipState, chipStateAt } from '../../analysis/query/chip-state.ts';
import { memoryAt, type MemoryName } from '../../analysis/query/memory.ts';
import type { Transaction } from '../../analysis/query/transactions.ts';
import { formatHex } from '../../signal/byte.ts';
import { type Attempt, carriedOut, type Goal } from './attempt.ts';

/** Each character stands for one byte. */
function spells(bytes: Uint16Array, text: string): boolean {
  return [...text].every((character, index) => bytes[index] === character.charCodeAt(0));
}

/** The reads of the array, with any opcode, in which `text` came from `address`. */
export function readsOf(attempt: Attempt, address: number, text: string): Transaction[] {
  return carriedOut(attempt, 'read-array').filter(
    ({ address: first, data }) =>
      first !== null && first <= address && spells(data.subarray(address - first), text),
  );
}

export function reads(address: number, text: string): Goal {
  return {
    label: `A read gets "${text}" from ${formatHex(address, 6)}`,
    isMet: (attempt) => readsOf(attempt, address, text).length > 0,
  };
}

/** Judged at the end of the trace. */
export function holds(address: number, text: string, memory: MemoryName = 'array'): Goal {
  return {
    label: `${memory === 'otp' ? 'The OTP register' : formatHex(address, 6)} holds "${text}"`,
    isMet: ({ analysis }) =>
      spells(memoryAt(analysis, memory, analysis.trace.end, address, text.length).values, text),
  };
}

/** Judged at the end of the trace. */
export function isBlank(address: number, length: number): Goal {
  return { ...holds(address, '\xff'.repeat(length)), label: `${formatHex(address, 6)} is blank` };
}

export function finalState({ analysis }: Attempt): ChipState {
  return chipStateAt(analysis, analysis.trace.end);
}
