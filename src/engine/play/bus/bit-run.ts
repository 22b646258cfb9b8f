import type { Lanes } from '../../../parts/part.ts';

// A run of up to eight bits is laid out like a FuzzyByte: the values end at bit 0, and the marks of those that are
// X or Z at bit 8. Shifting runs into a register builds a byte's value and its mask together.

export const UNKNOWN_BIT = 0x100;

/** The low `count` bits. */
export function maskOf(count: number): number {
  return (1 << count) - 1;
}

/** Of a run, the `count` bits that lie `skip` above its end. */
export function sliceRun(run: number, skip: number, count: number): number {
  return (run >> skip) & (maskOf(count) * 0x101);
}

/** Puts the bits that one pin carried over `clocks` into their places among those of all lanes. */
export function spread(run: number, clocks: number, lanes: Lanes, lane: number): number {
  let bits = 0;
  for (let clock = 0; clock < clocks; clock++) bits |= sliceRun(run, clock, 1) << (clock * lanes + lane);
  return bits;
}

/** The reverse: what one lane's pin carried. */
export function gather(bits: number, clocks: number, lanes: Lanes, lane: number): number {
  let run = 0;
  for (let clock = 0; clock < clocks; clock++) run |= sliceRun(bits, clock * lanes + lane, 1) << clock;
  return run;
}

/** Marks as unknown every lane of each clock whose bit is set in `clockMask`. */
export function unknownAt(clockMask: number, clocks: number, lanes: Lanes): number {
  if (clockMask === 0 || lanes === 1) return clockMask << 8;
  return (spread(clockMask, clocks, lanes, 0) * maskOf(lanes)) << 8;
}
