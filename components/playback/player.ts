import type { ReactiveController, ReactiveControllerHost } from 'lit';
import { type Direction, stepFrom, type StepSize } from '../../src/analysis/query/steps.ts';
import type { TimeSpan } from '../../src/signal/time.ts';
import type { Workbench } from '../state/workbench.ts';
import { viewAfterStep } from './follow.ts';

/** Steps a second. */
export const SPEEDS = [0.5, 1, 2, 5, 20] as const;

interface PlayerHost extends ReactiveControllerHost {
  readonly workbench: Workbench;
  readonly waveform?: { view: TimeSpan };
}

/** Moves the page's cursor from stop to stop. Each step takes the same time, however long it is in the trace. */
export class Player implements ReactiveController {
  size: StepSize = 'bit';
  speed: number = 1;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly host: PlayerHost) {
    host.addController(this);
  }

  get isPlaying(): boolean {
    return this.timer !== undefined;
  }

  hostDisconnected(): void {
    this.pause();
  }

  /** Clearing the cursor, as opening something else does, ends the playing. */
  hostUpdate(): void {
    if (this.isPlaying && this.host.workbench.state.cursor === null) this.pause();
  }

  choose(choice: Partial<Pick<Player, 'size' | 'speed'>>): void {
    Object.assign(this, choice);
    this.host.requestUpdate();
  }

  step(direction: Direction): void {
    this.pause();
    this.moveTo(this.stopBeyond(direction));
  }

  toggle(): void {
    if (this.isPlaying) this.pause();
    else this.play(this.stopBeyond(1) ?? this.stopBeyond(1, -Infinity));
  }

  /** Without a cursor, steps begin at the selected frame, or else at an end of the trace. */
  stopBeyond(direction: Direction, from?: number): number | null {
    const { analysis, cursor, selection } = this.host.workbench.state;
    if (!analysis) return null;
    const { start, end } = analysis.transactions;
    const selected = (direction > 0 ? start : end)[selection.transaction ?? -1] ?? -direction * Infinity;
    return stepFrom(analysis, from ?? cursor ?? selected - direction, this.size, direction);
  }

  private play(time: number | null): void {
    this.pause();
    this.moveTo(time);
    if (this.stopBeyond(1) === null) return;
    this.timer = setTimeout(() => this.play(this.stopBeyond(1)), 1000 / this.speed);
  }

  private pause(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.host.requestUpdate();
  }

  private moveTo(time: number | null): void {
    const { workbench, waveform } = this.host;
    const { analysis } = workbench.state;
    if (!analysis || time === null) return;
    workbench.update({ cursor: time });
    if (waveform) waveform.view = viewAfterStep(analysis, waveform.view, time, this.size);
  }
}
