import { BLOCK, US } from '../units.ts';
import * as rows from './commands.ts';
import type { Part } from './part.ts';
import { SFDP } from './sfdp.ts';

function issi(name: string, id: number[], chip: rows.Span): Part {
  const size = 2 ** id[2];
  const times = {
    status: [2, 15],
    page: [0.2, 1],
    4: [45, 300],
    32: [150, 750],
    64: [300, 1500],
    chip,
  } as const;
  const basics = rows.basics(id, times);
  return {
    name,
    maker: 'ISSI',
    hasProfile: true,
    size,
    pageBytes: 256,
    commands: {
      ...basics,
      ...rows.olderIds(0x9d, id[2] - 1),
      ...rows.idByAf(id),
      ...rows.without(rows.WIDE_READS, 0x6b),
      ...rows.DTR_READS,
      ...rows.RESET,
      ...rows.SUSPEND_75,
      ...rows.SUSPEND_B0,
      ...rows.qpiSwitch(0x35, 0xf5),
      0xeb: rows.read(4, 4, 6, { qpiWait: 6 }),
      0x32: rows.program(times, 1, 4),
      0x38: rows.program(times, 1, 4),
      0xd7: basics[0x20],
      0x48: rows.reads('function'),
      0xc0: rows.sets('parameters'),
      0x26: { kind: 'open-sector', address: 'mode', needsWel: true },
      0x24: { kind: 'close-sector' },
    },
    registers: {
      status: 'SRP QE BP3 BP2 BP1 BP0 WEL BUSY',
      function: '- - - - ESUS PSUS TB -',
      parameters: '!- !- !- W1 W0 - - -',
    },
    fixed: ['TB'],
    byteProgram: { typical: 8 * US, max: 40 * US },
    ranges: { unit: BLOCK, all: Math.log2(size / BLOCK) + 1 },
    continuous: rows.HIGH_HALF_IS_A,
    qpi: { mhz: 84 },
    waits: { clocks: { 0: 6, 1: 4, 2: 8, 3: 10 }, covers: rows.isQuadIo },
    limits: {
      slowReadMHz: 50,
      clockMHz: 104,
      wideMHz: 84,
      clockPhase: 9,
      csHigh: 7,
      outputValid: 8,
      powerDown: 3 * US,
      wake: 3 * US,
      reset: 100 * US,
      suspend: 100 * US,
    },
  };
}

/** Its table names B7h, but no opcode that undoes it. */
function is25wp256(): Part {
  const part = issi('IS25WP256', [0x9d, 0x70, 0x19], [60e3, 360e3]);
  const commands = {
    ...part.commands,
    ...SFDP.IS25WP256,
    0x6b: rows.WIDE_READS[0x6b],
    0xb7: rows.FOUR_BYTE_MODE[0xb7],
  };
  return {
    ...part,
    hasProfile: false,
    commands: rows.withFourByteOpcodes(commands, { 0x34: 0x32 }),
    waits: undefined,
    limits: { ...part.limits, wake: 15 * US },
  };
}

export const ISSI: readonly Part[] = [
  issi('IS25LP032', [0x9d, 0x60, 0x16], [8e3, 23e3]),
  issi('IS25LP064', [0x9d, 0x60, 0x17], [16e3, 45e3]),
  issi('IS25LP128', [0x9d, 0x60, 0x18], [30e3, 90e3]),
  is25wp256(),
];
