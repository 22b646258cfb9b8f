import { wholeCommand } from '../../parts/any-flash.ts';
import { type Layout, layoutOf } from '../../parts/layout.ts';
import type { Command } from '../../parts/part.ts';
import { Column } from '../../signal/column.ts';
import { PinCursor } from '../../signal/pin-cursor.ts';
import {
  byteAt,
  changesIn,
  countUpTo,
  countUpToNear,
  levelAt,
  levelBeforeEdge,
} from '../../signal/search.ts';
import { constantSignal, FLOATING, HIGH, LOW, type Signal } from '../../signal/signal.ts';
import type { Picoseconds } from '../../signal/time.ts';
import type { Trace } from '../../signal/trace.ts';
import { FormReader, type SentForm } from './frame-forms.ts';
import { LaneReader } from './lanes.ts';

const POLL_EDGES = 32;

/**
 * A first look at each CS frame with a clock: where it lies, how long it is, and the opcode that the host means. It takes SCK's edges
 * for rises and falls in turn, and knows nothing of HOLD or of the part.
 */
export class Frames {
  count = 0;
  /** Some frame is in QPI, or goes on with a read. */
  readonly hasWideForms: boolean;
  /** Which stretch of CS each frame is: 0 for the first, and n for the one after its nth edge. */
  readonly stretch: Uint32Array;
  /** Its edges among SCK's run from `firstEdge` up to `endEdge`. */
  readonly firstEdge: Uint32Array;
  readonly endEdge: Uint32Array;
  /** -1 when the frame is too short, or a bit is X or Z. Without an opcode of its own, that of the read. */
  readonly opcode: Int16Array;
  /** All frames but the plain polls, which come by the thousand and need no second look. */
  readonly notable: Uint32Array;
  /** A change at the very time of a rise comes too late in exact time, but an analyzer shows the new level. */
  private readonly lag: Picoseconds;
  /** Where a frame's form is in `forms`. */
  private readonly form: Uint16Array;
  private readonly forms: (SentForm | undefined)[] = [undefined];
  private latest: { opcode: number; clocks: number; command?: Command } = { opcode: -1, clocks: 0 };

  constructor(readonly trace: Trace) {
    const { cs, sck, si } = trace.pins;
    const room = (cs.times.length >> 1) + 1;
    this.stretch = new Uint32Array(room);
    this.firstEdge = new Uint32Array(room);
    this.endEdge = new Uint32Array(room);
    this.opcode = new Int16Array(room);
    this.form = new Uint16Array(room);
    this.lag = trace.resolution.ps === 0 ? 1 : 0;
    const notable = new Column(Uint32Array);
    const input = new PinCursor();
    input.load(si ?? constantSignal(FLOATING));
    for (let stretch = 0, end = 0; stretch <= cs.times.length; stretch++) {
      if (levelBeforeEdge(cs, stretch) !== LOW) continue;
      const first = stretch === 0 ? 0 : countUpToNear(sck.times, cs.times[stretch - 1] - 1, end);
      const rise = stretch === cs.times.length ? Infinity : cs.times[stretch] - 1;
      // Most frames are at least as long as a poll.
      const isLong = first + POLL_EDGES <= sck.times.length && sck.times[first + POLL_EDGES - 1] <= rise;
      end = countUpToNear(sck.times, rise, isLong ? first + POLL_EDGES : first);
      if (first === end || (first + 1 === end && sck.levels[first] !== HIGH)) continue;
      const frame = this.count++;
      this.stretch[frame] = stretch;
      this.firstEdge[frame] = first;
      this.endEdge[frame] = end;
      this.opcode[frame] = this.readOpcode(input, this.firstRise(frame), end);
      if (!this.isPlainPoll(frame)) notable.push(frame);
    }
    this.notable = notable.view();
    this.readForms();
    this.hasWideForms = this.forms.some((form) => form?.isQpi || form?.isContinued);
    // What passed for a poll may be a short frame of another form.
    if (this.hasWideForms) {
      const isNotable = new Uint8Array(this.count);
      for (const frame of this.notable) isNotable[frame] = 1;
      this.notable = Uint32Array.from(this.where((frame) => isNotable[frame] + this.form[frame] > 0));
    }
  }

  private readForms(): void {
    const reader = new FormReader(this, new LaneReader(this));
    const { notable, forms } = this;
    for (let frame = Number(this.stretch[0] === 0), next = 0; frame < this.count; frame++) {
      if (reader.isPlain) {
        while (next < notable.length && notable[next] < frame) next++;
        if (next === notable.length) return;
        frame = notable[next];
      }
      const form = reader.read(frame, this.opcode[frame]);
      if (!form) continue;
      const { opcode, command, isQpi, isContinued } = form;
      const known = forms.findIndex(
        (other) =>
          other?.opcode === opcode &&
          other.command === command &&
          other.isQpi === isQpi &&
          other.isContinued === isContinued,
      );
      this.form[frame] = known < 0 ? forms.push(form) - 1 : known;
      this.opcode[frame] = opcode;
    }
  }

  isQpi(frame: number): boolean {
    return this.forms[this.form[frame]]?.isQpi === true;
  }

  /** It has no opcode, and goes on with the read before it. */
  isContinued(frame: number): boolean {
    return this.forms[this.form[frame]]?.isContinued === true;
  }

  /** Its first byte is not on SI alone. */
  isWide(frame: number): boolean {
    return this.isQpi(frame) || this.isContinued(frame);
  }

  layout(frame: number, command: Command): Layout {
    return layoutOf(command, this.isContinued(frame) ? 0 : undefined);
  }

  /** A read of one byte without an address, whose CS edges are well clear of the clock's and of the next frame's. */
  private isPlainPoll(frame: number): boolean {
    if (this.clocks(frame) !== 16 || this.isCut(frame) || this.command(frame)?.data !== 'out') return false;
    const { cs, sck } = this.trace.pins;
    const stretch = this.stretch[frame];
    const clear = 2 * this.trace.resolution.ps;
    return (
      sck.times[this.firstEdge[frame]] - cs.times[stretch - 1] >= clear &&
      cs.times[stretch] - sck.times[this.endEdge[frame] - 1] >= clear &&
      stretch + 1 < cs.times.length &&
      cs.times[stretch + 1] - cs.times[stretch] >= clear
    );
  }

  private readOpcode(input: PinCursor, firstRise: number, end: number): number {
    if (firstRise + 14 >= end) return -1;
    const { times } = this.trace.pins.sck;
    let opcode = 0;
    let seen = 0;
    input.skipTo(times[firstRise] - this.lag);
    for (let edge = firstRise; edge <= firstRise + 14; edge += 2) {
      input.advanceTo(times[edge] - this.lag);
      opcode = (opcode << 1) | input.level;
      seen |= input.level;
    }
    return seen > HIGH ? -1 : opcode;
  }

  start(frame: number): Picoseconds {
    const stretch = this.stretch[frame];
    return stretch === 0 ? this.trace.start : this.trace.pins.cs.times[stretch - 1];
  }

  end(frame: number): Picoseconds {
    return this.isCutAtEnd(frame) ? this.trace.end : this.trace.pins.cs.times[this.stretch[frame]];
  }

  isCutAtEnd(frame: number): boolean {
    return this.stretch[frame] === this.trace.pins.cs.times.length;
  }

  isCut(frame: number): boolean {
    return this.stretch[frame] === 0 || this.isCutAtEnd(frame);
  }

  /** As an index among SCK's edges. */
  firstRise(frame: number): number {
    const edge = this.firstEdge[frame];
    return this.trace.pins.sck.levels[edge] === HIGH ? edge : edge + 1;
  }

  clocks(frame: number): number {
    return (this.endEdge[frame] - this.firstRise(frame) + 1) >> 1;
  }

  /** For a clock past the last, the end of the frame. */
  riseTime(frame: number, clock: number): Picoseconds {
    const edge = this.firstRise(frame) + 2 * clock;
    return edge < this.endEdge[frame] ? this.trace.pins.sck.times[edge] : this.end(frame) - 1;
  }

  sampleTime(frame: number, clock: number): Picoseconds {
    return this.riseTime(frame, clock) - this.lag;
  }

  /** The command that the frame is on some flash, if it is a whole one. */
  command(frame: number): Command | undefined {
    if (this.form[frame] > 0) return this.forms[this.form[frame]]?.command;
    const opcode = this.opcode[frame];
    const clocks = this.clocks(frame);
    // Polls come by the thousand.
    if (opcode !== this.latest.opcode || clocks !== this.latest.clocks)
      this.latest = { opcode, clocks, command: wholeCommand(opcode, clocks) };
    return this.latest.command;
  }

  /** The byte on a pin from that clock on, read `delay` after each rise. X and Z count as 0. */
  byte(pin: Signal, frame: number, firstClock: number, delay = 0): number {
    return byteAt(
      pin,
      (bit) => Math.min(this.riseTime(frame, firstClock + bit) + delay, this.end(frame)) - this.lag,
    );
  }

  isAllOnes(frame: number): boolean {
    const { si } = this.trace.pins;
    const [first, last] = [0, this.clocks(frame) - 1].map((clock) => this.riseTime(frame, clock) - this.lag);
    return si !== undefined && levelAt(si, first) === HIGH && changesIn(si, first, last) === 0;
  }

  /** The first `most` frames that pass a test. */
  where(test: (frame: number) => boolean, most = Infinity): number[] {
    const found: number[] = [];
    for (let frame = 0; frame < this.count && found.length < most; frame++)
      if (test(frame)) found.push(frame);
    return found;
  }

  notableFrom(first: number): Uint32Array {
    return this.notable.subarray(countUpTo(this.notable, first - 1));
  }

  whereNotable(test: (frame: number) => boolean, most = Infinity): number[] {
    const found: number[] = [];
    for (let at = 0; at < this.notable.length && found.length < most; at++)
      if (test(this.notable[at])) found.push(this.notable[at]);
    return found;
  }
}
