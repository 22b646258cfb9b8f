import type { Command, Part } from '../../parts/part.ts';
import type { Outcome } from '../analysis.ts';

/** What a reason's sentences may speak of. */
export interface Story {
  readonly part: Part;
  readonly command: Command | null;
  /** "Read Array (03h)". */
  readonly name: string;
  readonly address: number;
  readonly clocks: number;
  readonly data: Uint16Array;
  /** Its meaning depends on the reason. */
  readonly detail: number;
  /** The earlier frame behind it, as "Write Enable (06h) in frame 3"; empty when there is none. */
  readonly cause: string;
  readonly causeCommand: Command | null;
  readonly causeOutcome: Outcome | null;
}

export type Sentence = string | ((story: Story) => string);

/** One way in which a transaction can end. */
export interface ReasonEntry {
  readonly outcome: Outcome;
  /** What happened, and why. */
  readonly summary: Sentence;
  /** What the chip did about it. */
  readonly effect?: Sentence;
  /** The finding that it raises, if any. */
  readonly finding?: {
    readonly rule: string;
    readonly title: string;
    readonly advice: Sentence;
    /** A lesser form of the rule, or one that the frame only suggests. */
    readonly extent?: 'mild' | 'suspected';
    /** It rests on status bits that only this part has. */
    readonly partSpecific?: true;
  };
}

export function tell(sentence: Sentence | undefined, story: Story): string {
  return typeof sentence === 'function' ? sentence(story) : (sentence ?? '');
}
