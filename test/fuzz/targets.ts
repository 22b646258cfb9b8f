import { CAPTURE_TARGETS } from './capture-targets.ts';
import { sfdpTarget } from './sfdp-target.ts';
import { TEXT_TARGETS } from './text-targets.ts';

export const TARGETS = { ...CAPTURE_TARGETS, ...TEXT_TARGETS, sfdp: sfdpTarget };
