import type { SfdpPiece } from '../../parts/sfdp/decode.ts';
import { isKnown } from '../../signal/byte.ts';
import { type Decode, readTransaction } from './transactions.ts';

const READ_SFDP = 0x5a;

interface SfdpReply extends SfdpPiece {
  readonly transaction: number;
}

/** What the chip sent of its SFDP table. A frame that it ignored, or whose address is in doubt, shows nothing of it. */
export function* sfdpReplies(decode: Decode): Generator<SfdpReply> {
  const { opcode } = decode.transactions;
  for (let index = opcode.indexOf(READ_SFDP); index >= 0; index = opcode.indexOf(READ_SFDP, index + 1)) {
    const { command, address, data, outcome, doubtful } = readTransaction(decode, index);
    if (command?.data !== 'out' || address === null || doubtful || outcome === 'ignored') continue;
    if (data.some(isKnown)) yield { transaction: index, address, bytes: data };
  }
}
