import type { Signal } from '../../signal/signal.ts';
import { type Picoseconds, SECOND } from '../../signal/time.ts';
import { PIN_NAMES, type PinName, type Trace } from '../../signal/trace.ts';

const NAMES: Readonly<Record<PinName, string>> = {
  cs: 'cs_n',
  sck: 'sck',
  si: 'si',
  so: 'so',
  hold: 'hold_n',
  wp: 'wp_n',
};
/** One for each pin. Neither `#` nor `$` is among them, since some readers stumble over those. */
const IDS = '!"%&()';
const LEVELS = '01xz';
const UNITS = ['ps', 'ns', 'us', 'ms', 's'];
const PIECE_LENGTH = 1 << 16;

interface Variable {
  readonly name: string;
  readonly id: string;
  readonly signal: Signal;
}

/** The longest step that keeps every time exact. Readers such as sigrok make a sample of each step. */
function tickOf(
  { start, end, resolution }: Trace,
  variables: readonly Variable[],
  origin: Picoseconds,
): number {
  // A reader widens a period that is no whole number of steps.
  if (resolution.ps > 0 && SECOND % resolution.ps !== 0) return 1;
  let tick = SECOND;
  while (resolution.ps % tick !== 0) tick /= 10;
  for (const times of [[start, end], ...variables.map(({ signal }) => signal.times)])
    for (let i = 0; i < times.length && tick > 1; i++)
      while (tick > 1 && (times[i] - origin) % tick !== 0) tick /= 10;
  return tick;
}

/** VCD has no field for it, so it is stated where readers look: in sigrok's comment, or beside the writer's name. */
function resolutionLines({ resolution: { ps } }: Trace, channels: number): string[] {
  if (ps === 0) return ['$version spiscope (times are exact) $end'];
  // A reader rounds the period up, so it is given a little short.
  const hertz = SECOND % ps === 0 ? SECOND / ps : Number((SECOND / (ps - 0.25)).toPrecision(15));
  return [
    '$version spiscope $end',
    `$comment Acquisition with ${channels}/${channels} channels at ${hertz} Hz $end`,
  ];
}

function header(trace: Trace, variables: readonly Variable[], origin: Picoseconds, tick: number): string {
  const digits = String(tick).length - 1;
  return [
    ...resolutionLines(trace, variables.length),
    `$timescale ${10 ** (digits % 3)} ${UNITS[Math.floor(digits / 3)]} $end`,
    ...(origin === 0 ? [] : [`$timezero ${origin / tick} $end`]),
    '$scope module flash $end',
    ...variables.map(({ id, name }) => `$var wire 1 ${id} ${name} $end`),
    '$upscope $end',
    '$enddefinitions $end',
    `#${(trace.start - origin) / tick}`,
    '$dumpvars',
    ...variables.map(({ id, signal }) => LEVELS[signal.initial] + id),
    '$end\n',
  ].join('\n');
}

/**
 * The trace as a four-state VCD, in pieces to be written one after the other. It states the resolution.
 * VCD has no negative times, so a trace that starts before 0 is moved to start at 0, and `$timezero` says how far.
 */
export function* writeVcd(trace: Trace): Generator<string> {
  const variables = PIN_NAMES.flatMap((pin, i) => {
    const signal = trace.pins[pin];
    return signal ? [{ name: NAMES[pin], id: IDS[i], signal }] : [];
  });
  const origin = Math.min(0, trace.start);
  const tick = tickOf(trace, variables, origin);
  let text = header(trace, variables, origin, tick);
  const next = variables.map(() => 0);
  for (let time = trace.start; time < trace.end;) {
    time = trace.end;
    for (let i = 0; i < variables.length; i++)
      time = Math.min(time, variables[i].signal.times[next[i]] ?? time);
    text += `#${(time - origin) / tick}\n`;
    for (let i = 0; i < variables.length; i++) {
      const { id, signal } = variables[i];
      if (signal.times[next[i]] === time) text += `${LEVELS[signal.levels[next[i]++]]}${id}\n`;
    }
    if (text.length < PIECE_LENGTH) continue;
    yield text;
    text = '';
  }
  yield text;
}
