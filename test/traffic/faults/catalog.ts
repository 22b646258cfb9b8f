import { MODE_FAULTS } from './modes.ts';
import { PROTECTION_FAULTS } from './protection.ts';
import { REGISTER_FAULTS } from './registers.ts';
import { WIRING_FAULTS } from './wiring.ts';
import { WRITING_FAULTS } from './writing.ts';

export const FAULTS = [
  ...WRITING_FAULTS,
  ...WIRING_FAULTS,
  ...PROTECTION_FAULTS,
  ...REGISTER_FAULTS,
  ...MODE_FAULTS,
];
