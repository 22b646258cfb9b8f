import type { Action } from '../../../../parts/part.ts';
import type { Handler } from '../handler.ts';
import { powerDown, reset, wake } from './control.ts';
import { freeze, lockDown } from './lockdown.ts';
import {
  protectSector,
  unprotectSector,
  writeDisable,
  writeEnable,
  writeStatus1,
  writeStatus2,
} from './protection.ts';
import { readArray, readId, readLockdown, readOtp, readProtection, unmodelledRead } from './reads.ts';
import { readStatus } from './status.ts';
import { resume, suspend } from './suspension.ts';
import { unmodelledWrite } from './unmodelled.ts';
import { erase, program, programOtp } from './writes.ts';

export const HANDLERS: Readonly<Record<Action, Handler>> = {
  'read-array': readArray,
  program,
  erase,
  suspend,
  resume,
  'write-enable': writeEnable,
  'write-disable': writeDisable,
  'protect-sector': protectSector,
  'unprotect-sector': unprotectSector,
  'read-protection': readProtection,
  'lock-down': lockDown,
  freeze,
  'read-lockdown': readLockdown,
  'program-otp': programOtp,
  'read-otp': readOtp,
  'read-status': readStatus,
  'write-status-1': writeStatus1,
  'write-status-2': writeStatus2,
  'read-register': unmodelledRead,
  'write-register': unmodelledWrite,
  'enable-volatile': unmodelledWrite,
  'set-bits': {
    execute({ registers }, { command, transaction }) {
      if (command.sets?.qpi != null) registers.qpi.set(command.sets.qpi, transaction);
      if (command.sets?.['four-byte'] != null) registers.fourByte.set(command.sets['four-byte'], transaction);
    },
  },
  lock: unmodelledWrite,
  unlock: unmodelledWrite,
  'read-lock': unmodelledRead,
  'enable-reset': unmodelledWrite,
  'read-sfdp': unmodelledRead,
  reset,
  'read-id': readId,
  'power-down': powerDown,
  wake,
  'unmodelled-read': unmodelledRead,
  'unmodelled-write': unmodelledWrite,
};
