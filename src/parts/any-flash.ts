// What some 25-series flash or other would take for a command. It serves before the part is known.
import { PARTS } from './catalog.ts';
import { hasLengthOf } from './layout.ts';
import { extremeOf, type Limit } from './limits.ts';
import { PARAMETERS, type TimingSymbol } from './parameters.ts';
import { type Command, command } from './part.ts';

const bare = (opcode: number): Command =>
  command({ opcode, name: '', keyword: '', action: 'unmodelled-write' });
const withData =
  (data: 'in' | 'out') =>
  (opcode: number): Command => ({ ...bare(opcode), data, addressBytes: 3 });

/** Common commands that no profile models: for 4-byte addresses and QPI. */
const UNMODELLED: readonly Command[] = [
  ...[0xb7, 0xe9, 0x38].map(bare),
  ...[0x12, 0x21, 0x5c, 0xdc].map(withData('in')),
  ...[0x13, 0x0c].map(withData('out')),
];

const ROWS = [...PARTS.flatMap(({ commands }) => commands), ...UNMODELLED];
const ROWS_BY_OPCODE = Array.from({ length: 256 }, (): Command[] => []);
// FFh is also what an idle line reads as.
for (const row of ROWS) if (row.opcode !== 0xff) ROWS_BY_OPCODE[row.opcode].push(row);

export function isFlashOpcode(opcode: number): boolean {
  return opcode >= 0 && ROWS_BY_OPCODE[opcode].length > 0;
}

/** The command that a frame of this opcode and length is, on some flash. */
export function wholeCommand(opcode: number, clocks: number): Command | undefined {
  return opcode < 0 ? undefined : ROWS_BY_OPCODE[opcode].find((row) => hasLengthOf(row, clocks));
}

/** Of all that the profiles give for a parameter, the limit that is easiest to meet. */
export function loosestLimit(symbol: TimingSymbol): Limit | undefined {
  const sign = PARAMETERS[symbol].bound === 'min' ? -1 : 1;
  return [...PARTS, ...ROWS]
    .flatMap(({ limits }) => limits?.[symbol] ?? [])
    .map((limit) => extremeOf(limit, sign))
    .sort((a, b) => sign * (b.ps - a.ps))
    .at(0);
}
