import { CAPACITY } from '../../signal/capacity.ts';
import { InputError } from '../../signal/input-error.ts';
import { quote } from '../../signal/quote.ts';
import type { Channel } from '../format.ts';
import type { Inflate } from '../inflate.ts';
import { channelOf, unescaped } from '../vcd/variable.ts';
import { TOO_DEEP, TOO_MANY_VARIABLES, VariableCount } from '../vcd/variable-count.ts';
import { BLOCK, type Block } from './blocks.ts';
import type { Cursor } from './cursor.ts';
import { gunzip, lz4, zlibOrPlain } from './unpack.ts';

interface Hierarchy {
  /** Each key is a handle, counted from 0. */
  readonly channels: Channel[];
  /** Whether any variable is marked as an input or output. */
  readonly hasDirections: boolean;
}

export const REAL_WIDTH = 0;
export const STRING_WIDTH = 0xffffffff;

const RECORD = { lastVariable: 29, attribute: 252, attributeEnd: 253, scope: 254, scopeEnd: 255 };
/** Variables of these types hold no levels: event, the four kinds of real, extended VCD port, and string. */
const NOT_LOGIC = new Set([0, 3, 4, 20, 29, 18, 21]);

/** The width of each handle's values. */
export async function readWidths(geometry: Block): Promise<number[]> {
  const input = await geometry.read();
  const [size, count] = [input.u64(), input.u64()];
  const table = zlibOrPlain(input, size);
  const widths: number[] = [];
  while (table.remaining > 0) {
    if (widths.push(table.varint()) > CAPACITY.variables) throw new InputError(TOO_MANY_VARIABLES);
  }
  if (widths.length !== count) throw input.damaged(`it lists ${widths.length} signals in place of ${count}`);
  return widths;
}

async function unpackRecords(block: Block, inflate: Inflate): Promise<Cursor> {
  const input = await block.read();
  const size = input.u64();
  if (block.type === BLOCK.gzipHierarchy) return gunzip(input, size, inflate);
  return lz4(block.type === BLOCK.doubleLz4Hierarchy ? lz4(input, input.varint()) : input, size);
}

export async function readHierarchy(
  block: Block,
  widths: readonly number[],
  inflate: Inflate,
): Promise<Hierarchy> {
  const records = await unpackRecords(block, inflate);
  const channels: Channel[] = [];
  const scopes: (readonly string[])[] = [[]];
  const count = new VariableCount();
  let handles = 0;
  let hasDirections = false;
  while (records.remaining > 0) {
    const type = records.byte();
    const scope = scopes[scopes.length - 1];
    if (type === RECORD.scope) {
      records.skip(1);
      const name = unescaped(records.text());
      records.text();
      if (scopes.push(name ? [...scope, name] : scope) > CAPACITY.scopeDepth + 1)
        throw new InputError(TOO_DEEP);
    } else if (type === RECORD.scopeEnd) {
      if (scopes.length > 1) scopes.pop();
    } else if (type === RECORD.attribute) {
      records.skip(2);
      records.text();
      records.varint();
    } else if (type <= RECORD.lastVariable) {
      const [direction, name, declared, alias] = [
        records.byte(),
        records.text(),
        records.varint(),
        records.varint(),
      ];
      const problem = count.add(scope, name);
      if (problem) throw new InputError(problem);
      const handle = alias === 0 ? handles++ : alias - 1;
      if (handle >= Math.min(handles, widths.length)) throw records.damaged(`${quote(name)} has no values`);
      hasDirections ||= direction !== 0;
      const width = widths[handle];
      if (NOT_LOGIC.has(type) || width === REAL_WIDTH || width === STRING_WIDTH) continue;
      if (alias === 0 && width !== declared) throw records.damaged(`${quote(name)} has two different widths`);
      const channel = channelOf(['wire', String(width), String(handle), name], scope);
      if (channel) channels.push(channel);
    } else if (type !== RECORD.attributeEnd) {
      throw records.damaged(`its list of names has a record of the unknown type ${type}`);
    }
  }
  if (handles !== widths.length) throw records.damaged(`it names ${handles} of ${widths.length} signals`);
  return { channels, hasDirections };
}
