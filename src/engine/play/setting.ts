import type { AnalysisOptions, ChipEvent, Durations, StartState } from '../../analysis/options.ts';
import { commandsByOpcode } from '../../analysis/query/command-table.ts';
import { DEFAULT_PART } from '../../parts/catalog.ts';
import { commandFor, type Part } from '../../parts/part.ts';
import { InputError } from '../../signal/input-error.ts';
import { countUpTo } from '../../signal/search.ts';
import type { Picoseconds } from '../../signal/time.ts';
import { isFromAnalyzer } from '../../signal/trace.ts';
import type { Samples } from '../clean/clean.ts';
import type { Reading, Wiring } from '../identify/reading.ts';
import type { Signs } from '../identify/signs.ts';

/** Everything that is fixed before the pass begins. */
export interface Setting
  extends
    Wiring,
    Pick<Reading, 'part' | 'partChoice' | 'limits' | 'jedecId' | 'replyPhase'>,
    Pick<AnalysisOptions, 'modes' | 'dummyClocks' | 'ignoresQuadEnable'> {
  readonly resolution: Picoseconds;
  /** How much further an interval may be off, by the skew between two channels or the jitter of one. */
  readonly skew: Picoseconds;
  readonly start: Picoseconds;
  readonly state: StartState;
  /** The model is the chip, as in a scenario. */
  readonly hostOnly: boolean;
  readonly durations: Durations;
  /** The part is only assumed, and the pass ends at the first reply that speaks against it. */
  readonly isOnTrial: boolean;
  /** A Flaw for each stretch of CS. */
  readonly flaws?: Uint8Array;
  /** Undefined for a live chip, whose later frames have yet to come. */
  readonly signs?: Signs;
  /** SO moves even while it floats. */
  readonly soNoisy: boolean;
  /** Until this time the chip may be asleep, and what looks like a reply only that noise. */
  readonly repliesFrom: Picoseconds;
  /** A real chip's status is not in the trace, so a host that polls and then goes on is taken to have seen it ready. */
  readonly pollsEndBusy: boolean;
  /** The chip shows ready in Micron's flag status, so a reply of 00h there is no idle line. */
  readonly hasFlagStatus: boolean;
  /** False when nothing suggests that the host ever sent a Write Enable. */
  readonly enablesWrites: boolean;
}

function checkImage(part: Part, image: Uint8Array | undefined): void {
  if (image && image.length > part.size) {
    throw new InputError(
      `The image has ${image.length} bytes, but the ${part.name} holds only ${part.size}.`,
    );
  }
}

/** The setting for a host that plays into the model. */
export function hostOnlySetting(options: AnalysisOptions): Setting {
  const part = options.part ?? DEFAULT_PART;
  checkImage(part, options.image);
  return {
    part,
    partChoice: 'chosen',
    limits: { ...part.limits, ...options.limits },
    jedecId: undefined,
    replyPhase: { skew: 0 },
    resolution: 0,
    skew: 0,
    start: 0,
    state: options.state ?? 'unknown',
    modes: options.modes,
    dummyClocks: options.dummyClocks,
    ignoresQuadEnable: options.ignoresQuadEnable,
    durations: options.durations ?? 'typical',
    hostOnly: true,
    isOnTrial: false,
    soCaptured: false,
    soTrusted: false,
    soNoisy: false,
    repliesFrom: -Infinity,
    pollsEndBusy: false,
    hasFlagStatus: false,
    enablesWrites: true,
    hostDrives: { si: true, so: true },
    wpCaptured: true,
    holdCaptured: true,
    holdWorks: true,
    siCaptured: true,
  };
}

/** A Write Enable may be hidden in a doubtful frame, but the write after it shows. A spike may spell either by chance. */
function mayEnableWrites({ trace, frames, spikes }: Samples, part: Part): boolean {
  const commands = commandsByOpcode(part);
  const spiked = new Set(spikes.map(({ end }) => countUpTo(trace.pins.cs.times, end)));
  const isSign = (frame: number): boolean => {
    const command = commands[frames.opcode[frame]];
    const isWrite = command?.action === 'write-enable' || command?.needsWel === true;
    // It has seven clocks where the last shares a sample with the CS rise, and nine with a spike.
    return spiked.has(frames.stretch[frame])
      ? frames.clocks(frame) === 9
      : isWrite || frames.clocks(frame) === 7;
  };
  return frames.where(isSign, 1).length > 0;
}

const READ_FLAG_STATUS = 0x70;
const FLAGS_WHEN_READY = 0x80;

function answersFlagStatus({ frames, trace }: Samples): boolean {
  const { so } = trace.pins;
  if (!so || !frames.opcode.includes(READ_FLAG_STATUS)) return false;
  const isReady = (frame: number): boolean =>
    frames.opcode[frame] === READ_FLAG_STATUS && frames.byte(so, frame, 8) === FLAGS_WHEN_READY;
  return frames.where(isReady, 1).length > 0;
}

/** A driver that wakes the chip as it starts does so within this many frames. */
const OPENING_FRAMES = 4;

export function settingFor(samples: Samples, reading: Reading, options: AnalysisOptions): Setting {
  const { trace, frames, flaws, isIdleOutputNoisy } = samples;
  const { part, partChoice, limits, jedecId, replyPhase, wiring } = reading;
  const wake = frames.opcode.subarray(0, OPENING_FRAMES).indexOf(commandFor(part, 'wake')?.opcode ?? NaN);
  const mayStartAsleep = isIdleOutputNoisy && wake > 0;
  // An edge that is found between two voltages is placed to well within a sample.
  const isFromScope = Object.keys(trace.pins).every((pin) => pin in (trace.analog ?? {}));
  const isBench = trace.resolution.ps === 0 && options.state === 'power-up';
  return {
    ...hostOnlySetting({ ...options, part }),
    ...wiring,
    partChoice,
    limits,
    jedecId,
    replyPhase,
    resolution: trace.resolution.ps,
    skew: isFromAnalyzer(trace.resolution) && !isFromScope ? trace.resolution.ps : 0,
    start: trace.start,
    hostOnly: trace.hostOnly === true,
    isOnTrial: partChoice === 'assumed' && part === DEFAULT_PART && !reading.scrambling,
    flaws,
    signs: reading.signs,
    soNoisy: isIdleOutputNoisy,
    repliesFrom: mayStartAsleep ? frames.start(wake) : -Infinity,
    pollsEndBusy: !trace.hostOnly && !wiring.soTrusted && !isBench,
    hasFlagStatus: part.maker !== undefined || answersFlagStatus(samples),
    enablesWrites: trace.hostOnly === true || mayEnableWrites(samples, part),
  };
}

/** The options that act like events at the start of the trace, followed by the events themselves. */
export function eventsFrom(time: Picoseconds, { image, host, events = [] }: AnalysisOptions): ChipEvent[] {
  return [
    ...(image ? [{ time, kind: 'preload', address: 0, bytes: image } as const] : []),
    ...(host ? [{ time, kind: 'host', host } as const] : []),
    ...events,
  ];
}
