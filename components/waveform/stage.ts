import type { Analysis } from '../../src/analysis/analysis.ts';
import type { Layout } from '../../src/render/layout.ts';
import type { Viewport } from '../../src/render/viewport.ts';
import type { WaveformModel } from './waveform-model.ts';

export interface Point {
  readonly x: number;
  readonly y: number;
  readonly isTouch?: boolean;
}

/** The figure as it stands when an input arrives. */
export interface Stage {
  readonly model: WaveformModel;
  readonly analysis: Analysis;
  readonly layout: Layout;
  readonly viewport: Viewport;
}

/** What the pointer can do at a place. */
export interface Zone {
  /** A CSS cursor. */
  readonly cursor: string;
  hover?(): void;
  click?(): void;
  /** Called at each move of a drag that began here. */
  drag?(to: Point): void;
  /** Called when that drag is over. */
  release?(isCancelled: boolean): void;
}
