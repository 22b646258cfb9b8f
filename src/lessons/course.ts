import { lesson as csTiming } from './course/cs-timing.ts';
import { lesson as dualIo } from './course/dual-io.ts';
import { lesson as erase } from './course/erase.ts';
import { lesson as firstFrame } from './course/first-frame.ts';
import { lesson as hold } from './course/hold.ts';
import { lesson as largeChip } from './course/large-chip.ts';
import { lesson as lockdownAndOtp } from './course/lockdown-and-otp.ts';
import { lesson as modes } from './course/modes.ts';
import { lesson as pageWrap } from './course/page-wrap.ts';
import { lesson as powerDownAndReset } from './course/power-down-and-reset.ts';
import { lesson as protection } from './course/protection.ts';
import { lesson as quadMode } from './course/quad-mode.ts';
import { lesson as rapids } from './course/rapids.ts';
import { lesson as readBudget } from './course/read-budget.ts';
import { lesson as sampleRate } from './course/sample-rate.ts';
import { lesson as setupAndHold } from './course/setup-and-hold.ts';
import { lesson as stuckMode } from './course/stuck-mode.ts';
import { lesson as suspend } from './course/suspend.ts';
import { lesson as threeReads } from './course/three-reads.ts';
import { lesson as writeEnable } from './course/write-enable.ts';
import type { Lesson } from './lesson.ts';

/** In the order in which they are taught. */
export const COURSE: readonly Lesson[] = [
  firstFrame,
  modes,
  setupAndHold,
  csTiming,
  readBudget,
  threeReads,
  writeEnable,
  pageWrap,
  erase,
  dualIo,
  protection,
  lockdownAndOtp,
  suspend,
  hold,
  powerDownAndReset,
  rapids,
  sampleRate,
  quadMode,
  stuckMode,
  largeChip,
];
