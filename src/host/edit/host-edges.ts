import type { AnalysisOptions } from '../../analysis/options.ts';
import { countUpTo } from '../../signal/search.ts';
import { type Picoseconds, SECOND } from '../../signal/time.ts';
import type { PinName } from '../../signal/trace.ts';
import type { Step } from '../pins/timeline.ts';
import { type Pass, Runner } from '../runner.ts';
import { nextSampleAt } from '../sampling.ts';
import type { Scenario } from '../scenario.ts';
import { parseScenario } from '../syntax/parse.ts';
import { splitLines, tokenize, wordOf } from '../syntax/tokens.ts';
import { addMove, changeMove } from './move-option.ts';
import { isolatePass } from './repeats.ts';

/** One of the host's edges, and where it can go without meeting its neighbours. */
export interface MovableEdge {
  readonly earliest: Picoseconds;
  readonly latest: Picoseconds;
  /** The scenario's text with the edge at that time, or as near as it can get. */
  moveTo(time: Picoseconds): string;
}

interface FixedEdge {
  /** Why it cannot be moved. */
  readonly reason: string;
}

const POLLED: FixedEdge = { reason: 'A poll times its own edges. Use read-status to move one.' };

/** Leads from the edges of a scenario back to its text. Making one runs the scenario, which may throw. */
export class HostEdges {
  private readonly scenario: Scenario;
  private readonly runner: Runner;
  private readonly steps: (Step & { readonly passes: readonly Pass[] })[] = [];
  private readonly lines: readonly string[];
  private readonly end: Picoseconds;

  constructor(
    private readonly text: string,
    private readonly options: Pick<AnalysisOptions, 'part' | 'limits'> = {},
  ) {
    this.lines = splitLines(text);
    this.scenario = parseScenario(text, options.part);
    const runner = (this.runner = new Runner(this.scenario, options));
    runner.timeline.onStep = (step) => this.steps.push({ ...step, passes: runner.passes });
    this.end = runner.run().end;
  }

  /** The edge that the trace shows at exactly this time. Undefined when the host makes none there. */
  at(name: PinName, time: Picoseconds): MovableEdge | FixedEdge | undefined {
    const { sampleRate } = this.scenario;
    const pin = this.runner.timeline.pins[name];
    const { times } = pin.signal;
    const index = countUpTo(times, time) - 1;
    if (index < 0 || (sampleRate ? nextSampleAt(times[index], sampleRate) : times[index]) !== time)
      return undefined;

    const shift = pin.shiftOf(index);
    const planned = pin.plannedTime(index);
    const step = this.steps.findLast(
      ({ from, place, nameOf }) =>
        from <= planned && (!shift || shift.place.line === place.line) && nameOf(name, index) !== undefined,
    );
    if (!step) return undefined;
    if (wordOf(tokenize(this.lines[step.place.line - 1], 1)[0]) === 'poll') return POLLED;

    // A later line lays its edge down before it moves it, so both of its places are in the way.
    const isNextLater = step.nameOf(name, index + 1) === undefined;
    const next = Math.min(
      times[index + 1] ?? this.end + 1,
      (isNextLater && pin.plannedTime(index + 1)) || Infinity,
    );
    // A recorded edge moves by whole samples, and stays a sample clear of its neighbours so that no pulse is lost.
    const period = sampleRate ? SECOND / sampleRate : 1;
    const stepsWithin = (gap: Picoseconds): number => Math.max(0, Math.floor(gap / period) - 1);
    const back = stepsWithin(times[index] - (times[index - 1] ?? 0));
    const on = stepsWithin(next - times[index]);

    const pass = step.passes.find(({ count }) => count > 1);
    let isolated: MovableEdge | undefined;
    const moveTo = (to: Picoseconds): string => {
      const by = Math.round(Math.max(-back, Math.min(on, Math.round((to - time) / period))) * period);
      if (by === 0) return this.text;
      if (pass) {
        isolated ??= new HostEdges(isolatePass(this.text, pass), this.options).at(name, time) as MovableEdge;
        return isolated.moveTo(to);
      }
      return shift
        ? changeMove(this.text, shift.place, by)
        : addMove(this.text, step.place.line, step.nameOf(name, index) ?? '', by);
    };
    return { earliest: Math.round(time - back * period), latest: Math.round(time + on * period), moveTo };
  }
}
