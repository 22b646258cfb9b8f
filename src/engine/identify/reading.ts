import type { Analysis } from '../../analysis/analysis.ts';
import type { Limits } from '../../parts/limits.ts';
import type { Part } from '../../parts/part.ts';
import type { Picoseconds } from '../../signal/time.ts';
import type { Signs } from './signs.ts';

/** A sign that the chip is not the part that it was taken for. */
export type Misfit =
  /** The host sends a command that the part lacks, or has in another shape. */
  | { readonly kind: 'command'; readonly opcode: number }
  | { readonly kind: 'address'; readonly address: number }
  | { readonly kind: 'two-address-bytes' }
  | { readonly kind: 'supply'; readonly volts: number }
  /** The chip answers a command as the part would not. */
  | { readonly kind: 'reply'; readonly opcode: number }
  | { readonly kind: 'status'; readonly status: number };

/** How a host has every command arrive in the wrong order. */
export type Scrambling =
  { readonly kind: 'bit-order' } | { readonly kind: 'byte-order'; readonly wordBytes: number };

/** Which pins the trace has, and who drives them. */
export interface Wiring {
  /** SO shows a flash's replies. Otherwise the model supplies them. */
  readonly soCaptured: boolean;
  /** And they can be learned from. A line that never moves may be a loose probe, and a late one is misread. */
  readonly soTrusted: boolean;
  /** Where the model supplies the replies: whether each data pin shows the host's drive alone, Z included. */
  readonly hostDrives: Readonly<Record<'si' | 'so', boolean>>;
  readonly wpCaptured: boolean;
  readonly holdCaptured: boolean;
  /** False when quad transfers show that HOLD serves as a data pin. */
  readonly holdWorks: boolean;
  readonly siCaptured: boolean;
}

export interface ReplyPhase {
  /** How long after each rise SO is read, where the skew between the probes puts its changes past the rise. */
  readonly skew: Picoseconds;
  /** Set when SO really settles after the rise: how long after the fall it does, if the edges tell. */
  readonly late?: { readonly delay: Picoseconds | undefined; readonly lowTime: Picoseconds };
}

/** What is on the bus, and what shows it. */
export interface Reading {
  readonly part: Part;
  readonly partChoice: Analysis['partChoice'];
  /** The part's, with the user's overrides. */
  readonly limits: Limits;
  /** The three bytes that the chip sends for 9Fh. */
  readonly jedecId: readonly number[] | undefined;
  /** The host asks for it, and never gets one. */
  readonly isIdMissing: boolean;
  /** Why the default part was not assumed. */
  readonly misfit?: Misfit;
  /** Set when this is no flash: of the frames that were looked at, how many are a flash's command. */
  readonly otherDevice?: { readonly frames: number; readonly commands: number; readonly echoes: boolean };
  readonly scrambling?: Scrambling;
  /** The chip's own SFDP table gave the part its size, erases and waits. */
  readonly isFromSfdp: boolean;
  readonly wiring: Wiring;
  readonly signs: Signs;
  readonly replyPhase: ReplyPhase;
}
