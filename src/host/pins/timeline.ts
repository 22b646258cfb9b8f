import type { ChipEvent, HostInput, MeantFrames } from '../../analysis/options.ts';
import { Column } from '../../signal/column.ts';
import { FLOATING, HIGH, type Level, LOW, type Signal } from '../../signal/signal.ts';
import type { Picoseconds, TimeSpan } from '../../signal/time.ts';
import { PIN_NAMES, type PinName, type Trace } from '../../signal/trace.ts';
import type { ControlPin, Frame, Instant } from '../scenario.ts';
import { failAt, type Place } from '../scenario-error.ts';
import type { Timing } from '../settings.ts';
import { checkTime } from '../size.ts';
import { planClock } from './clock-plan.ts';
import { FrameEdges, type HostPins } from './frame-edges.ts';
import { HostPin } from './host-pin.ts';

/** Each time that CS is low, in time order, and the line of the scenario that made it so. */
export interface FrameLines extends MeantFrames {
  readonly end: Float64Array;
  /** Counted from 1. */
  readonly line: Uint32Array;
}

/** A trace that has all six pins. */
export type HostTrace = Trace & { readonly pins: Readonly<Record<PinName, Signal>> };

/** A host-only trace with exact times. */
export function hostTrace(span: TimeSpan, signalOf: (pin: PinName) => Signal): HostTrace {
  const pins = Object.fromEntries(PIN_NAMES.map((pin) => [pin, signalOf(pin)])) as Record<PinName, Signal>;
  return {
    start: span.start,
    end: span.end,
    pins,
    resolution: { ps: 0, source: 'scenario' },
    hostOnly: true,
  };
}

/** A step that has put edges on the pins. */
export interface Step {
  readonly place: Place;
  /** None of its edges was planned for earlier. */
  readonly from: Picoseconds;
  /** What a `move` on its line calls one of a pin's edges. Undefined when that is not this step's. */
  readonly nameOf: (pin: PinName, index: number) => string | undefined;
}

/** Lays steps end to end: one cs-gap apart, or by the sum of the waits between them. */
export class Timeline {
  readonly pins: HostPins = {
    cs: new HostPin('CS', HIGH),
    sck: new HostPin('SCK', LOW),
    si: new HostPin('SI', LOW),
    so: new HostPin('SO', FLOATING),
    hold: new HostPin('HOLD', HIGH),
    wp: new HostPin('WP', HIGH),
  };
  readonly events: ChipEvent[] = [];
  onStep?: (step: Step) => void;
  /** The end of the latest step. */
  now: Picoseconds = 0;
  private waited: Picoseconds = 0;
  /** The earliest time at which the latest clock pulse is over. */
  private clockRests = -Infinity;
  private pending: (Instant | { kind: 'host'; host: HostInput })[] = [];
  private readonly starts = new Column(Float64Array);
  private readonly ends = new Column(Float64Array);
  private readonly lines = new Column(Uint32Array);
  private readonly addressBytes = new Column(Int32Array);
  private readonly dummyClocks = new Column(Int32Array);

  get frames(): FrameLines {
    return {
      start: this.starts.view(),
      end: this.ends.view(),
      line: this.lines.view(),
      addressBytes: this.addressBytes.view(),
      dummyClocks: this.dummyClocks.view(),
    };
  }

  /** Whether no time has passed yet. */
  get isAtStart(): boolean {
    return this.now + this.waited === 0;
  }

  wait(time: Picoseconds, place: Place): void {
    this.waited += time;
    checkTime(this.now + this.waited, place);
  }

  /** The event happens just before the next step, or at 0 when no time has passed. */
  announce(event: Timeline['pending'][number]): void {
    if (this.isAtStart) this.events.push({ ...event, time: 0 });
    else this.pending.push(event);
  }

  switchPower(kind: 'power-off' | 'power-on', timing: Timing, place: Place): void {
    const time = this.instantStep(timing, place);
    this.events.push({ kind, time });
  }

  setLevel(name: ControlPin, level: Level, by: Picoseconds, timing: Timing, place: Place): void {
    const pin = this.pins[name];
    if (this.isAtStart && by === 0) return pin.startAt(level);
    const time = this.instantStep(timing, place);
    const isEdge = pin.level !== level;
    pin.set(time, level);
    this.onStep?.({
      place,
      from: time,
      nameOf: (other, index) =>
        isEdge && other === name && pin.plannedTime(index) === time ? '' : undefined,
    });
    if (by === 0) return;
    const index = pin.edgeAt(time);
    if (index < 0)
      failAt(place, `${name.toUpperCase()} already has this level, so there is no edge to move.`);
    pin.move([{ index, by, place }]);
  }

  /** Returns the span of CS low. */
  addFrame(frame: Frame, timing: Timing, place: Place): TimeSpan {
    const [setup, hold] = frame.selected ? [timing.csSetup, timing.csHold] : [0, 0];
    const idleLevel = timing.idlesHigh ? HIGH : LOW;
    if (this.clockRests === -Infinity) this.pins.sck.startAt(idleLevel);
    const isNewIdle = this.pins.sck.level !== idleLevel;
    // SCK must reach its new idle level before its first fall, which a short cs-setup puts before CS falls.
    const lead = isNewIdle && timing.idlesHigh ? Math.max(timing.low - setup, 0) : 0;
    const quiet = isNewIdle ? Math.max(this.now, this.clockRests) : this.now;
    // The clock is never bent to fit CS: the gap grows when a pulse or a new idle level needs the room.
    const spacing = isNewIdle ? Math.max(this.spacing(timing), 2) : this.spacing(timing);
    const start = Math.max(quiet + spacing + lead, this.clockRests + timing.low - setup);

    const plan = planClock(frame, timing, start + setup);
    const end = Math.max(plan.end + hold, frame.selected ? start + 1 : start);
    checkTime(Math.max(end, plan.lastRise + timing.high + timing.siDelay), place);
    const prepare = quiet + Math.ceil((start - lead - quiet) / 2);
    const edges = new FrameEdges(this.pins, frame, timing, plan, { prepare, start, end });
    const span = edges.write();
    this.onStep?.({ place, from: prepare, nameOf: (pin, index) => edges.nameOf(pin, index) });

    this.flushPending(span.start);
    this.now = end;
    this.waited = 0;
    this.clockRests = Math.max(plan.lastRise + timing.high, prepare);
    if (frame.selected) {
      this.starts.push(span.start);
      this.ends.push(span.end);
      this.lines.push(place.line);
      this.addressBytes.push(frame.addressBytes ?? -1);
      this.dummyClocks.push(frame.dummyClocks ?? -1);
    }
    return span;
  }

  finish(timing: Timing): HostTrace {
    const lastEdges = PIN_NAMES.map((pin) => this.pins[pin].signal.times.at(-1) ?? 0);
    const end = Math.max(this.now + this.spacing(timing), ...lastEdges);
    this.flushPending(end);
    return hostTrace({ start: 0, end }, (pin) => this.pins[pin].signal);
  }

  private spacing(timing: Timing): Picoseconds {
    return this.waited > 0 ? this.waited : timing.csGap;
  }

  private instantStep(timing: Timing, place: Place): Picoseconds {
    this.now += this.spacing(timing);
    this.waited = 0;
    checkTime(this.now, place);
    this.flushPending(this.now);
    return this.now;
  }

  private flushPending(nextStep: Picoseconds): void {
    if (this.pending.length === 0) return;
    const time = Math.max(nextStep - 1, this.events.at(-1)?.time ?? 0);
    for (const event of this.pending) this.events.push({ ...event, time });
    this.pending = [];
  }
}
