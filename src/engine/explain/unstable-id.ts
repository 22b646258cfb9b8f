import { formatId } from '../../analysis/query/explain.ts';
import { readTransaction, type Transaction } from '../../analysis/query/transactions.ts';
import { commandFor } from '../../parts/part.ts';
import { differingBits } from '../../signal/byte.ts';
import { listed } from '../../signal/count.ts';
import type { Evidence, Faults } from './faults.ts';

const ID_BYTES = 3;

function describeDifference(id: readonly number[], seen: Uint16Array): string {
  const places = id.flatMap((byte, index) =>
    [7, 6, 5, 4, 3, 2, 1, 0]
      .filter((bit) => (differingBits(byte, seen[index]) >> bit) & 1)
      .map((bit) => `bit ${bit} of byte ${index + 1}`),
  );
  return places.length > 3
    ? `${places.length} bits differ, the first of them ${places[0]}`
    : `${listed(places)} ${places.length > 1 ? 'differ' : 'differs'}`;
}

/** A chip has one ID, so where its replies to 9Fh differ, one of them did not arrive as it was sent. */
export function reportUnstableId(evidence: Evidence, faults: Faults): void {
  const { jedecId } = evidence.reading;
  const readId = commandFor(evidence.part, 'read-id');
  if (!jedecId || !readId || !evidence.setting.soTrusted) return;
  const replies: Transaction[] = [];
  const { opcode } = evidence.transactions;
  for (
    let index = opcode.indexOf(readId.opcode);
    index >= 0;
    index = opcode.indexOf(readId.opcode, index + 1)
  )
    replies.push(readTransaction(evidence, index));
  // An idle line is a chip that gave no reply, which is another fault.
  const answered = replies.filter(
    ({ outcome, data }) =>
      outcome === 'done' &&
      data.length >= ID_BYTES &&
      data.subarray(1, ID_BYTES).some((byte) => byte !== 0 && byte !== 0xff),
  );
  const isRight = ({ data }: Transaction): boolean =>
    jedecId.every((byte, index) => differingBits(byte, data[index]) === 0);
  const right = answered.find(isRight);
  const wrong = right ? answered.filter((reply) => !isRight(reply)) : [];
  for (const { index, data } of wrong) {
    faults.add(index, {
      rule: 'unstable-reply',
      cause: right && right.index < index ? right.index : -1,
      describe: () => ({
        title: 'The ID changes between reads',
        summary: `The ID reads ${formatId(data.subarray(0, ID_BYTES))} here, and ${formatId(jedecId)} in frame ${right?.index}: ${describeDifference(jedecId, data)}.`,
        effect: 'Any other reply may be as unreliable.',
        advice:
          'Look at the wiring: a loose contact on SO or ground, long leads, or another device that drives SO. A slower clock may hide it.',
      }),
    });
  }
  const has = (index: number): boolean => wrong.some((reply) => reply.index === index);
  if (wrong.length > 0)
    faults.accounts.push({ rule: 'unstable-reply', has, covers: ['so-mismatch'], replaces: true });
}
