import type { Frame } from './bus.ts';
import type { Rig } from './rig.ts';

export type Cut = 'none' | 'between-frames' | 'inside-frame';

/** The stretch of time that the analyzer recorded. */
export interface Window {
  start: number;
  end: number;
  startCut: Cut;
  endCut: Cut;
}

/** Either end may be cut, but never into the frames that must be kept. The first `unrecorded` are always lost. */
export function drawWindow(
  { bus, random, analyzer }: Rig,
  kept: readonly Frame[],
  unrecorded: number,
): Window {
  const margin = 3 * analyzer.samplePeriod;
  const before = bus.frames.slice(unrecorded).filter(({ end }) => end < kept[0].start);
  const after = bus.frames.filter(({ start }) => start > kept.at(-1)!.end);
  const drawCut = (spare: Frame[]): Cut =>
    spare.length === 0 ? 'none' : random.weighted({ none: 70, 'between-frames': 12, 'inside-frame': 18 });
  const inside = ({ start, end }: Frame) => random.between(start + margin, end - margin);
  const [startCut, endCut] = [drawCut(before), drawCut(after)];

  let start = unrecorded > 0 ? bus.frames[unrecorded - 1].end + analyzer.samplePeriod : 0;
  let end = bus.time + margin;
  if (startCut === 'between-frames') start = random.pick(before).end + analyzer.samplePeriod;
  if (startCut === 'inside-frame') {
    const frame = random.pick(before);
    // A trigger on CS, with nothing kept from before it, starts just after the fall.
    start = random.chance(0.3) ? frame.start + analyzer.samplePeriod : inside(frame);
  }
  if (endCut === 'between-frames') end = random.pick(after).start - analyzer.samplePeriod;
  if (endCut === 'inside-frame') end = inside(random.pick(after));
  return {
    start,
    end,
    startCut: unrecorded > 0 && startCut === 'none' ? 'between-frames' : startCut,
    endCut,
  };
}

export const framesWithin = (frames: readonly Frame[], window: Window) =>
  frames.filter(({ start, end }) => start > window.start && end < window.end);
