import { Column } from '../../signal/column.ts';
import { InputError } from '../../signal/input-error.ts';
import { type Level, type Signal, UNKNOWN } from '../../signal/signal.ts';
import { SignalBuilder } from '../../signal/signal-builder.ts';
import { type ByteStream, u64 } from '../byte-stream.ts';
import { EXPORT_ADVICE, PREFIX_SIZE, SAL_CHANNEL } from './common.ts';

/** A digital channel of a .sal file, with sample numbers for times. */
export interface SalChannel {
  readonly rate: number;
  /** The samples that were both stored and kept. */
  readonly first: number;
  readonly end: number;
  readonly signal: Signal;
  readonly isPartial: boolean;
}

const INDEX_ENTRY_SIZE = 20;
/** "<SALEAE>", as a big-endian number. */
const MAGIC = 0x3c53414c4541453en;

async function optionalSample(stream: ByteStream): Promise<number | undefined> {
  const isPresent = (await stream.take(1, 'the header')).getUint8(0) !== 0;
  return isPresent ? u64(await stream.take(8, 'the header'), 0) : undefined;
}

/** Collects the sample at which each run of a block ends. */
async function readRuns(
  stream: ByteStream,
  size: number,
  start: number,
  ends: Column<Float64Array>,
): Promise<void> {
  let sample = start;
  let value = 0;
  let continues = false;
  for await (const view of stream.entries(size, 1, "a block's runs")) {
    for (let at = 0; at < view.byteLength; at++) {
      const byte = view.getUint8(at);
      value = continues ? value * 128 + (byte & 0x7f) : byte & 0x3f;
      continues = (byte & (continues ? 0x80 : 0x40)) !== 0;
      if (value > Number.MAX_SAFE_INTEGER) throw stream.damaged('a run does not end', at);
      if (!continues) ends.push((sample += value + 1));
    }
  }
  if (continues) throw stream.damaged('a block ends inside a run');
}

/** Version 1 keeps a block's first level in the index that follows its runs. */
async function levelFromIndex(stream: ByteStream): Promise<number> {
  const count = u64(await stream.take(8, "a block's index"), 0);
  if (count === 0) return NaN;
  const level = (await stream.take(INDEX_ENTRY_SIZE, "a block's index")).getUint32(16, true);
  await stream.skip((count - 1) * INDEX_ENTRY_SIZE, "a block's index");
  return level;
}

async function readVersion(stream: ByteStream): Promise<number> {
  const prefix = await stream.take(PREFIX_SIZE, 'the header');
  if (prefix.getBigUint64(0) !== MAGIC) throw stream.damaged('it does not start as a channel does');
  const [version, type] = [prefix.getUint32(8, true), prefix.getUint32(12, true)];
  if (version >= 1 && version <= 3 && type === SAL_CHANNEL) return version;
  throw new InputError(
    `its channels are stored in version ${version} of Saleae's layout, with type ${type}. ` +
      `Versions 1 to 3 of type ${SAL_CHANNEL} are read. ${EXPORT_ADVICE}`,
  );
}

export async function readSalChannel(stream: ByteStream, enoughChanges: number): Promise<SalChannel> {
  const version = await readVersion(stream);
  const rate = (await stream.take(25, 'the header')).getFloat64(1, true);
  const keptFirst = (await optionalSample(stream)) ?? 0;
  const keptEnd = (await optionalSample(stream)) ?? Infinity;
  const builder = new SignalBuilder(UNKNOWN);
  const runEnds = new Column(Float64Array);
  let first = Infinity;
  let end = 0;
  let keptChanges = 0;
  for (let left = u64(await stream.take(8, 'the count of blocks'), 0); left > 0; left--) {
    stream.isAbandoned = keptChanges > enoughChanges;
    if (stream.isAbandoned) break;
    const header = await stream.take(version === 1 ? 48 : 26, "a block's header");
    const [blockStart, blockEnd] = [u64(header, 0), u64(header, 8)];
    if (blockStart < end || !Number.isSafeInteger(blockEnd)) throw stream.damaged('a block is out of order');
    runEnds.length = 0;
    await readRuns(stream, u64(header, header.byteLength - 8), blockStart, runEnds);
    const covered = (runEnds.view().at(-1) ?? blockStart) - blockStart;
    if (covered !== blockEnd - blockStart)
      throw stream.damaged(`the runs of a block of ${blockEnd - blockStart} samples add up to ${covered}`);
    let level = version === 1 ? await levelFromIndex(stream) : header.getUint16(16, true);
    if (covered === 0) continue;
    if (!(level <= 1)) throw stream.damaged('a block does not start at a logic level');
    if (blockStart > end) builder.set(end, UNKNOWN);
    builder.set(blockStart, level as Level);
    // The end of the last run is the end of the block, and no edge.
    for (let i = 0; i < runEnds.length - 1; i++) builder.set(runEnds.values[i], (level ^= 1) as Level);
    first = Math.min(first, blockStart);
    end = blockEnd;
    if (blockStart >= keptFirst) keptChanges += runEnds.length - 1;
  }
  return {
    rate,
    first: Math.max(first, keptFirst),
    end: Math.min(end, keptEnd),
    signal: builder.build(),
    isPartial: stream.isAbandoned,
  };
}
