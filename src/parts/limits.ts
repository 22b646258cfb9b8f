import { InputError } from '../signal/input-error.ts';
import {
  formatDuration,
  formatFrequency,
  NS,
  parseDuration,
  parseFrequency,
  type Picoseconds,
  SECOND,
} from '../signal/time.ts';
import { LIMIT_SYMBOLS, PARAMETERS, ruleOf, type TimingSymbol } from './parameters.ts';

export type LimitSource = 'datasheet' | 'related part' | 'user';

/** A number and where it comes from. */
export interface Limit {
  /** For a clock limit, the shortest period. */
  readonly ps: Picoseconds;
  /** Clock limits only: the exact frequency, whose period `ps` rounds. */
  readonly hertz?: number;
  /** Slew limits only: the slowest slew, of which `ps` is the time for one volt. */
  readonly voltsPerNs?: number;
  readonly source: LimitSource;
  /** The document, or for a borrowed number the part it was borrowed from. */
  readonly reference?: string;
  /** Values that may hold instead, for a reason that no trace shows. A verdict needs them all to agree. */
  readonly alternatives?: readonly Alternative[];
}

export interface Alternative extends Omit<Limit, 'alternatives'> {
  /** Completes a sentence such as "104 MHz …": "below 3.0 V". */
  readonly when: string;
}

export type Limits = Readonly<Partial<Record<TimingSymbol, Limit>>>;
export type Provenance = Pick<Limit, 'source' | 'reference'>;

export function clockLimit(hertz: number, provenance: Provenance): Limit {
  return { ps: Math.round(SECOND / hertz), hertz, ...provenance };
}

/** Makes the limits of one source. */
export function limitsFrom(
  provenance: Provenance,
): Record<'time' | 'megahertz' | 'slew', (value: number) => Limit> {
  return {
    time: (ps) => timeLimit(ps, provenance),
    megahertz: (value) => clockLimit(Math.round(value * 1e6), provenance),
    slew: (voltsPerNs) => slewLimit(voltsPerNs, provenance),
  };
}

export function timeLimit(ps: Picoseconds, provenance: Provenance): Limit {
  return { ps: Math.round(ps), ...provenance };
}

/** A limit with the other values that may hold, each under its condition. */
export function orElse(limit: Limit, others: Readonly<Record<string, Limit>>): Limit {
  return { ...limit, alternatives: Object.entries(others).map(([when, other]) => ({ ...other, when })) };
}

/** Of a limit and its alternatives, the one with the longest time, or with `sign` -1 the shortest. */
export function extremeOf(limit: Limit, sign: 1 | -1 = 1): Limit {
  return (limit.alternatives ?? []).reduce<Limit>((a, b) => (sign * b.ps > sign * a.ps ? b : a), limit);
}

export function slewLimit(voltsPerNs: number, provenance: Provenance): Limit {
  return { ps: Math.round(NS / voltsPerNs), voltsPerNs, ...provenance };
}

/** A measurement in the unit of its limit: "1.5 ns", "62.5 MHz" or "0.08 V/ns". */
export function formatMeasured(symbol: TimingSymbol, ps: Picoseconds): string {
  const { group } = PARAMETERS[symbol];
  if (group === 'slew') return `${Number((NS / Math.max(ps, 1)).toPrecision(3))} V/ns`;
  return group === 'clock' ? formatFrequency(SECOND / ps, 4) : formatDuration(ps);
}

/** "2 ns", "85 MHz" or "0.1 V/ns". */
export function formatLimit(limit: Limit): string {
  if (limit.voltsPerNs !== undefined) return `${limit.voltsPerNs} V/ns`;
  return limit.hertz === undefined ? formatDuration(limit.ps, 7) : formatFrequency(limit.hertz, 7);
}

/** "104 MHz below 3.0 V". Empty for a limit without alternatives. */
export function formatAlternatives({ alternatives = [] }: Limit): string {
  return alternatives.map((other) => `${formatLimit(other)} ${other.when}`).join(', ');
}

/** "datasheet", "related part (AT25DQ041)" or "user". */
export function formatSource({ source, reference }: Provenance): string {
  return source === 'related part' && reference ? `${source} (${reference})` : source;
}

/** A user's value for a limit: a duration, or for a clock limit a frequency too. */
export function parseLimit(symbol: TimingSymbol, text: string): Limit {
  if (PARAMETERS[symbol].group === 'slew') {
    const slew = Number(/^\s*([\d.]+)\s*V\/ns\s*$/i.exec(text)?.[1]);
    if (slew >= 1e-6 && slew <= NS) return slewLimit(slew, { source: 'user' });
    throw new InputError(`${symbol} needs a slew rate such as 0.1V/ns, not "${text}".`);
  }
  const isClock = PARAMETERS[symbol].group === 'clock';
  const hertz = isClock ? parseFrequency(text) : undefined;
  if (hertz !== undefined && hertz >= 1 && hertz <= SECOND) return clockLimit(hertz, { source: 'user' });
  const ps = parseDuration(text);
  if (ps === undefined || ps < (isClock ? 1 : 0)) {
    const expected = isClock ? 'a frequency such as 66MHz' : 'a time with its unit, such as 30ns';
    throw new InputError(`${symbol} needs ${expected}, not "${text}".`);
  }
  return isClock ? { ps, hertz: SECOND / ps, source: 'user' } : { ps, source: 'user' };
}

/** Overrides as users write and store them, such as { tCSH: "30ns" }. A shared rule id such as tBLKE sets each of its parameters. */
export function limitsFromText(texts: Readonly<Record<string, string>>): Limits {
  const entries = Object.entries(texts).flatMap(([name, text]) =>
    symbolsNamed(name.trim()).map((symbol) => [symbol, parseLimit(symbol, text)] as const),
  );
  return Object.fromEntries(entries);
}

/** The reverse of `parseLimit`, with nothing rounded. */
export function limitToText({ ps, hertz, voltsPerNs }: Limit): string {
  if (voltsPerNs !== undefined) return `${voltsPerNs} V/ns`;
  const isFrequency = hertz !== undefined && Number.isInteger(hertz);
  return isFrequency ? formatFrequency(hertz, 15) : formatDuration(ps, 16).replace('µ', 'u');
}

export function limitsToText(limits: Limits): Record<string, string> {
  return Object.fromEntries(Object.entries(limits).map(([symbol, limit]) => [symbol, limitToText(limit)]));
}

/** Reads overrides such as "tCSH=30ns". */
export function parseLimitOverrides(assignments: readonly string[]): Limits {
  const entries = assignments.map((assignment) => {
    const equals = assignment.indexOf('=');
    if (equals < 0)
      throw new InputError(`Write a limit as SYMBOL=VALUE, such as tCSH=30ns, not "${assignment}".`);
    return [assignment.slice(0, equals), assignment.slice(equals + 1)] as const;
  });
  return limitsFromText(Object.fromEntries(entries));
}

/** The parameters that a user's spelling stands for, in any letter case. */
export function symbolsNamed(name: string): TimingSymbol[] {
  const symbols = LIMIT_SYMBOLS.filter((symbol) =>
    [symbol, ruleOf(symbol)].some((spelling) => spelling.toLowerCase() === name.toLowerCase()),
  );
  if (symbols.length === 0)
    throw new InputError(`"${name}" is not a limit. The limits are ${LIMIT_SYMBOLS.join(', ')}.`);
  return symbols;
}
