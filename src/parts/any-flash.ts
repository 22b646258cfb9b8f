// What some 25-series flash or other would take for a command. It serves before the part is known.
import { PARTS } from './catalog.ts';
import { formOf, withFourBytes, withWait } from './forms.ts';
import { hasLengthOf } from './layout.ts';
import { extremeOf, type Limit } from './limits.ts';
import { PARAMETERS, type TimingSymbol } from './parameters.ts';
import type { Command } from './part.ts';

const ROWS = PARTS.flatMap(({ commands }) => commands);
/** The resets, and the makers' commands that leave QPI mode. */
const WAYS_OUT = [0x66, 0x99, 0xff, 0xf5];

/** The first row of each shape, as most parts have the same. */
function byOpcode(rows: readonly Command[]): Command[][] {
  const table = Array.from({ length: 256 }, (): Command[] => []);
  const shapes = new Set<string>();
  for (const row of rows) {
    const { opcode, action, addressBytes, addressLanes, dummyClocks, data, dataLanes, registers } = row;
    const shape = String([
      opcode,
      action,
      addressBytes,
      addressLanes,
      dummyClocks,
      data,
      dataLanes,
      registers?.length,
    ]);
    if (!shapes.has(shape)) table[opcode].push(row);
    shapes.add(shape);
  }
  return table;
}

/** In QPI mode every field has four lanes, so no chip keeps its dual commands there. The wait may be any. */
function qpiFormsOf(row: Command): Command[] {
  const form = row.dataLanes === 2 ? undefined : formOf(row, { qpi: true, fourByte: false });
  if (!form) return [];
  return [form.data === 'out' ? withWait(form, 0) : form].flatMap((short) => [short, withFourBytes(short)]);
}

// FFh is also what an idle line reads as.
const ONE_LANE = byOpcode(ROWS.filter(({ opcode, onlyIn }) => opcode !== 0xff && onlyIn !== 'qpi'));
const QPI = byOpcode(
  PARTS.filter(({ series }) => series === 'standard').flatMap(({ commands }) => commands.flatMap(qpiFormsOf)),
);

export function isFlashOpcode(opcode: number): boolean {
  return opcode >= 0 && ONE_LANE[opcode].length > 0;
}

/** The command that a frame of this opcode and length is, on some flash. */
export function wholeCommand(opcode: number, clocks: number): Command | undefined {
  return opcode < 0 ? undefined : ONE_LANE[opcode].find((row) => hasLengthOf(row, clocks));
}

export function wholeQpiCommand(opcode: number, clocks: number): Command | undefined {
  return opcode < 0 ? undefined : QPI[opcode].find((row) => hasLengthOf(row, clocks));
}

/** Whether boot code sends this opcode blindly, to get any chip out of whatever mode it is in. */
export function isWayOut(opcode: number): boolean {
  return WAYS_OUT.includes(opcode);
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
