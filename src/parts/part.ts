import type { Limits } from './limits.ts';
import type { TimingSymbol } from './parameters.ts';
import type { Protection } from './protection.ts';
import type { BitValues, Register } from './registers.ts';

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
  /** Any register but the status that hosts poll. */
  'read-register',
  'write-register',
  /** The next register write needs no WEL, takes no time, and lasts until a reset. */
  'enable-volatile',
  /** Gives bits the values of its `sets`, as a change of mode does. */
  'set-bits',
  /** Of one block, or without an address of all. With a data byte, `lock` writes bit 0 of it to the lock. */
  'lock',
  'unlock',
  'read-lock',
  /** On a part that has it, a reset works only right after it. */
  'enable-reset',
  'reset',
  'read-sfdp',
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
  'protection',
  /** A memory apart from the array, such as a security register. */
  'other-memory',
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
  /** 4 only in the form that a row takes in QPI mode. See forms.ts. */
  readonly opcodeLanes: 1 | 4;
  /** In 4-byte mode, 3 becomes 4 unless it `keepsAddress`. */
  readonly addressBytes: 0 | 2 | 3 | 4;
  readonly keepsAddress: boolean;
  readonly addressLanes: Lanes;
  /** A mode byte follows the address, on the address's lanes. */
  readonly modeByte: boolean;
  /** The clocks between the address, or the mode byte, and the data. */
  readonly dummyClocks: number;
  /**
   * `adjustable`: that is the count as shipped, and a chip may be set to another in a way that is not modelled.
   * `unknown`: no source gives it, so `dummyClocks` means nothing until the trace or the user does.
   */
  readonly wait: 'fixed' | 'adjustable' | 'unknown';
  /** By the value of the `wait` bits. Null where no source says. */
  readonly waitSettings?: readonly (WaitSetting | null)[];
  /** The address, the mode byte and the data move on both edges of the clock. */
  readonly dtr: boolean;
  /** It exists only in QPI mode, or only outside it. Default: in both. */
  readonly onlyIn?: 'qpi' | 'spi';
  /** What differs in QPI mode, besides the lanes. */
  readonly inQpi?: Partial<Pick<Command, 'modeByte' | 'dummyClocks' | 'wait' | 'waitSettings' | 'limits'>>;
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
  /** The ids of the registers that it reads or writes, one for each byte. A read then starts over. */
  readonly registers?: readonly string[];
  /** For `set-bits`. For a register write: what becomes of other bits when it ends after its first byte, where null is cleared or kept. */
  readonly sets?: BitValues;
  /** For each byte of a write of registers that are not modelled, the bits that can protect some of the array. Default: all. */
  readonly protectionBits?: readonly number[];
  /** Bytes that an `unmodelled-read` or a wake repeats, starting at the one that its address picks. */
  readonly reply?: readonly number[];
  /** Limits that replace the part's in this command's frames. tCSH is the gap after one; tRDPD follows a wake that read the ID. */
  readonly limits?: Limits;
}

export interface WaitSetting {
  readonly dummyClocks: number;
  /** Such as the clock that this wait is good for. */
  readonly limits?: Limits;
}

/** Which mode bytes make the next frame start at its address. `unknown`: the sources do not say. */
export const CONTINUOUS_RULES = ['bits-5-4', 'ax', 'complement', 'unknown'] as const;
export type ContinuousRule = (typeof CONTINUOUS_RULES)[number];

/** A datasheet as plain data. */
export interface Part {
  readonly id: string;
  readonly name: string;
  readonly maker?: string;
  /** Each reply to 9Fh that this part gives. The first three bytes identify it. */
  readonly jedecIds: readonly (readonly number[])[];
  readonly sameId?: SameId;
  /** A part file that gives no ID of its own does not take over the captures of the part that it extends. */
  readonly inheritsIds?: boolean;
  /** Whose figures it has, when no datasheet of its own was to hand. */
  readonly borrowsFrom?: string;
  /** The supply range in volts, from the datasheet. */
  readonly supply?: { readonly min: number; readonly max: number };
  /** Sizes in bytes. A sector is the unit of protection and of suspension. */
  readonly size: number;
  readonly pageSize: number;
  readonly sectorSize: number;
  /** An `at25dl` protects and locks down by the sector, and clears WEL whenever it refuses a write. */
  readonly series: 'at25dl' | 'standard';
  /** The first is the status that hosts poll, with busy and WEL in bits 0 and 1. */
  readonly registers: readonly Register[];
  /** Without it, only later traffic can tell whether a write to a `standard` part was refused. */
  readonly protection?: Protection;
  /** Default: `bits-5-4`. */
  readonly continuousRule?: ContinuousRule;
  /** Clocks above fCLK are for a host that uses RapidS. */
  readonly rapidS: boolean;
  /** Its sizes and commands are the datasheet's, so any other opcode is one that the chip ignores. */
  readonly listsAllCommands: boolean;
  /** Its sources name only some of its commands, so any other opcode is not modelled after all. */
  readonly hasMoreCommands?: boolean;
  /** Any pulse of CS ends a power-down. */
  readonly wakesOnSelect?: boolean;
  readonly commands: readonly Command[];
  readonly limits: Limits;
  /** Typical durations of self-timed operations. Their maxima are among the limits. */
  readonly typical: Limits;
}

/**
 * Other parts with the same ID, and what holds when only the ID has picked this one. Its commands and registers are
 * added to the part's, or replace those of the same opcode or id.
 */
export interface SameId extends Partial<
  Pick<Part, 'commands' | 'registers' | 'pageSize' | 'hasMoreCommands' | 'borrowsFrom'>
> {
  readonly names: string;
  readonly limits: Limits;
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
    opcodeLanes: 1,
    addressBytes: 0,
    keepsAddress: false,
    addressLanes: 1,
    modeByte: false,
    dummyClocks: 0,
    wait: 'fixed',
    waitSettings: undefined,
    dtr: false,
    onlyIn: undefined,
    inQpi: undefined,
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
    registers: undefined,
    sets: undefined,
    protectionBits: undefined,
    reply: undefined,
    limits: undefined,
    ...rest,
  };
}

/** The first three bytes of a reply to 9Fh identify a part. */
export function hasJedecId({ jedecIds }: Part, reply: readonly number[]): boolean {
  return jedecIds.some((id) => [0, 1, 2].every((i) => id[i] === reply[i]));
}

/** A program with no address field takes two bytes. Only the first frame of a run sends an address before them. */
export function isWordProgram({ action, addressBytes }: Command): boolean {
  return action === 'program' && addressBytes === 0;
}
