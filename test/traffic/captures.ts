// From a seed to a capture file and the truth about it.
import type { Frame } from './bus.ts';
import { type Channel, probeChannels } from './channels.ts';
import { type Conditions, conditionsOf } from './conditions.ts';
import { drawWindow, framesWithin, type Window } from './cuts.ts';
import { type Fault, FAULTS, runFaultyHost } from './faults.ts';
import { writeRecording } from './file-formats.ts';
import { runLegalHost } from './jobs.ts';
import { US } from './parts.ts';
import { decodesPlainly } from './plain-decoder.ts';
import { Random } from './random.ts';
import { buildRig, type Rig } from './rig.ts';
import { sample, sampleAt } from './sampling.ts';
import { drawSetup, samplesPerClock, type Setup } from './setup.ts';

export interface Capture {
  file: { name: string; text: string };
  rig: Rig;
  window: Window;
  channels: Channel[];
  /** Those that were recorded from end to end. */
  frames: Frame[];
  conditions: Conditions;
}

export interface FaultyCapture extends Capture {
  fault: Fault;
  evidence: Frame[];
  /** The rules that are right as the first finding. */
  rules: string[];
}

const MOST_ATTEMPTS = 2000;
/** Most captures are of a boot or a read-out. */
const SHARE_THAT_WRITES = 0.4;

export function legalCapture(seed: number): Capture {
  const random = new Random(2 * seed);
  const rig = start(drawSetup(random, random.chance(SHARE_THAT_WRITES)), random);
  runLegalHost(rig);
  // However it is cut, a capture keeps a few frames, and among them more than polls.
  const { frames } = rig.bus;
  const centre = frames.indexOf(random.pick(frames.filter(({ range }) => range)));
  return record(rig, frames.slice(Math.max(0, centre - 1), centre + 2));
}

/** Faults take turns by seed, so that those which are often hidden are not rarer for it. */
export function faultyCapture(seed: number): FaultyCapture {
  const random = new Random(2 * seed + 1);
  const fault = FAULTS[seed % FAULTS.length];
  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    const capture = visibleCapture(fault, random);
    if (capture) return capture;
  }
  throw new Error(`Seed ${seed} gave no capture that shows ${fault.name}.`);
}

function visibleCapture(fault: Fault, random: Random): FaultyCapture | undefined {
  const setup = drawSetup(random, fault.writes ?? false);
  if (samplesPerClock(setup) < 4 || (fault.needsSo && !setup.analyzer.hasSo)) return undefined;
  if (fault.arrange && !fault.arrange(setup, random)) return undefined;
  const rig = start(setup, random);
  const evidence = runFaultyHost(rig, fault);
  if (!evidence) return undefined;
  const capture = record(rig, evidence);
  // A frame that sampling garbled would look like a second fault.
  if (capture.conditions.decode !== 'plain' && !fault.racesClock) return undefined;
  const partKnown = setup.part.hasProfile && capture.conditions.id === 'jedec';
  const rules =
    partKnown || !fault.ruleForUnknownPart ? [fault.rule] : [fault.rule, fault.ruleForUnknownPart];
  return { ...capture, fault, evidence, rules };
}

function start(setup: Setup, random: Random) {
  const rig = buildRig(setup, random);
  rig.bus.wait(random.spread(US, 1000 * US));
  rig.otherDevice?.exchange();
  return rig;
}

function record(rig: Rig, kept: readonly Frame[]): Capture {
  const { analyzer, bus, random } = rig;
  bus.wait(random.spread(US, 1000 * US));
  const window = drawWindow(rig, kept);
  const frames = framesWithin(bus.frames, window);
  const channels = probeChannels(rig).map((channel) => ({
    ...channel,
    wire: sample(channel.wire, window, analyzer, random),
  }));
  const firstSampleOf = (frame: Frame) => sampleAt(frame.start, window, analyzer);
  const legible = frames.every((frame) => decodesPlainly(channels, frame, firstSampleOf(frame)));
  const file = writeRecording(analyzer.format, {
    channels,
    samplePeriod: analyzer.samplePeriod,
    lastSample: sampleAt(window.end, window, analyzer),
    trigger: random.chance(0.3) ? firstSampleOf(frames[0]) : 0,
  });
  return { file, rig, window, channels, frames, conditions: conditionsOf(rig, window, frames, legible) };
}
