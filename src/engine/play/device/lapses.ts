import { Reason } from '../../../analysis/reasons.ts';
import { MS } from '../../../signal/time.ts';
import type { Hearing } from '../../identify/hearing.ts';
import type { Signs } from '../../identify/signs.ts';
import type { Lapse } from '../facts.ts';

/** In a pause this long, the board may have been reset or switched off unseen. */
const RESTART_PAUSE = 1 * MS;

const REASON_OF: Readonly<Record<Lapse['kind'], number>> = {
  continuous: Reason.inContinuousRead,
  'not-continuous': Reason.notInContinuousRead,
  qpi: Reason.inQpi,
  'not-qpi': Reason.notInQpi,
  probe: Reason.probe,
};

/** A frame that does not suit the mode which the model has the chip in. */
export interface Misstep extends Pick<Lapse, 'kind' | 'cause'> {
  readonly hearing?: Hearing;
  /** Something that the model lacks may have changed the mode. */
  readonly isModelOpen?: boolean;
}

/** The chip's silence proves it. Without that, the model does, unless the board had time to restart. */
export function isProven({ frames }: Signs, sent: number, { hearing, isModelOpen }: Misstep): boolean {
  const isPrompt = sent === 0 || frames.start(sent) - frames.end(sent - 1) < RESTART_PAUSE;
  return frames.trace.hostOnly === true || hearing === 'silent' || (isPrompt && !isModelOpen);
}

/** A blind way out of QPI mode is taken to have found the chip outside it. */
export function isUnheard(lapse: Lapse): boolean {
  return lapse.isProven || (lapse.isWayOut && lapse.kind === 'not-qpi');
}

export function reasonFor({ kind }: Lapse): number {
  return REASON_OF[kind];
}
