import { countUpTo } from '../../signal/search.ts';
import { HIGH, LOW, type Signal } from '../../signal/signal.ts';
import { type Probe, withoutCopies } from './find-bus.ts';
import type { Shape } from './opcodes.ts';
import { type Burst, changesIn, type Traffic } from './traffic.ts';

/** The share of frames in which a line may do what a flash's output does not. */
const TOLERANCE = 0.3;
/** A line that floats between frames drifts to a level, and back as the next frame starts. */
const DRIFT_CHANGES = 2;
const CLEAR_LEAD = 2;

/** Tells the other pins from what they do in the frames of a bus whose SI is known. */
export class LaneFinder {
  private readonly commands: readonly { readonly frame: Burst; readonly shape: Shape }[];

  constructor(
    private readonly traffic: Traffic,
    si: Signal,
  ) {
    this.commands = traffic.frames.flatMap((frame) => {
      const shape = traffic.shapeOf(frame, si);
      return shape ? [{ frame, shape }] : [];
    });
  }

  /** The wires that rest through opcodes and move in replies. Several, if none clearly leads. */
  outputs(spare: readonly Probe[]): Probe[] {
    const candidates = withoutCopies(spare.filter(({ signal }) => this.restsLikeOutput(signal)));
    for (const isQuad of [undefined, true]) {
      const counts = candidates.map(({ signal }) => this.replyChanges(signal, isQuad));
      const most = Math.max(0, ...counts);
      // In a quad reply three lanes move besides SI, and the busiest need not be SO.
      if (most > 0) return candidates.filter((_, i) => counts[i] > (isQuad ? 0 : most / CLEAR_LEAD));
    }
    return [];
  }

  /**
   * An SO that never moves: the last channel left, or a high one when only memory is read, as from a blank chip.
   * An unused input that is taken for a status or an ID would make a working flash look dead.
   */
  stillOutput(spare: readonly Probe[]): Probe | undefined {
    const shapes = this.commands.map(({ shape }) => shape);
    const still = spare.filter(({ signal }) => signal.times.length === 0);
    if (!shapes.some(({ replyAfter }) => replyAfter)) return undefined;
    if (spare.length === 1) return still[0];
    return shapes.every(({ readsArray }) => readsArray)
      ? still.find(({ signal }) => signal.initial === HIGH)
      : undefined;
  }

  quadLanes(spare: readonly Probe[]): Probe[] {
    return spare.filter(({ signal }) => this.restsLikeOutput(signal) && this.replyChanges(signal, true) > 0);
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

  private replyChanges(signal: Signal, isQuad: boolean | undefined): number {
    const { traffic } = this;
    return this.commands.reduce((sum, { frame, shape }) => {
      if (!shape.replyAfter || shape.isQuad !== isQuad) return sum;
      const from = traffic.riseTime(frame, shape.replyAfter - 1);
      return sum + changesIn(signal, from, traffic.riseTime(frame, Infinity));
    }, 0);
  }

  /** Still during opcodes, and between frames unless another device is being clocked. */
  private restsLikeOutput(signal: Signal): boolean {
    const { frames, sck, span } = this.traffic;
    const inGaps = frames.filter(({ start }, i) => {
      const from = frames[i - 1]?.end ?? span.start;
      return changesIn(signal, from, start) > DRIFT_CHANGES + changesIn(sck, from, start);
    });
    return this.restsInOpcodes(signal) && inGaps.length <= TOLERANCE * frames.length;
  }
}
