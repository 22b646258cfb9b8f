import { US } from '../../signal/time.ts';
import { statusRegisters } from '../families/bits.ts';
import { commandsOf, legacyIds, on, USUAL } from '../families/commands.ts';
import {
  datasheet,
  type Durations,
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

const { ns, us, ms, mhz, slew, typical, longest } = datasheet('AT25SF081 datasheet, revision 045I');

// The AC tables for 2.5 to 3.6 V come first. The datasheet contradicts them in places.
const LOW_SUPPLY = 'below 2.5 V';
const COMMAND_TABLE = { 'by the command table': mhz(85) };
const FRONT_PAGE = { 'by the front page': ns(6) };
/** Two pulses of 5 ns do not fit into a period at the 104 MHz that the same table allows. */
const PULSE = orElse(ns(5), { 'to allow 104 MHz': ns(Math.floor(US / 104 / 2) / 1000) });
const QUAD = {
  fRDDO: orElse(mhz(70), { [LOW_SUPPLY]: mhz(33), ...COMMAND_TABLE }),
  tV: orElse(ns(8), { [LOW_SUPPLY]: ns(9), ...FRONT_PAGE }),
};
const DURATIONS: Durations = {
  tWRSR: [null, 15],
  tBP: [0.005, null],
  tPP: [0.7, 5],
  tBLKE4: [60, 300],
  tBLKE32: [300, 1300],
  tBLKE64: [500, 3000],
  tCHPE: [12_000, null],
};

export const AT25SF081: Part = {
  ...STANDARD,
  id: 'at25sf081',
  name: 'AT25SF081',
  maker: 'Adesto',
  jedecIds: [[0x1f, 0x85, 0x01]],
  sameId: { names: 'the AT25SF081B', limits: {}, commands: commandsOf('read-sfdp'), hasMoreCommands: true },
  supply: { min: 2.3, max: 3.6 },
  size: MIB,
  registers: statusRegisters(['SRP0 SEC TB BP2 BP1 BP0 WEL BSY', 'r CMP LB3 LB2 LB1 r QE SRP1']),
  protection: { unit: 64 * KIB, allFrom: 6, welAfterRefusal: 'cleared', sealsForGood: true },
  commands: commandsOf(
    `${USUAL} quad-read leave-continuous volatile-write-enable read-status-2 erase-security program-security
    read-security read-device-id`,
    legacyIds(0x1f, 0x13),
    on([0x6b, 0xeb], { limits: QUAD }),
  ),
  limits: {
    fMAX: mhz(104),
    fCLK: orElse(mhz(70), COMMAND_TABLE),
    fRDLF: mhz(50),
    fRDDO: orElse(mhz(70), { [LOW_SUPPLY]: mhz(50), ...COMMAND_TABLE }),
    ...pulses(PULSE),
    ...slews(slew(0.1)),
    tCSH: ns(10),
    ...selectEdges(ns(5)),
    tDS: ns(2),
    tDH: ns(2),
    ...holdEdges(ns(5)),
    tWPS: ns(20),
    tWPH: ns(100),
    tV: orElse(ns(7), { [LOW_SUPPLY]: ns(8), ...FRONT_PAGE }),
    tOH: ns(0),
    tDIS: orElse(ns(7), { [LOW_SUPPLY]: ns(8) }),
    ...holdOutputs(ns(6)),
    tEDPD: us(1),
    tRDPD: us(5),
    tVCSL: orElse(us(20), { [LOW_SUPPLY]: us(25) }),
    tPUW: orElse(ms(10), { [LOW_SUPPLY]: ms(20) }),
    ...longest(DURATIONS),
    tCHPE: orElse(ms(20_000), { [LOW_SUPPLY]: ms(30_000) }),
  },
  typical: typical(DURATIONS),
};
