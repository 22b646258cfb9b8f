import { Column } from '../../signal/column.ts';
import { quote } from '../../signal/quote.ts';
import { UNKNOWN } from '../../signal/signal.ts';
import type { Picoseconds } from '../../signal/time.ts';
import { CR, LF } from '../ascii.ts';
import type { Piece } from '../pieces.ts';
import { type Clock, startClock } from './clock.ts';
import { COMMENT } from './head.ts';
import type { Layout } from './layout.ts';
import { NumberScanner } from './number.ts';
import { LINES, Row } from './row.ts';
import type { LevelTap, VoltageTap } from './taps.ts';

/** A line that is not a row of values. */
interface Flaw {
  readonly offset: number;
  /** Continues "line 7: ". */
  readonly problem: string;
  /** What the line is, should no row of values follow it. Left out when it is a fault even then. */
  readonly atEnd?: 'cut-off' | 'footer';
}

const MAX_FOOTER_LINES = 20;
const FRAME_MARK = /^FRAME-(BEGIN|END)$/;

/** Feeds the rows of a table to the taps of some columns. The usual row makes no string and no array. */
export class BodyParser {
  readonly clock: Clock;
  /** Kept only for voltages. */
  readonly times = new Column(Float64Array);
  rowCount = 0;
  changeCount = 0;
  breakCount = 0;
  start: Picoseconds = NaN;
  time: Picoseconds = -Infinity;
  /** The first since the last row of values. */
  flaw?: Flaw;
  /** Reading cannot go on past `flaw`. */
  hasFailed = false;
  /** The offset of the first row that undoes a change at the very time of it. */
  lostPulse?: number;
  private readonly row: Row;
  private readonly marks = new NumberScanner(() => undefined);
  private readonly marksAbove: number[] = [];
  private footerLines = 0;

  constructor(
    private readonly layout: Layout,
    private readonly levelTaps: readonly LevelTap[],
    private readonly voltageTaps: readonly VoltageTap[],
    private readonly enoughChanges = Infinity,
  ) {
    this.row = new Row(layout.separator);
    this.clock = startClock(layout.timing);
  }

  get isDone(): boolean {
    return this.hasFailed || this.changeCount >= this.enoughChanges;
  }

  push({ bytes, offset, isRest }: Piece): void {
    const { row } = this;
    for (let at = Math.max(0, this.layout.offset - offset); at < bytes.length && !this.isDone; at++) {
      if (bytes[at] === LF || bytes[at] === CR) continue;
      const place = offset + at;
      at = row.split(bytes, at);
      if (offset + at - place > LINES.maxLength) this.note({ offset: place, problem: LINES.tooLong });
      else if (row.filled > 0) this.takeRow(place, isRest);
    }
  }

  private takeRow(offset: number, isUnfinished?: boolean): void {
    const { row, layout, levelTaps, voltageTaps } = this;
    const time = row.count < layout.minCells ? NaN : this.clock.timeOf(row, this.rowCount);
    let isGood = time >= this.time && row.filled <= layout.maxCells;
    for (let i = 0; i < levelTaps.length; i++) isGood &&= levelTaps[i].read(row);
    for (let i = 0; i < voltageTaps.length; i++) isGood &&= voltageTaps[i].read(row);
    if (isUnfinished && (!isGood || this.isLastCellShort())) {
      this.note({ offset, problem: '', atEnd: 'cut-off' });
    } else if (!isGood) {
      if (!COMMENT.test(row.text(0)) && !FRAME_MARK.test(row.text(0))) this.note(this.diagnose(offset, time));
    } else if (this.flaw) this.hasFailed = true;
    else this.record(offset, time);
  }

  private record(offset: number, time: Picoseconds): void {
    const { levelTaps, voltageTaps } = this;
    if (this.layout.breaks && this.isBreak(this.layout.breaks)) this.leaveGap(time);
    if (this.rowCount++ === 0) this.start = time;
    this.time = time;
    for (let i = 0; i < levelTaps.length; i++) {
      const tap = levelTaps[i];
      if (tap.level === tap.builder.level) continue;
      if (tap.changedAt === time && time > this.start) this.lostPulse ??= offset;
      tap.changedAt = time;
      tap.builder.set(time, tap.level);
      this.changeCount++;
    }
    if (voltageTaps.length > 0) this.times.push(time);
    for (let i = 0; i < voltageTaps.length; i++) voltageTaps[i].volts.push(voltageTaps[i].value);
  }

  private isBreak(breaks: NonNullable<Layout['breaks']>): boolean {
    const { row, marks, marksAbove } = this;
    let found = false;
    for (let i = 0; i < breaks.length; i++) {
      const { column, isBreak } = breaks[i];
      if (!marks.scan(row.bytes, row.starts[column], row.ends[column])) continue;
      found ||= this.rowCount > 0 && isBreak(marks.value, marksAbove[i]);
      marksAbove[i] = marks.value;
    }
    return found;
  }

  /** Nothing is known of the pins between two parts of a capture. */
  private leaveGap(next: Picoseconds): void {
    const time = this.time + Math.ceil((next - this.time) / 2);
    for (const { builder } of this.levelTaps) builder.set(time, UNKNOWN);
    if (this.voltageTaps.length > 0) this.times.push(time);
    for (const { volts } of this.voltageTaps) volts.push(NaN);
    this.breakCount++;
  }

  private isLastCellShort(): boolean {
    const { row, layout } = this;
    const last = row.count - 1;
    const length = row.ends[last] - row.starts[last];
    const isLevel =
      length === 1 && this.levelTaps.some(({ column }) => column.index === last && !column.radix);
    return row.count === layout.minCells && length < layout.lastCellLength && !isLevel;
  }

  private note(flaw: Flaw): void {
    this.flaw ??= flaw;
    this.hasFailed = !flaw.atEnd || ++this.footerLines > MAX_FOOTER_LINES;
  }

  private diagnose(offset: number, time: Picoseconds): Flaw {
    const { row } = this;
    const { minCells, maxCells, timing } = this.layout;
    const written = quote(row.text(timing.column ?? 0));
    const atEnd = /^[^\p{L}]*\d/u.test(row.text(timing.column ?? 0)) ? undefined : 'footer';
    if (row.count < minCells) {
      const problem = `the row that starts with ${quote(row.text(0))} has ${row.count} of its ${minCells} cells. Complete or remove it.`;
      return { offset, problem, atEnd: atEnd ?? 'cut-off' };
    }
    if (row.filled > maxCells) {
      const problem =
        `the row that starts with ${quote(row.text(0))} has ${row.filled} cells, but the table has ${maxCells} columns. ` +
        'If its numbers have decimal commas, save it with semicolons between the cells. Otherwise name every column.';
      return { offset, problem, atEnd };
    }
    if (Number.isNaN(time)) {
      const examples = {
        counted: 'a whole number of samples',
        numbers: 'a time such as 0.000125 or 125 us',
        stamps: 'an ISO time such as 2026-01-30T14:06:09.125Z',
      };
      return {
        offset,
        problem: `${written} should be ${examples[timing.kind]}. Correct or remove the row.`,
        atEnd,
      };
    }
    if (time < this.time) {
      return {
        offset,
        problem: `time goes backwards, to ${written}. Sort the rows by time, or save one capture to a file.`,
      };
    }
    const [failed] = [...this.levelTaps, ...this.voltageTaps].filter((tap) => !tap.read(row));
    const { index, channel, radix } = failed.column;
    const expected = radix ? `a number in base ${radix}` : 'level' in failed ? '0, 1, X or Z' : 'a voltage';
    const problem = `${quote(row.text(index))} in the column ${quote(channel.name)} should be ${expected}. Correct or remove the row.`;
    return { offset, problem, atEnd };
  }
}
