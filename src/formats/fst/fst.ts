import { InputError } from '../../signal/input-error.ts';
import type { Signal } from '../../signal/signal.ts';
import type { Picoseconds, TimeSpan } from '../../signal/time.ts';
import { damagedAt } from '../byte-stream.ts';
import type { OpenCapture, Progress, Source, Wire } from '../format.ts';
import { decodeText } from '../text.ts';
import { checkDuration } from '../timebase.ts';
import { type Origin, timescaleOf, withResolution } from '../vcd/writers.ts';
import { BLOCK, type Block, readBlocks, unfinished } from './blocks.ts';
import { openChangeBlock } from './change-block.ts';
import { Clock } from './clock.ts';
import type { Cursor } from './cursor.ts';
import { readHierarchy, readWidths, REAL_WIDTH, STRING_WIDTH } from './hierarchy.ts';
import { replay, Tap } from './tap.ts';

interface Dump extends TimeSpan {
  readonly blocks: readonly Block[];
  readonly widths: readonly number[];
  readonly pauses: readonly TimeSpan[];
  /** The length of a step. */
  readonly femtoseconds: number;
}

interface Header {
  /** The span, in steps. */
  readonly first: number;
  readonly last: number;
  readonly blockCount: number;
  /** In femtoseconds. */
  readonly timescale: number;
  readonly version: string;
}

const WRITER_SIZE = 128;
const REAL_SIZE = 8;
/** What the FST library signs with when the program that calls it gives no name. */
const UNNAMED_WRITER = 'fstWriter';

function parseHeader(header: Cursor): Header {
  const [first, last] = [header.u64(), header.u64()];
  // A test number, a memory hint, and the counts of scopes, variables and handles.
  header.skip(40);
  const blockCount = header.u64();
  const exponent = (header.byte() << 24) >> 24;
  if (exponent < -21 || exponent > 2) throw header.damaged(`1e${exponent} s is no timescale`);
  if (last < first) throw header.damaged('the dump ends before it starts');
  const version = decodeText(header.take(WRITER_SIZE)).split('\0')[0].trim();
  return { first, last, blockCount, timescale: Number(`1e${exponent + 15}`), version };
}

/** The spans between $dumpoff and $dumpon. */
function parsePauses(switches: Cursor, femtoseconds: number): TimeSpan[] {
  const pauses: { start: Picoseconds; end: Picoseconds }[] = [];
  const clock = new Clock(femtoseconds);
  for (let left = switches.varint(); left > 0; left--) {
    const [isOn, time] = [switches.byte() !== 0, clock.advance(switches.varint())];
    const open = pauses.at(-1)?.end === Infinity ? pauses.at(-1) : undefined;
    if (isOn && open) open.end = time;
    else if (!isOn && !open) pauses.push({ start: time, end: Infinity });
  }
  return pauses;
}

function applyFrame(frame: Cursor, { widths, start }: Dump, taps: ReadonlyMap<number, Tap[]>): void {
  // Handles that were declared after the first block are not in its frame.
  for (let handle = 0; handle < widths.length && frame.remaining > 0; handle++) {
    const width = widths[handle];
    const at = frame.skip(width === REAL_WIDTH ? REAL_SIZE : width === STRING_WIDTH ? 0 : width);
    for (const tap of taps.get(handle) ?? []) tap.setText(start, frame.bytes, at);
  }
}

async function readSignals(
  dump: Dump,
  wires: readonly Wire[],
  onProgress: Progress,
  enoughChanges: number,
): Promise<TimeSpan & { signals: Signal[]; isPartial: boolean }> {
  const { blocks, widths } = dump;
  const tapsByHandle = new Map<number, Tap[]>();
  const taps = wires.map(({ channel, bit }) => {
    const handle = Number(channel.key);
    const tap = new Tap(widths[handle] - 1 - bit, dump.pauses);
    tapsByHandle.set(handle, [...(tapsByHandle.get(handle) ?? []), tap]);
    return tap;
  });
  const span = { start: dump.start, end: dump.end };
  let reached = dump.start;
  for (const [i, block] of blocks.entries()) {
    const { times, frame, changes } = await openChangeBlock(block, widths.length, dump.femtoseconds);
    const last = times.at(-1) ?? reached;
    if (times[0] < reached || last > dump.end) throw damagedAt(block.place, 'its times are out of order');
    reached = last;
    if (i === 0) applyFrame(await frame(), dump, tapsByHandle);
    for (const [handle, handleTaps] of tapsByHandle) {
      const data = await changes(handle);
      if (data) replay(data, widths[handle], times, handleTaps);
    }
    onProgress((i + 1) / blocks.length);
    if (taps.reduce((sum, tap) => sum + tap.changes, 0) < enoughChanges) continue;
    span.end = reached;
    break;
  }
  return { ...span, signals: taps.map((tap) => tap.build(span)), isPartial: span.end < dump.end };
}

export async function openFst(source: Source): Promise<OpenCapture> {
  const all = await readBlocks(source);
  const ofType = (...types: number[]): Block[] => all.filter(({ type }) => types.includes(type));
  if (all[0]?.type !== BLOCK.header) throw damagedAt('its start', 'the header is missing');
  const { first, last, blockCount, timescale, version } = parseHeader(await all[0].read());
  const [geometry] = ofType(BLOCK.geometry);
  const [names] = ofType(BLOCK.gzipHierarchy, BLOCK.lz4Hierarchy, BLOCK.doubleLz4Hierarchy);
  if (!geometry || !names) throw unfinished();
  const blocks = ofType(BLOCK.changes, BLOCK.aliasedChanges, BLOCK.signedAliasChanges);
  if (blocks.length < blockCount)
    throw damagedAt(all[0].place, `it counts ${blockCount} blocks of values, and ${blocks.length} follow`);
  if (blocks.length === 0) throw new InputError('it holds no values.');

  const widths = await readWidths(geometry);
  const { channels, hasDirections } = await readHierarchy(names, widths, source.inflate);
  if (channels.length === 0) throw new InputError('it holds no logic signals. Dump the pins with $dumpvars.');
  // vcd2fst passes on the name of the VCD's writer, so the rules for a VCD hold here too.
  const origin: Origin = { channels, version, timescale, comments: '' };
  const { femtoseconds } = timescaleOf(origin, source.samplePeriod);
  const [start, end] = [first, last].map((steps) => new Clock(femtoseconds).advance(steps));
  checkDuration(start, end);
  const [switches] = ofType(BLOCK.dumpSwitches);
  const pauses = switches ? parsePauses(await switches.read(), femtoseconds) : [];
  // Older Verilator leaves its name out. A VCD has no port directions, so they rule out a converted capture.
  const isUnnamedSimulator = version === UNNAMED_WRITER && hasDirections;
  return {
    channels,
    async read(wires, onProgress, enoughChanges = Infinity) {
      const dump = { blocks, widths, pauses, femtoseconds, start, end };
      const changes = await readSignals(dump, wires, onProgress, enoughChanges);
      const recording = { ...changes, tick: Math.ceil(femtoseconds / 1000), warnings: [] };
      if (isUnnamedSimulator) return { ...recording, resolution: { ps: 0, source: 'simulator' } };
      return withResolution(recording, origin);
    },
  };
}
