import type { Analysis } from '../analysis/analysis.ts';
import { hostMatters } from '../analysis/query/host-samples.ts';
import type { Signal } from '../signal/signal.ts';
import { PIN_NAMES } from '../signal/trace.ts';
import { clamp } from './clamp.ts';

export const LANE_NAMES = [...PIN_NAMES, 'busy'] as const;
export type LaneName = (typeof LANE_NAMES)[number];

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Row {
  readonly top: number;
  readonly bottom: number;
  readonly middle: number;
}

/** The signal swings from `high` to `low`. Above it, centred on `notes`, is room for numbers and dimensions. */
export interface Lane extends Row {
  readonly notes: number;
  readonly high: number;
  readonly low: number;
}

export interface Layout extends Size {
  /** The sides of the plot. Names stand to its left. */
  readonly left: number;
  readonly right: number;
  readonly overview: Row;
  readonly axis: Row;
  readonly command: Row;
  readonly fields: Row;
  readonly bytes: Readonly<Record<'si' | 'so', Row>>;
  readonly lanes: Readonly<Record<LaneName, Lane>>;
  /** SO as the host sees it, under SO. Null when the host's timing does not matter. */
  readonly hostLane: Lane | null;
  /** For the cursor's time and the distances between markers. */
  readonly ruler: Row;
}

/** Between these heights of the figure, its rows of text grow from their tight size to their roomy one. */
const TIGHT_HEIGHT = 300;
const ROOMY_HEIGHT = 600;
const GUTTER = 72;
const RIGHT_MARGIN = 8;
const RULER_HEIGHT = 18;
const MIN_LANE_HEIGHT = 24;
const MAX_SWING = 38;
const HOST_WEIGHT = 1.2;
const QUIET_WEIGHT = 0.5;
/** A pin's name with its overbar, and a gap to the next. */
const NAME_HEIGHT = 17;
/** A voltage needs height for its shape and its scale, and room below for undershoot. */
const ANALOG = { weight: 1.5, maxSwing: 64, undershoot: 0.15 };

export function signalOf(analysis: Analysis, lane: LaneName): Signal | undefined {
  return lane === 'busy' ? analysis.busy : analysis.trace.pins[lane];
}

/** A lane with little to show gives way to the others. */
function weightOf(analysis: Analysis, lane: LaneName): number {
  const signal = signalOf(analysis, lane);
  if (!signal || lane === 'busy') return QUIET_WEIGHT;
  if ((lane === 'hold' || lane === 'wp') && signal.times.length === 0) return QUIET_WEIGHT;
  return isAnalog(analysis, lane) ? ANALOG.weight : 1;
}

function isAnalog({ trace }: Analysis, lane: string): boolean {
  return lane in (trace.analog ?? {});
}

/** The heights of lanes. Where room is short, the others give up what the quiet ones need for their names. */
function shareOut(room: number, weights: readonly number[]): number[] {
  const total = weights.reduce((sum, weight) => sum + weight);
  const unit = Math.max(MIN_LANE_HEIGHT, room / total);
  const quietCount = weights.filter((weight) => weight === QUIET_WEIGHT).length;
  const quiet = Math.max(NAME_HEIGHT, unit * QUIET_WEIGHT);
  const rest = (unit * total - quiet * quietCount) / (total - QUIET_WEIGHT * quietCount);
  return weights.map((weight) => (weight === QUIET_WEIGHT ? quiet : Math.max(NAME_HEIGHT, rest * weight)));
}

export function layOut(analysis: Analysis, { width, height }: Size): Layout {
  const roominess = clamp((height - TIGHT_HEIGHT) / (ROOMY_HEIGHT - TIGHT_HEIGHT), 0, 1);
  let y = 2 + 4 * roominess;
  const take = (tight: number, roomy = tight): Row => {
    const top = Math.round(y);
    y += tight + (roomy - tight) * roominess;
    const bottom = Math.round(y);
    return { top, bottom, middle: (top + bottom) / 2 };
  };

  const overview = take(16, 26);
  const axis = take(26, 32);
  const command = take(19, 28);
  const fields = take(17, 24);
  const bytes = { si: take(17, 24), so: take(17, 24) };

  const hasHost = hostMatters(analysis);
  const names = LANE_NAMES.flatMap((name) => (name === 'so' && hasHost ? [name, 'host' as const] : [name]));
  const weights = names.map((name) => (name === 'host' ? HOST_WEIGHT : weightOf(analysis, name)));
  const heights = shareOut(height - RULER_HEIGHT - y, weights);
  const lanes = {} as Record<LaneName, Lane> & { host?: Lane };
  names.forEach((name, index) => {
    const row = take(heights[index]);
    const room = row.bottom - row.top;
    const hasVolts = isAnalog(analysis, name);
    const swing = Math.min(
      hasVolts ? ANALOG.maxSwing : MAX_SWING,
      Math.round(room * (hasVolts ? 0.54 : 0.48)),
    );
    const floor = hasVolts ? Math.round(swing * ANALOG.undershoot) : 1;
    const low = row.bottom - Math.max(floor, Math.round((room - swing - 18) / 3));
    const high = low - swing;
    const notes = Math.max((row.top + high) / 2, high - 13);
    lanes[name] = { ...row, middle: (high + low) / 2, notes, high, low };
  });

  const right = Math.max(GUTTER + 1, width - RIGHT_MARGIN);
  const ruler = take(RULER_HEIGHT);
  const { host: hostLane = null, ...pinLanes } = lanes;
  const rows = { overview, axis, command, fields, bytes, lanes: pinLanes, hostLane, ruler };
  return { width, height, left: GUTTER, right, ...rows };
}

export function laneAt(layout: Layout, y: number): LaneName | undefined {
  return LANE_NAMES.find((name) => y >= layout.lanes[name].top && y < layout.lanes[name].bottom);
}
