import type { Limits } from './limits.ts';
import type { TimingSymbol } from './parameters.ts';

/** What a command does. The device has one small handler for each. */
export const ACTIONS = [
  'read-array',
  'program',
  'erase',
  'suspend',
  'resume',
  'write-enable',
  'write-disable',
  'protect-sector',
  'unprotect-sector',
  'read-protection',
  'lock-down',
  'freeze',
  'read-lockdown',
  'program-otp',
  'read-otp',
  'read-status',
  'write-status-1',
  'write-status-2',
  'reset',
  'read-id',
  'power-down',
  'wake',
  /** Decoded only. It changes nothing, and its reply is unknown. */
  'unmodelled-read',
  /** Decoded only. Whatever it could have changed becomes unknown. */
  'unmodelled-write',
] as const;
export type Action = (typeof ACTIONS)[number];

/** What an `unmodelled-write` may change, so that the rest stays known. */
export const EFFECTS = [
  'nothing',
  /** The next status write needs no WEL, and takes no time. */
  'volatile-enable',
  'status',
  'protection',
  /** A memory apart from the array, such as a security register. */
  'other-memory',
  'suspend',
  'resume',
  'reset-enable',
  'reset',
  /** Quad I/O reads may wrap from now on. */
  'read-wrap',
  'anything',
] as const;
export type Effect = (typeof EFFECTS)[number];

/** How many pins carry a field: SI or SO alone, both, or those two with WP and HOLD. */
export type Lanes = 1 | 2 | 4;

/** One row of a part's command table. */
export interface Command {
  readonly opcode: number;
  readonly name: string;
  /** Its name in a scenario. */
  readonly keyword: string;
  readonly action: Action;
  readonly addressBytes: 0 | 2 | 3;
  readonly addressLanes: Lanes;
  /** A mode byte follows the address, on the address's lanes. */
  readonly modeByte: boolean;
  readonly dummyClocks: number;
  /** The direction of the data phase, seen from the flash. */
  readonly data: 'in' | 'out' | 'none';
  readonly dataLanes: Lanes;
  readonly clock: TimingSymbol;
  readonly needsWel: boolean;
  /** The chip hears it during a self-timed operation. */
  readonly whileBusy: boolean;
  /** Under which suspension the chip hears it: either kind, a suspended erase alone, or none. */
  readonly whileSuspended: 'always' | 'erase' | 'never';
  /** The self-timed operation that it starts. */
  readonly duration?: TimingSymbol;
  /** Bytes erased. An erase without it clears the whole chip. */
  readonly eraseSize?: number;
  /** The data byte without which the command does nothing. */
  readonly confirmation?: number;
  /** The address without which the command does nothing. */
  readonly requiredAddress?: number;
  /** Output bytes that are invalid when the clock is above fCLK. */
  readonly invalidFastBytes?: number;
  /** For an `unmodelled-write`. Default: `anything`. */
  readonly effect?: Effect;
  /** For each byte of a status write, the bits that can protect some of the array. Default: all. */
  readonly protectionBits?: readonly number[];
  /** Bytes that an `unmodelled-read` or a wake repeats, starting at the one that its address picks. */
  readonly reply?: readonly number[];
  /** Limits that replace the part's in this command's frames. tCSH is the gap after one; tRDPD follows a wake that read the ID. */
  readonly limits?: Limits;
}

/** A datasheet as plain data. */
export interface Part {
  readonly id: string;
  readonly name: string;
  /** Each reply to 9Fh that this part gives. The first three bytes identify it. */
  readonly jedecIds: readonly (readonly number[])[];
  /** Other parts with the same ID, and the limits that hold when only the ID has picked this one. */
  readonly sameId?: { readonly names: string; readonly limits: Limits };
  /** The supply range in volts, from the datasheet. */
  readonly supply?: { readonly min: number; readonly max: number };
  /** Sizes in bytes. A sector is the unit of protection and of suspension. */
  readonly size: number;
  readonly pageSize: number;
  readonly sectorSize: number;
  /**
   * `at25dl` models both status bytes, protection, lockdown and the power-up state. `basic` models only busy
   * and WEL, which every 25-series flash keeps in bits 0 and 1.
   */
  readonly registers: 'at25dl' | 'basic';
  /** Clocks above fCLK are for a host that uses RapidS. */
  readonly rapidS: boolean;
  /** The command table is complete, so any other opcode is one that the chip ignores. */
  readonly listsAllCommands: boolean;
  readonly commands: readonly Command[];
  readonly limits: Limits;
  /** Typical durations of self-timed operations. Their maxima are among the limits. */
  readonly typical: Limits;
}

/** The command that a scenario calls `keyword`. */
export function commandNamed({ commands }: Part, keyword: string): Command | undefined {
  return commands.find((row) => row.keyword === keyword);
}

/** The first command that does `action`. */
export function commandFor({ commands }: Part, action: Action): Command | undefined {
  return commands.find((row) => row.action === action);
}

/** The limits that can differ from one command to the next, besides its clock. */
export const COMMAND_SYMBOLS: readonly TimingSymbol[] = ['tCLKH', 'tCLKL', 'tCSH', 'tDS', 'tDH', 'tV', 'tOH'];

/** The limits in force in a command's frames. Those that the user has put in place of the part's win. */
export function limitsFor(row: Command, part: Part, limits: Limits): Limits {
  const own = Object.entries(row.limits ?? {}).filter(([name]) => {
    const symbol = name as TimingSymbol;
    return limits[symbol]?.source !== 'user' || limits[symbol] === part.limits[symbol];
  });
  return own.length === 0 ? limits : { ...limits, ...Object.fromEntries(own) };
}

export type CommandRow = Pick<Command, 'opcode' | 'name' | 'keyword' | 'action'> & Partial<Command>;

/** Fills a row's blanks: a bare opcode on one lane, heard only by an idle chip. */
export function command(row: CommandRow): Command {
  const { opcode, name, keyword, action, ...rest } = row;
  // Every key is listed, so that all rows have one shape and the engine reads them fast.
  return {
    opcode,
    name,
    keyword,
    action,
    addressBytes: 0,
    addressLanes: 1,
    modeByte: false,
    dummyClocks: 0,
    data: 'none',
    dataLanes: 1,
    clock: 'fMAX',
    needsWel: false,
    whileBusy: false,
    whileSuspended: 'never',
    duration: undefined,
    eraseSize: undefined,
    confirmation: undefined,
    requiredAddress: undefined,
    invalidFastBytes: undefined,
    effect: undefined,
    protectionBits: undefined,
    reply: undefined,
    limits: undefined,
    ...rest,
  };
}

/** The clock, counted from 0 at the opcode's first bit, at which each field of a command begins. */
interface Layout {
  readonly address: number;
  readonly mode: number;
  readonly dummy: number;
  readonly data: number;
}

/** In continuous-read mode a frame has no opcode, and `opcodeClocks` is 0. */
export function layoutOf(row: Command, opcodeClocks = 8): Layout {
  const clocksPerByte = 8 / row.addressLanes;
  const mode = opcodeClocks + row.addressBytes * clocksPerByte;
  const dummy = mode + (row.modeByte ? clocksPerByte : 0);
  return { address: opcodeClocks, mode, dummy, data: dummy + row.dummyClocks };
}

/** The fewest clocks with which a command acts when CS rises. */
export function minimumClocks(row: Command): number {
  if (row.data === 'out') return 8;
  return layoutOf(row).data + (row.data === 'in' ? 8 / row.dataLanes : 0);
}

/** Whether a frame of this many clocks holds the whole command, and nothing after it. */
export function hasLengthOf(row: Command, clocks: number): boolean {
  if (row.data === 'out') return clocks > layoutOf(row).data || (row.action === 'wake' && clocks % 8 === 0);
  const spare = clocks - minimumClocks(row);
  if (row.data === 'none' || row.confirmation !== undefined) return spare === 0;
  if (isWordProgram(row)) return clocks === 24 || clocks === 48;
  const spareBytes = (spare * row.dataLanes) / 8;
  // A status write may go on into a second and a third register.
  const most = row.addressBytes > 0 ? Infinity : row.effect === 'status' ? 2 : 0;
  return Number.isInteger(spareBytes) && spareBytes >= 0 && spareBytes <= most;
}

/** The first three bytes of a reply to 9Fh identify a part. */
export function hasJedecId({ jedecIds }: Part, reply: readonly number[]): boolean {
  return jedecIds.some((id) => [0, 1, 2].every((i) => id[i] === reply[i]));
}

/** A program with no address field takes two bytes. Only the first frame of a run sends an address before them. */
export function isWordProgram({ action, addressBytes }: Command): boolean {
  return action === 'program' && addressBytes === 0;
}
