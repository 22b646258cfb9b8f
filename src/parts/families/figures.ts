// The short forms in which a profile gives its figures.
import { MS, NS, type Picoseconds, US } from '../../signal/time.ts';
import { type Limit, type Limits, limitsFrom, orElse, type Provenance } from '../limits.ts';
import type { TimingSymbol } from '../parameters.ts';
import type { Part } from '../part.ts';

export const KIB = 2 ** 10;
export const MIB = 2 ** 20;

/** Typical and longest, in milliseconds. Null where the source gives none. */
export type Durations = Readonly<Partial<Record<TimingSymbol, readonly [number | null, number | null]>>>;

export interface Figures extends Record<'ns' | 'us' | 'ms' | 'mhz' | 'slew', (value: number) => Limit> {
  /** 45% of the period at that many MHz. */
  readonly pulseAt: (mhz: number) => Limit;
  readonly typical: (durations: Durations) => Limits;
  readonly longest: (durations: Durations) => Limits;
}

export function figuresFrom(provenance: Provenance): Figures {
  const { time, megahertz, slew } = limitsFrom(provenance);
  const times =
    (unit: Picoseconds) =>
    (value: number): Limit =>
      time(value * unit);
  const column =
    (index: 0 | 1) =>
    (durations: Durations): Limits =>
      Object.fromEntries(
        Object.entries(durations).flatMap(([symbol, pair]) =>
          pair[index] === null ? [] : [[symbol, time(pair[index] * MS)]],
        ),
      );
  return {
    ns: times(NS),
    us: times(US),
    ms: times(MS),
    mhz: megahertz,
    slew,
    pulseAt: (mhz) => time(Math.floor((0.45 * US) / mhz)),
    typical: column(0),
    longest: column(1),
  };
}

export function datasheet(reference: string): Figures {
  return figuresFrom({ source: 'datasheet', reference });
}

const each =
  (...symbols: TimingSymbol[]) =>
  (limit: Limit): Limits =>
    Object.fromEntries(symbols.map((symbol) => [symbol, limit]));

export const clocks = each('fMAX', 'fCLK', 'fRDDO');
export const pulses = each('tCLKH', 'tCLKL');
export const slews = each('tCLKR', 'tCLKF');
export const selectEdges = each('tCSLS', 'tCSLH', 'tCSHS', 'tCSHH');
export const holdEdges = each('tHLS', 'tHLH', 'tHHS', 'tHHH');
export const holdOutputs = each('tHLQZ', 'tHHQX');
export const suspends = each('tSUSPP', 'tSUSPE');
export const resumes = each('tRESP', 'tRESE');
export const powerUp = each('tVCSL', 'tPUW');

/** The time that CS stays high after a command that is neither a read nor a write. */
export function eitherGap(afterRead: Limit, afterWrite: Limit): Limit {
  return orElse(afterRead, { 'if the command before counts as a write': afterWrite });
}

export function byteProgram(byte: Limit, page: Limit): Limit {
  return orElse(byte, { 'if one byte counts as a page program': page });
}

/** What nearly every profile has. */
export const STANDARD = {
  supply: { min: 2.7, max: 3.6 },
  pageSize: 256,
  sectorSize: 64 * KIB,
  series: 'standard',
  rapidS: false,
  listsAllCommands: true,
} as const satisfies Partial<Part>;

/** What a family gives a profile, which adds its name and its IDs. */
export type Traits = Omit<Part, 'id' | 'name' | 'jedecIds'>;
