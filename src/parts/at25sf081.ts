import { MS, NS, SECOND, US } from '../signal/time.ts';
import { limitsFrom, orElse } from './limits.ts';
import type { Part } from './part.ts';
import { BASIC_STATUS } from './registers.ts';
import { byOpcode, legacyIds, series25Commands } from './series-25.ts';

const { time, megahertz, slew } = limitsFrom({
  source: 'datasheet',
  reference: 'AT25SF081 datasheet, revision 045I',
});

// The AC tables for 2.5 to 3.6 V come first. The datasheet contradicts them in places.
const LOW_SUPPLY = 'below 2.5 V';
const COMMAND_TABLE = { 'by the command table': megahertz(85) };
/** Two pulses of 5 ns do not fit into a period at the 104 MHz that the same table allows. */
const PULSE = orElse(time(5 * NS), { 'to allow 104 MHz': time(Math.floor(US / 104 / 2)) });
const FRONT_PAGE = { 'by the front page': time(6 * NS) };
const QUAD = {
  limits: {
    fRDDO: orElse(megahertz(70), { [LOW_SUPPLY]: megahertz(33), ...COMMAND_TABLE }),
    tV: orElse(time(8 * NS), { [LOW_SUPPLY]: time(9 * NS), ...FRONT_PAGE }),
  },
};

export const AT25SF081: Part = {
  id: 'at25sf081',
  name: 'AT25SF081',
  jedecIds: [[0x1f, 0x85, 0x01]],
  supply: { min: 2.3, max: 3.6 },
  size: 2 ** 20,
  pageSize: 256,
  sectorSize: 2 ** 16,
  series: 'standard',
  registers: [BASIC_STATUS],
  rapidS: false,
  listsAllCommands: true,
  commands: series25Commands([0xff], legacyIds(0x1f, 0x13), byOpcode({ 0x6b: QUAD, 0xeb: QUAD })),
  limits: {
    fMAX: megahertz(104),
    fCLK: orElse(megahertz(70), COMMAND_TABLE),
    fRDLF: megahertz(50),
    fRDDO: orElse(megahertz(70), { [LOW_SUPPLY]: megahertz(50), ...COMMAND_TABLE }),
    tCLKH: PULSE,
    tCLKL: PULSE,
    tCLKR: slew(0.1),
    tCLKF: slew(0.1),
    tCSH: time(10 * NS),
    tCSLS: time(5 * NS),
    tCSLH: time(5 * NS),
    tCSHS: time(5 * NS),
    tCSHH: time(5 * NS),
    tDS: time(2 * NS),
    tDH: time(2 * NS),
    tHLS: time(5 * NS),
    tHLH: time(5 * NS),
    tHHS: time(5 * NS),
    tHHH: time(5 * NS),
    tWPS: time(20 * NS),
    tWPH: time(100 * NS),
    tV: orElse(time(7 * NS), { [LOW_SUPPLY]: time(8 * NS), ...FRONT_PAGE }),
    tOH: time(0),
    tDIS: orElse(time(7 * NS), { [LOW_SUPPLY]: time(8 * NS) }),
    tHLQZ: time(6 * NS),
    tHHQX: time(6 * NS),
    tEDPD: time(1 * US),
    tRDPD: time(5 * US),
    tVCSL: orElse(time(20 * US), { [LOW_SUPPLY]: time(25 * US) }),
    tPUW: orElse(time(10 * MS), { [LOW_SUPPLY]: time(20 * MS) }),
    tPP: time(5 * MS),
    tBLKE4: time(300 * MS),
    tBLKE32: time(1300 * MS),
    tBLKE64: time(3000 * MS),
    tCHPE: orElse(time(20 * SECOND), { [LOW_SUPPLY]: time(30 * SECOND) }),
    tWRSR: time(15 * MS),
  },
  typical: {
    tBP: time(5 * US),
    tPP: time(0.7 * MS),
    tBLKE4: time(60 * MS),
    tBLKE32: time(300 * MS),
    tBLKE64: time(500 * MS),
    tCHPE: time(12 * SECOND),
  },
};
