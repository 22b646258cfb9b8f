import type { Level } from '../../signal/signal.ts';
import type { SignalBuilder } from '../../signal/signal-builder.ts';
import type { Picoseconds } from '../../signal/time.ts';
import { HASH, LOWER_B, NINE, SPACE, ZERO } from '../ascii.ts';
import type { Timebase } from '../timebase.ts';
import { hashStep, type IdTable, UNDECLARED } from './id-table.ts';
import { fourDigits, LEVELS, NO_LEVEL } from './values.ts';

const FOUR_ZEROS = 0x30303030;
/** A stamp is a head, which is the # and up to seven digits, and a tail of eight digits. */
const TAIL_DIGITS = 8;
const LONGEST_HEAD = 8;
/** The longest stamp and the space after it, which are read without looking for the piece's end. */
const LOOKAHEAD = LONGEST_HEAD + TAIL_DIGITS + 1;

/** The first `count` bytes of a little-endian word. */
function byteMask(count: number): number {
  return count >= 4 ? -1 : (1 << (8 * Math.max(0, count))) - 1;
}

/** Where the id follows the vector whose digits begin at `start`. `limit` if that is too far, or there are no digits. */
function vectorIdAt(bytes: Uint8Array, view: DataView, start: number, limit: number): number {
  let at = start;
  // Four binary digits at a time.
  while (at < limit && (view.getInt32(at, true) & ~0x01010101) === FOUR_ZEROS) at += 4;
  while (bytes[at] > SPACE) at++;
  return at > start && bytes[at] === SPACE ? at + 1 : limit;
}

/** Reads the words that nearly all of a dump is made of: whole-number stamps, single bits, and vectors to skip. */
export class PlainReader {
  time: Picoseconds = -Infinity;
  /** The head of the latest stamp, which thousands of stamps in a row share. -1 matches no text. */
  private headLength = 1;
  private front = -1;
  private back = 0;
  private frontMask = 0;
  private backMask = 0;
  private headTicks = 0;

  constructor(
    private readonly ids: IdTable,
    /** For each chosen id, where its levels go. Undefined where that is more than one bit's signal. */
    private readonly builders: readonly (SignalBuilder | undefined)[],
    private readonly timebase: Timebase,
  ) {}

  /** Returns where it stopped: at any other word, or near the end of the bytes. */
  read(bytes: Uint8Array, view: DataView, from: number): number {
    let at = this.readAlike(bytes, view, from);
    for (let next; (next = this.readStamp(bytes, view, at)) > at;) at = this.readAlike(bytes, view, next);
    return at;
  }

  /** The hot loop. Of stamps, it takes those that have the latest head. */
  private readAlike(bytes: Uint8Array, view: DataView, from: number): number {
    const { builders, ids, timebase, headLength, front, back, frontMask, backMask, headTicks } = this;
    const { ofOneByte } = ids;
    const levelOf = LEVELS;
    const limit = bytes.length - LOOKAHEAD;
    let { time } = this;
    // The tail's first four digits change seldom, so their value is kept.
    let upperWord = -1;
    let upperTicks = -1;
    let at = from | 0;
    while (at < limit) {
      const word = view.getInt32(at, true);
      const first = word & 0xff;
      if (first === HASH) {
        if ((word & frontMask) !== front || (view.getInt32(at + 4, true) & backMask) !== back) break;
        const tail = (at + headLength) | 0;
        if (view.getInt32(tail, true) !== upperWord) {
          upperWord = view.getInt32(tail, true);
          upperTicks = Math.imul(fourDigits(upperWord), 10_000);
        }
        const lower = fourDigits(view.getInt32((tail + 4) | 0, true));
        if ((upperTicks | lower) < 0 || bytes[(tail + TAIL_DIGITS) | 0] > SPACE) break;
        const next = timebase.at(headTicks + ((upperTicks + lower) | 0));
        if (next < time) break;
        time = next;
        at = (tail + TAIL_DIGITS + 1) | 0;
      } else if (first > SPACE) {
        const level = levelOf[first];
        let start = (at + 1) | 0;
        let idBytes = word >> 8;
        if (level === NO_LEVEL) {
          start = first === LOWER_B ? vectorIdAt(bytes, view, start, limit) : limit;
          if (start >= limit) break;
          idBytes = view.getInt32(start, true);
        }
        let hash = idBytes & 0xff;
        if (hash <= SPACE) break;
        let end = (start + 1) | 0;
        let entry;
        if (((idBytes >> 8) & 0xff) <= SPACE) entry = ofOneByte[hash];
        else {
          for (let byte = bytes[end]; byte > SPACE; byte = bytes[++end]) hash = hashStep(hash, byte);
          entry = ids.find(hash, bytes, start, end);
        }
        if (entry >= 0) {
          const builder = builders[entry];
          if (level === NO_LEVEL || builder === undefined || !builder.trySet(time, level as Level)) break;
        } else if (entry === UNDECLARED) break;
        at = (end + 1) | 0;
      } else if (first === 0) break;
      else at++;
    }
    this.time = time;
    return at;
  }

  /** Takes a stamp with another head, and returns where the next word may start. `start` if it is no plain stamp. */
  private readStamp(bytes: Uint8Array, view: DataView, start: number): number {
    if (start >= bytes.length - LOOKAHEAD || bytes[start] !== HASH) return start;
    let ticks = 0;
    let end = start + 1;
    let byte = bytes[end];
    for (; byte >= ZERO && byte <= NINE; byte = bytes[++end]) ticks = ticks * 10 + (byte - ZERO);
    const time = this.timebase.at(ticks);
    if (byte > SPACE || end === start + 1 || ticks > Number.MAX_SAFE_INTEGER || time < this.time)
      return start;
    this.time = time;

    const headLength = end - start - TAIL_DIGITS;
    if (headLength > 0 && headLength <= LONGEST_HEAD) {
      this.headLength = headLength;
      this.frontMask = byteMask(headLength);
      this.backMask = byteMask(headLength - 4);
      this.front = view.getInt32(start, true) & this.frontMask;
      this.back = view.getInt32(start + 4, true) & this.backMask;
      this.headTicks = ticks - (ticks % 10 ** TAIL_DIGITS);
    }
    return end + 1;
  }
}
