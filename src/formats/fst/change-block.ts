import { allocate } from '../byte-stream.ts';
import { BLOCK, type Block } from './blocks.ts';
import { Clock } from './clock.ts';
import { type Cursor, MAX_VARINT_SIZE } from './cursor.ts';
import { fastLz, lz4, type Unpack, zlib, zlibOrPlain } from './unpack.ts';

/** A stretch of the dump, in which each handle's changes are packed on their own. */
interface ChangeBlock {
  /** The times that changes refer to by their position. */
  readonly times: Float64Array;
  /** Every handle's value before the block's first change, joined. */
  frame(): Promise<Cursor>;
  /** Undefined if the handle does not change here. */
  changes(handle: number): Promise<Cursor | undefined>;
}

type Extent = [start: number, end: number];

/** Start time, end time and a memory hint in front. The time table's two sizes and its count at the back. */
const THREE_NUMBERS = 24;
const UNPACKERS: Partial<Record<string, Unpack>> = { '4': lz4, F: fastLz };

function readTimes(table: Cursor, count: number, femtoseconds: number): Float64Array {
  if (count > table.remaining) throw table.damaged(`its time table is too short for ${count} times`);
  const times = new Float64Array(allocate(8 * count, 'a table of times').buffer);
  const clock = new Clock(femtoseconds);
  for (let i = 0; i < count; i++) times[i] = clock.advance(table.varint());
  if (table.remaining > 0) throw table.damaged(`its time table holds more than ${count} times`);
  return times;
}

/** Where each handle's changes lie, counted from the byte that names the packer. Equal changes are shared. */
function readIndex(index: Cursor, type: number, handles: number, dataEnd: number): (Extent | undefined)[] {
  const extents: (Extent | undefined)[] = [];
  let latest: Extent = [0, 0];
  let alias = 0;
  const addOwn = (step: number): void => {
    const start = latest[0] + step;
    if (step === 0 || start >= dataEnd) throw index.damaged('its index points outside its data');
    latest[1] = start;
    extents.push((latest = [start, dataEnd]));
  };
  const addAlias = (): void => {
    if (alias < 1 || alias > extents.length) throw index.damaged('its index refers to a missing signal');
    extents.push(extents[alias - 1]);
  };
  while (index.remaining > 0) {
    if (type === BLOCK.signedAliasChanges && index.bytes[index.at] % 2 === 1) {
      const value = Math.floor(index.signedVarint() / 2);
      if (value < 0) alias = -value;
      if (value > 0) addOwn(value);
      else addAlias();
      continue;
    }
    const value = index.varint();
    if (value % 2 === 1) {
      addOwn((value - 1) / 2);
    } else if (value === 0 && type !== BLOCK.signedAliasChanges) {
      alias = index.varint();
      addAlias();
    } else {
      if (extents.length + value / 2 > handles) throw index.damaged('its index lists too many signals');
      extents.length += value / 2;
    }
  }
  if (extents.length > handles) throw index.damaged('its index lists too many signals');
  return extents;
}

export async function openChangeBlock(
  block: Block,
  handles: number,
  femtoseconds: number,
): Promise<ChangeBlock> {
  const front = await block.peek(THREE_NUMBERS, 3 * MAX_VARINT_SIZE);
  const [frameSize, packedFrameSize] = [front.varint(), front.varint(), front.varint()];
  const frameStart = THREE_NUMBERS + front.at;
  const frameEnd = frameStart + packedFrameSize;
  const middle = await block.peek(frameEnd, MAX_VARINT_SIZE + 1);
  middle.varint();
  const base = frameEnd + middle.at;
  const unpack = UNPACKERS[String.fromCharCode(middle.byte())] ?? zlib;

  const tableEnd = block.size - THREE_NUMBERS;
  const back = await block.read(tableEnd);
  const [tableSize, packedTableSize, timeCount] = [back.u64(), back.u64(), back.u64()];
  const indexEnd = tableEnd - packedTableSize - 8;
  const table = await block.read(indexEnd, tableEnd);
  const indexStart = indexEnd - table.u64();
  if (indexStart <= base) throw table.damaged('its parts do not fit in it');
  const extents = readIndex(await block.read(indexStart, indexEnd), block.type, handles, indexStart - base);

  return {
    times: readTimes(zlibOrPlain(table, tableSize), timeCount, femtoseconds),
    frame: async () => zlibOrPlain(await block.read(frameStart, frameEnd), frameSize),
    async changes(handle) {
      const extent = extents[handle];
      if (!extent) return undefined;
      const data = await block.read(base + extent[0], base + extent[1]);
      const size = data.varint();
      return size === 0 ? data : unpack(data, size);
    },
  };
}
