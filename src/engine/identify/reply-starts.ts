// What the reads of one form show of their wait among themselves.
import { clocksPerByte } from '../../parts/layout.ts';
import type { Command } from '../../parts/part.ts';
import type { Samples } from '../clean/clean.ts';
import type { LaneReader } from '../clean/lanes.ts';
import { addressOf, bytesFrom } from './known-bytes.ts';

export const MOST_DUMMY_CLOCKS = 20;
export const COUNTS = Array.from({ length: MOST_DUMMY_CLOCKS + 1 }, (_, count) => count);
/** A host may drive an unlisted mode byte for this long, and lanes that it lets go take as long to settle. */
const SETTLING_CLOCKS = 4;
/** Replies that all begin with zeros are common enough. */
const FEWEST_STARTS = { usual: 2, afterZeros: 4 };
/** Where two reads overlap, so many bytes must be equal. */
const OVERLAP_BYTES = 2;

export class ReplyStarts {
  private readonly step: number;

  constructor(
    private readonly samples: Samples,
    private readonly lanes: LaneReader,
    private readonly reads: readonly number[],
    private readonly form: Command,
  ) {
    this.step = clocksPerByte(form, form.dataLanes);
  }

  private clockOf(frame: number, count: number): number {
    return this.samples.frames.layout(frame, this.form).dummy + count;
  }

  /** The lanes after that many dummy clocks, or -1. */
  private symbol(frame: number, count: number): number {
    const clock = this.clockOf(frame, count);
    const carrier = { lanes: this.form.dataLanes, isReply: true };
    return clock < this.samples.frames.clocks(frame) ? this.lanes.symbol(frame, clock, carrier) : -1;
  }

  /** Whether most reads would end after whole bytes. */
  endWhole(count: number): boolean {
    const { frames } = this.samples;
    const uncut = this.reads.filter((frame) => !frames.isCut(frame));
    const whole = uncut.filter(
      (frame) => (frames.clocks(frame) - this.clockOf(frame, count)) % this.step === 0,
    );
    return 2 * whole.length >= uncut.length;
  }

  /** The counts at which the lanes change, other than to all ones as a pull-up takes them. */
  private changes(frame: number): number[] {
    const ones = 2 ** this.form.dataLanes - 1;
    return COUNTS.filter((count) => {
      const now = this.symbol(frame, count);
      return count > 0 && now >= 0 && now !== ones && now !== this.symbol(frame, count - 1);
    });
  }

  /** Whether the lanes carry data before that count: a floating one may settle, but does not keep changing. */
  areBusyBefore(count: number): boolean {
    return this.reads.some((frame) => this.changes(frame).filter((at) => at > 1 && at < count).length > 1);
  }

  /** The count at which the replies for several addresses begin to move, each in its own way. */
  get commonStart(): number | undefined {
    const { reads, step } = this;
    const starts = reads.map(
      (frame) => this.changes(frame).find((count) => count >= SETTLING_CLOCKS) ?? Infinity,
    );
    const earliest = Math.min(...starts);
    const count = COUNTS.findLast((candidate) => candidate <= earliest && this.endWhole(candidate));
    if (count === undefined || this.areBusyBefore(Math.max(count, SETTLING_CLOCKS))) return undefined;
    const firstBytes = reads
      .filter((_, index) => starts[index] < count + step)
      .map((frame) => bytesFrom(this.lanes, frame, this.form, this.clockOf(frame, count), 1)[0]);
    const { dataLanes, modeByte, wait, dummyClocks } = this.form;
    // Lanes that drift low end in zeros.
    if (!firstBytes.some((byte) => byte % 2 ** dataLanes > 0)) return undefined;
    if (wait !== 'unknown' && count < dummyClocks && !this.areBusyBefore(dummyClocks)) return undefined;
    // What comes before must look like no data: the same in each read, or where each address left the lanes.
    const before = reads.map((frame) =>
      Array.from({ length: step }, (_, at) => this.symbol(frame, count - step + at)),
    );
    const isIdle =
      new Set(before.map(String)).size === 1 ||
      (!modeByte && before.every((symbols) => new Set(symbols).size === 1));
    const fewest = before[0].includes(0) ? FEWEST_STARTS.afterZeros : FEWEST_STARTS.usual;
    return (count < step || isIdle) && new Set(firstBytes).size >= fewest ? count : undefined;
  }

  /** The least count with which two reads in a row agree on the bytes that both cover, where a lesser one fails. */
  get overlapStart(): number | undefined {
    const { reads, form, samples, lanes, step } = this;
    const { frames } = samples;
    const least = reads.slice(1).flatMap((later, index) => {
      if (later !== reads[index] + 1) return [];
      const [low, high] = [reads[index], later]
        .map((frame) => ({ frame, address: addressOf(samples, lanes, frame, form) }))
        .sort((a, b) => a.address - b.address);
      const offset = (high.address - low.address) * step;
      // Two reads of one address that differ may as well show a fault.
      if (low.address < 0 || offset === 0 || offset >= frames.clocks(low.frame)) return [];
      const pairs = Array.from({ length: MOST_DUMMY_CLOCKS + 4 * step }, (_, count) => [
        this.symbol(high.frame, count),
        this.symbol(low.frame, count + offset),
      ]).filter((pair) => !pair.includes(-1));
      const count = pairs.findLastIndex(([one, other]) => one !== other) + 1;
      // One read may also end where the other begins.
      const mayRunOn = pairs.length <= MOST_DUMMY_CLOCKS && pairs.length - count < step;
      if (mayRunOn && count > form.dummyClocks && form.wait !== 'unknown') return [pairs.length];
      const agreed = pairs.slice(count).map(([symbol]) => symbol);
      return count > 0 && agreed.length >= OVERLAP_BYTES * step && new Set(agreed).size > 1 ? [count] : [];
    });
    return least.length > 0
      ? COUNTS.find((count) => count >= Math.max(...least) && this.endWhole(count))
      : undefined;
  }
}
