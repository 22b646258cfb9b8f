import type { Analysis } from '../../analysis/analysis.ts';
import type { AnalysisOptions, ChipEvent, Durations, StartState } from '../../analysis/options.ts';
import { DEFAULT_PART, partByJedecId } from '../../parts/catalog.ts';
import { GENERIC } from '../../parts/generic.ts';
import type { Limits } from '../../parts/limits.ts';
import type { Command, Part } from '../../parts/part.ts';
import { InputError } from '../../signal/input-error.ts';
import { FLOATING, isTwoState, type Signal, UNKNOWN } from '../../signal/signal.ts';
import type { Picoseconds } from '../../signal/time.ts';
import type { Trace } from '../../signal/trace.ts';
import { findFlaws, type Flaws } from '../clean/flaws.ts';
import { type Survey, survey } from './survey.ts';

/** Everything that is fixed before the pass begins. */
export interface Setting {
  readonly part: Part;
  readonly partChoice: Analysis['partChoice'];
  readonly jedecId: readonly number[] | undefined;
  /** Reads that the chip answered, for which the generic part was assumed in place of the default one. */
  readonly foreignReads: readonly number[];
  readonly limits: Limits;
  readonly resolution: Picoseconds;
  readonly start: Picoseconds;
  readonly state: StartState;
  readonly durations: Durations;
  /** SO shows a flash's replies. Otherwise the model supplies them. */
  readonly soCaptured: boolean;
  /** And not only the host moves it. A line that never moves may be a loose probe, so nothing is learned from it. */
  readonly soTrusted: boolean;
  /** Where the model supplies the replies: whether each data pin shows the host's drive alone, Z included. */
  readonly hostDrives: Readonly<Record<'si' | 'so', boolean>>;
  readonly wpCaptured: boolean;
  readonly holdCaptured: boolean;
  /** False when quad transfers show that HOLD serves as a data pin. */
  readonly holdWorks: boolean;
  readonly siCaptured: boolean;
  readonly flaws?: Flaws;
}

const writesOnSo = (command: Command): boolean => command.data === 'in' && command.dataLanes > 1;
const hostDrivesSo = (command: Command): boolean => command.addressLanes > 1 || writesOnSo(command);

/** How often SO changes, apart from the host's own data on it. */
function changesOfSo({ pins: { so } }: Trace, part: Part, { soChanges }: Survey): number {
  const byHost = part.commands.filter(writesOnSo).reduce((sum, { opcode }) => sum + soChanges[opcode], 0);
  return (so?.times.length ?? 0) - byHost;
}

function floats(signal: Signal): boolean {
  return signal.initial === FLOATING || (!isTwoState(signal) && signal.levels.includes(FLOATING));
}

/** A bench without a flash leaves SO floating, except where the host itself sends on it. */
function showsReplies(trace: Trace, part: Part, found: Survey): boolean {
  const { so } = trace.pins;
  if (!so) return false;
  const isHostFrame = (opcode: number): boolean =>
    part.commands.some((command) => command.opcode === opcode && hostDrivesSo(command));
  if (!floats(so)) return so.initial !== UNKNOWN || so.times.length > 0;
  return changesOfSo(trace, part, found) > 0 && ![...found.opcodesWithSo].every(isHostFrame);
}

function checkImage(part: Part, image: Uint8Array | undefined): void {
  if (image && image.length > part.size) {
    throw new InputError(
      `The image has ${image.length} bytes, but the ${part.name} holds only ${part.size}.`,
    );
  }
}

/** The setting for a host that plays into the model. */
export function hostOnlySetting(options: AnalysisOptions, start = 0, resolution = 0): Setting {
  const part = options.part ?? DEFAULT_PART;
  checkImage(part, options.image);
  return {
    part,
    partChoice: 'chosen',
    jedecId: undefined,
    foreignReads: [],
    limits: { ...part.limits, ...options.limits },
    resolution,
    start,
    state: options.state ?? 'unknown',
    durations: options.durations ?? 'typical',
    soCaptured: false,
    soTrusted: false,
    hostDrives: { si: true, so: true },
    wpCaptured: true,
    holdCaptured: true,
    holdWorks: true,
    siCaptured: true,
  };
}

export function settingFor(trace: Trace, options: AnalysisOptions): Required<Setting> {
  const found = survey(trace);
  const jedecId = trace.hostOnly ? undefined : found.jedecId;
  const partChoice = options.part || trace.hostOnly ? 'chosen' : jedecId ? 'identified' : 'assumed';
  const foreignReads = partChoice === 'assumed' ? [...found.foreignReads] : [];
  const part =
    options.part ?? (jedecId ? partByJedecId(jedecId) : foreignReads.length > 0 ? GENERIC : DEFAULT_PART);
  const limits = { ...(partChoice === 'identified' && part.sameId?.limits), ...options.limits };
  const soCaptured = !trace.hostOnly && showsReplies(trace, part, found);
  const widestLanes = Math.max(
    1,
    ...part.commands.filter(({ opcode }) => found.opcodes.has(opcode)).map(({ dataLanes }) => dataLanes),
  );
  // The QE bit, which a trace need not show, turns HOLD off for every command.
  const holdWorks = widestLanes < 4 && !(part.registers === 'basic' && soCaptured && found.answersWhileHeld);
  return {
    ...hostOnlySetting({ ...options, part, limits }, trace.start, trace.resolution.ps),
    partChoice,
    jedecId,
    foreignReads,
    soCaptured,
    soTrusted: soCaptured && changesOfSo(trace, part, found) > 0,
    hostDrives: {
      si: trace.pins.si !== undefined && (trace.hostOnly === true || trace.resolution.ps === 0),
      so: trace.pins.so !== undefined && floats(trace.pins.so),
    },
    wpCaptured: trace.pins.wp !== undefined,
    holdCaptured: trace.pins.hold !== undefined,
    siCaptured: trace.pins.si !== undefined,
    holdWorks,
    flaws: findFlaws(trace, part, holdWorks, widestLanes),
  };
}

/** The options that act like events at the start of the trace, followed by the events themselves. */
export function eventsFrom(time: Picoseconds, { image, host, events = [] }: AnalysisOptions): ChipEvent[] {
  return [
    ...(image ? [{ time, kind: 'preload', address: 0, bytes: image } as const] : []),
    ...(host ? [{ time, kind: 'host', host } as const] : []),
    ...events,
  ];
}
