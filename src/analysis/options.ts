import type { Limits } from '../parts/limits.ts';
import type { Part } from '../parts/part.ts';
import type { Picoseconds } from '../signal/time.ts';

/** How the host reads SO. The trace itself is always taken at the flash's pins. */
export interface HostInput {
  readonly setup: Picoseconds;
  readonly hold: Picoseconds;
  /** One way, so a read pays it twice. */
  readonly boardDelay: Picoseconds;
  /** The host samples on the SCK fall after the one that launched the bit, and not on the rise between. */
  readonly rapidS: boolean;
}

export type StartState = 'unknown' | 'power-up';
/** What the chip may already be in when a trace begins. */
export const START_MODES = ['asleep', 'continuous-read', 'qpi', '4-byte'] as const;
export type StartMode = (typeof START_MODES)[number];
export type Durations = 'typical' | 'maximum';

/** Something that happens to the chip and shows on no pin. It takes effect while CS is high. */
export type ChipEvent = { readonly time: Picoseconds } & (
  | { readonly kind: 'power-off' | 'power-on' }
  /** The power may have gone and come back. */
  | { readonly kind: 'outage' }
  /** The next program or erase that runs sets EPE and leaves its target undefined. */
  | { readonly kind: 'fail-next' }
  | { readonly kind: 'preload'; readonly address: number; readonly bytes: Uint8Array }
  | { readonly kind: 'durations'; readonly durations: Durations }
  | { readonly kind: 'host'; readonly host: HostInput }
);

/** One entry for each frame of a scenario. -1 in a raw frame. */
export interface MeantFrames {
  readonly start: Float64Array;
  readonly addressBytes: Int32Array;
  readonly dummyClocks: Int32Array;
}

export interface AnalysisOptions {
  /** Without it: the part whose ID the trace shows, else the AT25DL081. */
  readonly part?: Part;
  /** The user's part files. One whose ID the trace shows comes before a built-in part. */
  readonly ownParts?: readonly Part[];
  /** Overrides of the part's limits. */
  readonly limits?: Limits;
  /** Default: `unknown`. */
  readonly state?: StartState;
  /** Any other mode is off after `power-up`, and otherwise inferred. */
  readonly modes?: readonly StartMode[];
  /** By opcode, the dummy clocks that the chip is set to. They replace the part's and the inferred ones. */
  readonly dummyClocks?: Readonly<Record<number, number>>;
  /** Quad commands work whatever the QE bit holds, as they do in a scenario of version 1. */
  readonly ignoresQuadEnable?: boolean;
  /** How long the model's self-timed operations take. Default: `typical`. */
  readonly durations?: Durations;
  /** Memory contents from address 0, at the start of the trace. */
  readonly image?: Uint8Array;
  /** With it, the host's side of each read is checked too. */
  readonly host?: HostInput;
  /** What no pin shows, and a scenario knows: for the frame at each time, what its host means. */
  readonly meant?: MeantFrames;
  /** In time order. */
  readonly events?: readonly ChipEvent[];
  /** Whether to analyse the trace without its one-sample spikes. Default: if the replies show that the chip saw none. */
  readonly filterGlitches?: boolean;
  /** What the reader had to say about the file. Each becomes a finding. */
  readonly fileWarnings?: readonly string[];
  /** Called now and then with the share of the trace that is done, from 0 to 1. */
  readonly onProgress?: (fraction: number) => void;
}
