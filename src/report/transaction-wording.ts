import { addressDigits, type Transaction } from '../analysis/query/transactions.ts';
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
  qpi,
  continues,
}: Transaction): Record<'opcode' | 'command' | 'address' | 'data', string> {
  // After an unknown opcode no data phase is known, so what the host sent stands for it.
  const isRaw = !command && opcode !== null && si.length > 1 && !qpi;
  const bytes = isRaw ? si.subarray(1) : data;
  const length = bytes.length > PREVIEW_BYTES ? ` (${plural(bytes.length, 'byte')})` : '';
  const modes = [qpi && 'QPI', continues && 'continued'].filter(Boolean).join(', ');
  const name = command?.name ?? (opcode === null ? 'No opcode' : 'Unknown opcode');
  return {
    opcode: opcode === null ? NONE : formatHex(opcode),
    command: modes ? `${name} (${modes})` : name,
    address: address === null ? '' : formatHex(address, addressDigits(command)),
    data: (isRaw ? 'SI ' : '') + previewBytes(bytes) + length,
  };
}
