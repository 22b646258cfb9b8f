import { InputError } from '../../signal/input-error.ts';
import { sliceSignal } from '../../signal/search.ts';
import { type Level, UNKNOWN } from '../../signal/signal.ts';
import { SignalBuilder } from '../../signal/signal-builder.ts';
import { type Picoseconds, SECOND } from '../../signal/time.ts';
import { ByteStream, damagedAt, u64 } from '../byte-stream.ts';
import { readChunks, viewOf } from '../chunks.ts';
import type { OpenCapture, Recording, Source } from '../format.ts';
import { progressMeter } from '../progress.ts';
import { sampledOn, timebaseAt } from '../sample-rate.ts';
import { checkDuration } from '../timebase.ts';
import { EXPORT_ADVICE, PREFIX_SIZE, SAL_CHANNEL } from './common.ts';

const DIGITAL = 0;
const ANALOG = 1;

function timeAt(view: DataView, at: number): Picoseconds {
  return Math.round(view.getFloat64(at, true) * SECOND);
}

/** Version 0 holds one stretch of time, and version 1 any number. */
async function countParts(stream: ByteStream, version: number): Promise<number> {
  const count = version === 0 ? 1 : u64(await stream.take(8, 'the count of parts'), 0);
  if (count === 0) throw new InputError('it holds no samples.');
  return count;
}

async function readDigital(
  stream: ByteStream,
  version: number,
  source: Source,
  enoughChanges: number,
): Promise<Recording> {
  const builder = new SignalBuilder(UNKNOWN);
  const rateSize = version === 0 ? 0 : 8;
  let start = Infinity;
  let end = -Infinity;
  let slowestRate = Infinity;
  for (let left = await countParts(stream, version); left > 0 && !stream.isAbandoned; left--) {
    const header = await stream.take(28 + rateSize, 'a header');
    let level = header.getUint32(0, true);
    let time = timeAt(header, 4 + rateSize);
    const partEnd = timeAt(header, 12 + rateSize);
    if (level > 1) throw stream.damaged(`${level} is no logic level`);
    // Parts that touch may overlap by the rounding.
    if (!(time >= end - 1 && partEnd >= time)) throw stream.damaged('its start and end are out of order');
    checkDuration(time, partEnd);
    if (rateSize > 0) slowestRate = Math.min(slowestRate, header.getFloat64(4, true));
    if (time > end + 1 && time > start) builder.set(end, UNKNOWN);
    builder.set(time, level as Level);
    start = Math.min(start, time);
    end = partEnd;
    const count = u64(header, 20 + rateSize);
    for await (const view of stream.entries(count, 8, `${count} edges`)) {
      for (let at = 0; at < view.byteLength; at += 8) {
        const next = timeAt(view, at);
        if (!(next >= time && next <= end)) throw stream.damaged("an edge's time is out of order", at);
        builder.set((time = next), (level ^= 1) as Level);
      }
      stream.isAbandoned = builder.length > enoughChanges && stream.remaining > 0;
      if (!stream.isAbandoned) continue;
      end = time;
      break;
    }
  }
  const signals = [sliceSignal(builder.build(), start, end)];
  const sampling =
    rateSize > 0 && slowestRate !== 0 ? sampledOn(timebaseAt(slowestRate, source)) : { tick: 1 };
  return { start, end, signals, ...sampling, warnings: [], isPartial: stream.isAbandoned };
}

async function readAnalog(stream: ByteStream, version: number, source: Source): Promise<Recording> {
  const waveforms = await countParts(stream, version);
  const header = await stream.take(version === 0 ? 32 : 40, 'a header');
  const start = timeAt(header, 0);
  const rate = version === 0 ? u64(header, 8) : header.getFloat64(16, true);
  const downsampling = u64(header, header.byteLength - 16);
  if (Number.isNaN(start) || downsampling === 0) throw stream.damaged('its time base cannot be right');
  const timebase = timebaseAt(rate / downsampling, source);
  const volts = await stream.volts(u64(header, header.byteLength - 8));
  if (volts.length === 0) throw new InputError('it holds no samples.');
  const warnings: string[] = [];
  if (waveforms > 1) {
    // A line drawn across the pause between two triggers would make edges that never happened.
    warnings.push(`The file holds ${waveforms} separately triggered waveforms. Only the first is read.`);
    await stream.skip(stream.remaining, 'the other waveforms');
  }
  const end = start + timebase.at(volts.length);
  checkDuration(start, end);
  return {
    start,
    end,
    signals: [{ volts, start, period: timebase.period }],
    ...sampledOn(timebase),
    warnings,
  };
}

/** One channel, which has no name but the file's. */
export async function openBinaryExport(source: Source): Promise<OpenCapture> {
  const { file } = source;
  if (file.size < PREFIX_SIZE) throw damagedAt(`byte ${file.size}`, 'it ends inside its header');
  const prefix = viewOf(await file.read(0, PREFIX_SIZE));
  const [version, type] = [prefix.getUint32(8, true), prefix.getUint32(12, true)];
  if (type >= SAL_CHANNEL) throw new InputError('it is a part of a .sal file. Open the .sal file itself.');
  if (version > 1 || (type !== DIGITAL && type !== ANALOG)) {
    throw new InputError(
      `it is a Saleae binary export of version ${version} and type ${type}. ` +
        `Digital and analog exports of versions 0 and 1 are read. ${EXPORT_ADVICE}`,
    );
  }
  const name = file.name.replace(/^.*[/\\]/s, '').replace(/(?<=.)\.bin$/i, '');
  return {
    channels: [{ scope: [], name, key: '0', ...(type === ANALOG && { analog: true }) }],
    async read(wires, onProgress, enoughChanges = Infinity) {
      const meter = progressMeter(file.size - PREFIX_SIZE, onProgress);
      const recording = await ByteStream.parse(
        meter(readChunks(source, PREFIX_SIZE, file.size)),
        { start: PREFIX_SIZE, end: file.size },
        (stream) =>
          type === ANALOG
            ? readAnalog(stream, version, source)
            : readDigital(stream, version, source, enoughChanges),
      );
      return { ...recording, signals: wires.map(() => recording.signals[0]) };
    },
  };
}
