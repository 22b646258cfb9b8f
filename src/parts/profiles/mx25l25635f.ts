import { topAddress } from '../families/bits.ts';
import {
  clockOf,
  commandsOf,
  DTR_READS,
  fastReads,
  gaps,
  legacyIds,
  on,
  withFourByteOpcodes,
} from '../families/commands.ts';
import {
  byteProgram,
  clocks,
  datasheet,
  type Durations,
  eitherGap,
  KIB,
  MIB,
  powerUp,
  pulses,
  selectEdges,
  slews,
  STANDARD,
  suspends,
} from '../families/figures.ts';
import { macronixCommands, macronixRegisters } from '../families/macronix.ts';
import { orElse } from '../limits.ts';
import type { Part } from '../part.ts';

const { ns, us, ms, mhz, slew, typical, longest } = datasheet('MX25L25635F datasheet PM1738, revision 1.5');
const LONGER_WAIT = { 'with a longer wait': mhz(133) };
const DURATIONS: Durations = {
  tWRSR: [null, 40],
  tBP: [0.016, null],
  tPP: [0.5, 1.5],
  tBLKE4: [30, 120],
  tBLKE32: [150, 650],
  tBLKE64: [280, 650],
  tCHPE: [110_000, 150_000],
};

export const MX25L25635F: Part = {
  ...STANDARD,
  id: 'mx25l25635f',
  name: 'MX25L25635F',
  maker: 'Macronix',
  jedecIds: [[0xc2, 0x20, 0x19]],
  sameId: {
    names: 'the MX25L25645G',
    limits: {},
    commands: commandsOf(DTR_READS),
    borrowsFrom: 'MX25L25635F',
  },
  size: 32 * MIB,
  registers: [
    ...macronixRegisters(['DC1 DC0 4BYTE r TB ODS2 ODS1 ODS0'], 'WPSEL E_FAIL P_FAIL r ESB PSB LDSO FACTORY'),
    topAddress(32 * MIB),
  ],
  protection: { unit: 64 * KIB, allFrom: 10, refusalSets: { program: ['program-error'] } },
  continuousRule: 'complement',
  hasMoreCommands: true,
  commands: withFourByteOpcodes(
    macronixCommands(
      `suspend=b0 resume=30 enter-qpi=35 leave-qpi qpi-read-id enter-4-byte leave-4-byte write-top-address
      read-top-address`,
      ['config'],
      legacyIds(0xc2, 0x18),
      gaps(ns(7), ns(30)),
      fastReads({ wait: 'adjustable' }),
      on([0x03], { limits: pulses(ns(7)) }),
      on([0x9f], { onlyIn: 'spi' }),
      // As in the parameter table of the MX25L12835F.
      on([0xeb], { inQpi: { dummyClocks: 4, wait: 'adjustable' } }),
      clockOf([0x0b, 0x3b, 0x6b], orElse(mhz(104), LONGER_WAIT)),
      clockOf([0xbb, 0xeb], orElse(mhz(84), LONGER_WAIT)),
    ),
    [0x3e, 0x5c],
  ),
  limits: {
    ...clocks(mhz(133)),
    fRDLF: mhz(50),
    ...pulses(ns(3.3)),
    ...slews(slew(0.1)),
    tCSH: eitherGap(ns(7), ns(30)),
    ...selectEdges(ns(3)),
    tDS: ns(2),
    tDH: ns(2),
    tWPS: ns(20),
    tWPH: ns(100),
    tV: orElse(ns(8), { 'into 15 pF': ns(6) }),
    tOH: ns(1),
    tDIS: ns(8),
    tEDPD: us(10),
    tRDPD: us(30),
    ...powerUp(us(800)),
    tBP: byteProgram(us(30), ms(1.5)),
    ...longest(DURATIONS),
    ...suspends(us(20)),
    tRST: orElse(us(40), {
      'in a read': us(35),
      'in a program': us(310),
      'in a 4 KiB erase': ms(12),
      'in a block erase': ms(25),
      'in a status write': ms(40),
      'in a chip erase': ms(100),
    }),
  },
  typical: { ...typical(DURATIONS), tRESE: ms(1) },
};
