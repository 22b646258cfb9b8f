import type { FuzzyByte } from '../../signal/byte.ts';
import { FLOATING, HIGH, type Level, LOW, SignalBuilder, UNKNOWN } from '../../signal/signal.ts';
import type { Picoseconds } from '../../signal/time.ts';
import type { PinName, Trace } from '../../signal/trace.ts';
import { FrameFlag } from '../analysis.ts';
import { DOUBT_AFTER_OPCODE, DOUBT_ALL, SOUND } from '../capture/flaws.ts';
import { Device } from '../device/device.ts';
import { reportContention } from '../diagnosis/contention.ts';
import { reportUndefinedLevel } from '../diagnosis/undefined-level.ts';
import { FindingLog } from '../finding-log.ts';
import type { ChipEvent, HostInput } from '../options.ts';
import type { Setting } from '../setting.ts';
import { ClockJudge } from '../timing/clock-judge.ts';
import { CommandLimits } from '../timing/command-limits.ts';
import { HostChecks } from '../timing/host-checks.ts';
import { createMeters, type Meter, type Meters } from '../timing/meter.ts';
import { OutputChecks } from '../timing/output-checks.ts';
import { SelectChecks } from '../timing/select-checks.ts';
import { effectiveLimit } from '../timing/verdict.ts';
import { DATA_IN, DATA_OUT, Deserializer, DUMMY, type FieldListener, OPCODE } from './deserializer.ts';
import { Frame } from './frame.ts';
import { ReplyPort } from './reply-port.ts';
import { Sampler } from './sampler.ts';
import { TransactionLog } from './transaction-log.ts';
import { Wires } from './wires.ts';

const EDGES_PER_PROGRESS = 1 << 18;

/** The one pass: it merges the edges of CS, HOLD and SCK, and drives the timing checks and the device with them. */
export class Bus implements FieldListener {
  readonly transactions = new TransactionLog();
  readonly findings = new FindingLog();
  readonly heldWave = new SignalBuilder(LOW);
  readonly hosts: { time: Picoseconds; host: HostInput }[] = [];
  readonly meters: Meters;
  readonly device: Device;
  readonly port: ReplyPort;

  readonly frame = new Frame();
  private readonly wires = new Wires();
  private readonly fields: Deserializer;
  private readonly sampler: Sampler;
  private readonly selectChecks: SelectChecks;
  private readonly hostChecks: HostChecks;
  private readonly clock: ClockJudge;
  private readonly commandLimits: CommandLimits;
  private events: readonly ChipEvent[] = [];
  private eventsDone = 0;

  private selected = false;
  /** The frame has had an SCK rise, and so is a transaction. */
  private clocked = false;
  private held = false;
  /** The last 0 or 1 on SCK. */
  private sckLevel: Level = UNKNOWN;
  /** This frame's latest counted rise and latest fall, as indices among SCK's edges. -1 for none. */
  private lastRise = -1;
  private lastFall = -1;
  private byteLaunchedAt: Picoseconds = 0;

  constructor(private readonly setting: Setting) {
    const { frame, wires, transactions } = this;
    const meters = (this.meters = createMeters(setting.limits, setting.resolution, frame));
    this.device = new Device(setting, { meters, findings: this.findings, transactions, frame, wp: wires.wp });
    this.port = new ReplyPort(
      setting.limits,
      wires.sck,
      setting.soCaptured ? new OutputChecks(meters, wires) : undefined,
    );
    this.fields = new Deserializer(setting.part, frame, transactions, this);
    this.hostChecks = new HostChecks(meters, wires);
    this.sampler = new Sampler(setting, meters, wires, frame, this.fields, this.port, this.hostChecks);
    this.selectChecks = new SelectChecks(meters, frame, wires, setting.resolution);
    this.commandLimits = new CommandLimits(setting.part, setting.limits, meters);
    this.clock = new ClockJudge(setting.resolution, meters.fMAX, frame);
  }

  /** Plays a trace. Further ones may follow, if CS is high between them. */
  run(trace: Trace, events: readonly ChipEvent[], onProgress?: (fraction: number) => void): void {
    const { cs, sck, hold } = this.wires;
    this.wires.load(trace.pins, this.setting.holdWorks);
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
      if (control === Infinity) break;
      // A HOLD that ends just as CS rises aborts nothing.
      if (hold.next < cs.next || (hold.next === cs.next && hold.level === LOW)) this.stepHold();
      else this.stepCs();
    }
    if (this.selected) this.deselect(trace.end, UNKNOWN);
    this.applyEvents(trace.end);
    this.device.advance(trace.end);
  }

  private applyEvents(until: Picoseconds): void {
    for (
      ;
      this.eventsDone < this.events.length && this.events[this.eventsDone].time <= until;
      this.eventsDone++
    ) {
      const event = this.events[this.eventsDone];
      if (event.kind === 'host') {
        this.hostChecks.setHost(event.host);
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
    const { cs, hold } = this.wires;
    this.applyEvents(time);
    const cut =
      (from === UNKNOWN ? FrameFlag.CutAtStart : 0) | (cs.levelAhead(0) === UNKNOWN ? FrameFlag.CutAtEnd : 0);
    const doubt = this.setting.flaws?.doubts[cs.index] ?? SOUND;
    this.frame.begin(
      time,
      cut | (this.sckLevel === HIGH ? FrameFlag.Mode3 : 0),
      cut !== 0 || doubt !== SOUND,
    );
    if (doubt !== SOUND) this.frame.flags |= FrameFlag.Doubtful;
    this.frame.slipped = doubt >= DOUBT_AFTER_OPCODE;
    this.frame.opcodeSlipped = doubt === DOUBT_ALL;
    this.selected = true;
    this.clocked = false;
    this.lastRise = this.lastFall = -1;
    this.selectChecks.select(from === HIGH ? time : NaN);
    if (this.sckLevel !== HIGH) this.setHeld(time, hold.level === LOW);
  }

  private deselect(time: Picoseconds, to: Level): void {
    const { frame, sampler } = this;
    this.selected = false;
    this.selectChecks.deselect(to === HIGH ? time : NaN);
    if (this.clocked) {
      frame.end = time;
      frame.holdLowAtEnd = this.wires.hold.level === LOW;
      this.fields.end();
      this.clock.endFrame();
      if (frame.undefinedPin)
        reportUndefinedLevel(this.findings, frame.undefinedPin, frame.undefinedAt, frame.index);
      this.port.deselect(time);
      this.transactions.add(frame, this.device.endFrame());
      if (!Number.isNaN(sampler.clashStart)) {
        reportContention(
          this.findings,
          'si',
          sampler.clashStart,
          sampler.clashEnd,
          frame.index,
          !frame.unproven,
        );
        sampler.clashStart = NaN;
      }
      frame.index++;
    }
    this.setHeld(time, false);
  }

  private stepHold(): void {
    const { hold } = this.wires;
    const wasLow = hold.level === LOW;
    hold.step();
    const isLow = hold.level === LOW;
    if (!this.selected) return;
    if (hold.level === UNKNOWN) this.loseCount('hold', hold.previous);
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

  /** How many clocks from the rise at `first` on can be taken together: clean ones, before CS or HOLD moves. */
  private runLength(first: number): number {
    const { sck, cs, hold } = this.wires;
    const { times, levels } = sck;
    const control = Math.min(cs.next, hold.next);
    const last = Math.min(
      first + 2 * Math.min(this.fields.room, this.sampler.longestRun) - 2,
      times.length - 1,
    );
    let edge = first + 2;
    while (edge <= last && times[edge] < control && levels[edge - 1] === LOW && levels[edge] === HIGH)
      edge += 2;
    return (edge - first) >> 1;
  }

  /** Takes the rise at edge `first` and the clocks that run on from it, with the falls between them. */
  private rise(first: number): void {
    const { fields, device, meters, lastFall } = this;
    const { sck } = this.wires;
    const { times } = sck;
    if (!this.clocked) this.firstRise(times[first]);
    if (this.held) {
      this.selectChecks.rises(times[first], times[first], true);
      this.frame.heldClocks++;
      return;
    }
    const count = this.runLength(first);
    const previousRise = this.lastRise;
    this.lastRise = first + 2 * count - 2;
    sck.moveTo(this.lastRise + 1);
    this.selectChecks.rises(times[first], times[this.lastRise], false);
    if (lastFall >= 0) meters.tCLKL.measure(times[lastFall], times[first]);
    meters.tCLKH.measurePulses(times, first, count - 1);
    meters.tCLKL.measurePulses(times, first + 1, count - 1);
    this.clock.addRises(times, first, count);

    const { phase } = fields;
    const latches =
      phase === OPCODE ||
      (device.listening && (phase < DUMMY || (phase === DATA_IN && fields.byteCount < device.bytesWanted)));
    if (latches) this.sampler.sampleInput(first, count, previousRise);
    else this.sampler.sample(first, count);
  }

  private firstRise(time: Picoseconds): void {
    this.clocked = true;
    if (this.wires.hold.level === UNKNOWN) this.loseCount('hold', time);
    this.selectChecks.firstRise(time);
    this.commandLimits.use(undefined);
    this.device.beginFrame();
    this.fields.begin();
  }

  /** The fall that starts a deferred hold still shifts the output; the one that ends a hold does not. */
  private fall(edge: number): void {
    const { fields, port, lastRise } = this;
    const { times } = this.wires.sck;
    if (!this.held) {
      if (lastRise >= 0) this.meters.tCLKH.measure(times[lastRise], times[edge]);
      if (fields.phase === DATA_OUT) {
        if (fields.bitCount === 0) {
          this.byteLaunchedAt = times[edge];
          port.byte = this.device.reply(fields.byteCount, times[edge]);
          port.isLive = this.device.isReplyLive;
        }
        port.launch(edge, 1, fields.lanes, fields.bitCount);
      }
    }
    this.lastFall = edge;
    if (this.held !== (this.wires.hold.level === LOW)) this.setHeld(times[edge], !this.held);
  }

  onOpcode(): void {
    this.device.admit(this.lastRise < 0 ? this.frame.start : this.wires.sck.times[this.lastRise]);
    if (this.frame.opcodeUnknown === 0) this.commandLimits.use(this.frame.command);
    this.clock.meter = this.clockMeter();
  }

  onDataPhase(): void {
    const { fCLK } = this.setting.limits;
    if (fCLK && this.frame.command?.invalidFastBytes)
      this.frame.fast = this.clock.mayBeFasterThan(effectiveLimit(fCLK));
  }

  onDataOut(byte: FuzzyByte, index: number): void {
    if (this.setting.soCaptured)
      this.device.observe(byte, index, this.byteLaunchedAt, this.wires.sck.times[this.lastRise]);
  }

  /** An opcode with an X in it proves nothing beyond the highest limit. */
  private clockMeter(): Meter {
    const { command, opcodeUnknown } = this.frame;
    const symbol = command && opcodeUnknown === 0 ? command.clock : 'fMAX';
    const needsRapidS =
      symbol === 'fMAX' && this.setting.part.rapidS && this.hostChecks.host?.rapidS === false;
    return this.meters[needsRapidS ? 'fCLK' : symbol];
  }
}
