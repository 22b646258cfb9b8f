import { MS, NS, SECOND, US } from '../signal/time.ts';
import { limitsFrom, orElse } from './limits.ts';
import type { Part } from './part.ts';
import { BASIC_STATUS } from './registers.ts';
import type { RowChange } from './series-25.ts';
import { winbondCommands, winbondLimits } from './winbond.ts';

const DATASHEET = { source: 'datasheet', reference: 'W25Q128JV datasheet, revision E' } as const;
const { time, megahertz } = limitsFrom(DATASHEET);
const LOW_SUPPLY = 'below 3.0 V';
const CLOCK = orElse(megahertz(133), { [LOW_SUPPLY]: megahertz(104) });

/** A clock pulse lasts at least 45% of the shortest period. */
const pulseAt = (mhz: number): number => Math.floor((0.45 * US) / mhz);
const PULSE = orElse(time(pulseAt(133)), { [LOW_SUPPLY]: time(pulseAt(104)) });
const READ_PULSE = orElse(time(pulseAt(133)), { "if the 45% is of 03h's own period": time(pulseAt(50)) });

const ownLimits: RowChange = ({ opcode, action, data, needsWel, limits }) => ({
  limits: {
    ...limits,
    ...(data === 'out' && action !== 'wake' && { tCSH: time(10 * NS) }),
    ...(needsWel && { tCSH: time(50 * NS) }),
    ...(opcode === 0x03 && { tCLKH: READ_PULSE, tCLKL: READ_PULSE }),
  },
});

/** The datasheet gives no HOLD timing and no byte program time. */
export const W25Q128JV: Part = {
  id: 'w25q128jv',
  name: 'W25Q128JV',
  jedecIds: [
    [0xef, 0x40, 0x18],
    [0xef, 0x70, 0x18],
  ],
  supply: { min: 2.7, max: 3.6 },
  size: 2 ** 24,
  pageSize: 256,
  sectorSize: 2 ** 16,
  series: 'standard',
  registers: [BASIC_STATUS],
  rapidS: false,
  listsAllCommands: true,
  commands: winbondCommands(DATASHEET, 0x17, [0x15, 0x31, 0x11, 0x36, 0x39, 0x3d, 0x7e, 0x98], ownLimits),
  limits: {
    ...winbondLimits(DATASHEET),
    fMAX: CLOCK,
    fCLK: CLOCK,
    fRDDO: CLOCK,
    tCLKH: PULSE,
    tCLKL: PULSE,
    tCSH: orElse(time(10 * NS), { 'if the command before counts as a write': time(50 * NS) }),
    tOH: time(1.5 * NS),
    tVCSL: time(20 * US),
    tBLKE4: time(400 * MS),
    tBLKE32: time(1600 * MS),
    tBLKE64: time(2000 * MS),
    tCHPE: time(200 * SECOND),
  },
  typical: {
    tPP: time(0.7 * MS),
    tBLKE4: time(45 * MS),
    tBLKE32: time(120 * MS),
    tBLKE64: time(150 * MS),
    tCHPE: time(40 * SECOND),
    tWRSR: time(10 * MS),
  },
};
