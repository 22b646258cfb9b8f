// How many dummy clocks the chip really waits in a read.
import type { Action, Command, Part } from '../../parts/part.ts';
import { countUpTo } from '../../signal/search.ts';
import { FLOATING, HIGH } from '../../signal/signal.ts';
import type { Samples } from '../clean/clean.ts';
import type { Frames } from '../clean/frames.ts';
import type { LaneReader } from '../clean/lanes.ts';
import { addressOf, bytesFrom, KnownBytes } from './known-bytes.ts';
import { COUNTS, MOST_DUMMY_CLOCKS, ReplyStarts } from './reply-starts.ts';
import { isSound } from './sound-frames.ts';

export type WaitSign =
  /** SO leaves Z there; the replies for several addresses begin there; or only so do two of them agree. */
  | { readonly source: 'drive' | 'starts' | 'overlap'; readonly dummyClocks: number }
  /** Only so does the reply equal what that other command shows at the same address. */
  | { readonly source: 'agreement'; readonly dummyClocks: number; readonly opcode: number }
  /** The part's count does not fit, and nothing tells the true one. */
  | { readonly source: 'misfit'; readonly dummyClocks?: undefined };

/** Where replies begin, or overlap, only suggests a count. */
export function isFirm({ source }: WaitSign): boolean {
  return source === 'drive' || source === 'agreement';
}

const INSPECTED_READS = 32;
/** More is asked of a reply that is to speak against a count than of one that fills a blank. A hint only casts doubt. */
const COMPARED_BYTES = {
  against: { fewest: 4, distinct: 3 },
  blank: { fewest: 2, distinct: 2 },
  hint: { fewest: 1, distinct: 1 },
  most: 16,
};
/** After one of these, or after an unknown command, the chip may be set to another count. */
const SETTINGS: readonly (Action | undefined)[] = ['write-register', 'unmodelled-write', 'reset', undefined];

export class Waits {
  private readonly frames: Frames;
  private readonly latest = new Map<Command, { until: number; sign: WaitSign | undefined }>();
  private readonly known = new Map<boolean, KnownBytes>();

  constructor(
    private readonly samples: Samples,
    private readonly lanes: LaneReader,
    private readonly part: Part,
  ) {
    this.frames = samples.frames;
  }

  /** What the reads in this form show, from that frame up to the next command that could change it. */
  from(first: number, form: Command, isFixed: boolean): WaitSign | undefined {
    const earlier = this.latest.get(form);
    if (earlier && first < earlier.until) return earlier.sign;
    const { frames } = this;
    const reads: number[] = [];
    let until = frames.count;
    for (const frame of frames.notableFrom(first)) {
      const isRead =
        frames.opcode[frame] === frames.opcode[first] && frames.isQpi(frame) === frames.isQpi(first);
      const command = frames.command(frame);
      if (
        !isRead &&
        SETTINGS.includes(command?.action) &&
        command?.effect !== 'nothing' &&
        frames.opcode[frame] !== 0xff
      ) {
        until = frame;
        break;
      }
      if (isRead && reads.length < INSPECTED_READS && isSound(this.samples, frame)) reads.push(frame);
    }
    const sign = this.inspect(reads, form, isFixed) ?? earlier?.sign;
    this.latest.set(form, { until, sign });
    return sign;
  }

  private inspect(reads: readonly number[], form: Command, isFixed: boolean): WaitSign | undefined {
    const driven = reads.map((frame) => this.driveStart(frame, form)).find((count) => count >= 0);
    if (driven !== undefined) return { source: 'drive', dummyClocks: driven };
    // On one lane, a reply that is out of place has likelier causes.
    if (isFixed && form.addressLanes === 1) return undefined;
    const { blank, against, hint } = COMPARED_BYTES;
    const agreed = this.agreement(reads, form, form.wait === 'unknown' ? blank : against);
    if (agreed || isFixed) return agreed;
    const hinted = this.agreement(reads, form, hint)?.dummyClocks ?? form.dummyClocks;
    return (
      this.inspectStarts(reads, form) ?? (hinted === form.dummyClocks ? undefined : { source: 'misfit' })
    );
  }

  /** In a simulator's dump, the fall after which SO is driven for good. */
  private driveStart(frame: number, form: Command): number {
    const { frames, lanes } = this;
    const { so, sck } = frames.trace.pins;
    const { dummy } = frames.layout(frame, form);
    const last = Math.min(dummy + MOST_DUMMY_CLOCKS, frames.clocks(frame) - 1);
    if (!so || lanes.level('so', frame, last) === FLOATING) return -1;
    for (let clock = last - 1; clock >= dummy; clock--) {
      if (lanes.level('so', frame, clock) !== FLOATING) continue;
      const edge = countUpTo(so.times, frames.sampleTime(frame, clock));
      // A model may turn its output on before it has a bit to send.
      if (so.levels[edge] > HIGH) return -1;
      const driven = so.times[edge];
      // A slow output is launched by the fall before that rise.
      return clock - dummy + Number(driven >= sck.times[frames.firstRise(frame) + 2 * clock + 1]);
    }
    return -1;
  }

  private agreement(
    reads: readonly number[],
    form: Command,
    { fewest, distinct }: typeof COMPARED_BYTES.hint,
  ): WaitSign | undefined {
    if (form.action !== 'read-array' || reads.length === 0) return undefined;
    const { samples, lanes, frames } = this;
    const { most } = COMPARED_BYTES;
    const isFourByte = form.addressBytes === 4 && frames.command(reads[0])?.addressBytes !== 4;
    const known = this.known.get(isFourByte) ?? new KnownBytes(samples, lanes, this.part, isFourByte);
    this.known.set(isFourByte, known);
    const versions = reads
      .flatMap((frame) =>
        known
          .at(addressOf(samples, lanes, frame, form), form, fewest, most)
          .map((version) => ({ frame, ...version })),
      )
      .filter(({ bytes }) => new Set(bytes).size >= distinct && bytes.some((byte) => byte % 0xff > 0));
    for (const dummyClocks of form.wait === 'unknown' ? COUNTS : [form.dummyClocks, ...COUNTS]) {
      const match = versions.find(({ frame, bytes }) => {
        const seen = bytesFrom(
          lanes,
          frame,
          form,
          frames.layout(frame, form).dummy + dummyClocks,
          bytes.length,
        );
        const equal = seen.filter((byte, index) => byte >= 0 && byte === bytes[index]);
        const isWhole = seen.slice(equal.length).every((byte) => byte < 0);
        return isWhole && equal.length >= fewest && new Set(equal).size >= distinct;
      });
      if (match) return { source: 'agreement', dummyClocks, opcode: match.opcode };
    }
    return undefined;
  }

  private inspectStarts(reads: readonly number[], form: Command): WaitSign | undefined {
    const starts = new ReplyStarts(this.samples, this.lanes, reads, form);
    const isQuiet = !this.samples.isIdleOutputNoisy;
    const common = isQuiet ? starts.commonStart : undefined;
    const overlap = starts.overlapStart;
    // No host ends a read before its data.
    const leavesData = (frame: number): boolean =>
      this.frames.clocks(frame) > this.frames.layout(frame, form).dummy + Math.max(overlap ?? 0, common ?? 0);
    if (!reads.every(leavesData)) return { source: 'misfit' };
    // An overlap only rules out the lesser counts.
    if (overlap !== undefined && overlap > (common ?? (form.wait === 'unknown' ? 0 : form.dummyClocks)))
      return { source: 'overlap', dummyClocks: overlap };
    if (common !== undefined) return { source: 'starts', dummyClocks: common };
    const isMisfit =
      !starts.endWhole(form.dummyClocks) || (isQuiet && starts.areBusyBefore(form.dummyClocks));
    return isMisfit ? { source: 'misfit' } : undefined;
  }
}
