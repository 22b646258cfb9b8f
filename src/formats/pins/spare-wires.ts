import { levelAt } from '../../signal/search.ts';
import { LOW } from '../../signal/signal.ts';
import type { Wire } from '../format.ts';
import type { Assignment } from './assignment.ts';
import { commandFit } from './commands.ts';
import type { AssignedBus } from './corrections.ts';
import { FLASH_FIT, type Probe } from './find-bus.ts';
import type { Look } from './look.ts';
import type { NameMatches } from './match-by-name.ts';
import { matchName } from './names.ts';
import { framesAnotherClock, SelectFinder } from './other-selects.ts';
import { Traffic } from './traffic.ts';
import { isSameSignal, localName, scopeOf, signalKey } from './wire-names.ts';

/** The most wires besides the pins that are read to the end. */
const MAX_SPARE = 16;

/** The wires that are no pin so far, and may yet turn out to be SO or another device's select. */
export class SpareWires {
  constructor(
    private readonly assignment: Assignment,
    private readonly matches: NameMatches,
    private readonly look?: Look,
  ) {}

  /** Those in the flash's scope that are named as chip selects, unless the names give them a clock of their own. */
  get namedSelects(): Wire[] {
    const { assignment, matches } = this;
    const cs = assignment.get('cs');
    const named = [
      ...(matches.weak.has('cs') ? [] : [matches.wires.get('cs') ?? []].flat()),
      ...matches.selects,
    ];
    return named.filter(
      (wire) =>
        cs &&
        scopeOf(wire.channel) === scopeOf(cs.wire.channel) &&
        !assignment.holderOf(wire) &&
        !this.hasOwnClock(wire),
    );
  }

  /** The named selects, and if `all`, every wire that is no busier than an output can be. */
  worthReading(all: boolean): Wire[] {
    const { assignment, look } = this;
    const edges = this.lookedAt(assignment.get('sck')?.wire)?.signal.times.length ?? 0;
    const calm = (all && look ? look.probes : [])
      .filter(
        ({ wire, signal }) =>
          !assignment.holderOf(wire) && (look?.isWhole || signal.times.length <= 2 * edges),
      )
      .map(({ wire }) => wire);
    const wires = new Map([...this.namedSelects, ...calm].map((wire) => [signalKey(wire), wire]));
    return [...wires.values()].slice(0, look?.isWhole ? undefined : MAX_SPARE);
  }

  /** `probes` cover the whole capture. The selects come back active low. */
  otherSelects({ traffic, signals: { si } }: AssignedBus, probes: readonly Probe[]): Probe[] {
    if (probes.length === 0) return [];
    const { assignment, namedSelects } = this;
    const selects = new SelectFinder(traffic).find(
      probes.map((probe) => ({
        ...probe,
        isNamed: namedSelects.some((wire) => isSameSignal(wire, probe.wire)),
      })),
      ({ wire }) => this.servesAnotherBus(wire),
    );
    const cs = assignment.get('cs');
    if (!cs || !si || !assignment.isOpen('cs') || selects.length === 0) return selects;
    const own = commandFit(traffic, si).fit;
    const flash = selects.find(({ signal }) => {
      const { fit, isGarbled } = commandFit(new Traffic(signal, false, traffic.sck, traffic.span), si);
      const hearsOurs = traffic.frames.some((frame) => levelAt(signal, traffic.riseTime(frame, 4)) === LOW);
      return !isGarbled && !hearsOurs && fit > 2 * FLASH_FIT;
    });
    if (flash && own >= FLASH_FIT) {
      assignment.warnings.push(
        `${assignment.quote(cs.wire)} is taken as CS, but ${assignment.quote(flash.wire)} selects a flash too. Assign CS to check that one.`,
      );
    }
    return selects;
  }

  private lookedAt(wire: Wire | undefined): Probe | undefined {
    return wire && this.look?.probes.find((probe) => isSameSignal(probe.wire, wire));
  }

  private hasOwnClock(select: Wire): boolean {
    const { assignment } = this;
    const prefix = matchName(localName(select))?.prefix;
    const isClock = (wire: Wire): boolean => {
      const match = matchName(localName(wire));
      return match?.pin === 'sck' && match.prefix === prefix;
    };
    const sck = assignment.get('sck');
    if (!prefix || (sck && isClock(sck.wire))) return false;
    return assignment.names.channels.some(
      (channel) =>
        scopeOf(channel) === scopeOf(select.channel) &&
        isClock({ channel, bit: 0 }) &&
        !assignment.holderOf({ channel, bit: 0 }),
    );
  }

  private servesAnotherBus(wire: Wire): boolean {
    const { assignment, look } = this;
    const [select, sck] = [this.lookedAt(wire), this.lookedAt(assignment.get('sck')?.wire)];
    if (!look || !select || !sck) return false;
    const others = look.probes.filter((probe) => probe !== select && !assignment.holderOf(probe.wire));
    return framesAnotherClock(
      select.signal,
      sck.signal,
      others.map(({ signal }) => signal),
      look,
    );
  }
}
