import { BY_WP, type OwnBits, register, setting, stored, volatile } from '../families/bits.ts';
import {
  clockOf,
  commandsOf,
  CORE,
  DTR_READS,
  fastReads,
  gaps,
  inDtr,
  legacyIds,
  on,
  withFourByteOpcodes,
} from '../families/commands.ts';
import {
  eitherGap,
  figuresFrom,
  holdEdges,
  holdOutputs,
  KIB,
  MIB,
  pulses,
  STANDARD,
} from '../families/figures.ts';
import type { Part } from '../part.ts';

const MODEL = 'S25FL128S simulation model';
const { ns, us, mhz, typical } = figuresFrom({ source: 'related part', reference: MODEL });
const BITS: OwnBits = {
  LC1: setting('Picks the wait of the fast reads'),
  LC0: setting('Picks the wait of the fast reads'),
  LOCK: stored(),
  BPNV: stored(),
  TBPARM: { kind: 'stored' },
  FREEZE: stored(),
  EXTADD: volatile('four-byte'),
};

/** From Spansion's Verilog model 1.24, since no datasheet was to hand. Its operation times are no limits. */
export const S25FL128S: Part = {
  ...STANDARD,
  id: 's25fl128s',
  name: 'S25FL128S',
  maker: 'Spansion',
  jedecIds: [[0x01, 0x20, 0x18]],
  sameId: { names: 'the kind with 256 KiB sectors and 512-byte pages', limits: {}, pageSize: 512 },
  borrowsFrom: MODEL,
  supply: undefined,
  size: 16 * MIB,
  registers: [
    register('status-1', 'Status register 1', 'SRWD P_ERR E_ERR BP2 BP1 BP0 WEL WIP', BITS, [BY_WP]),
    register('errors', 'Status register 2', 'r r r r r r ES PS'),
    register('status-2', 'Configuration register', 'LC1 LC0 TBPROT LOCK BPNV TBPARM QUAD FREEZE', BITS, [
      BY_WP,
    ]),
    register('top-address', 'Bank register', 'EXTADD r r r r r r r', BITS),
  ],
  protection: {
    unit: 256 * KIB,
    allFrom: 7,
    welAfterRefusal: 'cleared',
    refusalSets: { program: ['program-error'], erase: ['erase-error'] },
  },
  continuousRule: 'unknown',
  hasMoreCommands: true,
  commands: withFourByteOpcodes(
    commandsOf(
      `${CORE} quad-read ${DTR_READS} quad-program quad-program-38 erase-chip erase-chip-c7 suspend resume suspend-program
      resume-program read-error-status clear-status read-status-2 write-top-address=17 read-top-address=16 access-bank
      unlock-by-password reset=f0 read-device-id wake`,
      legacyIds(0x01, 0x17),
      on([0x07], { name: 'Read Status Register 2' }),
      on([0x35], { name: 'Read Configuration Register' }),
      on([0x16], { name: 'Read Bank Register' }),
      on([0x17], { name: 'Write Bank Register' }),
      gaps(ns(10), ns(50)),
      fastReads({ wait: 'unknown' }),
      clockOf([0x32, 0x38], mhz(80)),
      inDtr(mhz(66.7), { tDS: ns(2), tV: ns(6.5) }),
    ),
    [0x34, 0x0e, 0xbe, 0xee],
  ),
  limits: {
    fMAX: mhz(133),
    fCLK: mhz(133),
    fRDLF: mhz(50),
    fRDDO: mhz(104.2),
    ...pulses(ns(3.75)),
    tCSH: eitherGap(ns(10), ns(50)),
    tCSLS: ns(3),
    tCSLH: ns(3),
    tDS: ns(3),
    tDH: ns(2),
    ...holdEdges(ns(3)),
    tWPS: ns(20),
    tWPH: ns(100),
    tV: ns(8),
    tOH: ns(1),
    tDIS: ns(8),
    ...holdOutputs(ns(8)),
    tVCSL: us(300),
  },
  // The model has no time for a 4 KiB erase, which is played as long as a sector's.
  typical: typical({
    tWRSR: [200, null],
    tBP: [0.4, null],
    tPP: [0.55, null],
    tBLKE4: [650, null],
    tBLKE64: [650, null],
    tCHPE: [165_000, null],
    tSUSPP: [0.04, null],
    tSUSPE: [0.04, null],
    tRST: [0.035, null],
  }),
};
