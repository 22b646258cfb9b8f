import { FLOATING, HIGH, type Level, LOW } from '../../signal/signal.ts';
import { NS, type Picoseconds, type TimeSpan } from '../../signal/time.ts';
import { LANE_PINS, type PinName } from '../../signal/trace.ts';
import { failAt } from '../scenario-error.ts';
import type { Frame, Move } from '../scenario.ts';
import type { Timing } from '../settings.ts';
import type { ClockPlan, NamedEdge } from './clock-plan.ts';
import type { HostPin } from './host-pin.ts';
import { Launches } from './launches.ts';

export type HostPins = Readonly<Record<PinName, HostPin>>;

/** How long after CS rises the extra lanes go back to rest. The flash has let go of them by then. */
const LANE_RETURN = 20 * NS;

/** Where a frame lies among its neighbours. */
interface Placement extends TimeSpan {
  /** In the gap before the frame: SCK takes its idle level then, and the frame has no earlier edge. */
  readonly prepare: Picoseconds;
}

/** Puts one frame on the pins. */
export class FrameEdges {
  /** The edges that are no clock pulse and no ordinary data bit. */
  private readonly named: NamedEdge[] = [];
  private readonly launches: Launches;

  constructor(
    private readonly pins: HostPins,
    private readonly frame: Frame,
    private readonly timing: Timing,
    private readonly plan: ClockPlan,
    private readonly placement: Placement,
  ) {
    this.launches = new Launches(frame, timing, plan, placement.prepare);
  }

  /** Returns the span of CS low, after any moves. */
  write(): TimeSpan {
    const { frame, placement } = this;
    if (frame.selected) {
      this.set({ pin: 'cs', clock: 0, time: placement.start, level: LOW });
      this.set({ pin: 'cs', clock: 0, time: placement.end, level: HIGH });
    }
    this.writeClock();
    this.writeData();
    for (const edge of this.plan.controlEdges)
      this.set({ ...edge, time: Math.max(edge.time, placement.prepare) });
    if (frame.moves.length === 0) return placement;

    const shifts = frame.moves.map((move) => ({ ...move, index: this.indexOf(move) }));
    for (const [name, pin] of Object.entries(this.pins))
      pin.move(shifts.filter((shift) => shift.pin === name));
    if (!frame.selected) return placement;
    const [start, end] = this.pins.cs.signal.times.subarray(-2);
    return { start, end };
  }

  /** What a `move` calls one of a pin's edges. Undefined when it is not this frame's. */
  nameOf(name: PinName, index: number): string | undefined {
    const pin = this.pins[name];
    const [time, level] = [pin.plannedTime(index), pin.signal.levels[index]];
    const direction = ['fall', 'rise'][level];
    const own = this.named.filter((edge) => edge.pin === name);
    const named = own.find((edge) => edge.time === time && edge.level === level);
    if (name === 'cs') return named && `cs ${direction}`;
    if (name === 'sck') {
      const rise = level === HIGH ? index : index + (this.timing.idlesHigh ? 1 : -1);
      const pulse = this.pulseAt(pin.plannedTime(rise)) ?? named?.clock;
      return pulse === undefined ? undefined : `sck ${direction} ${pulse}`;
    }
    const clock =
      named?.clock ??
      this.plan.rises.findIndex((_, each) => each > 0 && this.launches.forRise(each) === time);
    if (!named && clock < 0) {
      const half = this.plan.rises.findIndex((_, each) => this.launches.forFall(each) === time);
      return half < 0 ? undefined : `${name} ${half}.5`;
    }
    const isShared = own.some((edge) => edge.clock === clock && edge.time !== time);
    const needsDirection = isShared || (named && (name === 'hold' || name === 'wp'));
    return `${name} ${needsDirection && direction ? `${direction} ` : ''}${clock}`;
  }

  private pulseAt(rise: Picoseconds): string | undefined {
    const clock = this.plan.rises.indexOf(rise, 1);
    if (clock > 0) return `${clock}`;
    const held = [...this.plan.heldRises].find(([, rises]) => rises.includes(rise));
    return held && `${held[0]}.${held[1].indexOf(rise) + 1}`;
  }

  private set(edge: NamedEdge): void {
    this.pins[edge.pin].set(edge.time, edge.level);
    this.named.push(edge);
  }

  private writeClock(): void {
    const { sck } = this.pins;
    const { rises, falls, heldRises } = this.plan;
    const { idlesHigh, high } = this.timing;
    this.set({ pin: 'sck', clock: 0, time: this.placement.prepare, level: idlesHigh ? HIGH : LOW });
    let previousFall = Math.max(falls[0], this.placement.prepare);
    const pulse = (rise: Picoseconds, fall: Picoseconds): void => {
      if (idlesHigh) sck.set(previousFall, LOW);
      sck.set(rise, HIGH);
      if (idlesHigh) previousFall = fall;
      else sck.set(fall, LOW);
    };
    const hasHolds = heldRises.size > 0;
    for (let clock = 0; clock < rises.length; clock++) {
      if (clock > 0) pulse(rises[clock], falls[clock]);
      if (hasHolds) heldRises.get(clock)?.forEach((rise) => pulse(rise, rise + high));
    }
    // The last bit at double rate needs its fall. SCK goes back to rest before the next frame.
    const { clocks } = this.frame;
    if (idlesHigh && this.launches.isDtr(clocks))
      this.set({ pin: 'sck', clock: clocks + 1, time: previousFall, level: LOW });
  }

  private writeData(): void {
    const { frame, timing, launches } = this;
    const pins = LANE_PINS.map((name) => this.pins[name]);
    const resting: Level[] = [LOW, FLOATING, this.pins.wp.level, this.pins.hold.level];
    let lanesInUse = 1;
    const restLanes = (from: number, clock: number, time: Picoseconds): void => {
      for (let lane = from; lane < lanesInUse; lane++)
        this.set({ pin: LANE_PINS[lane], clock, time, level: resting[lane] });
      lanesInUse = from;
    };

    let first = 1;
    for (const { clocks, lanes, dtr, bits, turnsRound } of frame.fields) {
      if (first > frame.clocks) break;
      restLanes(lanes, first, this.launches.forRise(first));
      if (turnsRound) this.releaseEarly(lanes, first);
      // Levels that are the same in every clock need setting only once.
      const last = bits.length === lanes ? first : Math.min(first + clocks - 1, frame.clocks);
      for (let clock = first, bit = 0; clock <= last; clock++) {
        for (let half = 0; half < (dtr ? 2 : 1); half++) {
          const time = half === 0 ? this.launches.forRise(clock) : launches.forFall(clock);
          for (let lane = lanes - 1; lane >= 0; lane--) {
            pins[lane].set(time, bits[bit] as Level);
            if (++bit === bits.length) bit = 0;
          }
        }
      }
      first += clocks;
    }
    restLanes(1, frame.clocks + 1, this.placement.end + Math.min(LANE_RETURN, Math.floor(timing.csGap / 2)));
  }

  private releaseEarly(lanes: number, clock: number): void {
    const time = this.launches.release(clock);
    for (const pin of LANE_PINS.slice(0, lanes)) this.set({ pin, clock, time, level: FLOATING });
  }

  private indexOf(move: Move): number {
    const { pin, direction, clock, heldPulse, isForFall, place } = move;
    const label = pin.toUpperCase();
    const edges = this.edgesAt(move).filter(
      (index) => !direction || this.pins[pin].signal.levels[index] === (direction === 'rise' ? HIGH : LOW),
    );
    if (edges.length === 1) return edges[0];
    const where =
      pin === 'cs'
        ? 'on this line'
        : `at clock ${clock}${isForFall ? '.5' : heldPulse > 0 ? `.${heldPulse}` : ''}`;
    if (edges.length > 1) failAt(place, `${label} changes more than once ${where}. Say "rise" or "fall".`);
    failAt(place, `${label} does not ${direction ?? 'change'} ${where}, so there is no edge to move.`);
  }

  private edgesAt({ pin: name, clock, heldPulse, isForFall }: Move): number[] {
    const pin = this.pins[name];
    if (isForFall) return [pin.edgeAt(this.launches.forFall(clock))].filter((index) => index >= 0);
    const isClocked = clock >= 1 && clock <= this.frame.clocks;
    if (name === 'sck' && (isClocked || heldPulse > 0)) {
      const time = heldPulse > 0 ? this.plan.heldRises.get(clock)?.[heldPulse - 1] : this.plan.rises[clock];
      if (time === undefined) return [];
      const rise = pin.edgeAt(time);
      return [rise, this.timing.idlesHigh ? rise - 1 : rise + 1];
    }
    const times = this.named
      .filter((edge) => edge.pin === name && edge.clock === clock)
      .map(({ time }) => time);
    if (isClocked) times.push(this.launches.forRise(clock));
    return [...new Set(times)].map((time) => pin.edgeAt(time)).filter((index) => index >= 0);
  }
}
