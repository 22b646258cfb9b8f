import type { Action } from '../../../../parts/part.ts';
import type { Handler } from '../handler.ts';
import { lock, readLock, unlock } from './block-protection.ts';
import { freeze, lockDown } from './lockdown.ts';
import { powerDown, wake } from './power.ts';
import {
  protectSector,
  unprotectSector,
  writeDisable,
  writeEnable,
  writeStatus1,
  writeStatus2,
} from './protection.ts';
import {
  readArray,
  readId,
  readLockdown,
  readOtp,
  readProtection,
  readSfdp,
  unmodelledRead,
} from './reads.ts';
import { enableVolatile, setBits, writeRegister } from './register-writes.ts';
import { enableReset, reset } from './reset.ts';
import { readRegister, readStatus } from './status.ts';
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
  'read-register': readRegister,
  'write-register': writeRegister,
  'enable-volatile': enableVolatile,
  'set-bits': setBits,
  lock,
  unlock,
  'read-lock': readLock,
  'enable-reset': enableReset,
  'read-sfdp': readSfdp,
  reset,
  'read-id': readId,
  'power-down': powerDown,
  wake,
  'unmodelled-read': unmodelledRead,
  'unmodelled-write': unmodelledWrite,
};
