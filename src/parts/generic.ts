import type { Part } from './part.ts';
import { BASIC_STATUS } from './registers.ts';
import { byOpcode, series25Commands } from './series-25.ts';

/** Commands of single makers that do no harm to the others. A part file does not inherit them. */
export const MAKERS_OPCODES = [0x31, 0x11, 0x98, 0xad, 0xb0, 0x30, 0x2b, 0x70];

/** Any 25-series flash: it is decoded and measured, and no limit is claimed for it. */
export const GENERIC: Part = {
  id: 'generic',
  name: 'Generic 25-series flash',
  jedecIds: [],
  size: 2 ** 24,
  pageSize: 256,
  sectorSize: 2 ** 16,
  series: 'standard',
  registers: [BASIC_STATUS],
  rapidS: false,
  listsAllCommands: false,
  commands: series25Commands(
    [0xff, 0x77, 0x32, 0x75, 0x7a, 0x15, 0x66, 0x99, 0x4b, 0x5a, ...MAKERS_OPCODES],
    // Makers differ in which status bits protect.
    byOpcode({ 0x01: { protectionBits: undefined } }),
  ),
  limits: {},
  typical: {},
};
