import { flagStatus, topAddress } from './families/bits.ts';
import {
  commandsOf,
  DTR_READS,
  LOCKS,
  on,
  type RowChange,
  USUAL,
  USUAL_PROTECTION_BITS,
  withFourByteOpcodes,
  WITHOUT_REGISTERS,
} from './families/commands.ts';
import type { Command, Part } from './part.ts';
import { BASIC_STATUS } from './registers.ts';

const SIZE = 2 ** 28;
const MOST_MAKERS = `${USUAL} quad-read ${DTR_READS} leave-continuous set-wrap quad-program word-program suspend resume
  suspend-b0 resume-30 read-security-status volatile-write-enable read-status-2 read-status-3
  write-status-2 write-status-3 enter-qpi leave-qpi enter-4-byte leave-4-byte ${LOCKS} write-lock read-lock-e8 read-error-status open-sector close-sector
  erase-4k-d7 set-read-parameters write-volatile-config write-enhanced-config erase-security
  program-security read-security reset-enable reset read-device-id read-unique-id read-sfdp`;

/** The rows of `keywords` for a flash whose registers and waits are not known. */
export function genericCommands(keywords: string, ...changes: RowChange[]): Command[] {
  return commandsOf(
    keywords,
    WITHOUT_REGISTERS,
    ({ action, dataLanes, dtr }) =>
      action === 'read-array' && dataLanes > 1 && !dtr && { wait: 'adjustable' },
    ...changes,
  );
}

/** Any 25-series flash: it is decoded and measured, and no limit is claimed for it. */
export const GENERIC: Part = {
  id: 'generic',
  name: 'Generic 25-series flash',
  jedecIds: [],
  size: SIZE,
  pageSize: 256,
  sectorSize: 2 ** 16,
  series: 'standard',
  registers: [BASIC_STATUS, flagStatus(), topAddress(SIZE)],
  continuousRule: 'unknown',
  rapidS: false,
  listsAllCommands: false,
  commands: withFourByteOpcodes(
    [
      ...commandsOf('read-flag-status write-top-address read-top-address'),
      ...genericCommands(
        MOST_MAKERS,
        USUAL_PROTECTION_BITS,
        // Makers differ in which status bits protect.
        on([0x01], { protectionBits: undefined }),
        on([0xc0, 0x61], { protectionBits: [0] }),
        on([0xff], {
          name: 'Leave Continuous Read or QPI',
          action: 'set-bits',
          sets: { qpi: 0 },
          effect: undefined,
        }),
      ),
    ],
    [0x34, 0x5c, 0x0e, 0xbe, 0xee],
  ),
  limits: {},
  typical: {},
};
