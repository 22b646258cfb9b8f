import { MS, NS, US } from '../signal/time.ts';
import { type Limits, limitsFrom, type Provenance } from './limits.ts';
import type { Command } from './part.ts';
import { byOpcode, legacyIds, type RowChange, series25Commands } from './series-25.ts';

const WINBOND = 0xef;
const OPCODES = [0x77, 0x32, 0x75, 0x7a, 0x92, 0x94, 0x4b, 0x5a, 0x66, 0x99];

/** What both W25Q datasheets agree on. Each profile cites its own. */
export function winbondLimits(datasheet: Provenance): Limits {
  const { time, megahertz, slew } = limitsFrom(datasheet);
  return {
    fRDLF: megahertz(50),
    tCLKR: slew(0.1),
    tCLKF: slew(0.1),
    tCSLS: time(5 * NS),
    tCSLH: time(3 * NS),
    tCSHS: time(3 * NS),
    tCSHH: time(5 * NS),
    tDS: time(2 * NS),
    tDH: time(3 * NS),
    tWPS: time(20 * NS),
    tWPH: time(100 * NS),
    tV: time(6 * NS),
    tDIS: time(7 * NS),
    tEDPD: time(3 * US),
    tRDPD: time(3 * US),
    tPUW: time(5 * MS),
    tPP: time(3 * MS),
    tWRSR: time(15 * MS),
    tSUSPP: time(20 * US),
    tSUSPE: time(20 * US),
    tRST: time(30 * US),
  };
}

export function winbondCommands(
  datasheet: Provenance,
  deviceId: number,
  extraOpcodes: readonly number[],
  ...changes: RowChange[]
): Command[] {
  const shared = byOpcode({
    0x44: { duration: 'tBLKE4' },
    0x42: { duration: 'tPP' },
    0xab: { limits: { tRDPD: limitsFrom(datasheet).time(1.8 * US) } },
  });
  return series25Commands([...OPCODES, ...extraOpcodes], legacyIds(WINBOND, deviceId), shared, ...changes);
}
