import type { Frame } from './bus.ts';
import type { Channel, Role } from './channels.ts';
import { bitOf } from './wire.ts';

const LANES: readonly Role[] = ['si', 'so', 'wp', 'hold'];
/** A double-rate reply changes right after each edge, so it is read this many samples before. */
const DTR_LEAD = 2;

/**
 * Whether the simplest decoder, which reads the data at each sample where SCK has risen, gets a frame right.
 * It is told which falls count too. A lane is compared only where the host or the flash drove it.
 */
export function decodesPlainly(channels: readonly Channel[], frame: Frame, firstSample: number) {
  const wireOf = (role: Role) => channels.find((channel) => channel.role === role)?.wire;
  const [cs, sck, lanes] = [wireOf('cs')!, wireOf('sck')!, LANES.map(wireOf)];
  const fall = cs.times.findIndex((time, index) => time >= firstSample && cs.levelAfter(index + 1) === 0);
  if (fall < 0) return false;
  const [start, end] = [cs.times[fall], cs.times[fall + 1]];
  const rises = [...sck.times.keys()].filter(
    (at) => sck.times[at] >= start && sck.times[at] < end && sck.levelAfter(at + 1),
  );
  if (rises.length !== frame.clocks) return false;
  let clock = -1;
  return frame.edges.every(({ levels, byHost, byFlash, falling }) => {
    const sample = sck.times[falling ? rises[clock] + 1 : rises[++clock]];
    return lanes.every((wire, lane) => {
      if (!wire || !bitOf(byHost | byFlash, lane)) return true;
      const early = frame.shape?.rate === 2 && bitOf(byFlash, lane);
      return wire.levelAt(early ? sample - DTR_LEAD : sample) === bitOf(levels, lane);
    });
  });
}
