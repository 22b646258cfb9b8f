import type { Setting } from '../setting.ts';
import type { HostChecks } from '../timing/host-checks.ts';
import type { Meters } from '../timing/meter.ts';
import { gather, maskOf, sliceRun, spread, UNKNOWN_BIT, unknownAt } from './bit-run.ts';
import type { Deserializer } from './deserializer.ts';
import type { Frame } from './frame.ts';
import { InputLatch } from './input-latch.ts';
import { DATA_OUT } from './phase.ts';
import type { ReplyPort } from './reply-port.ts';
import type { Wires } from './wires.ts';

/**
 * Reads the data pins at a run of counted clocks, whichever side drives them, and hands the bits on. A run is
 * given by the index of its first rise among SCK's edges, and never crosses a byte or a field.
 */
export class Sampler {
  /** In a captured dual read, the first and last rise at which SI was X beside a good SO. NaN for none. */
  clashStart = NaN;
  clashEnd = NaN;
  private readonly si: InputLatch;
  private readonly so: InputLatch;
  private readonly io2: InputLatch;
  private readonly io3: InputLatch;
  /** SO's bit just before the reply, which is where it idles. */
  private idleSo = UNKNOWN_BIT;

  constructor(
    private readonly setting: Setting,
    meters: Meters,
    private readonly wires: Wires,
    private readonly frame: Frame,
    private readonly fields: Deserializer,
    private readonly port: ReplyPort,
    private readonly hostChecks: HostChecks,
  ) {
    this.si = new InputLatch('si', wires.si, wires, meters, setting.resolution);
    this.so = new InputLatch('so', wires.so, wires, meters, setting.resolution, setting.replyPhase.skew);
    this.io2 = new InputLatch('wp', wires.io2, wires, meters, setting.resolution);
    this.io3 = new InputLatch('hold', wires.io3, wires, meters, setting.resolution);
  }

  /** A RapidS host reads a captured pin between the rises, so each clock is a run of its own. */
  get longestRun(): number {
    return this.setting.soCaptured && this.hostChecks.host?.rapidS ? 1 : 8;
  }

  /** Clocks on which the chip latches its input. */
  sampleInput(first: number, count: number, previousRise: number): void {
    const { lanes } = this.fields;
    const si = this.si.latch(first, count, previousRise);
    const so = lanes === 1 ? this.so.read(first, count) : this.so.latch(first, count, previousRise);
    let bits = si;
    if (lanes > 1) bits = spread(si, count, lanes, 0) | spread(so, count, lanes, 1);
    if (lanes === 4) {
      bits |= spread(this.io2.latch(first, count, previousRise), count, lanes, 2);
      bits |= spread(this.io3.latch(first, count, previousRise), count, lanes, 3);
    }
    const { setting } = this;
    if (setting.siCaptured) this.noteUndefined(this.si, first, count);
    if (lanes > 1 && (setting.soCaptured || setting.hostDrives.so)) this.noteUndefined(this.so, first, count);
    if (lanes === 4 && setting.wpCaptured) this.noteUndefined(this.io2, first, count);
    if (lanes === 4 && setting.holdCaptured) this.noteUndefined(this.io3, first, count);
    this.idleSo = sliceRun(so, 0, 1);
    this.fields.clock(first, count, si, so, bits);
  }

  /** Any other clocks: dummy, output, or those that the chip is not listening to. */
  sample(first: number, count: number): void {
    const si = this.si.read(first, count);
    const so = this.so.read(first, count);
    if (this.fields.phase === DATA_OUT) {
      if (this.setting.soCaptured) this.sampleReply(first, count, si, so);
      else this.sampleModel(first, count, si);
      return;
    }
    this.idleSo = sliceRun(so, 0, 1);
    this.fields.clock(
      first,
      count,
      si,
      so,
      this.fields.lanes === 1 ? si : this.wideBits(first, count, si, so, 0),
    );
  }

  /** Whole bytes of a captured reply on SO alone. */
  sampleReplyBytes(first: number, bytes: number): void {
    for (let edge = first; edge < first + 16 * bytes; edge += 16) {
      const so = this.so.read(edge, 8);
      this.noteAnswer(so, 8);
      this.fields.addReplyByte(edge, this.si.read(edge, 8), so);
    }
    this.port.launch(first + 1, 8 * bytes - 1, 1, 1);
  }

  private noteAnswer(so: number, count: number): void {
    const known = ~(so >> 8) & maskOf(count);
    const { idleSo } = this;
    if ((idleSo === UNKNOWN_BIT ? known : known & (idleSo ? ~so : so)) !== 0) this.frame.answered = true;
  }

  private noteUndefined(pin: InputLatch, first: number, count: number): void {
    if (pin.undefined !== 0)
      this.frame.noteUndefined(pin.name, this.firstRiseOf(pin.undefined, first, count));
  }

  /** The time of the first clock that a run's mask marks. */
  private firstRiseOf(mask: number, first: number, count: number): number {
    return this.wires.sck.times[first + 2 * (Math.clz32(mask) - (32 - count))];
  }

  private wideBits(first: number, count: number, si: number, so: number, early: number): number {
    const { lanes } = this.fields;
    const lower = spread(si, count, lanes, 0) | spread(so, count, lanes, 1);
    if (lanes === 2) return lower;
    const io2 = this.io2.read(first, count, early);
    return lower | spread(io2, count, lanes, 2) | spread(this.io3.read(first, count, early), count, lanes, 3);
  }

  private sampleReply(first: number, count: number, si: number, so: number): void {
    const { fields, port, hostChecks } = this;
    this.noteAnswer(so, count);
    let bits = fields.lanes === 1 ? so : this.wideBits(first, count, si, so, 0);
    const clashes = fields.lanes === 1 ? 0 : this.si.undefined & ~this.si.floating & ~(so >> 8);
    if (clashes !== 0) {
      if (Number.isNaN(this.clashStart)) this.clashStart = this.firstRiseOf(clashes, first, count);
      this.clashEnd = this.firstRiseOf(clashes & -clashes, first, count);
    }
    if (hostChecks.host && port.driving) {
      hostChecks.misses(port.launchedAt, first, count);
      if (hostChecks.host.rapidS && this.wires.sck.times[first + 1] < this.wires.cs.next) {
        const [lateSi, lateSo] = [this.si.read(first + 1, 1, 1), this.so.read(first + 1, 1, 1)];
        bits = fields.lanes === 1 ? lateSo : this.wideBits(first + 1, 1, lateSi, lateSo, 1);
      }
    }
    port.launch(first + 1, count - 1, fields.lanes, fields.bitCount + fields.lanes);
    fields.clock(first, count, si, so, bits);
  }

  private sampleModel(first: number, count: number, hostSi: number): void {
    const { fields, port } = this;
    const { lanes } = fields;
    const { hostDrives } = this.setting;
    const soLane = lanes === 1 ? 0 : 1;
    const drivenSi = ~this.si.floating & maskOf(count);
    const drivenSo = ~this.so.floating & maskOf(count);
    let bits = port.bitsFrom(fields.bitCount, lanes * count);
    // Where the host drives a pin too, nobody can read it.
    if (hostDrives.so && drivenSo !== 0) bits |= spread(drivenSo << 8, count, lanes, soLane);
    if (hostDrives.si && lanes > 1) bits |= spread(drivenSi << 8, count, lanes, 0);

    const onPins = bits | unknownAt(port.notYetValid(first, count), count, lanes);
    const so = lanes === 1 ? onPins : gather(onPins, count, lanes, soLane);
    const fromChip = this.si.floating * 0x101;
    const si = lanes === 1 ? hostSi : (hostSi & ~fromChip) | (gather(onPins, count, lanes, 0) & fromChip);
    if (port.driving) bits |= unknownAt(this.hostChecks.misses(port.launchedAt, first, count), count, lanes);
    port.launch(first + 1, count - 1, lanes, fields.bitCount + lanes);
    fields.clock(first, count, si, so, bits);
  }
}
