import type { Part } from '../../parts/part.ts';
import { countUpTo } from '../../signal/search.ts';
import type { Picoseconds } from '../../signal/time.ts';
import type { Samples } from '../clean/clean.ts';
import type { Frames } from '../clean/frames.ts';
import { LaneReader } from '../clean/lanes.ts';
import { AddressWidths } from './address-widths.ts';
import { Hearings } from './hearing.ts';
import { Waits } from './waits.ts';

interface Replies {
  readonly jedecId: readonly number[] | undefined;
  /** They are the chip's own, and in time. */
  readonly areShown: boolean;
  readonly skew: Picoseconds;
}

/** What the frames ahead suggest about the chip's modes. Each is worked out only when the pass asks. */
export class Signs {
  readonly frames: Frames;
  readonly hearings: Hearings;
  /** Undefined for a part without a 4-byte mode. */
  readonly widths: AddressWidths | undefined;
  /** Undefined without replies. */
  readonly waits: Waits | undefined;
  /** The frames before this one are boot code's questions to a chip that was in some other mode. */
  readonly probes: number;

  constructor(samples: Samples, part: Part, { jedecId, areShown, skew }: Replies) {
    const frames = (this.frames = samples.frames);
    const lanes = new LaneReader(frames, skew);
    const hasMode =
      part.commands.some(({ sets }) => sets?.['four-byte'] !== undefined) ||
      part.registers.some(({ bits }) => bits.some((bit) => bit?.role === 'four-byte'));
    this.hearings = new Hearings(samples, lanes, jedecId, areShown);
    this.widths = hasMode ? new AddressWidths(samples, lanes, part, areShown) : undefined;
    this.waits = areShown ? new Waits(samples, lanes, part) : undefined;
    this.probes = this.hearings.openingProbes();
  }

  /** The frame that begins at a time. */
  frameAt(start: Picoseconds): number {
    const { stretch, count, trace } = this.frames;
    return Math.max(0, countUpTo(stretch, countUpTo(trace.pins.cs.times, start), 0, count) - 1);
  }
}
