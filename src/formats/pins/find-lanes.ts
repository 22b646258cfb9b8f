import { countUpTo } from '../../signal/search.ts';
import { HIGH, LOW, type Signal } from '../../signal/signal.ts';
import type { Picoseconds } from '../../signal/time.ts';
import { commandFit, shapeOf } from './commands.ts';
import { type Probe, withoutCopies } from './find-bus.ts';
import type { Shape } from './opcodes.ts';
import { Replies } from './replies.ts';
import { type Burst, changesIn, type Traffic } from './traffic.ts';

/** The share of frames in which a line may do what a flash's output does not. */
const TOLERANCE = 0.3;
/** The evidence that an output needs, in bits. The last channel left is likely SO to begin with. */
const MIN_EVIDENCE = 6;
const MIN_EVIDENCE_OF_LAST = 3;
const CLEAR_LEAD = 2;

/** Tells the other pins from what they do in the frames of a bus whose SI is known. */
export class LaneFinder {
  private readonly commands: readonly { readonly frame: Burst; readonly shape: Shape }[];

  constructor(
    private readonly traffic: Traffic,
    private readonly si: Signal,
    private readonly resolution: Picoseconds = 0,
  ) {
    this.commands = traffic.frames.flatMap((frame) => {
      const shape = shapeOf(traffic, frame, si);
      return shape ? [{ frame, shape }] : [];
    });
  }

  /** The wires that carry the replies. Several, if none clearly leads. */
  outputs(spare: readonly Probe[]): Probe[] {
    const candidates = withoutCopies(spare).filter(({ signal }) => !this.isHold(signal));
    const replies = new Replies(this.traffic, this.si, false, this.resolution);
    const bits = candidates.map(({ signal }) => replies.evidenceFor(signal));
    const most = Math.max(...bits);
    if (most >= (spare.length === 1 ? MIN_EVIDENCE_OF_LAST : MIN_EVIDENCE))
      return candidates.filter((_, i) => bits[i] > most / CLEAR_LEAD);
    // In a quad reply three lanes move besides SI, and the busiest need not be SO.
    return this.quadLanes(candidates);
  }

  /**
   * An SO that shows no reply: the last channel left, or a high one when only memory is read, as from a blank chip.
   * An unused input that is taken for a status or an ID would make a working flash look dead.
   */
  silentOutput(spare: readonly Probe[]): Probe | undefined {
    const { traffic, si } = this;
    const shapes = this.commands.map(({ shape }) => shape);
    const isStill = ({ signal }: Probe): boolean => signal.times.length === 0;
    const movesInFrames = ({ signal }: Probe): boolean => !traffic.framesWhere(signal).next().done;
    // No flash answers a garbled host, so its SO floats throughout.
    if (commandFit(traffic, si).isGarbled)
      return spare.length === 1 ? spare.find((probe) => isStill(probe) || movesInFrames(probe)) : undefined;
    if (!shapes.some(({ replyAfter }) => replyAfter)) return undefined;
    if (spare.length === 1) return spare.find(isStill);
    return shapes.every(({ readsArray }) => readsArray) && !spare.some(movesInFrames)
      ? spare.find((probe) => isStill(probe) && probe.signal.initial === HIGH)
      : undefined;
  }

  isOutput(signal: Signal): boolean {
    return new Replies(this.traffic, this.si, false, this.resolution).evidenceFor(signal) >= MIN_EVIDENCE;
  }

  quadLanes(spare: readonly Probe[]): Probe[] {
    const replies = new Replies(this.traffic, this.si, true, this.resolution);
    return spare.filter(({ signal }) => replies.evidenceFor(signal) >= MIN_EVIDENCE);
  }

  /** A wire is HOLD only if it is low just within frames, and leaving out those clocks mends a broken one. */
  isHold({ initial, times, levels }: Signal): boolean {
    const { frames, sck } = this.traffic;
    const surveyed = countUpTo(times, frames.at(-1)?.end ?? -Infinity);
    if (initial !== HIGH || surveyed % 2 !== 0) return false;
    const held = new Map<Burst, number>();
    for (let i = 0; i < surveyed; i += 2) {
      const frame = frames.find(({ start, end }) => start < times[i] && times[i + 1] < end);
      if (!frame || levels[i] !== LOW) return false;
      const edges = sck.levels.subarray(countUpTo(sck.times, times[i]), countUpTo(sck.times, times[i + 1]));
      held.set(frame, (held.get(frame) ?? 0) + edges.filter((level) => level === HIGH).length);
    }
    return (
      [...held].every(([{ clocks }, count]) => (clocks - count) % 8 === 0) &&
      [...held.keys()].some(({ clocks }) => clocks % 8 !== 0)
    );
  }

  restsInOpcodes(signal: Signal): boolean {
    const { traffic, commands } = this;
    const restless = commands.filter(
      ({ frame }) => changesIn(signal, traffic.riseTime(frame, 0), traffic.riseTime(frame, 7)) > 0,
    );
    return restless.length <= TOLERANCE * commands.length;
  }
}
