import { sliceSignal } from '../../signal/search.ts';
import { type Level, type Signal, UNKNOWN } from '../../signal/signal.ts';
import { SignalBuilder } from '../../signal/signal-builder.ts';
import type { Picoseconds, TimeSpan } from '../../signal/time.ts';
import { LEVELS, NO_LEVEL } from '../vcd/values.ts';
import type { Cursor } from './cursor.ts';

/** The states of a single bit other than 0 and 1, in the order of their codes. */
const OTHER_STATES = Uint8Array.from('xzhuwl-?', (letter) => letter.charCodeAt(0));

function levelOf(character: number): Level {
  return LEVELS[character] === NO_LEVEL ? UNKNOWN : (LEVELS[character] as Level);
}

/** Collects the levels of one bit of a handle. */
export class Tap {
  private readonly builder = new SignalBuilder(UNKNOWN);
  private nextPause = 0;
  private pausedUntil = -Infinity;

  /** `column` counts from the value's left end. `pauses` are the spans in which dumping was off. */
  constructor(
    private readonly column: number,
    private readonly pauses: readonly TimeSpan[],
  ) {}

  get changes(): number {
    return this.builder.length;
  }

  /** From a value with a character for each bit, which starts at `at`. */
  setText(time: Picoseconds, bytes: Uint8Array, at: number): void {
    this.set(time, levelOf(bytes[at + this.column]));
  }

  /** From a value with eight bits to a byte, the leftmost at the top. */
  setPacked(time: Picoseconds, bytes: Uint8Array, at: number): void {
    this.set(time, ((bytes[at + (this.column >>> 3)] >> (7 - (this.column & 7))) & 1) as Level);
  }

  set(time: Picoseconds, level: Level): void {
    this.passPauses(time);
    if (time >= this.pausedUntil) this.builder.set(time, level);
  }

  build({ start, end }: TimeSpan): Signal {
    this.passPauses(end);
    return sliceSignal(this.builder.build(), start, end);
  }

  private passPauses(time: Picoseconds): void {
    const { pauses } = this;
    while (this.nextPause < pauses.length && pauses[this.nextPause].start <= time) {
      const pause = pauses[this.nextPause++];
      this.builder.set(pause.start, UNKNOWN);
      this.pausedUntil = pause.end;
    }
  }
}

/** Hands the changes of one handle in one block to the taps on its bits. */
export function replay(changes: Cursor, width: number, times: Float64Array, taps: readonly Tap[]): void {
  const { bytes } = changes;
  let position = 0;
  while (changes.remaining > 0) {
    const code = changes.varint();
    const isBinary = (code & 1) === 0;
    position += Math.floor(code / (width > 1 ? 2 : isBinary ? 4 : 16));
    if (position >= times.length) throw changes.damaged('a change lies past its last time');
    const time = times[position];
    if (width === 1) {
      const level = isBinary ? (((code >> 1) & 1) as Level) : levelOf(OTHER_STATES[(code >> 1) & 7]);
      for (const tap of taps) tap.set(time, level);
    } else if (isBinary) {
      const at = changes.skip(Math.ceil(width / 8));
      for (const tap of taps) tap.setPacked(time, bytes, at);
    } else {
      const at = changes.skip(width);
      for (const tap of taps) tap.setText(time, bytes, at);
    }
  }
}
