import { flagStatus, type OwnBits, register, statusRegisters, volatile } from '../families/bits.ts';
import {
  commandsOf,
  CORE,
  DTR_READS,
  fastReads,
  gaps,
  on,
  withFourByteOpcodes,
} from '../families/commands.ts';
import {
  clocks,
  datasheet,
  type Durations,
  eitherGap,
  holdEdges,
  holdOutputs,
  KIB,
  MIB,
  pulses,
  selectEdges,
  slews,
  STANDARD,
} from '../families/figures.ts';
import { orElse } from '../limits.ts';
import type { Part } from '../part.ts';

const { ns, us, ms, mhz, slew, typical, longest } = datasheet('N25Q128A datasheet, revision P');
const DURATIONS: Durations = {
  tWRSR: [1.3, 8],
  tBP: [0.015, 5],
  tPP: [0.5, 5],
  tBLKE4: [250, 800],
  tBLKE64: [700, 3000],
  tCHPE: [170_000, 250_000],
  tSUSPP: [0.007, null],
  tSUSPE: [0.015, null],
  tRESP: [0.005, null],
  tRESE: [0.15, null],
};
const BITS: OwnBits = {
  QUAD: { ...volatile('qpi'), inverted: true, initial: 1 },
  DUAL: { kind: 'volatile', initial: 1, meaning: 'Clear for the dual protocol, which is not modelled' },
};
const NO_MODE_BYTE = on([0xbb, 0xeb, 0xbd, 0xed], { modeByte: false });

const COMMANDS = commandsOf(
  `${CORE} quad-read quad-program quad-io-program erase-chip=c7 suspend resume read-flag-status clear-status=50
  write-stored-config write-volatile-config write-enhanced-config write-lock read-lock=e8 reset-enable reset qpi-read-id
  read-sfdp`,
  on([0x01], { registers: ['status-1'] }),
  on([0x50], { sets: { 'program-error': 0, 'erase-error': 0, 'protection-error': 0, VPP_ERR: 0 } }),
  gaps(ns(20), ns(50)),
  fastReads({ wait: 'adjustable', dummyClocks: 8 }),
  NO_MODE_BYTE,
  // Its command table gives EBh 8 clocks. Its parameter table gives 10, as does that of a real MT25Q.
  on([0xeb], {
    dummyClocks: 10,
    inQpi: { dummyClocks: 10, wait: 'adjustable' },
    limits: { fRDDO: orElse(mhz(108), { 'with a wait of 8 clocks': mhz(95) }) },
  }),
);

export const N25Q128A: Part = {
  ...STANDARD,
  id: 'n25q128a',
  name: 'N25Q128A',
  maker: 'Micron',
  jedecIds: [[0x20, 0xba, 0x18, 0x10]],
  // The further commands are those in the parameter table of an MT25Q. 12h stays the N25Q128A's.
  sameId: {
    names: 'the MT25Q of that size',
    limits: {},
    commands: [
      ...commandsOf(`erase-32k power-down wake enter-4-byte leave-4-byte ${DTR_READS}`, NO_MODE_BYTE),
      ...withFourByteOpcodes(COMMANDS, [0x34]).filter(
        ({ addressBytes, opcode }) => addressBytes === 4 && opcode !== 0x12,
      ),
    ],
    borrowsFrom: 'N25Q128A',
  },
  size: 16 * MIB,
  registers: [
    ...statusRegisters(['SRWD BP3 TB BP2 BP1 BP0 WEL WIP'], {}, [['wp-lock', '!WP']]),
    flagStatus(),
    register('enhanced', 'Enhanced volatile configuration register', 'QUAD DUAL ? ? ? ? ? ?', BITS),
  ],
  protection: {
    unit: 64 * KIB,
    allFrom: 9,
    locks: { units: '64k', initial: 'open' },
    welAfterRefusal: 'kept',
    refusalSets: {
      program: ['protection-error', 'program-error'],
      erase: ['protection-error', 'erase-error'],
    },
  },
  continuousRule: 'unknown',
  hasMoreCommands: true,
  commands: COMMANDS,
  limits: {
    ...clocks(mhz(108)),
    fRDLF: mhz(54),
    ...pulses(ns(4)),
    ...slews(slew(0.1)),
    tCSH: eitherGap(ns(20), ns(50)),
    ...selectEdges(ns(4)),
    tDS: ns(2),
    tDH: ns(3),
    ...holdEdges(ns(4)),
    tWPS: ns(20),
    tWPH: ns(100),
    tV: orElse(ns(7), { 'into 10 pF': ns(5) }),
    tOH: ns(1),
    tDIS: ns(8),
    ...holdOutputs(ns(8)),
    tVCSL: orElse(us(150), { 'for a poll by 05h or 70h': us(0) }),
    tPUW: us(150),
    ...longest(DURATIONS),
    tRST: orElse(ns(90), {
      'in a program or erase': us(30),
      'in a status write': ms(8),
      'in a 4 KiB erase': ms(800),
    }),
  },
  typical: typical(DURATIONS),
};
