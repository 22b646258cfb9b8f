import { byteAt, countUpTo, levelAt, nearestEdge } from '../../signal/search.ts';
import { HIGH, type Signal } from '../../signal/signal.ts';
import { type Shape, SHAPES } from './opcodes.ts';
import type { Burst, Traffic } from './traffic.ts';

/** What a command still counts for when it has one of these against it. A faulty host makes them, but so does chance. */
const WEIGHT = {
  wrongLength: 0.3,
  writeNotEnabled: 0.6,
  /** Many other devices start their frames with 01h, and no flash takes it without a Write Enable. */
  registerWriteNotEnabled: 0.15,
  wrongMode: 0.9,
  garbled: 0.8,
  /** Among so many ways to garble it, one byte that is sent over and over is easily some opcode. */
  garbledAndAlone: 0.4,
  cutAtStart: 0.6,
};

/** A way in which a host's controller may put the opcode on the wire. */
interface Layout {
  /** In clocks. Frames are padded to whole words, and a word's bytes go out last first. */
  readonly word: number;
  readonly isLsbFirst?: true;
  readonly atFalls?: true;
}

const PLAIN: Layout = { word: 8 };
const GARBLED: readonly Layout[] = [{ word: 8, isLsbFirst: true }, { word: 16 }, { word: 32 }];

/** How the frames look as a flash's commands, with some wire as SI. */
export interface CommandFit {
  /** From 0 to 1. */
  readonly fit: number;
  /** The host means commands, but sends them so that no flash would answer. */
  readonly isGarbled: boolean;
}

/** The frame's command, as the flash hears it unless a layout is given. */
export function shapeOf(traffic: Traffic, frame: Burst, si: Signal, layout = PLAIN): Shape | undefined {
  const { sck, span } = traffic;
  if (frame.clocks < layout.word) return undefined;
  // The falls come after the rises in mode 1, and before them in mode 2.
  const edgeOffset = layout.atFalls ? (levelAt(sck, frame.start) === HIGH ? -1 : 1) : 0;
  const first = frame.firstRise + 2 * (layout.word - 8) + edgeOffset;
  let opcode = 0;
  for (let bit = 0; bit < 8; bit++) {
    const level = levelAt(si, sck.times[first + 2 * bit] ?? span.start);
    if (level > HIGH) return undefined;
    opcode |= level << (layout.isLsbFirst ? bit : 7 - bit);
  }
  return SHAPES.get(opcode);
}

/** The mark of modes 1 and 2, in which a host means its bits to be read as SCK falls. */
function changesAtRises(traffic: Traffic, si: Signal): boolean {
  const { sck } = traffic;
  let lead = 0;
  for (const frame of traffic.frames) {
    const [from, to] = [0, 7].map((clock) => countUpTo(si.times, traffic.riseTime(frame, clock)));
    for (const time of si.times.subarray(from, Math.min(to, from + 8)))
      lead += levelAt(sck, time) === HIGH || sck.levels[nearestEdge(sck, time)] === HIGH ? 1 : -1;
  }
  return lead > 0;
}

function weightOfWrite({ writes }: Shape, isEnabled: boolean): number {
  if (!writes || isEnabled) return 1;
  return writes === 'register' ? WEIGHT.registerWriteNotEnabled : WEIGHT.writeNotEnabled;
}

function garbledFit(share: number, seen: ReadonlySet<Shape>): number {
  return share * (seen.size > 1 ? WEIGHT.garbled : WEIGHT.garbledAndAlone);
}

function fitIn(traffic: Traffic, si: Signal, layout: Layout): number {
  const isGarbled = GARBLED.includes(layout);
  const seen = new Set<Shape>();
  let [sum, isEnabled, isWide, wideFrames] = [0, false, false, 0];
  for (const frame of traffic.frames) {
    const shape = shapeOf(traffic, frame, si, layout);
    const { clocks, isCutAtEnd } = frame;
    // In QPI mode and in continuous read, a frame speaks neither for SI nor against it.
    if (
      isWide &&
      !(shape && clocks % 8 === 0 && clocks >= shape.fewestClocks && clocks <= shape.mostClocks)
    ) {
      wideFrames++;
      continue;
    }
    if (!shape) continue;
    isWide =
      layout === PLAIN &&
      seen.size > 0 &&
      shape.widensFrames === true &&
      (clocks === 8 || shape.readsArray === true);
    const isWhole =
      (isCutAtEnd || (clocks >= shape.fewestClocks && (!isGarbled || clocks % layout.word === 0))) &&
      clocks <= Math.ceil(shape.mostClocks / layout.word) * layout.word;
    if (isWhole) seen.add(shape);
    if (isWhole && shape.enablesWrite) isEnabled = true;
    sum += (isWhole ? 1 : isGarbled ? 0 : WEIGHT.wrongLength) * weightOfWrite(shape, isEnabled);
  }
  const share = sum / Math.max(1, traffic.frames.length - wideFrames);
  return isGarbled ? garbledFit(share, seen) : share;
}

/**
 * A host that raises CS after every byte leaves no lengths to go by. What shows in its stream of bytes is a command
 * that asks for a reply, and then the one filler byte with which the host clocks that in.
 */
function fitByteByByte(traffic: Traffic, si: Signal): number {
  const frames = traffic.frames.filter(({ isCutAtEnd }) => !isCutAtEnd);
  if (frames.length === 0 || frames.some(({ clocks }) => clocks !== 8)) return 0;
  const bytes = frames.map((frame) => byteAt(si, (bit) => traffic.riseTime(frame, bit)));
  const seen = new Set<Shape>();
  let explained = 0;
  for (let at = 0; at < bytes.length; at++) {
    const shape = SHAPES.get(bytes[at]);
    if (!shape?.replyAfter) continue;
    const reply = at + Math.ceil(shape.replyAfter / 8);
    const filler = bytes[reply];
    let end = reply;
    while (end < bytes.length && bytes[end] === filler) end++;
    if (filler === bytes[at] || (filler !== 0x00 && filler !== 0xff && end - reply < 2)) continue;
    seen.add(shape);
    explained += end - at;
    at = end - 1;
  }
  return garbledFit(explained / bytes.length, seen);
}

/** In any SPI mode, and through the mistakes of a controller that is set up wrongly. */
export function commandFit(traffic: Traffic, si: Signal): CommandFit {
  const atFalls = changesAtRises(traffic, si) ? fitIn(traffic, si, { ...PLAIN, atFalls: true }) : 0;
  const plain = fitIn(traffic, si, PLAIN);
  const garbled = Math.max(
    WEIGHT.wrongMode * atFalls,
    fitByteByByte(traffic, si),
    ...GARBLED.map((it) => fitIn(traffic, si, it)),
  );
  return {
    fit: Math.max(plain, garbled) * (traffic.isCutAtStart ? WEIGHT.cutAtStart : 1),
    isGarbled: garbled > plain,
  };
}
