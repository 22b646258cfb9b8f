import { findBit } from '../../parts/registers.ts';
import { countUpTo, levelAt } from '../../signal/search.ts';
import { FLOATING, HIGH, LOW, UNKNOWN } from '../../signal/signal.ts';
import type { Picoseconds } from '../../signal/time.ts';
import type { Analysis } from '../analysis.ts';
import { type Bit, bitAt, not } from '../bit.ts';
import { type BitLookup, WP_PIN } from '../guards.ts';
import { CHECKPOINT, OTHER_BITS, type OtherBit } from '../history.ts';

/** The registers at one time. What a part does not model is left out or empty. */
export interface RegisterValues extends Readonly<Record<OtherBit, Bit>> {
  /** How each of the part's registers reads, indexed by bit position. */
  readonly status: readonly (readonly Bit[])[];
  readonly bit: BitLookup;
  readonly busy: Bit;
  readonly suspended: Readonly<Record<'program' | 'erase', Bit>>;
  readonly protection: readonly Bit[];
  readonly lockdown: readonly Bit[];
}

export function registersAt(
  analysis: Pick<Analysis, 'history' | 'part' | 'trace' | 'busy'>,
  time: Picoseconds,
): RegisterValues {
  const { history, part, trace } = analysis;
  const first =
    Math.max(0, countUpTo(history.time, time) - 1) * (CHECKPOINT.registers + part.registers.length);
  const packed = (word: number, index: number): Bit =>
    ((history.checkpoints[first + word] >>> (2 * index)) & 3) as Bit;
  const sectors = (word: number): Bit[] =>
    Array.from({ length: part.series === 'at25dl' ? part.size / part.sectorSize : 0 }, (_, n) =>
      packed(word, n),
    );
  const others = Object.fromEntries(
    OTHER_BITS.map((name, index) => [name, packed(CHECKPOINT.other, index)]),
  ) as Record<OtherBit, Bit>;
  const busy = levelAt(analysis.busy, time) as Bit;
  const level = trace.pins.wp && levelAt(trace.pins.wp, time);
  // WP has a pull-up.
  const wp = level === FLOATING ? HIGH : level;

  const status = part.registers.map(({ bits }, register) =>
    Array.from({ length: 8 }, (_, position): Bit => {
      const { role, inverted } = bits[7 - position] ?? {};
      if (role === 'busy') return inverted ? not(busy) : busy;
      const logged = bitAt(history.checkpoints[first + CHECKPOINT.registers + register], position);
      return role === 'wp-pin' ? (wp ?? logged) : logged;
    }),
  );
  const bit: BitLookup = (name) => {
    if (name === WP_PIN) return wp ?? UNKNOWN;
    const place = findBit(part.registers, name);
    if (!place) return name === 'qpi' ? others.qpi : LOW;
    const value = status[part.registers.indexOf(place.register)][place.position];
    return place.bit.inverted ? not(value) : value;
  };
  return {
    ...others,
    status,
    bit,
    busy,
    suspended: { program: others.programSuspended, erase: others.eraseSuspended },
    protection: sectors(CHECKPOINT.protection),
    lockdown: sectors(CHECKPOINT.lockdown),
  };
}
