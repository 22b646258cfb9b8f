import type { PinAssignment } from '../signal/trace.ts';
import type { FlashPart, LimitOverrides } from './parts.ts';

/** How the host reads SO. Times are whole picoseconds, and 0 where left out. */
export interface HostOptions {
  readonly setupPs?: number;
  readonly holdPs?: number;
  /** One way, so a read pays it twice. */
  readonly boardDelayPs?: number;
  /** The host samples SO on the next SCK fall. */
  readonly rapidS?: boolean;
}

type StartWord = 'unknown' | 'power-up' | 'asleep' | 'continuous-read' | 'qpi' | '4-byte';

/** For a scenario, these win over what its text says. */
export interface CheckOptions {
  /** A part or its id. Default: the one whose ID the trace shows, else `at25dl081`. */
  readonly part?: string | FlashPart;
  /** Results of `readPartFile`. A capture that shows the ID of one is read as that part. */
  readonly ownParts?: readonly FlashPart[];
  readonly limits?: LimitOverrides;
  /** With it, the host's side of each read is checked too. */
  readonly host?: HostOptions;
  /** The chip at the start. Commas combine words. Default: `unknown` for a capture, `power-up` for a scenario. */
  readonly state?: StartWord | `${StartWord},${string}`;
  /** By opcode, the chip's dummy clocks after any mode byte, as in `{ 0xeb: 8 }`. Default: inferred, else the part's. */
  readonly dummyClocks?: Readonly<Record<number, number>>;
  /** How far a measured interval may be off. In a file with no time base, also the sample period. */
  readonly resolutionPs?: number;
  /** What the memory holds at the start, from address 0. */
  readonly image?: Uint8Array;
  /** How long the model's program and erase take. Default: `typical`. */
  readonly durations?: 'typical' | 'maximum';
  /** Called now and then with the share of the work that is done, from 0 to 1. */
  readonly onProgress?: (fraction: number) => void;
}

export interface CaptureOptions extends CheckOptions {
  /** The channel of each pin. `!NAME` inverts, and an empty name leaves the pin out. Others are looked for. */
  readonly pins?: Readonly<PinAssignment>;
  /** Between low and high on analog channels. Default: midway between each one's levels. */
  readonly thresholdVolts?: number;
  /** Whether to analyse without one-sample spikes on CS, SCK and HOLD. Default: if the replies show that the chip saw none. */
  readonly filterGlitches?: boolean;
}

export interface BudgetOptions extends Pick<CheckOptions, 'limits'> {
  /** A part or its id. Default: `at25dl081`. */
  readonly part?: string | FlashPart;
  readonly host?: HostOptions & {
    /** From the launching SCK edge to the change of SI. Default: 1000. */
    readonly siDelayPs?: number;
    /** The share of a period for which SCK is high, from 0.01 to 0.99. Default: 0.5. */
    readonly duty?: number;
  };
}

/** What an export shows. With none of these: the first finding that has a place, or else the whole trace. */
export interface ExportOptions {
  /** A stretch of time, or the whole trace. It wins over the framing of `finding` and `transaction`. */
  readonly view?: { readonly startPs: number; readonly endPs: number } | 'all';
  /** The worst case of a finding, by its index or its rule id. */
  readonly finding?: number | string;
  /** An index into the report's `transactions`. */
  readonly transaction?: number;
}

export interface SvgExportOptions extends ExportOptions {
  /** In pixels. Default: 1200. */
  readonly width?: number;
  /** In pixels. Default: what the lanes need. */
  readonly height?: number;
  /** Default: `light`. */
  readonly theme?: 'light' | 'dark';
}
