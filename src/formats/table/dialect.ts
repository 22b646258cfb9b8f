import type { Picoseconds } from '../../signal/time.ts';
import type { Timebase } from '../timebase.ts';
import type { Head } from './head.ts';

/** A column whose cells each hold several bits as one number. */
export interface Word {
  /** 256 is a byte for each character. */
  readonly radix: 2 | 8 | 10 | 16 | 256;
  readonly name: string;
  /** Left out for a single bit. */
  readonly range?: readonly [left: number, right: number];
  readonly scope?: readonly string[];
}

/** What a writer's habits tell beyond what any table shows. Columns count from 0. */
export interface Hints {
  /** In place of what was found. */
  readonly head?: Head;
  /** Null when each row is one sample. */
  readonly timeColumn?: number | null;
  /** As a power of ten of seconds, where the header does not say. */
  readonly timeUnit?: number;
  /** Set when the time column counts samples: turns its value into the sample's number. */
  readonly sampleNumber?: (value: number) => number;
  /** The stated sample rate. */
  readonly samples?: Timebase;
  /** The time of sample 0. */
  readonly start?: Picoseconds;
  /** Times that are written with few digits are not rounded, or are to be rebuilt from the sample rate. */
  readonly shortTimes?: 'exact' | 'rounded';
  /** About what is left out. */
  readonly warnings?: readonly string[];
  /** Columns that are no channels. */
  readonly ignored?: readonly number[];
  readonly words?: readonly (Word | undefined)[];
  /** Every channel is a logic level, and other values in its column are notes of a decoder. */
  readonly isLogicOnly?: boolean;
  /** Columns whose value, beside that in the row above, can tell that a separate part of the capture begins. */
  readonly breaks?: readonly { readonly column: number; isBreak(value: number, above: number): boolean }[];
}

/** One program's way of writing a table. */
export interface Dialect {
  readonly name: string;
  /** Matches the start of the file, with quotes dropped and a comma for every separator. */
  readonly signature: RegExp;
  hints(head: Head): Hints;
}
