import type { AnalogSignal } from '../signal/analog.ts';
import { sliceSignal } from '../signal/search.ts';
import type { Signal } from '../signal/signal.ts';
import type { TimeSpan } from '../signal/time.ts';
import type { Resolution } from '../signal/trace.ts';
import { digitize, samplePeriodOf } from './analog/threshold.ts';
import type { OpenCapture, Progress, Recording, Wire } from './format.ts';
import { gridOf } from './grid.ts';
import { signalKey } from './pins/wire-names.ts';
import { checkDuration } from './timebase.ts';

const WIRES_AT_A_TIME = 8;

/** Some wires as logic levels, whether they were captured as such or as voltages. */
interface Levels extends TimeSpan {
  readonly signals: readonly Signal[];
}

export interface LogicRecording extends Levels {
  readonly analog: readonly (AnalogSignal | undefined)[];
  readonly warnings: readonly string[];
  /** It may cost a pass over the edges, which a look for the pins does not need. */
  resolution(): Resolution;
}

function resolutionOf({ signals, start, tick, resolution }: Recording): Resolution {
  const digital = signals.filter((signal) => 'levels' in signal);
  const sampled = Math.max(0, ...signals.filter((signal) => 'volts' in signal).map(samplePeriodOf));
  const analog: Resolution = { ps: Math.ceil(sampled - 1e-3), source: 'file' };
  if (digital.length === 0 && !resolution) return analog;
  const stated = resolution ?? { ps: gridOf(digital, start, tick), source: 'grid' };
  return analog.ps > stated.ps ? analog : stated;
}

function toLogic(recording: Recording, thresholdVolts: number | undefined): LogicRecording {
  const { start, end, warnings } = recording;
  checkDuration(start, end);
  const voltages = recording.signals.filter((signal) => 'volts' in signal);
  const digitized = digitize(voltages, thresholdVolts);
  const wires = recording.signals.map((signal) =>
    'volts' in signal ? digitized[voltages.indexOf(signal)] : { signal, analog: undefined },
  );
  return {
    start,
    end,
    warnings,
    signals: wires.map(({ signal }) => sliceSignal(signal, start, end)),
    analog: wires.map(({ analog }) => analog),
    resolution: () => resolutionOf(recording),
  };
}

/** Reads wires as logic levels, and reads the file again only for what it does not hold yet. */
export class LogicReader {
  private whole?: { readonly keys: readonly string[]; readonly recording: Recording };
  private progress = 0;

  constructor(
    private readonly opened: OpenCapture,
    private readonly isJoined: boolean,
    private readonly thresholdVolts: number | undefined,
    private readonly onProgress: Progress,
  ) {}

  /** If the file has to be read, as many of `likely` as fit are read in the same pass, for `readBeside`. */
  async read(wires: readonly Wire[], likely: readonly Wire[] = []): Promise<LogicRecording> {
    const report = (fraction: number): void => {
      if (fraction >= this.progress) this.onProgress((this.progress = fraction));
    };
    let recording = this.held(wires);
    if (recording) report(1);
    else {
      const extra = this.isJoined ? [] : likely.slice(0, WIRES_AT_A_TIME - wires.length);
      const all = [...wires, ...extra];
      const whole = await this.opened.read(all, report);
      this.whole = { keys: all.map(signalKey), recording: whole };
      recording = { ...whole, signals: whole.signals.slice(0, wires.length) };
    }
    return toLogic(recording, this.thresholdVolts);
  }

  /** Any number of further wires over the span of `pins`, which stay held. */
  async readBeside(pins: readonly Wire[], wires: readonly Wire[], span: TimeSpan): Promise<Signal[]> {
    const signals: Signal[] = [];
    // A voltage that never moves is high or low by the swing of the others.
    const company = wires.some(({ channel }) => channel.analog) ? pins.slice(0, 2) : [];
    for (let from = 0; from < wires.length; from += WIRES_AT_A_TIME - company.length) {
      const batch = [...company, ...wires.slice(from, from + WIRES_AT_A_TIME - company.length)];
      const recording = this.held(batch) ?? (await this.opened.read(batch, () => undefined));
      signals.push(...toLogic(recording, this.thresholdVolts).signals.slice(company.length));
    }
    return signals.map((signal) => sliceSignal(signal, span.start, span.end));
  }

  /** The start of the capture: about `enoughChanges` of each eight wires. `isWhole` if that is all there is. */
  async look(wires: readonly Wire[], enoughChanges: number): Promise<Levels & { isWhole: boolean }> {
    const parts: Levels[] = [];
    let isWhole = true;
    for (let from = 0; from < wires.length; from += WIRES_AT_A_TIME) {
      const batch = wires.slice(from, from + WIRES_AT_A_TIME);
      // Resting levels are those of the whole channel, so voltages are read to the end.
      const enough = batch.some(({ channel }) => channel.analog) ? undefined : enoughChanges;
      const recording = this.held(batch) ?? (await this.opened.read(batch, () => undefined, enough));
      const { start, end, signals } = toLogic(recording, this.thresholdVolts);
      const changes = signals.reduce((sum, { times }) => sum + times.length, 0);
      if (recording.isPartial || changes >= (enough ?? Infinity)) isWhole = false;
      else if (from === 0) this.whole ??= { keys: batch.map(signalKey), recording };
      parts.push({ start, end, signals });
    }
    const start = Math.max(...parts.map((part) => part.start));
    const end = Math.max(start, Math.min(...parts.map((part) => part.end)));
    const signals = parts.flatMap((part) => part.signals).map((signal) => sliceSignal(signal, start, end));
    return { start, end, signals, isWhole };
  }

  private held(wires: readonly Wire[]): Recording | undefined {
    if (!this.whole) return undefined;
    const { keys, recording } = this.whole;
    const places = wires.map((wire) => keys.indexOf(signalKey(wire)));
    // The span and the resolution of joined files depend on which of them are read.
    if (places.includes(-1) || (this.isJoined && places.length < keys.length)) return undefined;
    return { ...recording, signals: places.map((place) => recording.signals[place]) };
  }
}
