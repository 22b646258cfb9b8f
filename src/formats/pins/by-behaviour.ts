import type { TimeSpan } from '../../signal/time.ts';
import type { PinName } from '../../signal/trace.ts';
import type { Wire } from '../format.ts';
import { type Assignment, BY_BEHAVIOUR } from './assignment.ts';
import { namedPins, takeNames } from './declared-pins.ts';
import { type Bus, findBuses, isConvincing, type Probe, sharesClock, TIE } from './find-bus.ts';
import { LaneFinder } from './find-lanes.ts';
import { changesIn } from './traffic.ts';
import { isSameSignal } from './wire-names.ts';

/** Completes an assignment from a look at the start of the capture. */
export class BehaviourSearch {
  /** The most flash-like first. */
  readonly buses: readonly Bus[];

  /** `selects` are the wires besides the assigned CS that are named as chip selects. */
  constructor(
    private readonly assignment: Assignment,
    private readonly probes: readonly Probe[],
    private readonly selects: readonly Wire[],
    private readonly span: TimeSpan,
  ) {
    const cs = assignment.get('cs');
    const mayChangeSelect = assignment.isOpen('cs') && selects.length > 0;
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
    const isDeclared = assignment.get('cs') && assignment.get('sck');
    const declared = buses.find(isAssigned);
    const [best] = buses;
    // Declared pins give way only to a flash, and only if they do not show one themselves.
    const givesWay = best?.fit && (!declared || (isConvincing(best) && best.fit > 2 * declared.fit));
    const bus = isDeclared && !givesWay ? declared : buses.at(0);
    if (!bus) return undefined;
    if (!isAssigned(bus)) this.takeBus(bus);
    const doubt = this.takeLanes(bus);
    if (doubt && !isDeclared) throw assignment.question(`${doubt} Say which channel is which pin.`);
    if (doubt) assignment.warnings.push(`Not every pin was found: ${doubt} Assign the pins to include them.`);
    this.takeOtherSelects(bus);
    return bus;
  }

  private probeOf(pin: PinName): Probe | undefined {
    const pick = this.assignment.get(pin);
    return pick && this.probes.find(({ wire }) => isSameSignal(wire, pick.wire));
  }

  private isNamedSelect({ wire }: Probe): boolean {
    return this.selects.some((select) => isSameSignal(select, wire));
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
  private takeLanes(bus: Bus): string | undefined {
    const { assignment } = this;
    const { traffic } = bus;
    const wiresOf = (probes: readonly Probe[]): string => assignment.quote(...probes.map(({ wire }) => wire));
    if (assignment.lacks('si')) {
      const inputs = bus.inputs.filter(({ wire }) => !assignment.holderOf(wire));
      if (inputs.length > 1) return `${wiresOf(inputs)} could each be SI.`;
      if (inputs.length === 1) this.take('si', inputs[0], 'it carries the opcodes');
      const carriesData = ({ signal }: Probe): boolean =>
        traffic.frames.some(({ start, end }) => changesIn(signal, start, end - 1) > 1);
      if (!bus.fit && this.spare().some(carriesData)) {
        return `${wiresOf([bus.cs, bus.sck])} look like CS and SCK of an SPI bus, but no channel carries a flash's commands.`;
      }
    }
    const si = this.probeOf('si');
    if (!si || !bus.fit) return undefined;
    const lanes = new LaneFinder(traffic, si.signal);
    if (assignment.lacks('so')) {
      const outputs = lanes.outputs(this.spare());
      if (outputs.length > 1) return `${wiresOf(outputs)} could each be SO.`;
      const still = lanes.stillOutput(this.spare());
      if (outputs.length === 1)
        this.take('so', outputs[0], 'it rests during opcodes and carries the replies');
      else if (still) this.take('so', still, 'no channel moves in the replies, and this one never does');
    }
    const quad = lanes.quadLanes(this.spare());
    if (quad.length > 0 && (assignment.lacks('wp') || assignment.lacks('hold'))) {
      assignment.warnings.push(
        `Quad data is on ${wiresOf(quad)} too, but nothing tells IO2 from IO3. Assign WP (IO2) and HOLD (IO3) to decode it.`,
      );
    } else if (assignment.lacks('hold')) {
      const holds = this.spare().filter(({ signal }) => lanes.isHold(signal));
      if (holds.length === 1)
        this.take('hold', holds[0], 'frames are whole only without the clocks that it holds');
    }
    return undefined;
  }

  private takeOtherSelects(bus: Bus): void {
    const { assignment } = this;
    const others = findBuses(this.spare(), [false, true], [bus.sck], bus.inputs, this.span).filter((other) =>
      sharesClock(bus, other),
    );
    assignment.otherSelects = [...new Set(others.map(({ cs }) => cs.wire))];
    const flash = others.find(({ fit }) => fit > bus.fit / 2);
    if (flash && bus.fit && assignment.isOpen('cs')) {
      assignment.warnings.push(
        `${assignment.quote(bus.cs.wire)} is taken as CS, but ${assignment.quote(flash.cs.wire)} selects a flash too. Assign CS to check that one.`,
      );
    }
  }
}
