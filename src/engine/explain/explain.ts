import { reportAddressWidths } from './address-width.ts';
import { reportBrokenLimits } from './broken-limits.ts';
import { reportJoinedCommands } from './commands-joined.ts';
import { reportContention } from './contention.ts';
import { reportSplitCommands } from './cs-per-byte.ts';
import { type Check, type Evidence, Faults } from './faults.ts';
import { reportInput } from './input.ts';
import { reportLateReplies } from './late-reply.ts';
import { reportLostWrites } from './lost-writes.ts';
import { reportMismatches } from './mismatches.ts';
import { reportMisreadOpcodes } from './misread.ts';
import { doubtUnseenQpi, reportAssumedModes, reportDummyClocks } from './modes.ts';
import { reportOtherSelects } from './other-select.ts';
import { reportPageWraps, reportUnerasedBytes } from './programs.ts';
import { reportReading } from './reading.ts';
import { reportReasons } from './reasons.ts';
import { reportScrambling } from './scrambling.ts';
import { reportSpikes } from './spikes.ts';
import { reportStuckModes } from './stuck-mode.ts';
import { reportSupplyLevel } from './supply-level.ts';
import { reportSwallowedClocks } from './swallowed-clocks.ts';
import { reportUndefinedData } from './undefined-data.ts';
import { reportUndefinedLevels } from './undefined-level.ts';
import { reportUndersampling } from './undersampling.ts';
import { reportUnstableId } from './unstable-id.ts';
import { reportWrongMode } from './wrong-mode.ts';

const CAPTURE_CHECKS: readonly Check[] = [reportSpikes, reportUndersampling, reportInput, reportReading];

/** Root causes come first, so that the frames which they explain raise nothing more. */
const FLASH_CHECKS: readonly Check[] = [
  doubtUnseenQpi,
  reportScrambling,
  reportWrongMode,
  reportMisreadOpcodes,
  reportLateReplies,
  reportStuckModes,
  reportSplitCommands,
  reportJoinedCommands,
  reportAddressWidths,
  reportDummyClocks,
  reportSwallowedClocks,
  reportUnstableId,
  reportOtherSelects,
  reportReasons,
  reportLostWrites,
  reportPageWraps,
  reportUnerasedBytes,
  reportUndefinedData,
  reportMismatches,
  reportContention,
  reportUndefinedLevels,
  reportSupplyLevel,
  reportAssumedModes,
];

/** Stage 5: why? */
export function explain(evidence: Evidence): Faults {
  const faults = new Faults(evidence.transactions);
  const checks = [
    ...(evidence.reading.otherDevice ? [] : FLASH_CHECKS),
    reportBrokenLimits,
    ...CAPTURE_CHECKS,
  ];
  for (const check of checks) check(evidence, faults);
  return faults;
}
