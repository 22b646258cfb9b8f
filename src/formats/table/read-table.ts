import { quote } from '../../signal/quote.ts';
import type { OpenCapture, Progress, Recording, Source, Wire } from '../format.ts';
import { readPieces } from '../pieces.ts';
import { sampledOn } from '../sample-rate.ts';
import { atStatedRate } from '../stated-rate.ts';
import { errorAt, lineAt } from '../text.ts';
import { checkDuration } from '../timebase.ts';
import { BodyParser } from './body.ts';
import type { Dialect } from './dialect.ts';
import { findLayout, type Layout } from './layout.ts';
import { LINES } from './row.ts';
import { LevelTap, VoltageTap } from './taps.ts';
import { voltagesOf } from './voltages.ts';

/** The warnings of a table that was read. A flaw that is more than a ragged end is thrown. */
async function review(source: Source, parser: BodyParser, taps: readonly LevelTap[]): Promise<string[]> {
  const { flaw, lostPulse, breakCount } = parser;
  const warnings: string[] = [];
  if (flaw) {
    if (parser.hasFailed || parser.rowCount === 0) {
      throw await errorAt(
        source,
        flaw.offset,
        flaw.problem || 'the file is cut off in its first row of values.',
      );
    }
    const line = await lineAt(source, flaw.offset);
    warnings.push(
      flaw.atEnd === 'cut-off'
        ? `The file looks cut off at line ${line}. It is read up to there.`
        : `The text from line ${line} on holds no values, and is left out.`,
    );
  }
  if (lostPulse !== undefined) {
    warnings.push(
      `A pin changes twice at one time, first at line ${await lineAt(source, lostPulse)}, so pulses are lost. ` +
        'If the times were rounded, as by a spreadsheet, use the original export.',
    );
  }
  if (breakCount > 0) {
    warnings.push(
      `The capture is in ${breakCount + 1} separate parts. The pins are unknown between them, and times from one part to another mean nothing.`,
    );
  }
  const empty = taps.find(({ metEmptyCell }) => metEmptyCell);
  if (empty)
    warnings.push(
      `The column ${quote(empty.column.channel.name)} has empty cells, which are read as unknown.`,
    );
  return warnings;
}

function withResolution(recording: Recording, { timing }: Layout): Recording {
  if (timing.kind === 'counted') return { ...recording, ...sampledOn(timing.samples) };
  const stated = timing.samples ? atStatedRate(recording, timing.samples) : recording;
  return timing.warning ? { ...stated, warnings: [timing.warning, ...stated.warnings] } : stated;
}

export async function openTable(source: Source, hintsOf: Dialect['hints']): Promise<OpenCapture> {
  const layout = await findLayout(source, hintsOf);
  const columns = Object.fromEntries(layout.columns.map((column) => [column.channel.key, column]));
  const analog = new Set(layout.columns.filter(({ channel }) => channel.analog));

  async function read(
    wires: readonly Wire[],
    onProgress: Progress,
    enoughChanges?: number,
  ): Promise<Recording> {
    const taps = wires.map(({ channel, bit }) => {
      const column = columns[channel.key];
      return analog.has(column)
        ? new VoltageTap(column)
        : new LevelTap(column, bit, layout.isLogicOnly ?? false);
    });
    const levelTaps = taps.filter((tap) => tap instanceof LevelTap);
    const voltageTaps = taps.filter((tap) => tap instanceof VoltageTap);
    const parser = new BodyParser(layout, levelTaps, voltageTaps, enoughChanges);
    for await (const piece of readPieces(source, LINES, onProgress)) {
      parser.push(piece);
      const late = levelTaps.filter(({ metVoltage }) => metVoltage);
      if (late.length > 0) {
        // The rows so far were kept as changes, and are needed as samples.
        for (const { column } of late) analog.add(column);
        return read(wires, onProgress, enoughChanges);
      }
      if (parser.isDone) break;
    }
    const warnings = [...layout.warnings, ...(await review(source, parser, levelTaps))];
    if (parser.rowCount === 0)
      throw await errorAt(source, layout.offset, 'the table has only comments, and no values.');
    const { start, time: end } = parser;
    const { tick } = parser.clock;
    checkDuration(start, end);
    const signals = taps.map((tap) =>
      tap instanceof LevelTap
        ? tap.build(start, end)
        : voltagesOf(tap.volts.view(), parser.times.view(), tick),
    );
    return withResolution({ start, end, signals, tick, warnings, isPartial: parser.isDone }, layout);
  }

  return { channels: layout.columns.map(({ channel }) => channel), read };
}
