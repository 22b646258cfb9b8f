import { BLOCK, type Part } from './parts.ts';

/** Which addresses refuse a write, and how the status register shows it. */
export interface Protection {
  covers(start: number, length: number): boolean;
  statusBits(): number;
  writeStatus(value: number): void;
  unprotectBlock?(address: number): void;
}

/** `top` is the last block or the last few, as for calibration data. */
export type Protected = 'nothing' | 'top' | 'all';

export function protectionOf(part: Part, start: Protected): Protection {
  return part.protection.scheme === 'each-block'
    ? eachBlock(part.size / BLOCK, start)
    : topRange(part.size, part.protection.unit, start);
}

function eachBlock(count: number, start: Protected): Protection {
  const WP_HIGH = 0x10;
  const locked = Array.from(
    { length: count },
    (_, block) => start === 'all' || (start === 'top' && block === count - 1),
  );
  return {
    covers: (from, length) =>
      locked.slice(Math.floor(from / BLOCK), Math.ceil((from + length) / BLOCK)).includes(true),
    statusBits: () => WP_HIGH | (locked.includes(true) ? 0x04 : 0) | (locked.includes(false) ? 0 : 0x08),
    writeStatus(value) {
      const request = value & 0x3c;
      if (request === 0 || request === 0x3c) locked.fill(request !== 0);
    },
    unprotectBlock: (address) => void (locked[Math.floor(address / BLOCK)] = false),
  };
}

function topRange(size: number, unit: number, start: Protected): Protection {
  let level = { nothing: 0, top: 1, all: 7 }[start];
  return {
    covers: (from, length) => level > 0 && from + length > size - unit * 2 ** (level - 1),
    statusBits: () => level << 2,
    writeStatus: (value) => void (level = (value >> 2) & 7),
  };
}
