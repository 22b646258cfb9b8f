import { ABORTS } from './reasons/aborts.ts';
import { BARRIERS } from './reasons/barriers.ts';
import { COMPLETIONS } from './reasons/completions.ts';
import { DOUBTS } from './reasons/doubts.ts';
import { MODES } from './reasons/modes.ts';
import type { ReasonEntry } from './reasons/reason.ts';
import { REFUSALS } from './reasons/refusals.ts';

const BY_NAME = { ...COMPLETIONS, ...REFUSALS, ...BARRIERS, ...ABORTS, ...DOUBTS, ...MODES };

/** Every way in which a transaction can end. */
export const REASONS: readonly ReasonEntry[] = Object.values(BY_NAME);

/** The index of each in REASONS. */
export const Reason = Object.fromEntries(
  Object.keys(BY_NAME).map((name, index) => [name, index]),
) as Readonly<Record<keyof typeof BY_NAME, number>>;
