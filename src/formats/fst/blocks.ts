import { CAPACITY, checkLimit } from '../../signal/capacity.ts';
import { InputError } from '../../signal/input-error.ts';
import { damagedAt } from '../byte-stream.ts';
import { type CaptureFile, fileFromBytes } from '../capture-file.ts';
import type { Source } from '../format.ts';
import { Cursor } from './cursor.ts';
import { gunzip } from './unpack.ts';

export const BLOCK = {
  header: 0,
  changes: 1,
  dumpSwitches: 2,
  geometry: 3,
  gzipHierarchy: 4,
  aliasedChanges: 5,
  lz4Hierarchy: 6,
  doubleLz4Hierarchy: 7,
  signedAliasChanges: 8,
  wrapper: 254,
  skip: 255,
} as const;

/** A type and a length. */
const PREFIX_SIZE = 9;
const MAX_READ = 2 ** 31 - 1;

export function unfinished(): InputError {
  return new InputError(
    'the dump is cut off or was never closed: the names of its signals, which come last, are missing. ' +
      'Let the simulation finish, or copy the file again.',
  );
}

/** A block's payload, which stays in the file until a part of it is asked for. */
export class Block {
  constructor(
    private readonly file: CaptureFile,
    readonly type: number,
    private readonly start: number,
    readonly size: number,
  ) {}

  get place(): string {
    return `the block at byte ${this.start - PREFIX_SIZE}`;
  }

  async read(from = 0, to = this.size): Promise<Cursor> {
    if (from < 0 || to < from || to > this.size || to - from > MAX_READ)
      throw damagedAt(this.place, 'its parts do not fit in it');
    return new Cursor(await this.file.read(this.start + from, to - from), this.place);
  }

  /** Up to `size` bytes, for fields whose length is not known beforehand. */
  peek(from: number, size: number): Promise<Cursor> {
    return this.read(from, Math.min(from + size, this.size));
  }
}

async function listBlocks(file: CaptureFile): Promise<Block[]> {
  const blocks: Block[] = [];
  for (let at = 0; at < file.size;) {
    const prefix = new Cursor(await file.read(at, PREFIX_SIZE), `byte ${at}`);
    if (prefix.remaining < PREFIX_SIZE) throw prefix.damaged('the file ends inside the start of a block');
    const [type, size] = [prefix.byte(), prefix.u64() - 8];
    // A writer fills in a block's type and length only when the block is complete.
    if (size < 0 && type >= BLOCK.wrapper) throw unfinished();
    if (size < 0 || (type > BLOCK.signedAliasChanges && type < BLOCK.wrapper))
      throw prefix.damaged('a block should start here');
    at += PREFIX_SIZE;
    if (size > file.size - at) throw prefix.damaged(`the file ends inside a block of ${size} bytes`);
    blocks.push(new Block(file, type, at, size));
    checkLimit(blocks.length, CAPACITY.parts, 'blocks', 'Dump a shorter part.');
    at += size;
  }
  return blocks;
}

/** The blocks of the dump. One that is wrapped in gzip is unpacked whole, since it is read out of order. */
export async function readBlocks({ file, inflate }: Source): Promise<Block[]> {
  const blocks = await listBlocks(file);
  if (blocks[0].type !== BLOCK.wrapper) return blocks;
  const wrapper = await blocks[0].read();
  const { bytes } = await gunzip(wrapper, wrapper.u64(), inflate);
  return listBlocks(fileFromBytes(bytes, file.name));
}
