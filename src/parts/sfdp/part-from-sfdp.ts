import type { Part } from '../part.ts';
import { withErases, withFourByteCommands, withReads } from './commands.ts';
import type { Sfdp } from './decode.ts';
import { withQuadEnable } from './quad-enable.ts';

const LARGEST_CHIP = 2 ** 28;
const SMALLEST_PAGE = 16;

function powerOfTwo(value: number | null | undefined, least: number, most: number): number | undefined {
  return value && value >= least && value <= most && Number.isInteger(Math.log2(value)) ? value : undefined;
}

/**
 * `base` with what the chip's own table says of it. A field that was not read, or that no chip could have, changes
 * nothing. The table's times are rounded and need not match the datasheet, so none is taken.
 */
export function partFromSfdp(base: Part, sfdp: Sfdp): Part {
  const { header, basic } = sfdp;
  if (!header.isSigned?.value) return base;
  const size = powerOfTwo(basic.size?.value, base.sectorSize, LARGEST_CHIP) ?? base.size;
  const pageSize = powerOfTwo(basic.pageSize?.value, SMALLEST_PAGE, base.sectorSize) ?? base.pageSize;
  const rows = withFourByteCommands(withReads(withErases(base.commands, sfdp, size), sfdp), sfdp);
  const { registers, commands } = withQuadEnable({ ...base, commands: rows }, basic.quadEnable?.value);
  return { ...base, size, pageSize, registers, commands };
}
