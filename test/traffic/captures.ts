// From a seed to a capture file and the truth about it.
import type { Frame } from './bus.ts';
import { type Channel, probeChannels } from './channels.ts';
import { type Conditions, conditionsOf } from './conditions.ts';
import { drawWindow, framesWithin, type Window } from './cuts.ts';
import { FAULTS } from './faults/catalog.ts';
import { drawFaultySetup, type Fault, runFaultyHost } from './faults/fault.ts';
import { featuresOf } from './features.ts';
import { writeRecording } from './file-formats.ts';
import { runLegalHost } from './host/legal-host.ts';
import { ALL_TECHNIQUES, drawTechniques, type Technique } from './host/techniques.ts';
import { COMMON_PARTS } from './parts/catalog.ts';
import { decodesPlainly } from './plain-decoder.ts';
import { Random } from './random.ts';
import { buildRig, type Rig } from './rig.ts';
import { sample, sampleAt } from './sampling.ts';
import { drawSetup, type Setup } from './setup.ts';
import { US } from './units.ts';

export interface Capture {
  file: { name: string; text: string };
  rig: Rig;
  window: Window;
  channels: Channel[];
  /** Those that were recorded from end to end. */
  frames: Frame[];
  conditions: Conditions;
  features: string[];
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
  // Every other host is a simple one, and the techniques take turns at leading the rest.
  const { part, techniques } =
    seed % 2 === 0
      ? { part: random.pick(COMMON_PARTS), techniques: new Set<Technique>() }
      : drawTechniques(random, [ALL_TECHNIQUES[(seed >> 1) % ALL_TECHNIQUES.length]], ALL_TECHNIQUES);
  const rig = start(drawSetup(random, part, techniques, random.chance(SHARE_THAT_WRITES)), random);
  const unrecorded = runLegalHost(rig);
  // However it is cut, a capture keeps a few frames, and among them more than polls.
  const frames = rig.bus.frames.slice(unrecorded);
  const centre = frames.indexOf(random.pick(frames.filter(({ range }) => range)));
  return record(rig, frames.slice(Math.max(0, centre - 1), centre + 2), unrecorded);
}

/** Faults take turns by seed, so that those which are often hidden are not rarer for it. */
export const faultOf = (seed: number) => FAULTS[seed % FAULTS.length];

export function faultyCapture(seed: number): FaultyCapture {
  const random = new Random(2 * seed + 1);
  const fault = faultOf(seed);
  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    const capture = visibleCapture(fault, random);
    if (capture) return capture;
  }
  throw new Error(`Seed ${seed} gave no capture that shows ${fault.name}.`);
}

function visibleCapture(fault: Fault, random: Random): FaultyCapture | undefined {
  const setup = drawFaultySetup(fault, random);
  if (!setup) return undefined;
  const rig = start(setup, random);
  const evidence = runFaultyHost(rig, fault);
  if (!evidence) return undefined;
  const capture = record(rig, evidence, 0);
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

function record(rig: Rig, kept: readonly Frame[], unrecorded: number): Capture {
  const { analyzer, bus, random } = rig;
  bus.wait(random.spread(US, 1000 * US));
  const window = drawWindow(rig, kept, unrecorded);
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
  const conditions = conditionsOf(rig, window, frames, legible);
  return { file, rig, window, channels, frames, conditions, features: featuresOf(frames, rig) };
}
