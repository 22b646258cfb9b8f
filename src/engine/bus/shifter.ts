import type { FuzzyByte } from '../../signal/byte.ts';
import { HIGH, LOW } from '../../signal/signal.ts';
import type { Picoseconds } from '../../signal/time.ts';
import type { Surroundings } from '../device/chip.ts';
import type { Device } from '../device/device.ts';
import { reportContention } from '../diagnosis/contention.ts';
import type { Setting } from '../setting.ts';
import { ClockJudge } from '../timing/clock-judge.ts';
import { CommandLimits } from '../timing/command-limits.ts';
import { HostChecks } from '../timing/host-checks.ts';
import type { Meter, Meters } from '../timing/meter.ts';
import { OutputChecks } from '../timing/output-checks.ts';
import { effectiveLimit } from '../timing/verdict.ts';
import { DATA_IN, DATA_OUT, Deserializer, DUMMY, type FieldListener, OPCODE } from './deserializer.ts';
import type { Frame } from './frame.ts';
import { ReplyPort } from './reply-port.ts';
import { Sampler } from './sampler.ts';
import type { Wires } from './wires.ts';

/** What the counted SCK edges of a frame do: they shift bits in and out, and are timed. Edges are given by index. */
export class Shifter implements FieldListener {
  readonly port: ReplyPort;
  readonly hostChecks: HostChecks;
  private readonly meters: Meters;
  private readonly frame: Frame;
  private readonly fields: Deserializer;
  private readonly sampler: Sampler;
  private readonly clock: ClockJudge;
  private readonly commandLimits: CommandLimits;
  /** This frame's latest counted rise. -1 for none. */
  private lastRise = -1;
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
    this.fields = new Deserializer(setting.part, frame, transactions, this);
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
    this.lastRise = -1;
    this.fields.end();
    this.clock.endFrame();
    this.port.deselect(frame.end);
    if (Number.isNaN(sampler.clashStart)) return;
    reportContention(
      this.around.findings,
      'si',
      sampler.clashStart,
      sampler.clashEnd,
      frame.index,
      !frame.unproven,
    );
    sampler.clashStart = NaN;
  }

  /**
   * Takes the rise at edge `first` and the clocks that run on from it, with the falls between them, and moves
   * SCK's cursor past them. `lastFall` is the frame's fall before, or -1.
   */
  rise(first: number, lastFall: number): void {
    const { fields, device, meters } = this;
    const { sck } = this.wires;
    const { times } = sck;
    const count = this.runLength(first);
    const previousRise = this.lastRise;
    this.lastRise = first + 2 * count - 2;
    sck.moveTo(this.lastRise + 1);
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

  fall(edge: number): void {
    const { fields, port, lastRise } = this;
    const { times } = this.wires.sck;
    if (lastRise >= 0) this.meters.tCLKH.measure(times[lastRise], times[edge]);
    if (fields.phase !== DATA_OUT) return;
    if (fields.bitCount === 0) {
      this.byteLaunchedAt = times[edge];
      port.byte = this.device.reply(fields.byteCount, times[edge]);
      port.isLive = this.device.isReplyLive;
    }
    port.launch(edge, 1, fields.lanes, fields.bitCount);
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
