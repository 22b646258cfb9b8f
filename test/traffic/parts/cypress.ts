import { BLOCK, MIB, US } from '../units.ts';
import * as rows from './commands.ts';
import { bitsOf, type Commands, type Part } from './part.ts';
import { SFDP } from './sfdp.ts';

function seriesL(name: string, sizeCode: number, chip: rows.Span): Part {
  const id = [0x01, 0x60, sizeCode];
  const times = {
    status: [145, 750],
    page: [0.3, 1.2],
    4: [50, 250],
    32: [190, 363],
    64: [270, 725],
    chip,
  } as const;
  const commands: Commands = {
    ...rows.basics(id, times),
    ...rows.idByAf(id),
    ...rows.WIDE_READS,
    ...rows.POWER_DOWN,
    ...rows.RESET,
    ...rows.SUSPEND_75,
    ...rows.VOLATILE_ENABLE,
    ...rows.FOUR_BYTE_MODE,
    ...rows.qpiSwitch(0x38, 0xf5),
    ...rows.lockCommands(true),
    0xbb: rows.read(2, 2, 4 + 8),
    0xeb: rows.read(4, 4, 2 + 8, { qpiWait: 2 + 8 }),
    0xed: rows.dtrRead(4, [1 + 8]),
    0x32: rows.program(times, 1, 4),
    0x01: rows.writes(times, 'status', 'config1', 'config2', 'config3'),
    0x07: rows.reads('status2'),
    0x35: rows.reads('config1'),
    0x15: rows.reads('config2'),
    0x33: rows.reads('config3'),
    0x30: { kind: 'clear-errors' },
  };
  const small = sizeCode === 0x18;
  return {
    name,
    maker: 'Cypress',
    hasProfile: true,
    size: 2 ** sizeCode,
    pageBytes: 256,
    commands: rows.withFourByteOpcodes(commands, { 0xee: 0xed, 0x34: 0x32, 0x53: 0x52 }),
    registers: {
      status: `SRP ${small ? 'SEC TB' : 'TB BP3'} BP2 BP1 BP0 WEL BUSY`,
      status2: '- E_ERR P_ERR - - - ESUS PSUS',
      config1: 'SUS CMP LB3 LB2 LB1 LB0 QE SRL',
      config2: '- OI1 OI0 - QPI WPS ADP ADS',
      config3: '- WL1 WL0 NO_WRAP W3 W2 W1 W0',
    },
    shipped: { ...bitsOf('W', 8), OI1: 1, OI0: 1, WL1: 1, WL0: 1, NO_WRAP: 1 },
    byteProgram: { typical: 50 * US, max: 60 * US, furtherMax: 20 * US },
    ranges: small ? { unit: 4 * BLOCK, all: 7 } : { unit: BLOCK, all: 10 },
    locks: { setAtPowerUp: true, lockedReadsAs: 0x00, openReadsAs: 0xff },
    refusal: { staysBusy: true },
    continuous: rows.HIGH_HALF_IS_A,
    qpi: { mhz: 108, settles: 1.5 * US },
    waits: { clocks: { 4: 4, 6: 6, 7: 7, 10: 10, 13: 13 }, covers: rows.isFastRead, afterModeByte: true },
    limits: {
      slowReadMHz: 50,
      clockMHz: 108,
      wideMHz: 108,
      clockPhase: 4.2,
      evenClock: true,
      csHigh: 50,
      outputValid: 8,
      powerDown: 3 * US,
      wake: 5 * US,
      reset: 100 * US,
      suspend: 40 * US,
    },
  };
}

/** After the maker's model, whose single delays stand here as the longest times. It gives no waits. */
function seriesS(sectorKib: 64 | 256): Part {
  const small = sectorKib === 64;
  const sectors: Partial<rows.Times> = small ? { 64: [200, 650] } : { 256: [600, 1875] };
  const times: rows.Times = {
    status: [140, 200],
    page: small ? [0.3, 0.55] : [0.4, 0.75],
    chip: [40e3, 165e3],
    ...sectors,
  };
  const commands: Commands = {
    ...rows.basics([0x01, 0x20, 0x18, 0x4d, small ? 0x01 : 0x00, 0x80], times),
    ...rows.WIDE_READS,
    ...rows.DTR_READS,
    0x90: { kind: 'legacy-id', address: 3, reply: [0x01, 0x17] },
    0xab: { kind: 'legacy-id', wait: 24, reply: [0x17] },
    0x32: rows.program(times, 1, 4),
    0x38: rows.program(times, 1, 4),
    0x01: rows.writes(times, 'status', 'config'),
    0x07: rows.reads('status2'),
    0x35: rows.reads('config'),
    0x16: rows.reads('top'),
    0x17: rows.sets('top'),
    0x30: { kind: 'clear-errors' },
    0x75: { kind: 'suspend', serves: 'erase' },
    0x7a: { kind: 'resume', serves: 'erase' },
    0x85: { kind: 'suspend', serves: 'program' },
    0x8a: { kind: 'resume', serves: 'program' },
    0xf0: { kind: 'reset' },
  };
  const all = rows.withFourByteOpcodes(commands, { 0x0e: 0x0d, 0xbe: 0xbd, 0xee: 0xed, 0x34: 0x32 });
  return {
    name: `S25FL128S-${sectorKib}K`,
    maker: 'Spansion',
    hasProfile: true,
    size: 16 * MIB,
    pageBytes: small ? 256 : 512,
    // The sources list its DTR reads only with four address bytes.
    commands: rows.without(all, 0x0d, 0xbd, 0xed),
    registers: {
      status: 'SRP P_ERR E_ERR BP2 BP1 BP0 WEL BUSY',
      status2: '- - - - - - ESUS PSUS',
      config: '- - TB - - - QE -',
      top: 'ADS - - - - - - -',
    },
    fixed: ['TB'],
    byteProgram: { typical: 250 * US, max: 400 * US },
    ranges: { unit: 4 * BLOCK, all: 7 },
    refusal: { clearsWel: true },
    limits: {
      slowReadMHz: 50,
      clockMHz: 133,
      wideMHz: 80,
      clockPhase: 10,
      csHigh: 50,
      outputValid: 8,
      reset: 35 * US,
      suspend: 40 * US,
    },
  };
}

export const CYPRESS: readonly Part[] = [
  rows.adding(seriesL('S25FL128L', 0x18, [70e3, 180e3]), SFDP.S25FL128L),
  seriesL('S25FL256L', 0x19, [140e3, 360e3]),
  seriesS(64),
  seriesS(256),
];
