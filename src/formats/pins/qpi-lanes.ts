import { levelAt } from '../../signal/search.ts';
import { HIGH, type Signal } from '../../signal/signal.ts';
import type { Probe } from './find-bus.ts';
import { type Burst, changesIn, type Traffic } from './traffic.ts';

const FEWEST_FRAMES = 2;

/**
 * IO2 and IO3, as QPI mode's Write Enable (06h, two clocks) and status poll (05h, four) show them. In both opcodes IO2
 * is low and then high, and IO3 is low.
 */
export function qpiLanes(
  traffic: Traffic,
  si: Signal,
  so: Signal,
  spare: readonly Probe[],
): [Probe, Probe] | undefined {
  const bitsOf = (signal: Signal, frame: Burst): number =>
    [0, 1].reduce(
      (bits, clock) => 2 * bits + Number(levelAt(signal, traffic.riseTime(frame, clock)) === HIGH),
      0,
    );
  const frames = traffic.frames.filter((frame) => {
    const [onSi, onSo] = [bitsOf(si, frame), bitsOf(so, frame)];
    return frame.clocks === 2 ? onSi === 0 && onSo === 1 : frame.clocks === 4 && onSi === 1 && onSo === 0;
  });
  if (frames.length < FEWEST_FRAMES) return undefined;
  const carriesData = (signal: Signal): boolean =>
    traffic.frames.some(({ start, end }) => changesIn(signal, start, end - 1) > 1);
  const [io2, io3] = [1, 0].map((bits) =>
    spare.filter(
      ({ signal }) => frames.every((frame) => bitsOf(signal, frame) === bits) && carriesData(signal),
    ),
  );
  return io2.length === 1 && io3.length === 1 ? [io2[0], io3[0]] : undefined;
}
