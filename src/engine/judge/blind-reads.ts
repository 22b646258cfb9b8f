// Reads that the chip carried out like any other, though their data cannot be placed and is not used.
import { memoryAt } from '../../analysis/query/memory.ts';
import { commandOf, readTransaction, type Transaction } from '../../analysis/query/transactions.ts';
import { Reason } from '../../analysis/reasons.ts';
import type { Command } from '../../parts/part.ts';
import { differingBits, fuzzyByte, UNKNOWN_BYTE } from '../../signal/byte.ts';
import type { Settled } from '../settle/settle.ts';

/** Each look at the memory goes through its journal. */
const MOST_LOOKS = 256;

/** The most clocks by which the data may begin before or after where it was taken to. */
const MOST_SHIFT = 20;
const USUAL_WAIT = 10;

function bitsPerClock({ dataLanes, dtr }: Command): number {
  return dtr ? 2 * dataLanes : dataLanes;
}

/** Whether a reply holds what the memory does, for half its length or more, if it began `shift` bits later. */
function agreesAt(data: Uint16Array, known: Uint16Array, shift: number): boolean {
  const [bytes, bits] = [shift >> 3, shift & 7];
  const shifted = (index: number, part: 0 | 8): number =>
    ((((data[index + bytes] >> part) & 0xff) << bits) |
      (((data[index + bytes + 1] >> part) & 0xff) >> (8 - bits))) &
    0xff;
  const compared = [...known.keys()].filter(
    (index) => index + bytes >= 0 && index + bytes + Math.sign(bits) < data.length,
  );
  return (
    compared.length >= Math.max(1, (data.length - MOST_SHIFT / 4) / 2) &&
    compared.every(
      (index) => differingBits(known[index], fuzzyByte(shifted(index, 0), shifted(index, 8))) === 0,
    )
  );
}

/** Whether no wait makes the reply what the memory is known to hold. */
function contradictsMemory(
  settled: Settled,
  { start, address, data }: Transaction,
  command: Command,
): boolean {
  const { size } = settled.part;
  const first = (address ?? 0) % size;
  const { values } = memoryAt(
    settled,
    'array',
    start,
    first,
    Math.min(data.length + MOST_SHIFT, size - first),
  );
  if (values.every((byte) => byte === UNKNOWN_BYTE)) return false;
  for (let clocks = -command.dummyClocks; clocks <= MOST_SHIFT; clocks++)
    if (agreesAt(data, values, clocks * bitsPerClock(command))) return false;
  return true;
}

/** Those of them that nothing else in the trace speaks against. */
export function harmlessBlindReads(settled: Settled): Set<number> {
  const { reason, count } = settled.transactions;
  const harmless = new Set<number>();
  const hasAny = reason.includes(Reason.waitUnknown) || reason.includes(Reason.lanesMissing);
  const earlier = new Map<string, Uint16Array>();
  const { soCaptured, soTrusted, soNoisy, hostOnly } = settled.setting;
  if (!hasAny || hostOnly || soCaptured !== soTrusted) return harmless;
  for (let index = 0, looks = 0; index < count; index++) {
    const command = commandOf(settled, index);
    if (command?.needsWel) earlier.clear();
    if (reason[index] === Reason.lanesMissing) harmless.add(index);
    if (reason[index] !== Reason.waitUnknown || !command) continue;
    const read = readTransaction(settled, index);
    const { opcode, address, data } = read;
    const twin = earlier.get(`${opcode} ${address}`) ?? data;
    earlier.set(`${opcode} ${address}`, data);
    // Lanes that float before the data differ from one read to the next only if they are noisy.
    const from = soNoisy ? Math.ceil((USUAL_WAIT * bitsPerClock(command)) / 8) : 1;
    if (data.some((byte, at) => at >= from && at < twin.length && byte !== twin[at])) continue;
    const isChecked = soCaptured && command.action === 'read-array' && looks++ < MOST_LOOKS;
    if (!isChecked || !contradictsMemory(settled, read, command)) harmless.add(index);
  }
  return harmless;
}
