import { type OwnBits, register, setting, stored } from '../families/bits.ts';
import { clockOf, commandsOf, on, USUAL } from '../families/commands.ts';
import {
  clocks,
  datasheet,
  type Durations,
  holdEdges,
  holdOutputs,
  KIB,
  MIB,
  powerUp,
  pulses,
  selectEdges,
  slews,
  STANDARD,
  suspends,
} from '../families/figures.ts';
import { type Limit, orElse } from '../limits.ts';
import type { Part } from '../part.ts';
import type { Role } from '../registers.ts';

const { ns, us, ms, mhz, slew, typical, longest } = datasheet('SST26VF080A datasheet DS20006203B');
const SLOWER = 'below 2.7 V or at 125 °C';
const IN_40_MHZ_COLUMN = 'by the column for 40 MHz';
const orSlower = (limit: Limit, slower: Limit): Limit => orElse(limit, { [SLOWER]: slower });
const DURATIONS: Durations = {
  // Only the configuration register has a time. A write of the status alone is played with none.
  tWRSR: [0, 25],
  // 55 µs, and 3.75 µs for each byte.
  tBP: [0.05875, null],
  tPP: [1.015, 1.5],
  tBLKE4: [null, 25],
  tBLKE32: [null, 25],
  tBLKE64: [null, 25],
  tCHPE: [null, 50],
};

const setAtPowerUp = (role: Role): OwnBits[string] => ({
  kind: 'volatile',
  role,
  initial: 1,
  survivesReset: true,
});
const BITS: OwnBits = {
  BPL: stored('wp-lock'),
  BP3: { ...stored(), meaning: 'Has no effect on the range' },
  BP2: setAtPowerUp('bp2'),
  BP1: setAtPowerUp('bp1'),
  BP0: setAtPowerUp('bp0'),
  WPEN: { ...stored(), meaning: 'The WP pin counts' },
  RSTHLD: setting('Whether IO3 is HOLD or RESET'),
  SEC: { kind: 'once', initial: 0 },
  VLP: {
    kind: 'status',
    initial: 0,
    survivesReset: true,
    meaning: 'The BP bits are frozen until a power cycle',
  },
};
const BY_WP = ['WPEN', '!WP', '!quad-enable', '!qpi'];

export const SST26VF080A: Part = {
  ...STANDARD,
  id: 'sst26vf080a',
  name: 'SST26VF080A',
  maker: 'Microchip',
  jedecIds: [[0xbf, 0x26, 0x18]],
  supply: { min: 2.3, max: 3.6 },
  size: MIB,
  registers: [
    register('status-1', 'Status register', 'BPL r BP3 BP2 BP1 BP0 WEL BUSY', BITS, [
      ['BPL', ...BY_WP],
      ['VLP'],
    ]),
    register('status-2', 'Configuration register', 'WPEN RSTHLD WSP WSE SEC VLP IOC r', BITS, [BY_WP]),
  ],
  protection: { unit: 64 * KIB, allFrom: 5 },
  continuousRule: 'ax',
  hasMoreCommands: true,
  commands: commandsOf(
    `${USUAL} quad-read wrap-read quad-wrap-read quad-program suspend=b0 resume=30 read-status-2 enter-qpi leave-qpi=ff
    freeze-protection reset-enable reset qpi-read-id read-sfdp`,
    on([0x35], { name: 'Read Configuration Register' }),
    on([0x05, 0x35, 0xaf], { inQpi: { dummyClocks: 2 } }),
    // As section 5.21 of the SST26VF032B's datasheet has it.
    on([0x32], { addressLanes: 4 }),
    on([0x0b], { inQpi: { dummyClocks: 6 } }),
    on([0x03], {
      limits: {
        ...pulses(orElse(ns(4.5), { [SLOWER]: ns(5.5), [IN_40_MHZ_COLUMN]: ns(11) })),
        tCSH: orElse(ns(12), { [SLOWER]: ns(12.5), [IN_40_MHZ_COLUMN]: ns(25) }),
      },
    }),
    clockOf([0xbb], mhz(80)),
  ),
  limits: {
    ...clocks(orSlower(mhz(104), mhz(80))),
    fRDLF: mhz(40),
    ...pulses(orSlower(ns(4.5), ns(5.5))),
    ...slews(slew(0.1)),
    tCSH: orSlower(ns(12), ns(12.5)),
    ...selectEdges(ns(5)),
    tDS: ns(3),
    tDH: ns(4),
    ...holdEdges(ns(5)),
    tV: orElse(ns(8), { 'into 10 pF': ns(5) }),
    tOH: ns(0),
    tDIS: orElse(ns(12), { [SLOWER]: ns(12.5), [IN_40_MHZ_COLUMN]: ns(19) }),
    ...holdOutputs(ns(8)),
    tEDPD: us(3),
    tRDPD: us(10),
    ...powerUp(us(100)),
    ...longest(DURATIONS),
    ...suspends(us(25)),
    tRST: orElse(ns(20), { 'in a program': us(100), 'in an erase': ms(1) }),
  },
  typical: typical(DURATIONS),
};
