import type { Analysis } from '../../analysis/analysis.ts';
import type { Limits } from '../../parts/limits.ts';
import type { Interval } from '../../render/overlays/timing.ts';
import type { TimeSpan } from '../../signal/time.ts';

/** A scenario that has been run, and how to show it. */
export interface Illustration {
  readonly scenario: string;
  readonly analysis: Analysis;
  readonly view: TimeSpan;
  readonly intervals: readonly Interval[];
  /** Stretches of time to shade. */
  readonly highlight?: readonly TimeSpan[];
  /** The finding to point at. */
  readonly finding?: number;
  readonly caption: string;
  /** The wires were recorded and judged as a capture, which the scenario alone does not reproduce. */
  readonly isRecording?: boolean;
}

/** The values that a figure's interval can take: picoseconds, or hertz for a clock. */
export interface Slider {
  readonly label: string;
  readonly min: number;
  readonly max: number;
  readonly step: number;
  readonly initial: number;
  /** Where the verdict flips, if there is a limit. */
  readonly limit: number | undefined;
  readonly format: (value: number) => string;
}

export interface Fact {
  readonly term: string;
  readonly text: string;
  /** The key of an entry that says more. */
  readonly link?: string;
}

/** `limits` are always the user's overrides alone. */
export interface Entry {
  /** A rule id, a timing symbol, an opcode such as "0Bh", or the name of an AC figure. */
  readonly key: string;
  readonly section: string;
  readonly title: string;
  readonly text: string;
  /** What to do about it. */
  readonly advice?: string;
  readonly related: readonly string[];
  readonly facts?: (limits: Limits) => Fact[];
  readonly slider?: (limits: Limits) => Slider;
  /** `value` is the slider's, by default its initial one. Throws an InputError if the limits allow no such scenario. */
  readonly illustrate?: (limits: Limits, value?: number) => Illustration;
}
