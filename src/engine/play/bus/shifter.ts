import { effectiveLimit } from '../../../analysis/verdict.ts';
import type { FuzzyByte } from '../../../signal/byte.ts';
import type { Picoseconds } from '../../../signal/time.ts';
import type { Surroundings } from '../device/chip.ts';
import type { Device } from '../device/device.ts';
import { NOT_DRIVEN } from '../device/handler.ts';
import type { Setting } from '../setting.ts';
import { ClockJudge } from '../timing/clock-judge.ts';
import { CommandLimits } from '../timing/command-limits.ts';
import { HostChecks } from '../timing/host-checks.ts';
import type { Meter, Meters } from '../timing/meter.ts';
import { OutputChecks } from '../timing/output-checks.ts';
import { unknownAt } from './bit-run.ts';
import { Deserializer, type FieldListener } from './deserializer.ts';
import type { Frame } from './frame.ts';
import { DATA_IN, DATA_OUT, DUMMY, OPCODE } from './phase.ts';
import { ReplyPort } from './reply-port.ts';
import { Sampler } from './sampler.ts';
import { cleanClocks, steadyPeriodOf } from './stretch.ts';
import type { Wires } from './wires.ts';

/** Clocks that are timed in one go. They fit the processor's cache, so each further look at them is cheap. */
const LONGEST_STRETCH = 512;
/** For fewer clocks, it does not pay to look for a shortcut. */
const MANY_CLOCKS = 16;

/** What the counted SCK edges of a frame do: they shift bits in and out, and are timed. Edges are given by index. */
export class Shifter implements FieldListener {
  readonly port: ReplyPort;
  readonly hostChecks: HostChecks;
  readonly sampler: Sampler;
  private readonly meters: Meters;
  private readonly frame: Frame;
  private readonly fields: Deserializer;
  private readonly clock: ClockJudge;
  private readonly commandLimits: CommandLimits;
  /** This frame's latest counted rise. -1 for none. */
  private lastRise = -1;
  /** The same, or at double rate the fall after it. */
  private lastSampled = -1;
  private byteLaunchedAt: Picoseconds = 0;

  constructor(
    private readonly setting: Setting,
    private readonly around: Surroundings,
    private readonly wires: Wires,
    private readonly device: Device,
  ) {
    const { meters, frame, transactions } = around;
    this.meters = meters;
    this.frame = frame;
    this.port = new ReplyPort(
      setting.limits,
      wires.sck,
      setting.soCaptured ? new OutputChecks(meters, wires, setting.resolution) : undefined,
    );
    this.fields = new Deserializer(device.chip.modes, frame, transactions, this);
    this.hostChecks = new HostChecks(meters, wires);
    this.sampler = new Sampler(setting, meters, wires, frame, this.fields, this.port, this.hostChecks);
    this.commandLimits = new CommandLimits(setting.part, setting.limits, meters);
    this.clock = new ClockJudge(setting.resolution, meters.fMAX, frame);
  }

  /** At the frame's first rise. */
  begin(): void {
    this.commandLimits.use(undefined);
    this.device.beginFrame();
    this.fields.begin();
  }

  end(): void {
    const { frame, sampler } = this;
    this.lastRise = this.lastSampled = -1;
    this.fields.end();
    this.clock.endFrame();
    this.port.deselect(frame.end);
    sampler.clashes.endFrame(this.around.facts, frame.index);
  }

  /**
   * Takes the rise at edge `first` and the clocks that run on from it, with the falls between them, and moves
   * SCK's cursor past them. `lastFall` is the frame's fall before, or -1.
   */
  rise(first: number, lastFall: number): void {
    const { fields, wires } = this;
    const { times } = wires.sck;
    const end = first + 2 * cleanClocks(wires, first, LONGEST_STRETCH);
    wires.sck.moveTo(end - 1);
    for (let edge = first, fall = lastFall; ; fall = edge - 1) {
      if (fall >= 0) this.meters.tCLKL.measure(times[fall], times[edge]);
      // The limits and the chip's view of the clock can change where a field ends.
      const clocksLeft = (end - edge) >> 1;
      this.takeClocks(edge, fields.isOpenEnded ? clocksLeft : Math.min(fields.room, clocksLeft));
      edge = this.lastRise + 2;
      if (edge === end) return;
      this.fall(edge - 1);
    }
  }

  private takeClocks(first: number, count: number): void {
    const { fields, meters, sampler } = this;
    const { times } = this.wires.sck;
    const end = first + 2 * count;
    const period = (this.wires.steadyPeriod =
      count < MANY_CLOCKS ? NaN : steadyPeriodOf(times, first, end - 1));
    meters.tCLKH.measurePulses(times, first, count - 1, period > 0);
    meters.tCLKL.measurePulses(times, first + 1, count - 1, period > 0);
    this.clock.addRises(times, first, count, period > 0);

    const { longestRun } = sampler;
    for (let edge = first; edge < end; edge = this.lastRise + 2) {
      if (edge > first) this.shiftOut(edge - 1);
      const clocksLeft = (end - edge) >> 1;
      if (clocksLeft >= MANY_CLOCKS && this.isAtPlainReplyByte) this.takeReplyBytes(edge, clocksLeft >> 3);
      else this.shiftIn(edge, Math.min(fields.room, longestRun, clocksLeft));
    }
    this.port.timeLaunches();
    this.wires.steadyPeriod = NaN;
  }

  fall(edge: number): void {
    const { times } = this.wires.sck;
    if (this.lastRise >= 0) this.meters.tCLKH.measure(times[this.lastRise], times[edge]);
    this.shiftOut(edge);
    this.port.timeLaunches();
  }

  /** A captured read of the array is compared with the model only when it ends, so its bytes need just be noted. */
  private get isAtPlainReplyByte(): boolean {
    const { fields, setting, hostChecks, frame } = this;
    if (fields.phase !== DATA_OUT || fields.room !== 8) return false;
    return setting.soCaptured && !hostChecks.host && frame.command?.action === 'read-array';
  }

  private takeReplyBytes(first: number, bytes: number): void {
    this.lastRise = first + 16 * bytes - 2;
    this.sampler.sampleReplyBytes(first, bytes);
  }

  private shiftIn(first: number, count: number): void {
    const { fields, device, sampler, lastSampled } = this;
    const { phase } = fields;
    this.lastRise = this.lastSampled = first + 2 * count - 2;
    const latches =
      phase === OPCODE ||
      (device.listening && (phase < DUMMY || (phase === DATA_IN && fields.byteCount < device.bytesWanted)));
    let bits = latches ? sampler.sampleInput(first, count, lastSampled) : sampler.sample(first, count);
    const { siBits, soBits } = sampler;
    if (fields.dtr) bits = (bits << fields.lanes) | this.shiftOnFall(first, latches);
    else if (phase === DATA_OUT)
      this.port.launch(first + 1, count - 1, fields.lanes, fields.bitCount + fields.lanes);
    fields.clock(first, count, siBits, soBits, bits);
  }

  /** The second half of a clock at double rate. Its bits are unknown if CS rises before the fall. */
  private shiftOnFall(rise: number, latches: boolean): number {
    const { fields, sampler } = this;
    const { lanes } = fields;
    if (fields.phase === DATA_OUT) this.port.launch(rise, 1, lanes, fields.bitCount + lanes, true);
    if (!this.wires.fallsAfter(rise)) return unknownAt(1, 1, lanes);
    this.lastSampled = rise + 1;
    return latches ? sampler.sampleInput(rise + 1, 1, rise) : sampler.sample(rise + 1, 1);
  }

  private shiftOut(fall: number): void {
    const { fields, port } = this;
    if (fields.phase !== DATA_OUT) return;
    if (fields.bitCount === 0) {
      this.byteLaunchedAt = this.wires.sck.times[fall];
      const byte = this.device.reply(fields.byteCount, this.byteLaunchedAt);
      // A model that does not know its wait cannot tell when to drive, and must not blame the host for a clash.
      port.byte = !this.setting.soCaptured && this.frame.command?.wait === 'unknown' ? NOT_DRIVEN : byte;
      port.isTimed = this.device.followsClock(fields.byteCount);
    }
    port.launch(fall, 1, fields.lanes, fields.bitCount, fields.dtr);
  }

  onOpcode(): void {
    this.device.admit(this.lastRise < 0 ? this.frame.start : this.wires.sck.times[this.lastRise]);
    if (this.frame.opcodeUnknown === 0) this.commandLimits.use(this.frame.command);
    this.clock.use(this.clockMeter());
  }

  onDataPhase(): void {
    this.port.useDelays(this.meters);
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
