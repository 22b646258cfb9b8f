// Reads that the chip carried out like any other, though their data cannot be placed and is not used.
import { ERASED } from '../../analysis/history.ts';
import { memoryAt } from '../../analysis/query/memory.ts';
import { commandOf, readTransaction } from '../../analysis/query/transactions.ts';
import { Reason } from '../../analysis/reasons.ts';
import { isKnown } from '../../signal/byte.ts';
import type { Settled } from '../settle/settle.ts';

/** Each look at the memory goes through its journal. */
const MOST_LOOKS = 256;

/** Whatever the wait, the second half of a reply is data. */
function laterHalf(data: Uint16Array): Uint16Array {
  return data.subarray(Math.ceil(data.length / 2));
}

/** A reply that equalled known contents would have shown its wait. */
function contradictsMemory(settled: Settled, index: number): boolean {
  const { start, address, data } = readTransaction(settled, index);
  const first = (address ?? 0) % settled.part.size;
  const { values } = memoryAt(
    settled,
    'array',
    start,
    first,
    Math.min(data.length, settled.part.size - first),
  );
  if (values.some((byte) => isKnown(byte) && byte !== ERASED)) return true;
  return values.every(isKnown) && laterHalf(data).some((byte) => byte !== ERASED);
}

/** Those of them that nothing else in the trace speaks against. */
export function harmlessBlindReads(settled: Settled): Set<number> {
  const { reason, count } = settled.transactions;
  const harmless = new Set<number>();
  const hasAny = reason.includes(Reason.waitUnknown) || reason.includes(Reason.lanesMissing);
  const earlier = new Map<string, Uint16Array>();
  for (let index = 0, looks = 0; hasAny && settled.setting.soTrusted && index < count; index++) {
    if (commandOf(settled, index)?.needsWel) earlier.clear();
    if (reason[index] === Reason.lanesMissing) harmless.add(index);
    if (reason[index] !== Reason.waitUnknown) continue;
    const { opcode, address, data, command } = readTransaction(settled, index);
    const twin = earlier.get(`${opcode} ${address}`) ?? data;
    const length = Math.min(twin.length, data.length);
    earlier.set(`${opcode} ${address}`, data);
    // Lanes that float before the data differ from one read to the next only if they are noisy.
    const from = settled.setting.soNoisy ? Math.ceil(length / 2) : 1;
    if (String(twin.subarray(from, length)) !== String(data.subarray(from, length))) continue;
    if (command?.action === 'read-array' && looks++ < MOST_LOOKS && contradictsMemory(settled, index))
      continue;
    harmless.add(index);
  }
  return harmless;
}
