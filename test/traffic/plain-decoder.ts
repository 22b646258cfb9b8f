import type { Frame } from './bus.ts';
import type { Channel, Role } from './channels.ts';
import { toBytes } from './wire.ts';

/**
 * Whether the simplest decoder, which reads the data at each sample where SCK has risen, gets a frame right.
 * SO is compared only where the flash drove it.
 */
export function decodesPlainly(channels: readonly Channel[], frame: Frame, firstSample: number) {
  const wireOf = (role: Role) => channels.find((channel) => channel.role === role)?.wire;
  const [cs, sck, si, so] = [wireOf('cs')!, wireOf('sck')!, wireOf('si')!, wireOf('so')];
  const fall = cs.times.findIndex((time, index) => time >= firstSample && cs.levelAfter(index + 1) === 0);
  if (fall < 0) return false;
  const [start, end] = [cs.times[fall], cs.times[fall + 1]];
  const rises = sck.times.filter((time, index) => time >= start && time < end && sck.levelAfter(index + 1));
  const replyOf = (bytes: number[]) => {
    if (frame.outcome !== 'done') return '';
    if (frame.kind === 'read') return bytes.slice(frame.si[0] === 0x03 ? 4 : 5).join();
    return frame.kind === 'status' || frame.kind === 'jedec-id' ? bytes.slice(1, 4).join() : '';
  };
  return (
    rises.length === frame.clocks &&
    toBytes(rises.map((time) => si.levelAt(time))).join() === frame.si.join() &&
    (!so || replyOf(toBytes(rises.map((time) => so.levelAt(time)))) === replyOf(frame.so))
  );
}
