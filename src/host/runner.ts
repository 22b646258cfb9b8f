import type { AnalysisOptions, ChipEvent, Durations, HostInput } from '../analysis/options.ts';
import type { Part } from '../parts/part.ts';
import { HostModes } from './host-modes.ts';
import { type HostTrace, Timeline } from './pins/timeline.ts';
import { Poller } from './poller.ts';
import type { Instant, Scenario, Statement } from './scenario.ts';
import { DEFAULT_SETTINGS, timingOf } from './settings.ts';
import { SizeGuard } from './size.ts';

function isSameHost(a: HostInput, b: HostInput): boolean {
  return a.setup === b.setup && a.hold === b.hold && a.boardDelay === b.boardDelay && a.rapidS === b.rapidS;
}

/** One time through a repeat block. */
export interface Pass {
  /** The line of the `repeat`. */
  readonly line: number;
  /** From 0. */
  readonly index: number;
  readonly count: number;
}

/** Carries out a scenario's statements on a timeline. */
export class Runner {
  readonly timeline = new Timeline();
  /** The blocks that the statement under way is in, the outermost first. */
  passes: readonly Pass[] = [];
  private readonly size = new SizeGuard();
  private settings = DEFAULT_SETTINGS;
  private timing = timingOf(DEFAULT_SETTINGS);
  private firstDurations: Durations = 'typical';
  private firstHost?: HostInput;
  private host?: HostInput;
  private poller?: Poller;
  private readonly modes: HostModes;

  constructor(
    private readonly scenario: Scenario,
    private readonly overrides: AnalysisOptions,
  ) {
    this.modes = new HostModes(scenario);
  }

  /** What holds at the start of the trace. Later changes are `events`. */
  get startOptions(): AnalysisOptions & { readonly part: Part } {
    const { scenario, overrides } = this;
    return {
      ...overrides,
      part: scenario.part,
      state: overrides.state ?? scenario.state,
      modes: scenario.modes,
      dummyClocks: scenario.dummyClocks,
      ignoresQuadEnable: overrides.ignoresQuadEnable ?? scenario.version === 1,
      limits: { ...scenario.limits, ...overrides.limits },
      durations: overrides.durations ?? this.firstDurations,
      host: overrides.host ?? this.firstHost ?? this.timing.host,
      events: undefined,
    };
  }

  get events(): readonly ChipEvent[] {
    return this.overrides.events ?? this.timeline.events;
  }

  run(): HostTrace {
    this.size.addStatements(this.scenario.statements);
    for (const statement of this.scenario.statements) this.execute(statement);
    return this.timeline.finish(this.timing);
  }

  private execute(statement: Statement): void {
    this.carryOut(statement);
    this.modes.follow(statement);
  }

  private carryOut(statement: Statement): void {
    const { timeline, timing } = this;
    const { place } = statement;
    switch (statement.kind) {
      case 'frame': {
        const frame = statement.request?.frameIn(this.modes) ?? statement.frame;
        if (frame !== statement.frame) this.size.add(frame.clocks - statement.frame.clocks, 0, place);
        const frameTiming = frame.settings ? timingOf({ ...this.settings, ...frame.settings }) : timing;
        this.useHost(frameTiming.host);
        timeline.addFrame(frame, frameTiming, place);
        return;
      }
      case 'poll':
        this.useHost(timing.host);
        this.poller ??= new Poller(timeline, this.events, this.size, {
          ...this.startOptions,
          onProgress: undefined,
        });
        return this.poller.poll(statement.every, this.modes, timing, place);
      case 'restart':
        return;
      case 'wait':
        return timeline.wait(statement.time, place);
      case 'set':
        this.settings = { ...this.settings, ...statement.settings };
        this.timing = timingOf(this.settings);
        return;
      case 'level':
        return timeline.setLevel(statement.pin, statement.level, statement.by, timing, place);
      case 'power':
        return statement.switches.forEach((kind) => timeline.switchPower(kind, timing, place));
      case 'instant':
        return this.announce(statement.instant);
      case 'repeat':
        return this.repeat(statement.body, statement.count, place.line);
    }
  }

  private repeat(body: readonly Statement[], count: number, line: number): void {
    const outer = this.passes;
    for (let index = 0; index < count; index++) {
      this.passes = [...outer, { line, index, count }];
      body.forEach((inner) => this.execute(inner));
    }
    this.passes = outer;
  }

  private announce(instant: Instant): void {
    if (instant.kind !== 'durations') this.timeline.announce(instant);
    else if (this.timeline.isAtStart) this.firstDurations = instant.durations;
    else if (!this.overrides.durations) this.timeline.announce(instant);
  }

  private useHost(host: HostInput): void {
    const isChange = this.host !== undefined && !isSameHost(this.host, host);
    if (isChange && !this.overrides.host) this.timeline.announce({ kind: 'host', host });
    this.firstHost ??= host;
    this.host = host;
  }
}
