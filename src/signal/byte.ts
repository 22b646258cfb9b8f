/**
 * A byte whose bits may be unknown. Bits 0-7 hold the nominal value, and a set bit in 8-15 marks the matching
 * bit as X or Z. A fully known byte is therefore just its value, and a run of them fits a Uint16Array.
 */
export type FuzzyByte = number;

/** Nominally erased, so that programming it leaves the programmed value as the nominal one. */
export const UNKNOWN_BYTE: FuzzyByte = 0xffff;

export function fuzzyByte(value: number, unknownBits: number): FuzzyByte {
  return (value & 0xff) | ((unknownBits & 0xff) << 8);
}

export function isKnown(byte: FuzzyByte): boolean {
  return byte <= 0xff;
}

/** The bits that both bytes know and disagree on. */
export function differingBits(a: FuzzyByte, b: FuzzyByte): number {
  return (a ^ b) & ~((a | b) >> 8) & 0xff;
}

const HEX_PAIRS = Array.from({ length: 256 }, (_, value) => value.toString(16).padStart(2, '0'));

/** Lower-case hex, with "??" for each byte that has an unknown bit. */
export function bytesToHex(bytes: ArrayLike<FuzzyByte>, separator = ''): string {
  let text = '';
  for (let i = 0; i < bytes.length; i++) {
    text += (i > 0 ? separator : '') + (isKnown(bytes[i]) ? HEX_PAIRS[bytes[i]] : '??');
  }
  return text;
}

/** Datasheet style: "0Bh", or with 6 digits "000100h". A value that needs more takes whole bytes: "01000000h". */
export function formatHex(value: number, digits = 2): string {
  const hex = value.toString(16).toUpperCase();
  return `${hex.padStart(hex.length > digits ? hex.length + (hex.length % 2) : digits, '0')}h`;
}
