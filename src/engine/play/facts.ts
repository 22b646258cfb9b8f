import type { MemoryName } from '../../analysis/query/memory.ts';
import type { Role } from '../../parts/registers.ts';
import type { Command } from '../../parts/part.ts';
import type { FuzzyByte } from '../../signal/byte.ts';
import { Column } from '../../signal/column.ts';
import type { Picoseconds, TimeSpan } from '../../signal/time.ts';
import type { DataPin, PinName } from '../../signal/trace.ts';
import type { WidthSign } from '../identify/address-widths.ts';
import type { Misfit } from '../identify/reading.ts';
import type { WaitSign } from '../identify/waits.ts';

/** A captured reply that differs from what the chip should have sent. */
export interface Mismatch {
  readonly subject: 'status' | 'id' | 'protection' | 'lockdown' | 'array' | 'otp';
  /** Which byte of the status or the ID, which sector, or which address. */
  readonly at: number;
  readonly expected: FuzzyByte;
  readonly seen: FuzzyByte;
  /** How many bytes of the reply differ. */
  readonly count: number;
  readonly transaction: number;
  /** The transaction that set the expectation, or -1. */
  readonly cause: number;
  readonly end: Picoseconds;
  /** The reply would be right with IO2 and IO3 swapped. */
  readonly isCrossed?: boolean;
}

/** Status bytes in a row that were all alike, with no other command between them. */
export interface StatusRun {
  readonly status: number;
  /** The frame of the first. */
  readonly transaction: number;
  /** When the first one ended, and the last one began. */
  readonly first: Picoseconds;
  last: Picoseconds;
  count: number;
}

/** Why the model could not tell what became of a command. */
export interface Doubts {
  readonly reasons: readonly number[];
  /** The transaction that may have kept the chip busy, or -1. */
  readonly busyWith: number;
}

/** A program or erase that a reset or a loss of power stopped. */
export interface Interruption {
  readonly memory: MemoryName;
  readonly address: number;
  readonly length: number;
  readonly time: Picoseconds;
  /** The reset, or -1 for the power. */
  readonly transaction: number;
  readonly stopped: number;
}

/** An error bit that a register showed after a program or erase. */
export interface ErrorFlag {
  readonly role: Role;
  /** The read. */
  readonly transaction: number;
  /** It was known to be clear before the write. */
  readonly isNew: boolean;
}

/** The first read of a register after a write of it. */
export interface RegisterCheck {
  readonly transaction: number;
  readonly sent: FuzzyByte;
  readonly seen: FuzzyByte;
  readonly agrees: boolean;
}

/** A frame that the host sent for another mode than the chip's. */
export interface Lapse {
  readonly transaction: number;
  /** What the chip was in, or was not in. A `probe` is boot code's question to a chip whose mode it does not know. */
  readonly kind: 'continuous' | 'not-continuous' | 'qpi' | 'not-qpi' | 'probe';
  /** The transaction that set the mode, or -1. */
  readonly cause: number;
  /** As the host meant it. */
  readonly opcode: number;
  /** The read that the chip or the host goes on with. */
  readonly read: Command | undefined;
  readonly isProven: boolean;
  /** Boot code sends it blindly. */
  readonly isWayOut: boolean;
}

/** A wait that the replies show, from a transaction on, in place of that of `form`. */
export interface ShownWait {
  readonly transaction: number;
  readonly form: Command;
  readonly sign: Exclude<WaitSign, { source: 'misfit' }>;
  readonly isAgainstDatasheet: boolean;
}

/** What the pass notes for the later stages, beside the transactions. Each list is in time order. */
export class Facts {
  readonly mismatches: Mismatch[] = [];
  readonly statuses: StatusRun[] = [];
  /** By transaction, for the commands that need WEL. */
  readonly doubts = new Map<number, Doubts>();
  /** Both by the transaction of the write. */
  readonly errorFlags = new Map<number, ErrorFlag>();
  readonly registerChecks = new Map<number, RegisterCheck>();
  /** The reads of a memory that the chip is known to have heard. */
  readonly heardReads = new Column(Int32Array);
  /** Of those, the data of each that holds undefined bytes, with these as unknown. */
  readonly partlyUndefined = new Map<number, Uint16Array>();
  readonly lapses: Lapse[] = [];
  /** The transactions whose address width only the host's habits suggest. */
  readonly presumedWidths = new Set<number>();
  readonly waits: ShownWait[] = [];
  /** Where each mode was first inferred, with no command that entered it. */
  readonly startModes: {
    continuous?: { readonly transaction: number };
    qpi?: { readonly transaction: number; readonly isAnswered: boolean };
    fourByte?: { readonly transaction: number; readonly source: WidthSign['source'] };
  } = {};
  readonly interruptions: Interruption[] = [];
  readonly contentions: (TimeSpan & { readonly pin: DataPin; readonly transaction: number })[] = [];
  readonly undefinedLevels: {
    readonly pin: PinName;
    readonly time: Picoseconds;
    readonly transaction: number;
  }[] = [];
  /** By transaction, the SCK rises that came while HOLD was low. */
  readonly heldClocks = new Map<number, number>();
  /** The first command that may have done anything, as the part's table lacks it. */
  firstUnlisted = Infinity;
  /** The first reply that the part would not give. */
  misfit: Misfit | undefined;
}
