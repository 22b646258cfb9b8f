// The generator's own facts about flashes, kept apart from the product's so that one can catch the other out.
import type { Lanes } from '../wire.ts';

export interface Duration {
  typical: number;
  max: number;
}

/** Register bits by name. Bits that do one job have one name for all makers, such as QE for IOC and QUAD. */
export type Bits = Readonly<Record<string, number>>;

export type Kind =
  | ('read' | 'program' | 'program-words' | 'erase')
  | ('write-enable' | 'write-disable' | 'volatile-enable')
  | ('read-register' | 'write-register' | 'clear-errors' | 'lock-registers')
  | ('lock' | 'unlock' | 'write-lock' | 'read-lock' | 'open-sector' | 'close-sector')
  | ('jedec-id' | 'legacy-id' | 'sfdp')
  | ('wake' | 'power-down' | 'reset-enable' | 'reset' | 'suspend' | 'resume')
  | ('enter-qpi' | 'leave-qpi' | 'enter-4-byte' | 'leave-4-byte');

export interface Command {
  kind: Kind;
  /** Its bytes. `mode` is three, or four in 4-byte mode. */
  address?: 3 | 4 | 'mode';
  addressLanes?: Lanes;
  dataLanes?: Lanes;
  dtr?: boolean;
  /** Mode and dummy clocks together. */
  wait?: number;
  /** Where the sources give no wait, or two, each chip has one of these. */
  possibleWaits?: readonly number[];
  /** A read without it does not exist in QPI. */
  qpiWait?: number;
  modeByte?: boolean;
  only?: 'spi' | 'qpi';
  needsWel?: boolean;
  /** What an erase clears. Without it, the whole chip. */
  eraseBytes?: number;
  busy?: Duration;
  /** The reply of an ID command, or the SFDP space. */
  reply?: readonly number[];
  /** Those that it reads or writes, in the order of its bytes. */
  registers?: readonly string[];
  /** For a suspend or a resume that serves one kind of write. */
  serves?: 'erase' | 'program';
}

export type Commands = Readonly<Record<number, Command>>;

export interface Part {
  name: string;
  maker: string;
  /** Whether the product is expected to know what this part's registers mean. */
  hasProfile: boolean;
  size: number;
  pageBytes: number;
  commands: Commands;
  /** The names of each register's bits, from bit 7 down. `-` is reserved, and `!` inverts. */
  registers: Readonly<Record<string, string>>;
  shipped?: Bits;
  /** Bits that a host cannot change, or only once. */
  fixed?: readonly string[];
  /** 01h with one byte clears the second register. */
  shortWriteClears?: boolean;
  byteProgram: { typical: number; max?: number; furtherMax?: number };
  /** BP bits of value n cover `unit` × 2^(n − 1) bytes, and from `all` on the whole part. */
  ranges?: { unit: number; all: number; isUndefined?(level: number, sec: number): boolean };
  /** With a WPS bit they replace the ranges, and the first and last block have one for each sector. */
  locks?: { setAtPowerUp: boolean; lockedReadsAs: number; openReadsAs: number };
  protectedAtPowerUp?: boolean;
  /** What a write to a protected address leaves behind. What is not stated differs from chip to chip. */
  refusal?: { clearsWel?: boolean; flagsOnlyPrograms?: boolean; staysBusy?: boolean };
  /** Whole bytes after a command that takes none do not cancel it. */
  allowsExtraBytes?: boolean;
  /** Any pulse of CS ends a power-down. */
  wakesOnSelect?: boolean;
  continuous?: {
    staysAfter(modeByte: number): boolean;
    /** The mode bytes that drivers use for it. */
    modeBytes: readonly number[];
    alsoDual?: boolean;
    /** Boot code relies on it, but the datasheet does not promise it. */
    unstated?: boolean;
  };
  qpi?: { mhz: number; needsQe?: boolean; registerWait?: number; settles?: number };
  /** The wait that each value of the W bits sets. Other values leave each read its own. */
  waits?: {
    clocks: Readonly<Record<number, number>>;
    covers(read: Command, qpi: boolean): boolean;
    afterModeByte?: boolean;
  };
  limits: {
    slowReadMHz: number;
    clockMHz: number;
    /** The lowest of the limits on two and four lanes. */
    wideMHz: number;
    clockPhase: number;
    /** The duty cycle must be within 5% of even. */
    evenClock?: boolean;
    csHigh: number;
    outputValid: number;
    powerDown?: number;
    wake?: number;
    reset?: number;
    suspend?: number;
  };
}

export function opcodesWhere({ commands }: Part, fits: (command: Command) => unknown) {
  return Object.keys(commands)
    .map(Number)
    .filter((opcode) => fits(commands[opcode]));
}

export const opcodesOf = (part: Part, kind: Kind) => opcodesWhere(part, (command) => command.kind === kind);
export const supports = (part: Part, kind: Kind) => opcodesOf(part, kind).length > 0;

export const opcodesFor = (part: Part, kind: 'read-register' | 'write-register', register: string) =>
  opcodesWhere(part, (command) => command.kind === kind && command.registers!.includes(register));

export const registerWith = ({ registers }: Part, bit: string) =>
  Object.keys(registers).find((name) => registers[name].split(/[ !]/).includes(bit));

export const hasBit = (part: Part, bit: string) => registerWith(part, bit) !== undefined;

/** The number in bits such as BP3 to BP0. */
export const numberIn = (bits: Bits, prefix: string) =>
  [0, 1, 2, 3].reduce((sum, place) => sum + ((bits[prefix + place] ?? 0) << place), 0);

export const bitsOf = (prefix: string, value: number): Bits =>
  Object.fromEntries([0, 1, 2, 3].map((place) => [prefix + place, (value >> place) & 1]));

/** BP2 to BP0, and BP3 too where those do not cover the whole part. */
export const fullProtection = ({ ranges }: Part) => bitsOf('BP', ranges!.all > 7 ? 15 : 7);

export const eraseSizes = (part: Part) =>
  Object.values(part.commands).flatMap(({ eraseBytes }) => eraseBytes ?? []);

/** A program of part of a page ends sooner than a full one. */
export function typicalBusy({ pageBytes, byteProgram }: Part, { kind, busy }: Command, dataBytes: number) {
  if (kind !== 'program') return busy!.typical;
  const share = (Math.min(dataBytes, pageBytes) - 1) / pageBytes;
  return byteProgram.typical + share * (busy!.typical - byteProgram.typical);
}
