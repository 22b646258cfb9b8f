import type { Durations, StartMode, StartState } from '../analysis/options.ts';
import type { Limits } from '../parts/limits.ts';
import type { Command, Lanes, Part } from '../parts/part.ts';
import type { Level } from '../signal/signal.ts';
import type { Picoseconds } from '../signal/time.ts';
import type { PinName } from '../signal/trace.ts';
import type { Place } from './scenario-error.ts';
import type { Settings } from './settings.ts';

export type ControlPin = 'hold' | 'wp';

/** A run of clocks, and what the host puts on the data pins for them. */
export interface Field {
  readonly clocks: number;
  readonly lanes: Lanes;
  /** Each clock has bits for its rise, and others for the fall after it. */
  readonly dtr?: boolean;
  /** One level for each bit, most significant first. They repeat until the clocks are used up. */
  readonly bits: Uint8Array;
  /** The flash drives these lanes from the fall before the first clock. */
  readonly turnsRound?: boolean;
}

/** A point in a frame. Clocks count from 1, and held clocks do not count. */
export interface Moment {
  readonly clock: number;
  /** While that clock is high, and not in the low time after it. */
  readonly during: boolean;
  readonly place: Place;
}

/** The frame's bits stop for a while: with HOLD low, or just with the clock stopped. */
export interface Interruption extends Moment {
  readonly held: boolean;
  /** Either this or `pulses` is 0. */
  readonly time: Picoseconds;
  readonly pulses: number;
}

export interface LevelChange extends Moment {
  readonly pin: ControlPin;
  readonly level: Level;
}

/** One edge, named by its clock so that the name outlives any change of timing, and how far to move it. */
export interface Move {
  readonly pin: PinName;
  readonly direction?: 'rise' | 'fall';
  readonly clock: number;
  /** Above 0: that SCK pulse of the hold which follows `clock`. */
  readonly heldPulse: number;
  /** The change that brings the bit for the clock's fall, at double rate. */
  readonly isForFall: boolean;
  readonly by: Picoseconds;
  readonly place: Place;
}

export interface Frame {
  /** False for clocks with CS high. */
  readonly selected: boolean;
  /** A cut leaves fewer clocks than the fields have. */
  readonly clocks: number;
  readonly fields: readonly Field[];
  /** In clock order, at most one for each clock. */
  readonly interruptions: readonly Interruption[];
  readonly changes: readonly LevelChange[];
  readonly moves: readonly Move[];
  /** Of a command, as the host means them. */
  readonly addressBytes?: number;
  readonly dummyClocks?: number;
  /** For this frame alone. */
  readonly settings?: Partial<Settings>;
}

/** What the host takes the chip's modes to be. */
export interface Belief {
  /** Where the 16 MiB begin that three address bytes reach. */
  readonly window: number;
  /** The shape in which the host sends a row. `qpi` stands in for what it believes. */
  formOf(row: Command, qpi?: boolean): Command;
}

/** A command of the part's table. Its frame depends on the modes that the host is in when it gets there. */
export interface Request {
  readonly row: Command;
  /** The first few that it sends as data. */
  readonly bytes: readonly number[];
  readonly frameIn: (modes: Belief) => Frame;
}

interface Preload {
  readonly kind: 'preload';
  readonly address: number;
  readonly bytes: Uint8Array;
}

/** A chip event that takes no time, before its time is known. */
export type Instant =
  { readonly kind: 'fail-next' } | Preload | { readonly kind: 'durations'; readonly durations: Durations };

export type Action =
  /** `frame` is as it is first sent. A repeat may come back to it in other modes. */
  | { readonly kind: 'frame'; readonly frame: Frame; readonly request?: Request }
  | { readonly kind: 'restart' }
  | { readonly kind: 'poll'; readonly every?: Picoseconds }
  | { readonly kind: 'wait'; readonly time: Picoseconds }
  | { readonly kind: 'set'; readonly settings: Partial<Settings> }
  | { readonly kind: 'level'; readonly pin: ControlPin; readonly level: Level; readonly by: Picoseconds }
  | { readonly kind: 'power'; readonly switches: readonly ('power-off' | 'power-on')[] }
  | { readonly kind: 'instant'; readonly instant: Instant }
  | { readonly kind: 'repeat'; readonly count: number; readonly body: Statement[] };

export type Statement = Action & { readonly place: Place };

/** What holds for the whole scenario. */
export interface Header {
  part: Part;
  /** Of the language. */
  version: number;
  state: StartState;
  modes: readonly StartMode[];
  /** By opcode. */
  dummyClocks: Readonly<Record<number, number>>;
  limits: Limits;
  /** In hertz. */
  sampleRate?: number;
}

export interface Scenario extends Readonly<Header> {
  readonly statements: readonly Statement[];
}

export function defaultHeader(part: Part): Header {
  return { part, version: 1, state: 'power-up', modes: [], dummyClocks: {}, limits: {} };
}

/** Whether it clocks the bus, or is a block that may. */
export function isTraffic({ kind }: Action): boolean {
  return kind === 'frame' || kind === 'poll' || kind === 'repeat';
}

export function preloadOf(action: Action): Preload | undefined {
  return action.kind === 'instant' && action.instant.kind === 'preload' ? action.instant : undefined;
}
