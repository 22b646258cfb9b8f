import { layoutOf, type Part } from '../../parts/part.ts';
import { byteAt, countUpTo, levelBeforeEdge } from '../../signal/search.ts';
import { HIGH, LOW, type Signal } from '../../signal/signal.ts';
import type { Trace } from '../../signal/trace.ts';
import { type Glitches, ONE_SAMPLE } from './glitches.ts';

const EDGES_PER_BYTE = 16;

/** Finds frames whose CS edges the samples may not show truly. Each is given by the index of its CS fall. */
export class SelectEdges {
  constructor(
    private readonly trace: Trace,
    private readonly part: Part,
    /** For each frame's two CS edges, the number of SCK edges before it. */
    private readonly clockEdges: Uint32Array,
  ) {}

  /**
   * CS falls in the sample of an SCK rise which may have come first, as when a host sets the clock's idle level just
   * before it selects. The clock count tells: it is one over whole bytes, or the last rise is as uncertain.
   */
  uncertainStarts(): number[] {
    const { cs, sck } = this.trace.pins;
    const isOnRise = (edge: number): boolean =>
      sck.times[this.clockEdges[edge]] === cs.times[edge] && sck.levels[this.clockEdges[edge]] === HIGH;
    return this.framesWhere((fall, first, end) => {
      if (fall + 1 === cs.times.length || first === end || !isOnRise(fall)) return false;
      const spare = ((end - first + 1) >> 1) % 8;
      return spare === 1 || (spare === 0 && isOnRise(fall + 1));
    });
  }

  /**
   * A host whose CS is high for one sample may, another time, raise it between two samples. These frames look like
   * two: after whole bytes the clock pauses, and an opcode follows.
   */
  hiddenGaps(spikes: Glitches['cs']): number[] {
    const { sck, si } = this.trace.pins;
    if (!si || !this.hasOneSampleGap(spikes)) return [];
    const { times } = sck;
    const opcodes = new Set(this.part.commands.map(({ opcode }) => opcode));
    return this.framesWhere((_, first, end) => {
      for (
        let rise = this.riseFrom(first) + EDGES_PER_BYTE;
        rise + EDGES_PER_BYTE - 4 < end;
        rise += EDGES_PER_BYTE
      ) {
        const pause = times[rise] - times[rise - 2] - (times[rise - 2] - times[rise - 4]);
        if (pause > ONE_SAMPLE * this.trace.resolution.ps && opcodes.has(this.byteFrom(si, rise)))
          return true;
      }
      return false;
    });
  }

  /** Where a legal CS gap fits between two samples: reads in which the host goes on to send more than filler. */
  talkativeReads(): number[] {
    const { si } = this.trace.pins;
    if (!si || this.trace.resolution.ps <= (this.part.limits.tCSH?.ps ?? Infinity)) return [];
    const reads = this.part.commands.filter(({ data, dataLanes }) => data === 'out' && dataLanes === 1);
    const dataClocks = new Map(reads.map((read) => [read.opcode, layoutOf(read).data]));
    return this.framesWhere((_, first, end) => {
      if (end - first < 3 * EDGES_PER_BYTE - 1) return false;
      const start = this.riseFrom(first);
      const data = start + 2 * (dataClocks.get(this.byteFrom(si, start)) ?? Infinity);
      return data + 2 * EDGES_PER_BYTE - 2 < end && this.variesFrom(si, data, end);
    });
  }

  private framesWhere(
    test: (fall: number, firstClockEdge: number, endClockEdge: number) => boolean,
  ): number[] {
    const { levels } = this.trace.pins.cs;
    const falls: number[] = [];
    for (let fall = 0; fall < levels.length; fall++)
      if (levels[fall] === LOW && test(fall, this.clockEdges[fall], this.clockEdges[fall + 1]))
        falls.push(fall);
    return falls;
  }

  private riseFrom(edge: number): number {
    return this.trace.pins.sck.levels[edge] === HIGH ? edge : edge + 1;
  }

  private byteFrom(si: Signal, rise: number): number {
    const { times } = this.trace.pins.sck;
    return byteAt(si, (bit) => times[rise + 2 * bit]);
  }

  /** Whether SI, from SCK's edge `first` up to `end`, does more than repeat one byte. */
  private variesFrom(si: Signal, first: number, end: number): boolean {
    const { times } = this.trace.pins.sck;
    const bits: number[] = [];
    let passed = countUpTo(si.times, times[first]);
    if (!(si.times[passed] <= times[end - 1])) return false;
    for (let edge = first, clock = 0; edge < end; edge += 2, clock++) {
      while (passed < si.times.length && si.times[passed] <= times[edge]) passed++;
      const bit = levelBeforeEdge(si, passed);
      if (clock < 8) bits.push(bit);
      else if (bit !== bits[clock & 7]) return true;
    }
    return false;
  }

  /** Whether CS is ever high for just one sample between two frames, spikes aside. */
  private hasOneSampleGap(spikes: Glitches['cs']): boolean {
    const { times, levels } = this.trace.pins.cs;
    const isSpike = new Set(spikes);
    const longest = ONE_SAMPLE * this.trace.resolution.ps;
    for (let rise = 0; rise + 1 < times.length; rise++) {
      const isBrief = times[rise + 1] - times[rise] <= longest;
      if (isBrief && levels[rise] === HIGH && !isSpike.has(rise)) return true;
    }
    return false;
  }
}
