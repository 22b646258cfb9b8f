import { bitsPerClock } from '../../analysis/query/transactions.ts';
import type { Lanes } from '../../parts/part.ts';
import { clocksOf, type DraftField, dummyField, type Rate, receiveField, settleFields } from '../fields.ts';
import { failAt, type Place } from '../scenario-error.ts';
import type { Field, Frame } from '../scenario.ts';
import { type Clauses, CLOCKS, readClauses, SOME_CLOCKS } from './clauses.ts';
import { DATA, type Data } from './data.ts';
import type { LineReader } from './line-reader.ts';
import { count, named } from './values.ts';

export const BYTE_COUNT = count('bytes');
const lanesOf = (lanes: Lanes): Partial<Rate> => ({ lanes });
const RATE = named<Partial<Rate>>({
  single: lanesOf(1),
  dual: lanesOf(2),
  quad: lanesOf(4),
  dtr: { dtr: true },
  sdr: { dtr: false },
});

export type PlacedData = Data & { readonly place: Place };

export function readData(reader: LineReader): PlacedData[] {
  const all: PlacedData[] = [];
  for (;;) {
    const place = reader.token;
    const data = reader.optional(DATA);
    if (!data) return all;
    all.push({ ...data, place });
  }
}

export function dataField({ bits, times, place }: PlacedData, rate: Rate): Field {
  const width = bitsPerClock(rate);
  const clocks = (bits.length * times) / width;
  const where = `${rate.lanes === 1 ? 'one lane' : `${rate.lanes} lanes`}${rate.dtr ? ' at double rate' : ''}`;
  if (!Number.isInteger(clocks)) failAt(place, `On ${where}, bits go ${width} at a time.`);
  return { clocks, ...rate, bits };
}

function checkClock(clock: number, clocks: number, place: Place): void {
  if (clock > clocks) failAt(place, `There is no clock ${clock}: this frame has ${clocks}.`);
}

function checkMoments({ interruptions, changes, clocks, fields }: Frame): void {
  for (const { clock, during, place } of [...interruptions, ...changes]) {
    checkClock(clock, clocks, place);
    if (during && clock === 0)
      failAt(place, 'Clocks count from 1. For the time before them, write "after 0".');
  }
  interruptions.forEach(({ clock, held, place }, i) => {
    if (interruptions[i - 1]?.clock === clock) failAt(place, `Clock ${clock} already has a hold or a pause.`);
    if (!held && (clock === 0 || clock === clocks)) {
      failAt(place, 'A pause goes between two clocks. At the ends of a frame, use cs-setup or cs-hold.');
    }
  });
  const control = changes[0] ?? interruptions.find(({ held }) => held);
  if (control && fields.some(({ lanes }) => lanes === 4)) {
    failAt(control.place, 'HOLD and WP carry data in a quad frame.');
  }
}

export function assemble(drafts: readonly DraftField[], clauses: Clauses, hasModeByte = false): Frame {
  const { cut, modeByte, changes, moves, settings } = clauses;
  if (modeByte && !hasModeByte) failAt(modeByte.place, 'This frame has no mode byte.');
  const fields = settleFields([...drafts, dummyField(clauses.extraClocks)], clauses.releases);
  const uncut = clocksOf(fields);
  if (cut) checkClock(cut.clocks, uncut, cut.place);
  const interruptions = clauses.interruptions.sort((a, b) => a.clock - b.clock);
  const frame = {
    selected: true,
    clocks: cut?.clocks ?? uncut,
    fields,
    interruptions,
    changes,
    moves,
    settings,
  };
  checkMoments(frame);
  return frame;
}

function readRawClauses(reader: LineReader, alternative?: string): Clauses {
  const clauses = readClauses(reader, alternative);
  for (const place of Object.values(clauses.shapedAt))
    failAt(place, 'This option is for a command of the part. A raw frame is sent as it is written.');
  return clauses;
}

export function readRawFrame(reader: LineReader): Frame {
  const runs: DraftField[][] = [];
  let rate: Rate = { lanes: 1 };
  for (let change: Partial<Rate> | undefined = {}; change;) {
    rate = { ...rate, ...change };
    runs.push(readData(reader).map((data) => dataField(data, rate)));
    if (reader.accept('dummy')) runs.push([dummyField(reader.read(CLOCKS))]);
    else if (reader.accept('receive')) runs.push([receiveField(reader.read(BYTE_COUNT), rate)]);
    else change = reader.optional(RATE);
  }
  return assemble(runs.flat(), readRawClauses(reader, `${DATA.expected}, dummy, receive, dual, quad`));
}

export function readDeselectedClocks(reader: LineReader): Frame {
  const field = dummyField(reader.read(SOME_CLOCKS));
  return { ...assemble([field], readRawClauses(reader)), selected: false };
}
