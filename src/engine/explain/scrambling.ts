import { quoteBytes } from '../../analysis/query/explain.ts';
import { readTransaction } from '../../analysis/query/transactions.ts';
import { formatHex } from '../../signal/byte.ts';
import { listed } from '../../signal/count.ts';
import { unscrambled } from '../identify/scrambling.ts';
import type { Evidence, Faults, FindingText } from './faults.ts';

const SHOWN_COMMANDS = 4;

/** A host that sends the bits of each byte, or the bytes of each word, in the wrong order. */
export function reportScrambling(evidence: Evidence, faults: Faults): void {
  const { scrambling } = evidence.reading;
  if (!scrambling) return;
  const examples = new Map<number, string>();
  const describe = (): FindingText => {
    const meant = listed([...examples.values()].slice(0, SHOWN_COMMANDS));
    const effect = 'The chip takes them for other commands, or for none.';
    if (scrambling.kind === 'bit-order') {
      return {
        title: 'The bits are sent in the wrong order',
        summary: `The frames are commands once the bits of each byte are reversed: ${meant}.`,
        effect,
        advice: 'Set the controller to send the most significant bit first.',
      };
    }
    const bits = 8 * scrambling.wordBytes;
    return {
      title: 'The bytes are sent in the wrong order',
      summary: `The frames are commands once the bytes of each ${bits}-bit word are swapped: ${meant}.`,
      effect,
      advice: `Set the controller's word size to 8 bits. With ${bits}, it sends the bytes of a little-endian buffer in reverse.`,
    };
  };

  for (let index = 0; index < evidence.transactions.count; index++) {
    const { si, clocks, opcode } = readTransaction(evidence, index);
    const command = opcode === null ? undefined : unscrambled(scrambling, clocks, (byte) => si[byte] & 0xff);
    if (!command || command.opcode === opcode) continue;
    if (!examples.has(command.opcode))
      examples.set(
        command.opcode,
        `${quoteBytes(si)} is ${`${command.name} (${formatHex(command.opcode)})`.trim()}`,
      );
    faults.add(index, { rule: scrambling.kind, describe });
  }
  // The chip heard none of it as it was meant, so no frame has a fault of its own.
  faults.explained.fill(1);
  faults.accounts.push({ rule: scrambling.kind, has: () => true, covers: ['so-mismatch'], replaces: true });
}
