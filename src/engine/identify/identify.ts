import type { AnalysisOptions } from '../../analysis/options.ts';
import { DEFAULT_PART, partByJedecId } from '../../parts/catalog.ts';
import { GENERIC } from '../../parts/generic.ts';
import { DATAFLASH, OTHER_DEVICE, SMALL_EEPROM } from '../../parts/stand-ins.ts';
import { isFromAnalyzer } from '../../signal/trace.ts';
import type { Samples } from '../clean/clean.ts';
import { asksForId, isDataFlash, jedecIdOf, partByOlderId } from './ids.ts';
import { misfitOf } from './misfits.ts';
import { otherDeviceOf } from './other-device.ts';
import type { Misfit, Reading } from './reading.ts';
import { replyPhaseOf } from './reply-phase.ts';
import { scramblingOf } from './scrambling.ts';
import { withCapturedSfdp } from './sfdp.ts';
import { Signs } from './signs.ts';
import { isHoldSteady, soundFrames } from './sound-frames.ts';
import { wiringOf } from './wiring.ts';

type Choice = Pick<Reading, 'part' | 'partChoice' | 'misfit' | 'otherDevice' | 'scrambling'>;

/** With no ID, the first of these that explains the frames: a scrambled host, no flash, the default part, another. */
function assumePart(samples: Samples, options: AnalysisOptions, contradiction: Misfit | undefined): Choice {
  const { frames, trace } = samples;
  const chosen = options.part ?? (trace.hostOnly ? DEFAULT_PART : undefined);
  const base = { part: chosen ?? DEFAULT_PART, partChoice: chosen ? 'chosen' : 'assumed' } as const;
  const isTelling = (frame: number): boolean =>
    frames.opcode[frame] >= 0 && !frames.isCutAtEnd(frame) && !frames.isAllOnes(frame);
  const inspected = soundFrames(samples, isTelling).filter(
    (frame) => frames.command(frame) || isHoldSteady(samples, frame),
  );
  const scrambling = scramblingOf(samples, inspected);
  if (scrambling || chosen) return { ...base, scrambling };

  const otherDevice = otherDeviceOf(
    samples,
    inspected,
    !isFromAnalyzer(trace.resolution) || options.state === 'power-up',
  );
  if (otherDevice) return { ...base, part: OTHER_DEVICE, otherDevice };
  const misfit = misfitOf(samples, DEFAULT_PART) ?? contradiction;
  return misfit
    ? { ...base, part: misfit.kind === 'two-address-bytes' ? SMALL_EEPROM : GENERIC, misfit }
    : base;
}

/** Stage 2: what is on the bus? `contradiction` is what an earlier pass found against the default part. */
export function identify(samples: Samples, options: AnalysisOptions, contradiction?: Misfit): Reading {
  // A RapidS host samples half a clock later, and the pass reads SO as it does.
  const replyPhase = options.host?.rapidS ? { skew: 0 } : replyPhaseOf(samples);
  const { skew, late } = replyPhase;
  const jedecId = jedecIdOf(samples, late ? 'a period late' : skew);
  const identified = jedecId
    ? isDataFlash(jedecId)
      ? DATAFLASH
      : partByJedecId(jedecId, options.ownParts)
    : late
      ? undefined
      : partByOlderId(samples, skew);
  const choice: Choice = identified
    ? { part: options.part ?? identified, partChoice: options.part ? 'chosen' : 'identified' }
    : assumePart(samples, options, contradiction);
  const hasProfile =
    choice.part.id !== GENERIC.id && (choice.part.listsAllCommands || !choice.part.borrowsFrom);
  const part =
    hasProfile || options.part || late ? choice.part : withCapturedSfdp(samples, choice.part, skew);
  const isIdMissing = !jedecId && asksForId(samples);
  const wiring = wiringOf(samples, part, { areRepliesLate: late !== undefined, isIdMissing });
  return {
    ...choice,
    part,
    isFromSfdp: part !== choice.part,
    limits: { ...part.limits, ...options.limits },
    jedecId,
    isIdMissing,
    wiring,
    signs: new Signs(samples, part, { jedecId, areShown: wiring.soTrusted, skew }),
    replyPhase,
  };
}
