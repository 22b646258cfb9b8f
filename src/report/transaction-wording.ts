import type { Transaction } from '../analysis/query/transactions.ts';
import { bytesToHex, formatHex } from '../signal/byte.ts';
import { plural } from '../signal/count.ts';

export const NONE = '–';
const PREVIEW_BYTES = 16;

/** The first of some FuzzyBytes, in hex. */
export function previewBytes(bytes: Uint16Array, most = PREVIEW_BYTES): string {
  return bytesToHex(bytes.subarray(0, most), ' ').toUpperCase() + (bytes.length > most ? ' …' : '');
}

export function describeTransaction({
  opcode,
  command,
  address,
  data,
  si,
}: Transaction): Record<'opcode' | 'command' | 'address' | 'data', string> {
  // After an unknown opcode no data phase is known, so what the host sent stands for it.
  const isRaw = !command && opcode !== null && si.length > 1;
  const bytes = isRaw ? si.subarray(1) : data;
  const length = bytes.length > PREVIEW_BYTES ? ` (${plural(bytes.length, 'byte')})` : '';
  return {
    opcode: opcode === null ? NONE : formatHex(opcode),
    command: command?.name ?? (opcode === null ? 'No opcode' : 'Unknown opcode'),
    address: address === null ? '' : formatHex(address, 6),
    data: (isRaw ? 'SI ' : '') + previewBytes(bytes) + length,
  };
}
