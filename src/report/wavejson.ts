import type { Analysis } from '../analysis/analysis.ts';
import { formatCount } from '../signal/count.ts';
import { InputError } from '../signal/input-error.ts';
import { levelAt, sliceSignal } from '../signal/search.ts';
import type { Signal } from '../signal/signal.ts';
import type { Picoseconds, TimeSpan } from '../signal/time.ts';
import { PIN_NAMES, type PinName } from '../signal/trace.ts';
import { describeSpan, type Picture, pictureOf, type ViewOptions } from './picture.ts';
import { printable } from './plain-text.ts';
import { type Dimension, dimensionsIn } from './wavejson-dimensions.ts';
import { describeResolution } from './wording.ts';

/** A diagram for WaveDrom, ready for JSON.stringify. */
export interface WaveJson {
  signal: { name: string; wave?: string; node?: string }[];
  edge: string[];
  head: { text: string };
  foot: { text: string };
}

const MAX_EDGES = 250;
/** A view with few edges is spread over about this many slots, which keeps it near to scale. */
const SLOTS_TO_SCALE = 24;
/** Room for a value between two arrow heads. */
const DIMENSION_SLOTS = 3;
const WAVE_LEVELS = '01xz';
const NAMES: Readonly<Record<PinName, string>> = {
  cs: '<o>CS</o>',
  sck: 'SCK',
  si: 'SI',
  so: 'SO',
  hold: '<o>HOLD</o>',
  wp: '<o>WP</o>',
};

/** WaveDrom takes tags such as <b> for styles, and has no escape. A space of no width breaks them. */
function plain(text: string): string {
  return printable(text).replaceAll('<', '<\u200b');
}

function tooMany(count: number, what: string): InputError {
  return new InputError(
    `The view has ${formatCount(count)} ${what}, too many for a WaveJSON diagram, which takes up to ${MAX_EDGES}. ` +
      'Show a shorter stretch, or export SVG or VCD.',
  );
}

/** A node's name is one UTF-16 unit, and only a capital is not printed. There are over a thousand. */
function* capitals(): Generator<string, never> {
  for (let code = 0; code <= 0xffff; code++) {
    const letter = String.fromCharCode(code);
    if (letter !== letter.toLowerCase()) yield letter;
  }
  throw new RangeError('WaveJSON has no more names for nodes.');
}

/** The slot at which each moment begins. The last moment is the end of the diagram. */
function slotsOf(
  moments: readonly Picoseconds[],
  dimensions: readonly Dimension[],
): Map<Picoseconds, number> {
  const slotLength = (moments[moments.length - 1] - moments[0]) / SLOTS_TO_SCALE;
  const slots = new Map([[moments[0], 0]]);
  for (let i = 1, slot = 0; i < moments.length; i++) {
    slot += Math.max(1, Math.round((moments[i] - moments[i - 1]) / slotLength));
    for (const { start, end } of dimensions)
      if (end === moments[i] && start < end) slot = Math.max(slot, (slots.get(start) ?? 0) + DIMENSION_SLOTS);
    slots.set(moments[i], slot);
  }
  return slots;
}

/** A lane's characters, with a full stop in every slot that has none. */
function spelled(characters: ReadonlyMap<number, string>, length: number): string {
  return Array.from({ length }, (_, slot) => characters.get(slot) ?? '.').join('');
}

function withinTrace(view: TimeSpan, trace: TimeSpan): TimeSpan {
  const start = Math.min(trace.end, Math.max(trace.start, Math.floor(view.start)));
  return { start, end: Math.max(start, Math.min(trace.end, Math.ceil(view.end))) };
}

export function waveJsonOf(analysis: Analysis, picture: Picture): WaveJson {
  const { trace, part, soSource } = analysis;
  const { start, end } = withinTrace(picture.view, trace);
  const waves = new Map<string, Signal>();
  for (const pin of PIN_NAMES)
    if (trace.pins[pin]) waves.set(NAMES[pin], sliceSignal(trace.pins[pin], start, end));
  const edgeCount = [...waves.values()].reduce((sum, { times }) => sum + times.length, 0);
  if (edgeCount > MAX_EDGES) throw tooMany(edgeCount, 'edges');
  const dimensions = dimensionsIn(analysis, { ...picture, view: { start, end } });
  if (dimensions.length > MAX_EDGES) throw tooMany(dimensions.length, 'dimension lines');

  const moments = new Set([
    start,
    end + 1,
    ...[...waves.values()].flatMap(({ times }) => [...times]),
    ...dimensions.flatMap((each) => [each.start, each.end]),
  ]);
  const slots = slotsOf(
    [...moments].sort((a, b) => a - b),
    dimensions,
  );
  const slotAt = (time: Picoseconds): number => slots.get(time) ?? 0;

  const names = capitals();
  const nodes = new Map([...waves.keys()].map((lane) => [lane, new Map<number, string>()]));
  const nodeAt = (lane: string, time: Picoseconds): string => {
    const row = nodes.get(lane) ?? new Map<number, string>();
    const name = row.get(slotAt(time)) ?? names.next().value;
    nodes.set(lane, row.set(slotAt(time), name));
    return name;
  };
  const edge = dimensions.flatMap(({ lane, label, pins, start, end }) => {
    const times = [start, end];
    const [from, to] = times.map((time) => nodeAt(lane, time));
    const leaders = pins.flatMap((pin, side) =>
      trace.pins[pin] ? [`${nodeAt(NAMES[pin], times[side])}-${side ? to : from}`] : [],
    );
    return [...leaders, `${from}${from === to ? '-' : '<->'}${to} ${label}`];
  });

  const length = slotAt(end + 1);
  const waveOf = (signal: Signal): string => {
    const changes = [start, ...signal.times].map(
      (time) => [slotAt(time), WAVE_LEVELS[levelAt(signal, time)]] as const,
    );
    return spelled(new Map(changes), length);
  };
  return {
    signal: [...nodes].map(([name, row]) => {
      const signal = waves.get(name);
      return {
        name,
        ...(signal && { wave: waveOf(signal) }),
        ...(row.size > 0 && { node: spelled(row, length) }),
      };
    }),
    edge: [...new Set(edge)],
    head: { text: `${plain(part.name)}, ${describeSpan({ start, end })}` },
    foot: {
      text: `Not to scale. Resolution: ${describeResolution(trace.resolution)}.${soSource === 'model' ? ' SO is modelled.' : ''}`,
    },
  };
}

/** The pins and the dimension lines of a view, as WaveJSON. A view with too many edges is an InputError. */
export function waveJson(analysis: Analysis, options: ViewOptions = {}): WaveJson {
  return waveJsonOf(analysis, pictureOf(analysis, options));
}

export function waveJsonText(diagram: WaveJson): string {
  return `${JSON.stringify(diagram, null, 2)}\n`;
}
