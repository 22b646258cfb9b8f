import { quote } from '../../signal/quote.ts';
import { type Level, UNKNOWN } from '../../signal/signal.ts';
import type { Picoseconds } from '../../signal/time.ts';
import { DOLLAR, HASH, LOWER_B, LOWER_CASE, LOWER_R, LOWER_S, SPACE } from '../ascii.ts';
import { viewOf } from '../chunks.ts';
import type { Piece } from '../pieces.ts';
import { decodeText } from '../text.ts';
import { Timebase } from '../timebase.ts';
import { hashStep, IdTable, UNDECLARED } from './id-table.ts';
import { PlainReader } from './plain-reader.ts';
import type { BodyPlan } from './plan.ts';
import { Taps } from './taps.ts';
import { readingEnd, tokenEnd } from './tokens.ts';
import { LEVELS, NO_LEVEL, timeOfStamp, vectorBit } from './values.ts';

/** Something in the body that is not as the standard has it. */
export type Flaw = 'unreadable' | 'undeclared' | 'backwards' | 'zeros' | 'cut-off';

interface Place {
  readonly offset: number;
  /** Quoted. */
  readonly word: string;
}

const WRAPPERS = new Set(['$end', '$dumpvars', '$dumpall', '$dumpon', '$dumpoff']);

/** Collects the changes of some wires from the part of a VCD after its header. */
export class BodyParser {
  start: Picoseconds = NaN;
  time: Picoseconds = -Infinity;
  /** The first of each kind. */
  readonly flaws = new Map<Flaw, Place>();
  readonly taps: Taps;
  private readonly plain: PlainReader;
  private readonly ids: IdTable;
  private piece: Piece = { bytes: new Uint8Array(0), offset: 0 };
  private isBackwards = false;
  /** A command whose words are being skipped, or a value whose id is in a later piece. */
  private open: (Place & { command?: string; digits?: Uint8Array }) | null = null;

  constructor(
    readonly plan: BodyPlan,
    initial?: Level,
  ) {
    this.taps = new Taps(plan.wires, initial);
    this.ids = new IdTable(this.taps.ids, plan.declaredIds);
    this.plain = new PlainReader(this.ids, this.taps.soleBuilders(), new Timebase(plan.femtoseconds, 1000));
  }

  push(piece: Piece, from: number): void {
    this.piece = piece;
    const { bytes } = piece;
    let at = from;
    const view = viewOf(bytes);
    while (at < bytes.length) {
      if (this.open) at = this.resume(at);
      if (this.time >= 0 && !this.isBackwards) at = this.readPlain(bytes, view, at);
      if (at < bytes.length) at = this.readWord(bytes, at);
    }
  }

  /** `lastWord` is the offset of the file's last word: a flaw there means that the file was cut short. */
  finish(lastWord: number): void {
    if (this.open) this.flaws.set('cut-off', this.open);
    for (const [flaw, place] of [...this.flaws]) {
      if (place.offset < lastWord || flaw === 'zeros') continue;
      this.flaws.delete(flaw);
      this.flaws.set('cut-off', place);
    }
  }

  private readPlain(bytes: Uint8Array, view: DataView, from: number): number {
    const { plain } = this;
    plain.time = this.time;
    const end = plain.read(bytes, view, from);
    this.time = plain.time;
    return end;
  }

  private readWord(bytes: Uint8Array, start: number): number {
    const first = bytes[start];
    if (first === 0) this.note('zeros', start);
    if (first <= SPACE) return start + 1;
    if (first === HASH) return this.readTime(bytes, start);
    if (first === DOLLAR) return this.readCommand(start);
    const afterReading = this.plan.hasReadings ? readingEnd(bytes, start) : start;
    if (afterReading > start) return afterReading;
    if (LEVELS[first] === NO_LEVEL || bytes[start + 1] <= SPACE) return this.readValue(bytes, start);
    return this.readId(start + 1, bytes, start, start + 1);
  }

  private readTime(bytes: Uint8Array, start: number): number {
    const end = tokenEnd(bytes, start);
    const time = timeOfStamp(this.wordAt(start + 1), this.plan.femtoseconds);
    this.isBackwards = !(time >= this.time);
    if (this.isBackwards) this.note(Number.isNaN(time) ? 'unreadable' : 'backwards', start);
    else this.time = time;
    if (Number.isNaN(this.start)) this.start = time;
    return end;
  }

  /** A vector, real or string, or a single level with a space before its id. */
  private readValue(bytes: Uint8Array, start: number): number {
    const end = tokenEnd(bytes, start);
    const kind = bytes[start] | LOWER_CASE;
    let digits = start;
    if (kind === LOWER_B && end > start + 1) digits++;
    else if (kind === LOWER_R || kind === LOWER_S) digits = end;
    else if (LEVELS[bytes[start]] === NO_LEVEL) {
      this.note('unreadable', start);
      return end;
    }
    const id = this.nextWord(end);
    if (id < bytes.length) return this.readId(id, bytes, digits, end);
    this.open = { ...this.placeAt(start), digits: bytes.slice(digits, end) };
    return id;
  }

  /** Gives the id at `start` the value whose digits lie in `value` between `from` and `to`. */
  private readId(start: number, value: Uint8Array, from: number, to: number): number {
    const { bytes } = this.piece;
    let end = start;
    let hash = 0;
    for (let byte = bytes[end]; byte > SPACE; byte = bytes[++end]) hash = hashStep(hash, byte);
    // Values that come before any time stamp hold from time 0.
    if (this.time === -Infinity) this.time = this.start = 0;
    const entry = this.ids.find(hash, bytes, start, end);
    if (entry < 0) {
      if (entry === UNDECLARED) this.note('undeclared', value === bytes && to === start ? from : start);
      return end;
    }
    for (const { bit, builder } of this.taps.ofId[entry]) {
      const level = from === to ? UNKNOWN : vectorBit(value, from, to, bit);
      if (level === NO_LEVEL) this.note('unreadable', value === bytes ? from - 1 : start);
      // There is no telling when a change under a stamp from the past happened.
      else builder.set(this.time, this.isBackwards && level !== builder.level ? UNKNOWN : level);
    }
    return end;
  }

  private readCommand(start: number): number {
    const command = this.wordAt(start);
    const end = tokenEnd(this.piece.bytes, start);
    if (command === '$dumpoff') this.taps.setAll(this.time, UNKNOWN);
    if (!WRAPPERS.has(command)) this.open = { ...this.placeAt(start), command };
    return end;
  }

  private resume(from: number): number {
    const { bytes } = this.piece;
    let at = this.nextWord(from);
    for (; this.open && at < bytes.length; at = this.nextWord(tokenEnd(bytes, at))) {
      const { command, digits } = this.open;
      const word = this.wordAt(at);
      // An unknown command may have no $end, and must not swallow the rest of the file.
      if (digits || word === '$end' || (command !== '$comment' && /^#\d+$/.test(word))) {
        this.open = null;
        return digits ? this.readId(at, digits, 0, digits.length) : at;
      }
    }
    return at;
  }

  private nextWord(from: number): number {
    const { bytes } = this.piece;
    let at = from;
    while (at < bytes.length && bytes[at] <= SPACE) at++;
    return at;
  }

  private wordAt(start: number): string {
    const { bytes } = this.piece;
    return decodeText(bytes.subarray(start, tokenEnd(bytes, start)));
  }

  private placeAt(start: number): Place {
    return { offset: this.piece.offset + start, word: quote(this.wordAt(start)) };
  }

  private note(flaw: Flaw, start: number): void {
    if (!this.flaws.has(flaw)) this.flaws.set(flaw, this.placeAt(start));
  }
}
