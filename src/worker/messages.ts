import type { Analysis } from '../analysis/analysis.ts';
import type { StartMode, StartState } from '../analysis/options.ts';
import type { FrameLines } from '../host/pins/timeline.ts';
import type { Place } from '../host/scenario-error.ts';
import type { Settings } from '../host/settings.ts';
import type { Limits } from '../parts/limits.ts';
import type { Picoseconds } from '../signal/time.ts';
import type { PinAssignment, PinName } from '../signal/trace.ts';
import type { WatchedApi } from './connection.ts';

/** What the user has decided about a capture. Whatever is absent is worked out from the file. */
export interface CaptureSettings {
  readonly partId?: string;
  /** A pin that is left out is looked for, and one with an empty name is not connected. */
  readonly pins?: PinAssignment;
  readonly state?: StartState;
  readonly modes?: readonly StartMode[];
  /** In a file with no time base, also the time between two samples. */
  readonly resolutionPs?: Picoseconds;
  readonly thresholdVolts?: number;
  readonly filterGlitches?: boolean;
}

/** A built-in part, or the text of a part file. With neither, the part is worked out. */
export interface PartChoice {
  readonly partId?: string;
  readonly partFile?: string;
}

/** `limits` are the user's overrides. */
export type Job = PartChoice & { readonly limits?: Limits } & (
    | { readonly kind: 'scenario'; readonly text: string }
    /** A capture, or a scenario file. */
    | {
        readonly kind: 'files';
        readonly files: readonly File[];
        /** Jobs with one id have the very same files, which then need not be read again. */
        readonly filesId: number;
        readonly settings: Omit<CaptureSettings, 'partId'>;
        /** The user's part files, among which the capture's ID is looked for if no part is chosen. */
        readonly ownPartFiles?: readonly string[];
        /** The part whose commands the file may use, should it be a scenario. */
        readonly scenarioPart?: PartChoice;
      }
  );

/** A fault in a scenario. Lines and columns count from 1. */
export interface Problem {
  readonly message: string;
  readonly place?: Place;
}

export interface PinChoices {
  readonly channels: readonly string[];
  readonly pins: PinAssignment;
}

export interface CaptureSummary extends PinChoices {
  readonly format: string;
  /** How each pin was found. */
  readonly pinReasons: Partial<Record<PinName, string>>;
  /** Further chip selects on the same bus. */
  readonly otherSelects: readonly string[];
}

/** `pins` holds those that were found. */
export interface PinQuestion extends PinChoices {
  readonly message: string;
}

export interface ScenarioResult {
  readonly kind: 'scenario';
  readonly analysis: Analysis;
  readonly frames: FrameLines;
  /** What the first frame starts with. */
  readonly settings: Settings;
}

/** Failures are results too, since an error loses its class and its fields on the way out of a worker. */
export type JobResult =
  | ScenarioResult
  | { readonly kind: 'problems'; readonly problems: readonly Problem[] }
  | { readonly kind: 'scenario-file'; readonly text: string; readonly problems: readonly Problem[] }
  | { readonly kind: 'capture'; readonly analysis: Analysis; readonly summary: CaptureSummary }
  | { readonly kind: 'pins-needed'; readonly question: PinQuestion }
  | { readonly kind: 'time-base-needed'; readonly message: string }
  | { readonly kind: 'failed'; readonly message: string };

export interface WorkerApi extends WatchedApi {
  /** Fetches the capture readers ahead of a job that needs them. */
  expectFiles(): Promise<void>;
  run(job: Job, onProgress: (fraction: number) => void): Promise<JobResult>;
}
