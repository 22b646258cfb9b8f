import { Column } from '../../signal/column.ts';
import { sliceSignal } from '../../signal/search.ts';
import { HIGH, type Level, LOW, type Signal, UNKNOWN } from '../../signal/signal.ts';
import { SignalBuilder } from '../../signal/signal-builder.ts';
import type { Picoseconds } from '../../signal/time.ts';
import { ZERO } from '../ascii.ts';
import { levelOfWord } from './cells.ts';
import type { ChannelColumn } from './columns.ts';
import { NumberScanner } from './number.ts';
import type { Row } from './row.ts';
import { voltUnit } from './units.ts';
import { WordCache } from './word-cache.ts';
import { wordBit } from './words.ts';

/** Follows one wire's logic level down its column. */
export class LevelTap {
  readonly builder = new SignalBuilder(UNKNOWN);
  /** The row that was last read. */
  level: Level = UNKNOWN;
  changedAt: Picoseconds = NaN;
  /** The column turned out to hold voltages, after starting with nothing but 0 and 1. */
  metVoltage = false;
  metEmptyCell = false;
  private readonly index: number;
  private readonly isPlain: boolean;
  private readonly scanner = new NumberScanner(voltUnit);
  private readonly words = new WordCache(levelOfWord);

  constructor(
    readonly column: ChannelColumn,
    private readonly bit: number,
    private readonly isLogicOnly: boolean,
  ) {
    this.index = column.index;
    this.isPlain = column.radix === undefined;
  }

  /** False when the cell cannot be read. */
  read(row: Row): boolean {
    const start = row.starts[this.index];
    const end = row.ends[this.index];
    const digit = row.bytes[start] - ZERO;
    const level =
      this.isPlain && end - start === 1 && digit >>> 0 < 2 ? (digit as Level) : this.parse(row, start, end);
    if (level !== undefined) this.level = level;
    return level !== undefined;
  }

  build(start: Picoseconds, end: Picoseconds): Signal {
    return sliceSignal(this.builder.build(), start, end);
  }

  private parse(row: Row, start: number, end: number): Level | undefined {
    const { scanner, column } = this;
    if (start === end) {
      this.metEmptyCell = true;
      return UNKNOWN;
    }
    if (column.radix) return wordBit(row.bytes, start, end, column.radix, this.bit);
    if (!scanner.scan(row.bytes, start, end))
      return this.words.read(row.bytes, start, end) ?? (this.isLogicOnly ? UNKNOWN : undefined);
    const { value } = scanner;
    if (!scanner.hasUnit && (value === 0 || value === 1)) return value === 0 ? LOW : HIGH;
    this.metVoltage = !this.isLogicOnly;
    return UNKNOWN;
  }
}

/** Collects a column of voltages. */
export class VoltageTap {
  readonly volts = new Column(Float32Array);
  /** The row that was last read. NaN where it has no value. */
  value = NaN;
  private readonly scanner: NumberScanner;

  constructor(readonly column: ChannelColumn) {
    this.scanner = new NumberScanner(voltUnit, column.unit);
  }

  /** False when the cell cannot be read. */
  read(row: Row): boolean {
    const { index } = this.column;
    const start = row.starts[index];
    const end = row.ends[index];
    if (this.scanner.scan(row.bytes, start, end)) {
      this.value = this.scanner.value;
      return Number.isFinite(Math.fround(this.value));
    }
    this.value = NaN;
    if (start === end) return true;
    const text = row.text(index);
    // PicoScope writes an infinity for a voltage beyond its range.
    if (!/^[-+]?(∞|inf(inity)?)$/i.test(text)) return levelOfWord(text) === UNKNOWN;
    this.value = text.startsWith('-') ? -Infinity : Infinity;
    return true;
  }
}
