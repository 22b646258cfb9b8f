// The generator's own facts about flashes, kept apart from the product's so that one can catch the other out.
// All times in this folder are nanoseconds.
export const US = 1e3;
export const MS = 1e6;
const SECONDS = 1e9;
export const KIB = 1024;
const MIB = 1024 * KIB;
export const BLOCK = 64 * KIB;

export interface Duration {
  typical: number;
  max: number;
}

export interface Command {
  kind:
    | 'read'
    | 'program'
    | 'program-words'
    | 'erase'
    | 'write-enable'
    | 'write-disable'
    | 'enable-status-write'
    | 'status'
    | 'status-2'
    | 'write-status'
    | 'unprotect-block'
    | 'jedec-id'
    | 'legacy-id'
    | 'wake'
    | 'power-down'
    | 'reset-enable'
    | 'reset';
  addressBytes?: number;
  dummyBytes?: number;
  dataLanes?: 2;
  /** What an erase clears. Without it, the whole chip. */
  eraseBytes?: number;
  busy?: Duration;
  /** The reply of an ID command. */
  id?: readonly number[];
}

export interface Part {
  name: string;
  /** Whether the product is expected to know what this part's status bits mean. */
  hasProfile: boolean;
  size: number;
  pageBytes: number;
  commands: Readonly<Record<number, Command>>;
  byteProgram: number;
  /** A bit for each block, or BP bits whose value n covers the top `unit` × 2^(n − 1) bytes. */
  protection: { scheme: 'each-block' } | { scheme: 'top-range'; unit: number };
  protectedAtPowerUp?: boolean;
  status2?: number;
  /** The datasheet promises that a refused write clears WEL. Other parts may leave it set. */
  refusalClearsWel?: boolean;
  /** Whole bytes after a command that takes none do not cancel it. */
  allowsExtraBytes?: boolean;
  limits: {
    slowReadMHz: number;
    clockMHz: number;
    clockPhase: number;
    csHigh: number;
    outputValid: number;
    powerDown: number;
    wake: number;
  };
}

const lasts = (typical: number, max: number, unit = MS): Duration => ({
  typical: typical * unit,
  max: max * unit,
});
const program = (busy: Duration): Command => ({ kind: 'program', addressBytes: 3, busy });
const erase = (kib: number, busy: Duration): Command => ({
  kind: 'erase',
  addressBytes: 3,
  eraseBytes: kib * KIB,
  busy,
});
const chipErase = (busy: Duration): Part['commands'] => ({
  0x60: { kind: 'erase', busy },
  0xc7: { kind: 'erase', busy },
});

const BASIC: Part['commands'] = {
  0x03: { kind: 'read', addressBytes: 3 },
  0x0b: { kind: 'read', addressBytes: 3, dummyBytes: 1 },
  0x04: { kind: 'write-disable' },
  0x05: { kind: 'status' },
  0x06: { kind: 'write-enable' },
};
const DUAL_READ: Part['commands'] = { 0x3b: { kind: 'read', addressBytes: 3, dummyBytes: 1, dataLanes: 2 } };
const STATUS_2: Part['commands'] = { 0x35: { kind: 'status-2' } };
const RESET: Part['commands'] = { 0x66: { kind: 'reset-enable' }, 0x99: { kind: 'reset' } };

/** The three ways to ask for an ID, and the power-down that the last of them ends. */
const identity = (jedec: number[], device: number): Part['commands'] => ({
  0x9f: { kind: 'jedec-id', id: jedec },
  0x90: { kind: 'legacy-id', addressBytes: 3, id: [jedec[0], device] },
  0xab: { kind: 'wake', dummyBytes: 3, id: [device] },
  0xb9: { kind: 'power-down' },
});

const WINBOND_LIMITS = {
  slowReadMHz: 50,
  clockMHz: 104,
  clockPhase: 9,
  csHigh: 50,
  outputValid: 6,
  powerDown: 3 * US,
  wake: 3 * US,
};

export const PARTS: readonly Part[] = [
  {
    name: 'AT25DL081',
    hasProfile: true,
    size: MIB,
    pageBytes: 256,
    commands: {
      ...BASIC,
      ...DUAL_READ,
      ...chipErase(lasts(10, 16, SECONDS)),
      0x9f: { kind: 'jedec-id', id: [0x1f, 0x45, 0x02, 0x01, 0x00] },
      0xab: { kind: 'wake' },
      0xb9: { kind: 'power-down' },
      0x01: { kind: 'write-status', busy: lasts(100, 200, 1) },
      0x39: { kind: 'unprotect-block', addressBytes: 3, busy: lasts(10, 20, 1) },
      0x02: program(lasts(1, 3)),
      0x20: erase(4, lasts(50, 200)),
      0x52: erase(32, lasts(250, 600)),
      0xd8: erase(64, lasts(550, 950)),
    },
    byteProgram: 8 * US,
    protection: { scheme: 'each-block' },
    protectedAtPowerUp: true,
    refusalClearsWel: true,
    allowsExtraBytes: true,
    limits: {
      slowReadMHz: 40,
      clockMHz: 66,
      clockPhase: 4.3,
      csHigh: 50,
      outputValid: 5,
      powerDown: 3 * US,
      wake: 35 * US,
    },
  },
  {
    name: 'W25Q80DV',
    hasProfile: true,
    size: MIB,
    pageBytes: 256,
    commands: {
      ...BASIC,
      ...DUAL_READ,
      ...STATUS_2,
      ...RESET,
      ...identity([0xef, 0x40, 0x14], 0x13),
      ...chipErase(lasts(2, 6, SECONDS)),
      0x01: { kind: 'write-status', busy: lasts(10, 15) },
      0x02: program(lasts(0.8, 3)),
      0x20: erase(4, lasts(45, 300)),
      0x52: erase(32, lasts(120, 800)),
      0xd8: erase(64, lasts(150, 1000)),
    },
    byteProgram: 15 * US,
    protection: { scheme: 'top-range', unit: BLOCK },
    limits: WINBOND_LIMITS,
  },
  {
    name: 'W25Q128JV',
    hasProfile: true,
    size: 16 * MIB,
    pageBytes: 256,
    commands: {
      ...BASIC,
      ...DUAL_READ,
      ...STATUS_2,
      ...RESET,
      ...identity([0xef, 0x40, 0x18], 0x17),
      ...chipErase(lasts(40, 200, SECONDS)),
      0x01: { kind: 'write-status', busy: lasts(10, 15) },
      0x02: program(lasts(0.7, 3)),
      0x20: erase(4, lasts(45, 400)),
      0x52: erase(32, lasts(120, 1600)),
      0xd8: erase(64, lasts(150, 2000)),
    },
    byteProgram: 30 * US,
    protection: { scheme: 'top-range', unit: 4 * BLOCK },
    status2: 0x02,
    limits: WINBOND_LIMITS,
  },
  {
    name: 'AT25SF081',
    hasProfile: true,
    size: MIB,
    pageBytes: 256,
    commands: {
      ...BASIC,
      ...DUAL_READ,
      ...STATUS_2,
      ...identity([0x1f, 0x85, 0x01], 0x13),
      ...chipErase(lasts(12, 20, SECONDS)),
      0x01: { kind: 'write-status', busy: lasts(5, 15) },
      0x02: program(lasts(0.7, 5)),
      0x20: erase(4, lasts(60, 300)),
      0x52: erase(32, lasts(300, 1300)),
      0xd8: erase(64, lasts(500, 3000)),
    },
    byteProgram: 5 * US,
    protection: { scheme: 'top-range', unit: BLOCK },
    refusalClearsWel: true,
    allowsExtraBytes: true,
    limits: {
      slowReadMHz: 50,
      clockMHz: 70,
      clockPhase: 5,
      csHigh: 10,
      outputValid: 7,
      powerDown: US,
      wake: 5 * US,
    },
  },
  {
    // Limits from the vendor's model of the 64 Mbit sibling. The busy times are not checked against a datasheet.
    name: 'MX25L1605D',
    hasProfile: false,
    size: 2 * MIB,
    pageBytes: 256,
    commands: {
      ...BASIC,
      ...identity([0xc2, 0x20, 0x15], 0x14),
      ...chipErase(lasts(14, 30, SECONDS)),
      0x01: { kind: 'write-status', busy: lasts(40, 100) },
      0x02: program(lasts(1.4, 5)),
      0x20: erase(4, lasts(60, 300)),
      0xd8: erase(64, lasts(700, 2000)),
    },
    byteProgram: 9 * US,
    protection: { scheme: 'top-range', unit: BLOCK },
    limits: {
      slowReadMHz: 33,
      clockMHz: 86,
      clockPhase: 5.5,
      csHigh: 100,
      outputValid: 8,
      powerDown: 10 * US,
      wake: 8.8 * US,
    },
  },
  {
    name: 'GD25Q32B',
    hasProfile: false,
    size: 4 * MIB,
    pageBytes: 256,
    commands: {
      ...BASIC,
      ...DUAL_READ,
      ...STATUS_2,
      ...identity([0xc8, 0x40, 0x16], 0x15),
      ...chipErase(lasts(20, 40, SECONDS)),
      0x01: { kind: 'write-status', busy: lasts(2, 15) },
      0x02: program(lasts(0.7, 2.4)),
      0x20: erase(4, lasts(100, 300)),
      0x52: erase(32, lasts(200, 1000)),
      0xd8: erase(64, lasts(400, 1200)),
    },
    byteProgram: 30 * US,
    protection: { scheme: 'top-range', unit: BLOCK },
    limits: {
      slowReadMHz: 80,
      clockMHz: 80,
      clockPhase: 4,
      csHigh: 20,
      outputValid: 7,
      powerDown: 100,
      wake: 100,
    },
  },
  {
    // After the SST25VF016B, but not checked against its datasheet: no pages, no power-down, and ADh for speed.
    name: 'SST25-like',
    hasProfile: false,
    size: 2 * MIB,
    pageBytes: 1,
    commands: {
      ...BASIC,
      ...chipErase(lasts(35, 50)),
      0x9f: { kind: 'jedec-id', id: [0xbf, 0x25, 0x41] },
      0x90: { kind: 'legacy-id', addressBytes: 3, id: [0xbf, 0x41] },
      0xab: { kind: 'legacy-id', addressBytes: 3, id: [0xbf, 0x41] },
      0x50: { kind: 'enable-status-write' },
      0x01: { kind: 'write-status', busy: lasts(10, 20, 1) },
      0x02: program(lasts(7, 10, US)),
      0xad: { kind: 'program-words', addressBytes: 3, busy: lasts(7, 10, US) },
      0x20: erase(4, lasts(18, 25)),
      0x52: erase(32, lasts(18, 25)),
      0xd8: erase(64, lasts(18, 25)),
    },
    byteProgram: 7 * US,
    protection: { scheme: 'top-range', unit: BLOCK },
    protectedAtPowerUp: true,
    limits: {
      slowReadMHz: 25,
      clockMHz: 50,
      clockPhase: 9,
      csHigh: 50,
      outputValid: 8,
      powerDown: 0,
      wake: 0,
    },
  },
];

export function opcodesOf(part: Part, kind: Command['kind']) {
  return Object.keys(part.commands)
    .map(Number)
    .filter((opcode) => part.commands[opcode].kind === kind);
}

export const supports = (part: Part, kind: Command['kind']) => opcodesOf(part, kind).length > 0;

/** A program of part of a page ends sooner than a full one. */
export function typicalBusy(part: Part, { kind, busy }: Command, dataBytes: number) {
  if (kind !== 'program') return busy!.typical;
  const share = (Math.min(dataBytes, part.pageBytes) - 1) / part.pageBytes;
  return part.byteProgram + share * (busy!.typical - part.byteProgram);
}
