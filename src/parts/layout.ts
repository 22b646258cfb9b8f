import { type Command, isWordProgram, type Lanes } from './part.ts';

/** The clock, counted from 0 at the opcode's first bit, at which each field of a command begins. */
export interface Layout {
  readonly address: number;
  readonly mode: number;
  readonly dummy: number;
  readonly data: number;
}

/** For a field after the opcode. */
export function clocksPerByte({ dtr }: Command, lanes: Lanes): number {
  return (dtr ? 4 : 8) / lanes;
}

/** In continuous-read mode a frame has no opcode, and `opcodeClocks` is 0. */
export function layoutOf(row: Command, opcodeClocks = 8 / row.opcodeLanes): Layout {
  const perByte = clocksPerByte(row, row.addressLanes);
  const mode = opcodeClocks + row.addressBytes * perByte;
  const dummy = mode + (row.modeByte ? perByte : 0);
  return { address: opcodeClocks, mode, dummy, data: dummy + row.dummyClocks };
}

/** The fewest clocks with which a command acts when CS rises. */
export function minimumClocks(row: Command): number {
  if (row.data === 'out') return 8 / row.opcodeLanes;
  return layoutOf(row).data + (row.data === 'in' ? 8 / row.dataLanes : 0);
}

/** Whether a frame of this many clocks holds the whole command, and nothing after it. */
export function hasLengthOf(row: Command, clocks: number): boolean {
  if (row.data === 'out')
    return clocks > layoutOf(row).data || (row.action === 'wake' && clocks % minimumClocks(row) === 0);
  const spare = clocks - minimumClocks(row);
  if (row.data === 'none' || row.confirmation !== undefined) return spare === 0;
  if (isWordProgram(row)) return clocks === 24 || clocks === 48;
  const spareBytes = (spare * row.dataLanes) / 8;
  // A register write may go on into further registers.
  const most =
    row.addressBytes > 0
      ? Infinity
      : row.action === 'write-register'
        ? Math.max(2, (row.registers?.length ?? 0) - 1)
        : 0;
  return Number.isInteger(spareBytes) && spareBytes >= 0 && spareBytes <= most;
}
