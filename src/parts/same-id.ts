import { borrowLimits, borrowRow } from './borrowing.ts';
import { withRows } from './families/commands.ts';
import type { Part } from './part.ts';

const widened = new WeakMap<Part, Part>();

/** The part with all its limits marked as the lender's. */
export function borrowingFrom(part: Part, lender: string): Part {
  return {
    ...part,
    borrowsFrom: lender,
    commands: part.commands.map((row) => borrowRow(row, lender)),
    limits: borrowLimits(part.limits, lender),
    typical: borrowLimits(part.typical, lender),
  };
}

/** What to read a capture as when only its ID points to the part: it allows for every chip with that ID. */
export function allowingForSameId(part: Part): Part {
  const { sameId } = part;
  if (!sameId) return part;
  let result = widened.get(part);
  if (result) return result;
  const { limits, commands = [], registers = [], pageSize, hasMoreCommands, borrowsFrom } = sameId;
  result = {
    ...part,
    pageSize: pageSize ?? part.pageSize,
    hasMoreCommands: hasMoreCommands ?? part.hasMoreCommands,
    registers: [...new Map([...part.registers, ...registers].map((one) => [one.id, one])).values()],
    commands: withRows(part.commands, commands),
    limits: { ...part.limits, ...limits },
  };
  if (borrowsFrom) result = borrowingFrom(result, borrowsFrom);
  widened.set(part, result);
  return result;
}
