import { FLOATING, HIGH, UNKNOWN } from '../../signal/signal.ts';
import type { Picoseconds } from '../../signal/time.ts';
import type { Setting } from '../setting.ts';
import type { HostChecks } from '../timing/host-checks.ts';
import type { Meters } from '../timing/meter.ts';
import { DATA_OUT, type Deserializer, UNKNOWN_BIT } from './deserializer.ts';
import type { Frame } from './frame.ts';
import { InputLatch } from './input-latch.ts';
import type { ReplyPort } from './reply-port.ts';
import type { Wires } from './wires.ts';

/** Reads the data pins at each counted SCK rise, whichever side drives them, and hands the bits on. */
export class Sampler {
  /** In a captured dual read, the first and last rise at which SI was X beside a good SO. NaN for none. */
  clashStart = NaN;
  clashEnd = NaN;
  private readonly si: InputLatch;
  private readonly so: InputLatch;
  private readonly io2: InputLatch;
  private readonly io3: InputLatch;
  private readonly modelDrives: boolean;
  private readonly siCaptured: boolean;
  private readonly hostDrives: Setting['hostDrives'];
  /** SO's bit just before the reply, which is where it idles. */
  private idleSo = UNKNOWN_BIT;

  constructor(
    setting: Setting,
    meters: Meters,
    private readonly wires: Wires,
    private readonly frame: Frame,
    private readonly fields: Deserializer,
    private readonly port: ReplyPort,
    private readonly hostChecks: HostChecks,
  ) {
    this.si = new InputLatch('si', wires.si, meters, setting.resolution);
    this.so = new InputLatch('so', wires.so, meters, setting.resolution);
    this.io2 = new InputLatch('wp', wires.io2, meters, setting.resolution);
    this.io3 = new InputLatch('hold', wires.io3, meters, setting.resolution);
    this.hostDrives = setting.hostDrives;
    this.siCaptured = setting.siCaptured;
    this.modelDrives = !setting.soCaptured;
  }

  /** A clock on which the chip latches its input. */
  sampleInput(rise: Picoseconds, previousRise: Picoseconds): void {
    const { lanes } = this.fields;
    const nextRise = this.wires.sck.timeAhead(1);
    const si = this.si.latch(rise, previousRise, nextRise);
    const so = lanes === 1 ? this.so.read(rise) : this.so.latch(rise, previousRise, nextRise);
    let bits = lanes === 1 ? si : (so << 1) | si;
    if (lanes === 4) {
      bits |= this.io2.latch(rise, previousRise, nextRise) << 2;
      bits |= this.io3.latch(rise, previousRise, nextRise) << 3;
    }
    if (si > HIGH && this.siCaptured && this.wires.si.level > HIGH) this.frame.noteUndefined('si', rise);
    this.idleSo = so;
    this.fields.clock(this.wires.sck.index - 1, si, so, bits);
  }

  /** Any other clock: dummy, output, or one that the chip is not listening to. */
  sample(rise: Picoseconds): void {
    if (this.fields.phase === DATA_OUT)
      return this.modelDrives ? this.sampleModel(rise) : this.sampleReply(rise);
    const si = this.si.read(rise);
    const so = (this.idleSo = this.so.read(rise));
    this.fields.clock(
      this.wires.sck.index - 1,
      si,
      so,
      this.fields.lanes === 1 ? si : this.wideBits(rise, si, so),
    );
  }

  private wideBits(rise: Picoseconds, si: number, so: number): number {
    const upper = this.fields.lanes === 4 ? (this.io3.read(rise) << 3) | (this.io2.read(rise) << 2) : 0;
    return upper | (so << 1) | si;
  }

  private nextFall(): Picoseconds {
    const { sck, cs } = this.wires;
    return sck.next < cs.next ? sck.next : Infinity;
  }

  private sampleReply(rise: Picoseconds): void {
    const { fields, wires, port, hostChecks } = this;
    const si = this.si.read(rise);
    const so = this.so.read(rise);
    if (so !== this.idleSo && so <= HIGH) this.frame.answered = true;
    let bits = fields.lanes === 1 ? so : this.wideBits(rise, si, so);
    if (fields.lanes > 1 && wires.si.level === UNKNOWN && so <= HIGH) {
      if (Number.isNaN(this.clashStart)) this.clashStart = rise;
      this.clashEnd = rise;
    }
    if (hostChecks.host && port.driving) {
      const nextFall = this.nextFall();
      hostChecks.misses(port.launchedAt, rise, nextFall);
      if (hostChecks.host.rapidS && nextFall !== Infinity) {
        const [lateSi, lateSo] = [this.si.read(nextFall - 1), this.so.read(nextFall - 1)];
        bits = fields.lanes === 1 ? lateSo : this.wideBits(nextFall - 1, lateSi, lateSo);
      }
    }
    fields.clock(wires.sck.index - 1, si, so, bits);
  }

  private sampleModel(rise: Picoseconds): void {
    const { fields, wires, port } = this;
    const allUnknown = (((1 << fields.lanes) - 1) * UNKNOWN_BIT) | 0;
    let si = this.si.read(rise);
    this.so.read(rise);
    let bits = port.bits;
    // Where the host drives a pin too, nobody can read it.
    if (this.hostDrives.so && wires.so.level !== FLOATING)
      bits |= fields.lanes === 1 ? UNKNOWN_BIT : UNKNOWN_BIT << 1;
    if (fields.lanes > 1 && this.hostDrives.si && wires.si.level !== FLOATING) bits |= UNKNOWN_BIT;

    const onPins = rise < port.validAt ? bits | allUnknown : bits;
    const so = (fields.lanes === 1 ? onPins : onPins >> 1) & 0x101;
    if (fields.lanes > 1 && wires.si.level === FLOATING) si = onPins & 0x101;
    if (port.driving && this.hostChecks.misses(port.launchedAt, rise, this.nextFall())) bits |= allUnknown;
    fields.clock(wires.sck.index - 1, si, so, bits);
  }
}
