import { PIN_NAMES, type PinName } from '../../signal/trace.ts';
import type { Channel, Wire } from '../format.ts';
import { matchName, type NameMatch, namesBus, namesFlash, WEAK } from './names.ts';
import { isSameSignal, localName, widthOf, wiresOf } from './wire-names.ts';

interface Candidate extends NameMatch {
  readonly wire: Wire;
  readonly scope: string;
}

/** The pins of one device: a scope, and a prefix that their names share. */
interface Bus {
  readonly pins: Map<PinName, Candidate>;
  readonly score: number;
}

export interface NameMatches {
  readonly wires: ReadonlyMap<PinName, Wire>;
  /** The pins whose names other signals have too, such as clk. */
  readonly weak: ReadonlySet<PinName>;
  /** Chip selects in the same scope whose names are as good as that of the one taken. */
  readonly rivals: readonly Wire[];
  /** Every other wire with a telling name of a chip select, outermost first. */
  readonly selects: readonly Wire[];
}

/** A wider vector is a register or a parallel bus. */
const MAX_BUS_WIDTH = 8;
const SHARED_PREFIX = 30;
const FLASH_NAMED = 150;
const REQUIRED_PIN = 1000;
const USER_CHOICE = 10_000;

function candidatesOf(channels: readonly Channel[]): Candidate[] {
  const matches = new Map<string, NameMatch | undefined>();
  return channels
    .filter((channel) => widthOf(channel) <= MAX_BUS_WIDTH)
    .sort((a, b) => a.scope.length - b.scope.length)
    .flatMap(wiresOf)
    .flatMap((wire) => {
      const name =
        widthOf(wire.channel) === 1 && wire.channel.range?.[0] === 0 ? wire.channel.name : localName(wire);
      if (!matches.has(name)) matches.set(name, matchName(name));
      const match = matches.get(name);
      return match ? [{ ...match, wire, scope: wire.channel.scope.join('.') }] : [];
    });
}

/** 0 for a name that belongs to some other device, as lcd_cs or sys_clk does beside flash_sck. */
function scoreIn(prefix: string, candidate: Candidate): number {
  if (candidate.prefix === prefix) {
    // A prefix that names neither the bus nor the flash marks an inner copy of the pin, as in core_cs.
    const isPinPrefix = namesBus(prefix) || namesFlash(prefix);
    return (
      candidate.score + (prefix === '' ? 0 : (isPinPrefix ? 1 : -1) * (SHARED_PREFIX / PIN_NAMES.length))
    );
  }
  const isShared = candidate.prefix === '' || (namesBus(candidate.prefix) && candidate.pin !== 'cs');
  return isShared ? candidate.score - SHARED_PREFIX : 0;
}

function busOf(candidates: readonly Candidate[], prefix: string): Bus {
  const pins = new Map<PinName, Candidate>();
  for (const candidate of candidates) {
    const best = pins.get(candidate.pin);
    if (scoreIn(prefix, candidate) > (best ? scoreIn(prefix, best) : 0)) pins.set(candidate.pin, candidate);
  }
  const select = pins.get('cs');
  let score = select && namesFlash(`${select.prefix} ${select.wire.channel.scope.at(-1)}`) ? FLASH_NAMED : 0;
  for (const [pin, candidate] of pins) {
    score += scoreIn(prefix, candidate) + (pin === 'cs' || pin === 'sck' ? REQUIRED_PIN : 0);
  }
  return { pins, score };
}

/** Of equally good buses, the outermost. */
function bestBus(groups: Iterable<readonly Candidate[]>): Bus {
  let best: Bus = { pins: new Map(), score: 0 };
  for (const group of groups) {
    const leaders = group.filter(({ pin, score }) => pin === 'cs' || (pin === 'sck' && score > WEAK));
    for (const prefix of new Set(['', ...leaders.map((leader) => leader.prefix)])) {
      const bus = busOf(group, prefix);
      if (bus.score > best.score) best = bus;
    }
  }
  return best;
}

/** Where a scope lacks CS or has only the system's clock, telling names count from scopes with no other CS. */
function completeBus(pins: Map<PinName, Candidate>, candidates: readonly Candidate[]): void {
  const select = pins.get('cs');
  if (select && (pins.get('sck')?.score ?? 0) > WEAK) return;
  const telling = candidates.filter(({ score }) => score > WEAK);
  const rivals = telling.filter(
    ({ pin, wire }) => pin === 'cs' && select && !isSameSignal(wire, select.wire),
  );
  const otherBuses = new Set(rivals.map(({ scope }) => scope));
  const elsewhere = busOf(
    telling.filter(({ scope }) => !otherBuses.has(scope)),
    select?.prefix ?? '',
  ).pins;
  if (!elsewhere.has('sck')) return;
  for (const [pin, candidate] of elsewhere) if (pin === 'sck' || !pins.has(pin)) pins.set(pin, candidate);
}

/** The user's wires stand in for their pins in every scope that sees them, and so draw the other pins there. */
function withChoices(channels: readonly Channel[], chosen: ReadonlyMap<PinName, Wire>): Candidate[] {
  const taken = [...chosen.values()];
  const candidates = candidatesOf(channels).filter(
    ({ pin, wire }) => !chosen.has(pin) && !taken.some((other) => isSameSignal(wire, other)),
  );
  for (const [pin, { channel, bit }] of chosen) {
    for (const alias of channels.filter(({ key }) => key === channel.key)) {
      const wire = { channel: alias, bit };
      const prefix = matchName(localName(wire))?.prefix ?? '';
      candidates.push({ pin, prefix, score: USER_CHOICE, wire, scope: alias.scope.join('.') });
    }
  }
  return candidates;
}

/** Finds the pins that are not in `chosen` by their usual names. */
export function matchByName(channels: readonly Channel[], chosen: ReadonlyMap<PinName, Wire>): NameMatches {
  const candidates = withChoices(channels, chosen);
  const scopes = new Map<string, Candidate[]>();
  for (const candidate of candidates) {
    const group = scopes.get(candidate.scope) ?? [];
    group.push(candidate);
    scopes.set(candidate.scope, group);
  }
  const { pins } = bestBus(scopes.values());
  completeBus(pins, candidates);

  const wires = new Map<PinName, Wire>();
  for (const [pin, { wire }] of pins) {
    const outermost = candidates.find((other) => other.pin === pin && isSameSignal(other.wire, wire));
    wires.set(pin, outermost?.wire ?? wire);
  }
  const select = pins.get('cs');
  const selects = candidates.filter(
    ({ pin, wire }) => pin === 'cs' && select && !isSameSignal(wire, select.wire),
  );
  const rivals = selects.filter(
    ({ scope, score, prefix }) =>
      scope === select?.scope && score >= select.score && namesFlash(prefix) === namesFlash(select.prefix),
  );
  return {
    wires,
    weak: new Set([...pins].filter(([, { score }]) => score <= WEAK).map(([pin]) => pin)),
    rivals: rivals.map(({ wire }) => wire),
    selects: selects.filter((other) => other.score > WEAK || rivals.includes(other)).map(({ wire }) => wire),
  };
}
