// A host drawn edge by edge, with no use of the scenario language, so that engine tests stand on their own.
import type { AnalysisOptions } from '../../src/analysis/options.ts';
import { topicOf } from '../../src/analysis/query/topics.ts';
import { readTransaction } from '../../src/analysis/query/transactions.ts';
import { analyze } from '../../src/engine/analyze.ts';
import { bytesToHex } from '../../src/signal/byte.ts';
import { FLOATING, HIGH, type Level, LOW } from '../../src/signal/signal.ts';
import { SignalBuilder } from '../../src/signal/signal-builder.ts';
import type { PinName, Pins, Trace } from '../../src/signal/trace.ts';

export interface FrameShape {
  /** Picoseconds, like every time here. */
  period?: number;
  high?: number;
  csSetup?: number;
  csHold?: number;
  /** CS high before this frame. */
  gap?: number;
  /** SI changes this long after the rise before. Default: at the fall. */
  siDelay?: number;
  mode?: 0 | 3;
  clocks?: number;
  /** The flash's reply, as the bytes on SO from the frame's first clock. Makes SO a captured pin. */
  so?: string;
  /** SO changes this long after each fall. */
  soDelay?: number;
}

export function bitsOf(hex: string): Level[] {
  const bytes = hex.match(/\S\S/g) ?? [];
  const bitsOfByte = (byte: string) =>
    byte === 'zz'
      ? Array(8).fill(FLOATING)
      : [...parseInt(byte, 16).toString(2).padStart(8, '0')].map(Number);
  return bytes.flatMap(bitsOfByte);
}

export class Bench {
  /** The latest CS rise. */
  now = 0;
  /** The CS fall and SCK rises of the latest frame. */
  csFall = 0;
  rises: number[] = [];
  private readonly edges: [pin: PinName, time: number, level: Level][] = [];

  constructor(private readonly defaults: FrameShape = {}) {}

  set(pin: PinName, time: number, level: Level) {
    this.edges.push([pin, time, level]);
    return this;
  }

  /** Moves the edge of `pin` at `from`. */
  move(pin: PinName, from: number, to: number) {
    const edge = this.edges.find(([name, time]) => name === pin && time === from);
    if (!edge) throw new Error(`${pin} has no edge at ${from}`);
    edge[1] = to;
    return this;
  }

  frame(hex: string, shape: FrameShape = {}) {
    const all = { period: 100_000, gap: 1_000_000, mode: 0, soDelay: 4000, ...this.defaults, ...shape };
    const { period, gap, mode, high = period / 2, csSetup = period, csHold = period, siDelay = high } = all;
    const bits = bitsOf(hex).slice(0, all.clocks);
    const reply = bitsOf(all.so ?? '');
    this.csFall = this.now + gap;
    this.rises = bits.map((_, clock) => this.csFall + csSetup + Math.round(clock * period));
    this.set('sck', this.now + Math.floor(gap * 0.75), mode === 3 ? HIGH : LOW).set('cs', this.csFall, LOW);
    for (const [clock, rise] of this.rises.entries()) {
      const previous = this.rises[clock - 1] ?? Math.round(rise - period);
      if (clock > 0 || mode === 3) this.set('sck', previous + Math.round(high), LOW);
      this.set('si', previous + Math.round(siDelay), bits[clock]).set('sck', rise, HIGH);
      if (clock < reply.length) this.set('so', previous + Math.round(high) + all.soDelay, reply[clock]);
    }
    const lastRise = this.rises.at(-1) ?? this.csFall;
    if (mode === 0) this.set('sck', lastRise + Math.round(high), LOW);
    this.now = lastRise + Math.round(csHold);
    if (reply.length > 0) this.set('so', this.now + all.soDelay, reply[0]);
    return this.set('cs', this.now, HIGH);
  }

  /** Frames in the notation "[06] [01 00]". */
  frames(text: string, shape: FrameShape = {}) {
    for (const [, hex] of text.matchAll(/\[(.*?)\]/g)) this.frame(hex, shape);
    return this;
  }

  wait(time: number) {
    this.now += time;
    return this;
  }

  /** With a sample period, each edge moves to the next sample, as in an analyzer. */
  trace(samplePeriod = 0): Trace {
    const sampled = (time: number) =>
      samplePeriod ? Math.round(Math.ceil(time / samplePeriod) * samplePeriod) : time;
    const pins: Record<string, unknown> = {};
    for (const pin of new Set(['cs', 'sck', 'si', ...this.edges.map(([name]) => name)])) {
      const edges = this.edges.filter(([name]) => name === pin).sort((a, b) => a[1] - b[1]);
      const idle = pin === 'sck' || pin === 'si' ? LOW : HIGH;
      const builder = new SignalBuilder(edges[0] && (edges[0][1] === 0 || pin === 'so') ? edges[0][2] : idle);
      for (const [, time, level] of edges) builder.set(sampled(time), level);
      pins[pin] = builder.build();
    }
    const end = this.edges.reduce((last, [, time]) => Math.max(last, time), this.now) + 1_000_000;
    return {
      start: 0,
      end: sampled(end),
      pins: pins as Pins,
      resolution: { ps: Math.round(samplePeriod), source: 'user' },
    };
  }

  /** Analyses a new chip, unless the options say otherwise. */
  run(options: AnalysisOptions = {}, samplePeriod = 0) {
    return resultOf(this.trace(samplePeriod), options);
  }
}

export function resultOf(trace: Trace, options: AnalysisOptions = {}) {
  const analysis = analyze(trace, { state: 'power-up', ...options });
  const frames = Array.from({ length: analysis.transactions.count }, (_, index) => {
    const frame = readTransaction(analysis, index);
    return { ...frame, si: bytesToHex(frame.si), so: bytesToHex(frame.so), data: bytesToHex(frame.data) };
  });
  const rulesOf = (severity: string) =>
    analysis.findings.filter((f) => f.severity === severity).map(({ rule }) => rule);
  return {
    analysis,
    frames,
    last: frames.at(-1)!,
    errors: rulesOf('error'),
    warnings: rulesOf('warning'),
    /** The errors, and the flash's own broken limits, which in exact time are only warnings. */
    broken: analysis.findings
      .filter((f) => f.severity === 'error' || (f.timing && topicOf(f) === 'flashTiming'))
      .map(({ rule }) => rule),
    finding: (rule: string) => analysis.findings.find((finding) => finding.rule === rule)!,
    timing: (symbol: string) => analysis.timing.find((result) => result.symbol === symbol)!,
  };
}

/** Unprotects every sector. */
export const UNPROTECT = '[06] [01 00]';
