// All times in this folder are nanoseconds.
export const US = 1e3;
export const MS = 1e6;
export const KIB = 1024;
export const MIB = 1024 * KIB;
export const SECTOR = 4 * KIB;
export const BLOCK = 64 * KIB;
/** What three address bytes reach. */
export const BANK = 16 * MIB;
