import type { Signal } from '../../signal/signal.ts';
import type { TimeSpan } from '../../signal/time.ts';
import type { DumpWire } from './taps.ts';

/** What the header and the choice of pins say about reading the body. */
export interface BodyPlan {
  readonly wires: readonly DumpWire[];
  readonly declaredIds: ReadonlySet<string>;
  /** In one step of the time stamps. */
  readonly femtoseconds: number;
  /** sigrok-cli prints analog readings, such as "A0: 3.3 V", between the stamps of its dump. */
  readonly hasReadings: boolean;
}

/** The part of a dump's body from the byte at `from` up to `to`. Plain data, to be sent to a thread. */
export interface SectionJob {
  readonly plan: BodyPlan;
  readonly from: number;
  readonly to: number;
  readonly chunkSize: number;
}

/** Each wire's changes. The levels before them are another section's to tell. */
export interface Section extends TimeSpan {
  readonly changes: readonly Omit<Signal, 'initial'>[];
}

export interface Threads {
  /** Besides the caller's. */
  readonly count: number;
  /** How much the caller reads in the time that a thread takes to start. */
  readonly headStartBytes: number;
  /** Runs `readSection` on the file. Undefined if the thread failed. */
  readSection(job: SectionJob): Promise<Section | undefined>;
}
