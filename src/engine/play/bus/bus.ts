import { FrameFlag } from '../../../analysis/analysis.ts';
import type { ChipEvent, HostInput } from '../../../analysis/options.ts';
import { FLOATING, HIGH, type Level, LOW, UNKNOWN } from '../../../signal/signal.ts';
import { SignalBuilder } from '../../../signal/signal-builder.ts';
import type { Picoseconds } from '../../../signal/time.ts';
import type { PinName, Trace } from '../../../signal/trace.ts';
import { Flaw } from '../../clean/flaws.ts';
import { Device } from '../device/device.ts';
import { Facts } from '../facts.ts';
import type { Setting } from '../setting.ts';
import { createMeters, type Meters } from '../timing/meter.ts';
import { SelectChecks } from '../timing/select-checks.ts';
import { Frame } from './frame.ts';
import type { ReplyPort } from './reply-port.ts';
import { Shifter } from './shifter.ts';
import { TransactionLog } from './transaction-log.ts';
import { Wires } from './wires.ts';

const EDGES_PER_PROGRESS = 1 << 18;

/** The one pass: it merges the edges of CS, HOLD and SCK, and works out which frame and which clock each is. */
export class Bus {
  readonly transactions = new TransactionLog();
  readonly facts = new Facts();
  readonly heldWave = new SignalBuilder(LOW);
  readonly hosts: { time: Picoseconds; host: HostInput }[] = [];
  readonly meters: Meters;
  readonly device: Device;
  readonly port: ReplyPort;

  readonly frame = new Frame();
  private readonly wires = new Wires();
  private readonly shifter: Shifter;
  private readonly selectChecks: SelectChecks;
  /** The model's own QE bit is sure. In a capture, the wiring tells whether HOLD works. */
  private readonly heedsQuadEnable: boolean;
  private events: readonly ChipEvent[] = [];
  private eventsDone = 0;

  private selected = false;
  /** The frame has had an SCK rise, and so is a transaction. */
  private clocked = false;
  private held = false;
  /** The last 0 or 1 on SCK. */
  private sckLevel: Level = UNKNOWN;
  /** The index of this frame's latest SCK fall. -1 for none. */
  private lastFall = -1;

  constructor(private readonly setting: Setting) {
    const { frame, wires, transactions, facts } = this;
    const meters = (this.meters = createMeters(setting, frame));
    const around = { meters, facts, transactions, frame, wp: wires.wp };
    this.device = new Device(setting, around);
    this.shifter = new Shifter(setting, around, wires, this.device);
    this.port = this.shifter.port;
    const { registers } = this.device.chip;
    this.heedsQuadEnable =
      setting.hostOnly && !setting.ignoresQuadEnable && registers.shows(registers.quadEnable);
    this.selectChecks = new SelectChecks(meters, frame, wires, setting.resolution);
  }

  /** Plays a trace. Further ones may follow, if CS is high between them. */
  run(trace: Trace, events: readonly ChipEvent[], onProgress?: (fraction: number) => void): void {
    const { cs, sck, hold } = this.wires;
    this.wires.load(trace.pins, this.setting.holdWorks);
    this.shifter.sampler.load(trace);
    this.events = events;
    this.eventsDone = 0;
    if (sck.level <= HIGH) this.sckLevel = sck.level;
    if (cs.level === LOW) this.select(trace.start, UNKNOWN);

    for (let nextReport = EDGES_PER_PROGRESS; ;) {
      const control = Math.min(cs.next, hold.next);
      while (sck.next < control) {
        this.stepSck();
        if (sck.index < nextReport) continue;
        nextReport += EDGES_PER_PROGRESS;
        onProgress?.(sck.index / sck.times.length);
      }
      if (control === Infinity || (this.setting.isOnTrial && this.facts.misfit)) break;
      // A HOLD that ends just as CS rises aborts nothing.
      if (hold.next < cs.next || (hold.next === cs.next && hold.level === LOW)) this.stepHold();
      else this.stepCs();
    }
    if (this.selected) this.deselect(trace.end, UNKNOWN);
    this.applyEvents(trace.end);
    this.device.advance(trace.end);
  }

  private applyEvents(until: Picoseconds): void {
    while (this.eventsDone < this.events.length && this.events[this.eventsDone].time <= until) {
      const event = this.events[this.eventsDone++];
      if (event.kind === 'host') {
        this.shifter.hostChecks.setHost(event.host);
        this.hosts.push({ time: event.time, host: event.host });
      } else {
        this.device.apply(event);
      }
    }
  }

  private stepCs(): void {
    const { cs } = this.wires;
    const before = cs.level;
    cs.step();
    if (this.selected) this.deselect(cs.previous, cs.level);
    else if (cs.level === LOW) this.select(cs.previous, before);
    // Frames may be missing from a gap in the dump.
    if (cs.level === UNKNOWN && this.frame.index > 0) this.device.loseTrack(cs.previous);
  }

  private select(time: Picoseconds, from: Level): void {
    const { cs } = this.wires;
    this.applyEvents(time);
    const { frame } = this;
    const flaw = this.setting.flaws?.[cs.index] ?? Flaw.None;
    const isCutAtStart = from === UNKNOWN || flaw === Flaw.Cut;
    const isFlawed = flaw !== Flaw.None && flaw <= Flaw.Throughout;
    frame.begin(
      time,
      (isCutAtStart ? FrameFlag.CutAtStart : 0) |
        (cs.levelAhead(0) === UNKNOWN ? FrameFlag.CutAtEnd : 0) |
        (isFlawed ? FrameFlag.Doubtful : 0) |
        (flaw === Flaw.Noise ? FrameFlag.Noise : 0) |
        (this.sckLevel === HIGH ? FrameFlag.Mode3 : 0),
    );
    frame.slipped = isFlawed && flaw >= Flaw.AfterOpcode;
    frame.opcodeSlipped = flaw === Flaw.Throughout;
    frame.isTimed = flaw < Flaw.Cut;
    this.selected = true;
    this.clocked = false;
    this.lastFall = -1;
    this.selectChecks.select(from === HIGH && frame.isTimed ? time : NaN);
    if (this.sckLevel !== HIGH) this.setHeld(time, this.holdLevel === LOW);
  }

  private deselect(time: Picoseconds, to: Level): void {
    const { frame } = this;
    this.selected = false;
    this.selectChecks.deselect(to === HIGH && frame.isTimed ? time : NaN);
    if (this.clocked) {
      frame.end = time;
      frame.holdLowAtEnd = this.holdLevel === LOW;
      this.shifter.end();
      if (frame.undefinedPin)
        this.facts.undefinedLevels.push({
          pin: frame.undefinedPin,
          time: frame.undefinedAt,
          transaction: frame.index,
        });
      if (frame.heldClocks > 0) this.facts.heldClocks.set(frame.index, frame.heldClocks);
      this.transactions.add(frame, this.device.endFrame());
      frame.index++;
    }
    this.device.deselect(time);
    frame.isTimed = true;
    this.setHeld(time, false);
  }

  /** While the pin is a data lane, it holds nothing. */
  private get holdLevel(): Level {
    const { level } = this.wires.hold;
    if (level === HIGH) return HIGH;
    const { registers, modes } = this.device.chip;
    const isLane =
      registers.qpi.value === HIGH ||
      (this.heedsQuadEnable && registers.quadEnable.value === HIGH) ||
      (this.frame.command ?? modes.continuous)?.dataLanes === 4;
    return isLane ? HIGH : level;
  }

  private stepHold(): void {
    const { hold } = this.wires;
    const wasLow = this.holdLevel === LOW;
    hold.step();
    const isLow = this.holdLevel === LOW;
    if (!this.selected) return;
    if (this.holdLevel === UNKNOWN) this.loseCount('hold', hold.previous);
    if (isLow === wasLow) return;
    this.selectChecks.holdEdge(hold.previous, isLow);
    if (this.sckLevel !== HIGH) this.setHeld(hold.previous, isLow);
  }

  private loseCount(pin: PinName, time: Picoseconds): void {
    this.frame.slipped = true;
    this.frame.noteUndefined(pin, time);
  }

  private setHeld(time: Picoseconds, held: boolean): void {
    if (held === this.held) return;
    this.held = held;
    this.heldWave.set(time, held ? HIGH : LOW);
    if (held) this.port.startHold(time);
    else this.port.endHold(time);
  }

  private stepSck(): void {
    const { sck } = this.wires;
    sck.step();
    const { level } = sck;
    if (level === UNKNOWN || level === FLOATING) {
      if (this.selected) this.loseCount('sck', sck.previous);
      return;
    }
    const before = this.sckLevel;
    this.sckLevel = level;
    if (level === before) return;
    if (this.selected) {
      if (level === HIGH) this.rise(sck.index - 1);
      else this.fall(sck.index - 1);
    } else if (level === HIGH && before === LOW) {
      this.selectChecks.riseWhileDeselected(sck.previous);
    }
  }

  private rise(edge: number): void {
    const { sck } = this.wires;
    const time = sck.times[edge];
    if (!this.clocked) {
      this.clocked = true;
      if (this.holdLevel === UNKNOWN) this.loseCount('hold', time);
      this.selectChecks.firstRise(time);
      this.shifter.begin();
    }
    this.selectChecks.rise(time, this.held);
    if (this.held) this.frame.heldClocks++;
    else this.shifter.rise(edge, this.lastFall);
    this.selectChecks.lastRise = sck.previous;
  }

  /** The fall that starts a deferred hold still shifts the output; the one that ends a hold does not. */
  private fall(edge: number): void {
    const { sck } = this.wires;
    if (!this.held) this.shifter.fall(edge);
    this.lastFall = edge;
    if (this.held !== (this.holdLevel === LOW)) this.setHeld(sck.times[edge], !this.held);
  }
}
