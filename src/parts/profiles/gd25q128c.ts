import { readParameters } from '../families/bits.ts';
import {
  clockOf,
  commandsOf,
  legacyIds,
  LOCKS,
  LOCKS_NEED_NO_WEL,
  on,
  quadWaits,
  type RowChange,
} from '../families/commands.ts';
import {
  byteProgram,
  clocks,
  datasheet,
  type Durations,
  KIB,
  MIB,
  pulses,
  STANDARD,
  suspends,
} from '../families/figures.ts';
import { EVERY_GD25Q, gigadeviceLimits, gigadeviceRegisters } from '../families/gigadevice.ts';
import { orElse } from '../limits.ts';
import type { Part } from '../part.ts';

const sheet = datasheet('GD25Q128C datasheet, revision 1.5');
const { ns, us, ms, mhz } = sheet;
const DURATIONS: Durations = {
  tWRSR: [5, 30],
  tBP: [0.03, null],
  tPP: [0.6, 2.4],
  tBLKE4: [50, 400],
  tBLKE32: [200, 1000],
  tBLKE64: [300, 1200],
  tCHPE: [60_000, 120_000],
};

/** No source says which wait it starts with. */
const inQpi: RowChange = (row) => ({
  inQpi: {
    limits: { [row.clock]: mhz(80) },
    ...([0x0b, 0xeb, 0x0c].includes(row.opcode) && {
      waitSettings: quadWaits(row, [
        [4, mhz(60)],
        [6, mhz(80)],
        [8, mhz(80)],
        [8, mhz(80)],
      ]),
    }),
  },
});

export const GD25Q128C: Part = {
  ...STANDARD,
  id: 'gd25q128c',
  name: 'GD25Q128C',
  maker: 'GigaDevice',
  jedecIds: [[0xc8, 0x40, 0x18]],
  size: 16 * MIB,
  registers: [
    ...gigadeviceRegisters('SUS1 CMP LB3 LB2 LB1 SUS2 QE SRP1', 'HOLD/RST DRV1 DRV0 r r WPS r r'),
    readParameters(4, false),
  ],
  protection: { unit: 256 * KIB, allFrom: 7, locks: { units: 'fine', initial: 'locked' } },
  hasMoreCommands: true,
  commands: commandsOf(
    `${EVERY_GD25Q} wrap-read volatile-write-enable read-status-3 write-status-2 write-status-3 set-read-parameters
    enter-qpi leave-qpi=ff ${LOCKS} reset-enable reset read-sfdp`,
    legacyIds(0xc8, 0x17),
    on([0x01], { registers: ['status-1'] }),
    LOCKS_NEED_NO_WEL,
    clockOf([0x90, 0x9f], mhz(80)),
    clockOf([0x6b, 0xeb], orElse(mhz(104), { 'above 80 °C': mhz(80) })),
    inQpi,
  ),
  limits: {
    ...gigadeviceLimits(sheet),
    ...clocks(mhz(104)),
    ...pulses(ns(4.5)),
    tV: ns(6.5),
    tOH: ns(1),
    tEDPD: us(20),
    tRDPD: us(30),
    tBP: byteProgram(us(50), ms(2.4)),
    ...sheet.longest(DURATIONS),
    ...suspends(us(20)),
    tRST: us(60),
  },
  typical: sheet.typical(DURATIONS),
};
