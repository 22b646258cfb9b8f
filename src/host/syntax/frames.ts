import type { Command, Lanes, Part } from '../../parts/part.ts';
import {
  clocksOf,
  type DraftField,
  dummyField,
  leadingFields,
  receiveField,
  sendField,
  settleFields,
} from '../fields.ts';
import { failAt, type Place } from '../scenario-error.ts';
import type { Field, Frame } from '../scenario.ts';
import { type Clauses, CLOCKS, readClauses, SOME_CLOCKS } from './clauses.ts';
import { DATA } from './data.ts';
import type { LineReader } from './line-reader.ts';
import { ADDRESS, count, named } from './values.ts';

export const BYTE_COUNT = count('bytes');
const LANES = named<Lanes>({ single: 1, dual: 2, quad: 4 });
const SHORTEST_ID = 3;

function readData(reader: LineReader, lanes: Lanes): Field[] {
  const fields: Field[] = [];
  for (;;) {
    const { token } = reader;
    const data = reader.optional(DATA);
    if (!data) return fields;
    const clocks = (data.bits.length * data.times) / lanes;
    if (!Number.isInteger(clocks)) failAt(token, `On ${lanes} lanes, bits go ${lanes} at a time.`);
    fields.push({ clocks, lanes, bits: data.bits });
  }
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

function assemble(drafts: readonly DraftField[], clauses: Clauses, row?: Command): Frame {
  const { cut, modeByte, changes, moves, settings } = clauses;
  if (modeByte && !row?.modeByte) failAt(modeByte.place, 'This frame has no mode byte.');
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

function readAddress(reader: LineReader, row: Command): number | undefined {
  if (row.addressBytes === 0) return undefined;
  return row.requiredAddress === undefined
    ? reader.read(ADDRESS)
    : (reader.optional(ADDRESS) ?? row.requiredAddress);
}

function readDataPhase(reader: LineReader, row: Command, part: Part): DraftField[] {
  if (row.data === 'none') return [];
  if (row.data === 'out') {
    const usual = row.action === 'read-id' ? (part.jedecIds[0]?.length ?? SHORTEST_ID) : 1;
    return [receiveField(reader.optional(BYTE_COUNT) ?? usual, row.dataLanes)];
  }
  const fields = readData(reader, row.dataLanes);
  if (fields.length > 0) return fields;
  return row.confirmation === undefined
    ? reader.fail(DATA.expected)
    : [sendField([row.confirmation], row.dataLanes)];
}

/** A command of the part's table. The row's shape decides which arguments it takes. */
export function readCommand(reader: LineReader, row: Command, part: Part): Frame {
  const address = readAddress(reader, row);
  const data = readDataPhase(reader, row, part);
  const clauses = readClauses(
    reader,
    { in: DATA.expected, out: BYTE_COUNT.expected, none: undefined }[row.data],
  );
  return assemble([...leadingFields(row, address, clauses.modeByte?.value), ...data], clauses, row);
}

export function readRawFrame(reader: LineReader): Frame {
  const runs: DraftField[][] = [];
  for (let lanes: Lanes | undefined = 1; lanes !== undefined;) {
    runs.push(readData(reader, lanes));
    if (reader.accept('dummy')) runs.push([dummyField(reader.read(CLOCKS))]);
    else if (reader.accept('receive')) runs.push([receiveField(reader.read(BYTE_COUNT), lanes)]);
    else lanes = reader.optional(LANES);
  }
  return assemble(runs.flat(), readClauses(reader, `${DATA.expected}, dummy, receive, dual, quad`));
}

export function readDeselectedClocks(reader: LineReader): Frame {
  const field = dummyField(reader.read(SOME_CLOCKS));
  return { ...assemble([field], readClauses(reader)), selected: false };
}
