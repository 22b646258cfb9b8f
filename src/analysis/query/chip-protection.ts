import { type AddressRange, lockUnitAt } from '../../parts/protection.ts';
import { findBit } from '../../parts/registers.ts';
import { UNKNOWN } from '../../signal/signal.ts';
import type { Picoseconds } from '../../signal/time.ts';
import type { Analysis } from '../analysis.ts';
import { type Bit, common, or } from '../bit.ts';
import { possibleSettings, protectsAny, rangeOf } from '../guards.ts';
import type { RegisterValues } from './chip-registers.ts';

export interface ArrayProtection {
  /** What decides it. `either` when the bit that chooses is unknown. */
  readonly by: 'bits' | 'locks' | 'both' | 'either';
  /** The whole array, in stretches that differ from their neighbours. */
  readonly stretches: readonly (AddressRange & { readonly protected: Bit })[];
}

/** The individual locks: those that have a state of their own, by address, and the rest. */
function locksAt(
  { history }: Pick<Analysis, 'history'>,
  time: Picoseconds,
): { own: Map<number, Bit>; rest: Bit } {
  const locks = { own: new Map<number, Bit>(), rest: UNKNOWN as Bit };
  for (const { time: changedAt, address, locked } of history.locks) {
    if (changedAt > time) break;
    if (address !== null) locks.own.set(address, locked);
    else Object.assign(locks, { own: new Map(), rest: locked });
  }
  return locks;
}

/** Null for a part that protects by the sector, or whose protection is not modelled. */
export function protectionAt(
  analysis: Analysis,
  time: Picoseconds,
  { bit }: RegisterValues,
): ArrayProtection | null {
  const { part } = analysis;
  const { size, protection } = part;
  if (!protection) return null;
  const settings = possibleSettings(bit);
  const { own, rest } = locksAt(analysis, time);
  const hasSelector = findBit(part.registers, 'use-locks') !== undefined;
  const by = hasSelector
    ? (['bits', 'locks', 'either'] as const)[bit('use-locks')]
    : protection.locks
      ? 'both'
      : 'bits';
  const blockAt = (address: number): AddressRange | undefined =>
    protection.locks && lockUnitAt(size, protection.locks, address);

  const bounds = [
    ...settings.map((setting) => rangeOf(part, setting)),
    ...[...own.keys()].map(blockAt),
  ].flatMap((range) => (range ? [range.address, range.address + range.length] : []));
  const starts = [...new Set([0, ...bounds])].filter((address) => address < size).sort((a, b) => a - b);
  const guardAt = (address: number): Bit => {
    const bits = protectsAny(part, settings, { address, length: 1 });
    const lock = own.get(blockAt(address)?.address ?? -1) ?? rest;
    return { bits, locks: lock, both: or(bits, lock), either: common([bits, lock]) }[by];
  };
  const edges = starts
    .map((address) => ({ address, protected: guardAt(address) }))
    .filter((edge, index, all) => edge.protected !== all[index - 1]?.protected);
  return {
    by,
    stretches: edges.map((edge, index) => ({
      ...edge,
      length: (edges[index + 1]?.address ?? size) - edge.address,
    })),
  };
}
