import { type Limits, orElse } from '../limits.ts';
import type { Register } from '../registers.ts';
import { status, statusRegisters, stored } from './bits.ts';
import { USUAL } from './commands.ts';
import { type Figures, holdEdges, holdOutputs, selectEdges, slews } from './figures.ts';

export const EVERY_GD25Q = `${USUAL} quad-read quad-program suspend resume read-status-2 program-security read-security
  read-device-id`;

/** BP4 and BP3 do what Winbond calls SEC and TB. */
export function gigadeviceRegisters(...further: string[]): Register[] {
  return statusRegisters(['SRP0 BP4 BP3 BP2 BP1 BP0 WEL WIP', ...further], {
    BP4: stored('small-blocks'),
    BP3: stored('from-bottom'),
    SUS1: status('erase-suspended'),
    SUS2: status('program-suspended'),
  });
}

/** What both GD25Q datasheets agree on. */
export function gigadeviceLimits({ ns, us, ms, mhz, slew }: Figures): Limits {
  return {
    fRDLF: mhz(80),
    ...slews(slew(0.2)),
    ...selectEdges(ns(5)),
    tCSH: ns(20),
    tDS: ns(2),
    tDH: ns(2),
    tDIS: ns(6),
    ...holdEdges(ns(5)),
    ...holdOutputs(ns(6)),
    tWPS: ns(20),
    tWPH: ns(100),
    tVCSL: us(10),
    tPUW: orElse(ms(10), { 'on the quickest chips': ms(1) }),
  };
}
