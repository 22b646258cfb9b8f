import { partByJedecId, partByLegacyId } from '../../parts/catalog.ts';
import { GENERIC } from '../../parts/generic.ts';
import { ADESTO, isMakerCode, MAKERS } from '../../parts/makers.ts';
import type { Part } from '../../parts/part.ts';
import type { Picoseconds } from '../../signal/time.ts';
import type { Samples } from '../clean/clean.ts';
import type { Frames } from '../clean/frames.ts';
import { LaneReader } from '../clean/lanes.ts';
import { isHoldSteady, isSound, TELLING_FRAMES } from './sound-frames.ts';

const READ_ID = 0x9f;
const READ_QPI_ID = 0xaf;
const READ_LEGACY_ID = 0x90;
const POWER_DOWN = 0xb9;
const WAKE = 0xab;

type Id = readonly number[];
type Phase = Picoseconds | 'a period late';

/** Whether the latest power command before a frame put the chip to sleep. */
function followsPowerDown({ frames }: Samples, frame: number): boolean {
  return (
    frames.opcode.subarray(0, frame).findLast((opcode) => opcode === POWER_DOWN || opcode === WAKE) ===
    POWER_DOWN
  );
}

/** `phase` says how long after each rise to read. */
function repliesTo(samples: Samples, opcode: number, firstClock: number, bytes: number, phase: Phase): Id[] {
  const { frames, trace } = samples;
  const { so } = trace.pins;
  if (!so || trace.hostOnly) return [];
  const isWhole = (frame: number): boolean =>
    frames.opcode[frame] === opcode &&
    !frames.isWide(frame) &&
    frames.clocks(frame) >= firstClock + 8 * bytes &&
    isHoldSteady(samples, frame);
  return frames
    .whereNotable((frame) => isWhole(frame) && isSound(samples, frame), TELLING_FRAMES)
    .filter((frame) => !(samples.isIdleOutputNoisy && followsPowerDown(samples, frame)))
    .map((frame) => {
      const period = (frames.riseTime(frame, 7) - frames.riseTime(frame, 0)) / 7;
      const delay = phase === 'a period late' ? period : phase;
      return Array.from({ length: bytes }, (_, byte) => frames.byte(so, frame, firstClock + 8 * byte, delay));
    });
}

/** The reply to a frame that asks for the ID. In QPI mode, one maker's chips first wait for a byte. */
export function idIn(frames: Frames, lanes: LaneReader, frame: number): Id | undefined {
  const opcode = frames.opcode[frame];
  const isQpi = frames.isQpi(frame);
  const step = isQpi ? 2 : 8;
  if ((opcode !== READ_ID && !(isQpi && opcode === READ_QPI_ID)) || frames.clocks(frame) < 4 * step)
    return undefined;
  const carrier = { lanes: isQpi ? 4 : 1, isReply: true } as const;
  const from = (first: number): Id =>
    [0, 1, 2].map((byte) => lanes.value(frame, (first + byte) * step, carrier));
  return isQpi && !MAKERS.has(from(1)[0]) && MAKERS.has(from(2)[0]) ? from(2) : from(1);
}

function qpiIds(samples: Samples, phase: Phase): Id[] {
  const { frames, trace } = samples;
  if (!frames.hasWideForms || trace.hostOnly || phase === 'a period late') return [];
  const lanes = new LaneReader(frames, phase);
  const idOf = (frame: number): Id | undefined =>
    frames.isQpi(frame) && isSound(samples, frame) ? idIn(frames, lanes, frame) : undefined;
  return frames
    .whereNotable((frame) => idOf(frame)?.includes(-1) === false, TELLING_FRAMES)
    .map((frame) => idOf(frame) ?? []);
}

/** Where replies differ, a known ID is likelier to be the true one than a frequent one. */
function likeliest(ids: readonly Id[]): Id | undefined {
  const votes = (id: Id): number => ids.filter((other) => String(other) === String(id)).length;
  const rank = (id: Id): number => Number(partByJedecId(id).id !== GENERIC.id) + Number(MAKERS.has(id[0]));
  const distinct = new Map(ids.filter(([maker]) => isMakerCode(maker)).map((id) => [String(id), id]));
  return [...distinct.values()].sort((a, b) => rank(b) - rank(a) || votes(b) - votes(a)).at(0);
}

/** The reply to 9Fh, or to AFh in QPI mode. */
export function jedecIdOf(samples: Samples, phase: Phase): Id | undefined {
  const id = likeliest([...repliesTo(samples, READ_ID, 8, 3, phase), ...qpiIds(samples, phase)]);
  // Noise spells a maker's code half of the time, and runs of ones or zeros after it.
  return id && ((MAKERS.has(id[0]) && id[1] % 0xff > 0 && id[2] !== 0xff) || !samples.isIdleOutputNoisy)
    ? id
    : undefined;
}

export function asksForId(samples: Samples): boolean {
  return repliesTo(samples, READ_ID, 8, 3, 0).length > 0;
}

/** The profile that a reply to 90h names. An odd address puts the device before the maker. */
export function partByOlderId(samples: Samples, delay: Picoseconds): Part | undefined {
  return repliesTo(samples, READ_LEGACY_ID, 32, 2, delay)
    .map(([first, second]) => partByLegacyId(first, second) ?? partByLegacyId(second, first))
    .find((part) => part !== undefined);
}

/** The top three bits of Adesto's second byte are the family. */
export function isDataFlash([maker, device]: Id): boolean {
  return maker === ADESTO && device >> 5 === 1;
}
