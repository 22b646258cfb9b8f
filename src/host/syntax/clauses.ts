import { PIN_NAMES } from '../../signal/trace.ts';
import { failAt, type Place } from '../scenario-error.ts';
import type { ControlPin, Interruption, LevelChange, Moment, Move } from '../scenario.ts';
import type { Settings } from '../settings.ts';
import { BYTES } from './data.ts';
import type { LineReader, ValueKind } from './line-reader.ts';
import { readSetting, SETTING_NAMES } from './setting-values.ts';
import { count, LEVEL, named, oneOf, POSITIVE_TIME, SIGNED_TIME } from './values.ts';

/** What a line changes in the shape of a command, whatever the host's modes are. */
export interface Shape {
  qpi?: boolean;
  addressBytes?: 3 | 4;
  dummyClocks?: number;
  omitsOpcode?: boolean;
}

/** What follows a frame's data on its line. */
export interface Clauses {
  readonly shape: Shape;
  /** Where each of those was given. */
  readonly shapedAt: Partial<Record<keyof Shape, Place>>;
  cut?: { readonly clocks: number; readonly place: Place };
  extraClocks: number;
  releases: boolean;
  modeByte?: { readonly value: number; readonly place: Place };
  settings?: Partial<Settings>;
  readonly interruptions: Interruption[];
  readonly changes: LevelChange[];
  readonly moves: Move[];
}

/** Reads what follows the clause's word, which is at `start`. */
type ClauseReader = (reader: LineReader, clauses: Clauses, start: Place) => void;

export const CLOCKS = count('clocks');
export const SOME_CLOCKS = count('clocks', 1);
export const ADDRESS_BYTES = named<3 | 4>({ 3: 3, 4: 4 });
const AFTER = oneOf('after');
const AFTER_OR_DURING = oneOf('after', 'during');
const LEVEL_OR_MOMENT = oneOf('low', 'high', 'after', 'during');
const FOR = oneOf('for');
const CLOCKS_WORD = oneOf('clocks', 'clock');
const PIN = oneOf(...PIN_NAMES);
const DIRECTION = oneOf('rise', 'fall');

const CLOCK_NUMBER: ValueKind<number> = { ...CLOCKS, expected: 'the number of a clock' };

const PULSE_NUMBER: ValueKind<{ clock: number; heldPulse: number }> = {
  expected: CLOCK_NUMBER.expected,
  parse(text) {
    const match = /^(\d{1,15})(?:\.(\d{1,15}))?$/.exec(text);
    return match ? { clock: Number(match[1]), heldPulse: Number(match[2] ?? 0) } : undefined;
  },
};

export const ONE_BYTE: ValueKind<number> = {
  expected: 'one byte, such as A0',
  parse(text) {
    const data = BYTES.parse(text);
    return data?.bytes.length === 1 && data.times === 1 ? data.bytes[0] : undefined;
  },
};

function readMoment(reader: LineReader, start: Place, when: ValueKind<string> = AFTER_OR_DURING): Moment {
  const during = reader.read(when) === 'during';
  return { during, clock: reader.read(CLOCK_NUMBER), place: reader.placeFrom(start) };
}

function readChange(pin: ControlPin): ClauseReader {
  return (reader, clauses, start) => {
    const level = reader.read(LEVEL);
    clauses.changes.push({ pin, level, ...readMoment(reader, start) });
  };
}

const readHold: ClauseReader = (reader, clauses, start) => {
  if (LEVEL.parse(reader.word) !== undefined) return readChange('hold')(reader, clauses, start);
  const moment = readMoment(reader, start, LEVEL_OR_MOMENT);
  reader.read(FOR);
  const time = reader.optional(POSITIVE_TIME) ?? 0;
  const pulses =
    time > 0 ? 0 : (reader.optional(SOME_CLOCKS) ?? reader.fail('a length such as 1us or 3 clocks'));
  if (pulses > 0) reader.read(CLOCKS_WORD);
  clauses.interruptions.push({ ...moment, held: true, time, pulses });
};

const readPause: ClauseReader = (reader, clauses, start) => {
  const moment = readMoment(reader, start, AFTER);
  reader.read(FOR);
  clauses.interruptions.push({ ...moment, held: false, time: reader.read(POSITIVE_TIME), pulses: 0 });
};

const readMove: ClauseReader = (reader, clauses, start) => {
  const pin = reader.read(PIN);
  const direction = pin === 'cs' || pin === 'sck' ? reader.read(DIRECTION) : reader.optional(DIRECTION);
  const pulse = pin === 'cs' ? { clock: 0, heldPulse: 0 } : reader.read(PULSE_NUMBER);
  const by = reader.read(SIGNED_TIME);
  const place = reader.placeFrom(start);
  const isForFall = pin !== 'sck' && pulse.heldPulse === 5;
  const heldPulse = isForFall ? 0 : pulse.heldPulse;
  if (heldPulse > 0 && pin !== 'sck') failAt(place, 'Only SCK has edges in held clocks.');
  clauses.moves.push({ pin, direction, clock: pulse.clock, heldPulse, isForFall, by, place });
};

function readShape<Key extends keyof Shape>(
  key: Key,
  read: (reader: LineReader) => Shape[Key],
): ClauseReader {
  return (reader, { shape, shapedAt }, start) => {
    shape[key] = read(reader);
    shapedAt[key] = reader.placeFrom(start);
  };
}

const CLAUSES = new Map<string, ClauseReader>([
  [
    'cut',
    (reader, clauses, start) => {
      reader.accept('after');
      clauses.cut = { clocks: reader.read(CLOCKS), place: reader.placeFrom(start) };
    },
  ],
  [
    'extra',
    (reader, clauses) => {
      clauses.extraClocks += reader.read(CLOCKS);
      reader.optional(CLOCKS_WORD);
    },
  ],
  ['no-release', (_, clauses) => (clauses.releases = false)],
  ['mode-byte', (reader, clauses, place) => (clauses.modeByte = { value: reader.read(ONE_BYTE), place })],
  ['qpi', readShape('qpi', () => true)],
  ['spi', readShape('qpi', () => false)],
  ['address-bytes', readShape('addressBytes', (reader) => reader.read(ADDRESS_BYTES))],
  ['dummy', readShape('dummyClocks', (reader) => reader.read(CLOCKS))],
  ['no-opcode', readShape('omitsOpcode', () => true)],
  ['pause', readPause],
  ['hold', readHold],
  ['wp', readChange('wp')],
  ['move', readMove],
  ...SETTING_NAMES.map((name): [string, ClauseReader] => [
    name,
    (reader, clauses) => (clauses.settings = { ...clauses.settings, ...readSetting(name, reader) }),
  ]),
]);

/** Reads to the end of the line. `alternative` says what else could have stood where the clauses begin. */
export function readClauses(reader: LineReader, alternative?: string): Clauses {
  const clauses: Clauses = {
    shape: {},
    shapedAt: {},
    extraClocks: 0,
    releases: true,
    interruptions: [],
    changes: [],
    moves: [],
  };
  for (let other = alternative; !reader.atEnd; other = undefined) {
    const start = reader.token;
    const expected = `${other ? `${other}, or ` : ''}an option such as cut, hold or move`;
    const readClause = CLAUSES.get(reader.word) ?? reader.fail(expected, [...CLAUSES.keys()]);
    reader.skip();
    readClause(reader, clauses, start);
  }
  return clauses;
}
