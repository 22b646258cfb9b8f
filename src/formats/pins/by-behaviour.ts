import type { TimeSpan } from '../../signal/time.ts';
import type { PinName } from '../../signal/trace.ts';
import { type Assignment, BY_BEHAVIOUR } from './assignment.ts';
import { namedPins, takeNames } from './declared-pins.ts';
import { type Bus, findBuses, isConvincing, type Probe, sharesClock, TIE } from './find-bus.ts';
import { LaneFinder } from './find-lanes.ts';
import type { NameMatches } from './match-by-name.ts';
import { changesIn } from './traffic.ts';
import { isSameSignal } from './wire-names.ts';

/** Finds CS, SCK and SI from a look at the start of the capture. */
export class BehaviourSearch {
  /** The most flash-like first. */
  readonly buses: readonly Bus[];

  constructor(
    private readonly assignment: Assignment,
    private readonly probes: readonly Probe[],
    private readonly matches: NameMatches,
    span: TimeSpan,
  ) {
    const cs = assignment.get('cs');
    const mayChangeSelect = assignment.isOpen('cs') && matches.selects.length > 0;
    const named = probes.filter((probe) => this.isNamedSelect(probe));
    // Another named chip select may have a clock and data lines of its own.
    const optionsFor = (pin: PinName): readonly Probe[] =>
      mayChangeSelect && assignment.isOpen(pin)
        ? [...this.candidates(pin), ...this.spare()]
        : this.candidates(pin);
    this.buses = findBuses(
      [...new Set([...this.candidates('cs'), ...(mayChangeSelect ? named : [])])],
      cs && (cs.inverted || !assignment.isOpen('cs')) ? [cs.inverted === true] : [false, true],
      [...new Set(optionsFor('sck'))],
      probes,
      span,
    );
  }

  /** Takes the best bus, and returns it if it is the assigned one now. */
  apply(): Bus | undefined {
    const { assignment, buses } = this;
    const isAssigned = (bus: Bus): boolean =>
      bus.cs === this.probeOf('cs') && bus.sck === this.probeOf('sck');
    const isDeclared = assignment.hasBus;
    const declared = buses.find(isAssigned);
    const [best] = buses;
    // Declared pins give way only to a flash, and only if they do not show one themselves.
    const isAsWellNamed = best && this.matches.rivals.some((wire) => isSameSignal(wire, best.cs.wire));
    const givesWay =
      best?.fit &&
      (!declared ||
        (isAsWellNamed
          ? best.fit > declared.fit + TIE || (isConvincing(best) && !isConvincing(declared))
          : isConvincing(best) && best.fit > 2 * declared.fit));
    const bus = isDeclared && !givesWay ? declared : buses.at(0);
    if (!bus) return undefined;
    if (!isAssigned(bus)) this.takeBus(bus);
    const doubt = this.takeInput(bus);
    if (doubt) assignment.doubt(doubt, isDeclared);
    return bus;
  }

  private probeOf(pin: PinName): Probe | undefined {
    const pick = this.assignment.get(pin);
    return pick && this.probes.find(({ wire }) => isSameSignal(wire, pick.wire));
  }

  private isNamedSelect({ wire }: Probe): boolean {
    return this.matches.selects.some((select) => isSameSignal(select, wire));
  }

  private spare(): Probe[] {
    return this.probes.filter(({ wire }) => !this.assignment.holderOf(wire));
  }

  private candidates(pin: PinName): Probe[] {
    const own = this.probeOf(pin);
    if (!own) return this.probes.filter(({ wire }) => this.assignment.holderOf(wire)?.isWeak ?? true);
    return this.assignment.get(pin)?.isWeak ? [own, ...this.spare()] : [own];
  }

  private take(pin: PinName, { wire }: Probe, evidence: string, inverted = false): void {
    this.assignment.set({ pin, wire, inverted, reason: `${BY_BEHAVIOUR}: ${evidence}` });
  }

  private takeBus(bus: Bus): void {
    const { assignment } = this;
    const rival = this.buses.find(
      (other) => other !== bus && other.score > bus.score - TIE && !sharesClock(bus, other),
    );
    if (rival && !this.isNamedSelect(bus.cs)) {
      const describe = ({ cs, sck }: Bus): string => assignment.quote(cs.wire, sck.wire);
      throw assignment.question(
        `CS and SCK could be ${describe(bus)}, or as well ${describe(rival)}. Say which channel is which pin.`,
      );
    }
    if (this.probeOf('cs') !== bus.cs) {
      if (this.isNamedSelect(bus.cs)) takeNames(assignment, namedPins(assignment, bus.cs.wire));
      const evidence = bus.fit ? "it frames a flash's commands" : 'it frames the bursts of SCK';
      this.take('cs', bus.cs, evidence, bus.traffic.activeHigh);
    }
    if (this.probeOf('sck') !== bus.sck) this.take('sck', bus.sck, 'it runs in bursts while CS is active');
  }

  /** Returns what stays in doubt. */
  private takeInput(bus: Bus): string | undefined {
    const { assignment } = this;
    const { traffic } = bus;
    const wiresOf = (probes: readonly Probe[]): string => assignment.quote(...probes.map(({ wire }) => wire));
    if (assignment.lacks('si')) {
      const free = bus.inputs.filter(({ wire }) => !assignment.holderOf(wire));
      // A floating SO may follow SI through the opcodes.
      const answers = (probe: Probe): boolean =>
        free.some((si) => si !== probe && new LaneFinder(traffic, si.signal).isOutput(probe.signal));
      const askers = free.filter((probe) => !answers(probe));
      const inputs = askers.length > 0 ? askers : free;
      if (inputs.length > 1) return `${wiresOf(inputs)} could each be SI.`;
      if (inputs.length === 1) this.take('si', inputs[0], 'it carries the opcodes');
      const carriesData = ({ signal }: Probe): boolean =>
        traffic.frames.some(({ start, end }) => changesIn(signal, start, end - 1) > 1);
      if (!bus.fit && this.spare().some(carriesData)) {
        return `${wiresOf([bus.cs, bus.sck])} look like CS and SCK of an SPI bus, but no channel carries a flash's commands.`;
      }
    }
    return undefined;
  }
}
