import { gaps, legacyIds, on } from '../families/commands.ts';
import {
  datasheet,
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
import { macronixCommands, macronixRegisters } from '../families/macronix.ts';
import { type Limit, orElse } from '../limits.ts';
import type { Part } from '../part.ts';

const { ns, us, ms, mhz, slew, pulseAt, typical } = datasheet('MX25R1635F datasheet PM2161, revision 1.5');
/** The part number decides which mode it starts in, and no ID tells. */
const LOW_POWER = 'in low-power mode';
const byMode = (highPerformance: Limit, lowPower: Limit): Limit =>
  orElse(highPerformance, { [LOW_POWER]: lowPower });
const CLOCK = byMode(mhz(80), mhz(33));

export const MX25R1635F: Part = {
  ...STANDARD,
  id: 'mx25r1635f',
  name: 'MX25R1635F',
  maker: 'Macronix',
  jedecIds: [[0xc2, 0x28, 0x15]],
  supply: { min: 1.65, max: 3.6 },
  size: 2 * MIB,
  registers: macronixRegisters(
    ['r DC r r TB r r r', 'r r r r r r L/H r'],
    'r E_FAIL P_FAIL r ESB PSB LDSO FACTORY',
  ),
  protection: {
    unit: 64 * KIB,
    allFrom: 6,
    welAfterRefusal: 'cleared',
    refusalSets: { program: ['program-error'], erase: ['erase-error'] },
  },
  continuousRule: 'complement',
  hasMoreCommands: true,
  wakesOnSelect: true,
  commands: macronixCommands(
    'suspend resume suspend-b0 resume-30',
    ['config', 'config-2'],
    legacyIds(0xc2, 0x15),
    gaps(ns(5), orElse(ns(30), { 'unless a status read follows': ns(5) })),
    on([0x0b, 0x3b, 0x6b, 0xbb, 0xeb], { wait: 'adjustable' }),
    on([0x03], { limits: pulses(ns(13)) }),
  ),
  limits: {
    fMAX: CLOCK,
    fCLK: CLOCK,
    fRDLF: mhz(33),
    fRDDO: orElse(mhz(80), { [LOW_POWER]: mhz(8), [`for a quad read within 4 Mbit, ${LOW_POWER}`]: mhz(16) }),
    ...pulses(byMode(pulseAt(80), pulseAt(33))),
    ...slews(slew(0.1)),
    tCSH: ns(5),
    ...selectEdges(ns(5)),
    tDS: ns(2),
    tDH: ns(3),
    ...holdEdges(ns(8)),
    tWPS: ns(10),
    tWPH: ns(10),
    tV: orElse(ns(8), { 'into 15 pF': ns(6), [LOW_POWER]: ns(12), [`into 15 pF, ${LOW_POWER}`]: ns(10) }),
    tOH: ns(0),
    tDIS: ns(8),
    ...holdOutputs(ns(10)),
    tEDPD: orElse(us(10), { 'before the pulse that wakes it': us(30) }),
    tRDPD: byMode(us(45), us(35)),
    ...powerUp(us(800)),
    tWRSR: byMode(ms(20), ms(30)),
    tBP: orElse(us(100), { 'if one byte counts as a page program': ms(10) }),
    tPP: byMode(ms(4), ms(10)),
    tBLKE4: ms(240),
    tBLKE32: byMode(ms(1500), ms(3000)),
    tBLKE64: byMode(ms(3000), ms(3500)),
    tCHPE: byMode(ms(38_000), ms(60_000)),
    ...suspends(byMode(us(40), us(60))),

    tRST: orElse(us(30), { 'in a program': us(80), 'in a status write': us(100), 'in an erase': ms(12) }),
  },
  // In high-performance mode.
  typical: typical({
    tRESP: [0.0003, null],
    tRESE: [0.0003, null],
    tWRSR: [9.5, null],
    tBP: [0.032, null],
    tPP: [0.85, null],
    tBLKE4: [40, null],
    tBLKE32: [240, null],
    tBLKE64: [480, null],
    tCHPE: [13_000, null],
  }),
};
