// Hosts with one fault each. Whether a fault shows is decided from the ground truth, never from a report.
import type { Frame } from '../bus.ts';
import { anotherJob, readSome } from '../host/jobs.ts';
import { enterModes, startUp } from '../host/start-up.ts';
import { drawTechniques, type Technique } from '../host/techniques.ts';
import { COMMON_PARTS } from '../parts/catalog.ts';
import type { Part } from '../parts/part.ts';
import type { Random } from '../random.ts';
import type { Rig } from '../rig.ts';
import { drawSetup, samplesPerClock, type Setup } from '../setup.ts';

export interface Fault {
  name: string;
  /** The rule of the right first finding. */
  rule: string;
  /** Another that is right when nothing tells the reader what the part's status bits mean. */
  ruleForUnknownPart?: string;
  /** Whether the fault is in a program or an erase. */
  writes?: boolean;
  /** Only the flash's replies show it. */
  needsSo?: boolean;
  /** The fault itself moves data onto the rise of SCK, so the bytes cannot be expected to decode. */
  racesClock?: boolean;
  /** It shows on four lanes and with four address bytes too. */
  inAnyMode?: boolean;
  /** Only a datasheet proves it, so the capture has the ID and all that follows, and no other job. */
  onParts?(part: Part): unknown;
  /** What its driver uses. */
  techniques?: readonly Technique[];
  /** The fault is in how the driver sets the chip up, so `commit` does that. */
  entersModesItself?: boolean;
  /** Puts the fault into the setup. False if it cannot happen, or cannot be seen, with this one. */
  arrange?(setup: Setup, random: Random): boolean;
  /** Gives the frames that prove the fault, or nothing if by chance they do not. */
  commit(rig: Rig): Frame[] | undefined;
}

const MODES: readonly Technique[] = ['quad', 'qpi', '4-byte-mode', '4-byte-opcodes', 'flag-status', 'sfdp'];
/** Of the hosts whose fault any part can suffer. */
const SHARE_OF_SIMPLE_HOSTS = 0.8;

export function drawFaultySetup(fault: Fault, random: Random) {
  const { onParts, inAnyMode } = fault;
  const modes = inAnyMode ? MODES : [];
  const { part, techniques } = onParts
    ? drawTechniques(random, fault.techniques ?? [], modes, (part) => part.hasProfile && onParts(part))
    : random.chance(SHARE_OF_SIMPLE_HOSTS)
      ? { part: random.pick(COMMON_PARTS), techniques: new Set<Technique>() }
      : drawTechniques(random, [inAnyMode ? random.pick(modes) : 'plain'], modes);
  const setup = drawSetup(random, part, techniques, fault.writes ?? false);
  if (onParts || techniques.size > 0) {
    setup.habits.id = 0x9f;
    setup.analyzer.hasSo = true;
  }
  // A fault among quad traffic takes all its lanes to see.
  if (techniques.has('qpi') || part.commands[setup.habits.readOpcode].dataLanes === 4) probeAllPins(setup);
  if (samplesPerClock(setup) < 4 || (fault.needsSo && !setup.analyzer.hasSo)) return undefined;
  return !fault.arrange || fault.arrange(setup, random) ? setup : undefined;
}

/** Only its name tells a pin that never moves from a spare channel. */
export function probeAllPins({ analyzer }: Setup) {
  Object.assign(analyzer, { hasWpAndHold: true, named: true });
}

/** Legal traffic comes before the fault, and may follow it. */
export function runFaultyHost(rig: Rig, fault: Fault) {
  const { bus, habits, random } = rig;
  startUp(rig);
  if (!fault.entersModesItself) enterModes(rig);
  if (!fault.onParts && random.chance(0.3)) anotherJob(rig);
  const evidence = fault.commit(rig);
  if (!evidence) return undefined;
  const needsHistory = fault.onParts || habits.techniques.size > 0;
  const kept = needsHistory ? bus.frames.slice(0, bus.frames.indexOf(evidence.at(-1)!) + 1) : evidence;
  const asleep = evidence.some(({ outcome }) => outcome === 'asleep');
  if (!fault.onParts && !asleep && random.chance(0.4)) readSome(rig);
  return kept;
}
