import { parseStartState, START_WORDS } from '../../analysis/start-state.ts';
import { partById, PARTS } from '../../parts/catalog.ts';
import { formOf, MOST_DUMMY_CLOCKS } from '../../parts/forms.ts';
import { parseLimit, symbolsNamed } from '../../parts/limits.ts';
import { LIMIT_SYMBOLS, type TimingSymbol } from '../../parts/parameters.ts';
import { type Command, commandNamed, type Part } from '../../parts/part.ts';
import { formatHex } from '../../signal/byte.ts';
import { Column } from '../../signal/column.ts';
import { failAt } from '../scenario-error.ts';
import type { Action, ControlPin, Header } from '../scenario.ts';
import { CLOCKS } from './clauses.ts';
import { BYTES } from './data.ts';
import { readDeselectedClocks, readRawFrame } from './frames.ts';
import type { LineReader, ValueKind } from './line-reader.ts';
import { readSetting, SETTING_NAMES } from './setting-values.ts';
import { ADDRESS, LEVEL, named, oneOf, POSITIVE_TIME, SAMPLE_RATE, SIGNED_TIME, TIME } from './values.ts';

/** Each reads what follows the line's first word. */
type HeaderReader = (reader: LineReader, header: Header) => Partial<Header>;
type ActionReader = (reader: LineReader, part: Part) => Action;

export const STATE = oneOf(...START_WORDS);
export const DURATIONS = oneOf('typical', 'maximum');
export const POWER = named({
  off: ['power-off'],
  on: ['power-on'],
  cycle: ['power-off', 'power-on'],
} as const);

export const PART: ValueKind<Part> = {
  expected: 'a part such as at25dl081',
  words: PARTS.map(({ id }) => id),
  parse: partById,
};

export const SYMBOL: ValueKind<TimingSymbol[]> = {
  expected: 'a timing symbol such as tCSH',
  words: LIMIT_SYMBOLS,
  parse: symbolsNamed,
};

const readLimit: HeaderReader = (reader, header) => {
  const symbols = reader.read(SYMBOL);
  const limits = reader.read({
    expected: 'a value such as 30ns',
    parse: (text) => Object.fromEntries(symbols.map((symbol) => [symbol, parseLimit(symbol, text)])),
  });
  return { limits: { ...header.limits, ...limits } };
};

const readState: HeaderReader = (reader) => {
  const words: string[] = [];
  // Each word is checked with those before it, so that a contradiction has a place.
  const further: typeof STATE = {
    ...STATE,
    parse: (text) => STATE.parse(text) && parseStartState([...words, text].join()) && STATE.parse(text),
  };
  do words.push(reader.read(further));
  while (!reader.atEnd);
  return { state: 'power-up', modes: [], ...parseStartState(words.join()) };
};

/** Whether the part leaves the count of its dummy clocks open, in either mode. */
function hasOpenWait(row: Command): boolean {
  const forms = [false, true].flatMap((qpi) => formOf(row, { qpi, fourByte: false }) ?? []);
  return forms.some(({ wait, waitSettings }) => wait !== 'fixed' || waitSettings?.includes(null));
}

export function keywordIn(part: Part): ValueKind<Command> {
  return {
    expected: `a command of the ${part.name}`,
    words: part.commands.filter(hasOpenWait).map(({ keyword }) => keyword),
    parse: (text) => commandNamed(part, text.toLowerCase()),
  };
}

const readDummyClocks: HeaderReader = (reader, { part, dummyClocks }) => {
  const { token } = reader;
  const row = reader.read(keywordIn(part));
  if (!hasOpenWait(row)) {
    failAt(
      token,
      `The ${part.name} itself decides the dummy clocks of ${row.keyword}. To have the host send another count, add ", dummy N" to the command.`,
    );
  }
  const place = reader.token;
  const clocks = reader.read(CLOCKS);
  if (clocks > MOST_DUMMY_CLOCKS) failAt(place, `No chip waits for more than ${MOST_DUMMY_CLOCKS} clocks.`);
  return { dummyClocks: { ...dummyClocks, [row.opcode]: clocks } };
};

export const HEADERS = new Map<string, HeaderReader>([
  ['part', (reader) => ({ part: reader.read(PART) })],
  ['state', readState],
  ['dummy-clocks', readDummyClocks],
  ['limit', readLimit],
  ['sample-rate', (reader) => ({ sampleRate: reader.read(SAMPLE_RATE) })],
]);

function readLevel(pin: ControlPin): ActionReader {
  return (reader) => {
    const level = reader.read(LEVEL);
    return { kind: 'level', pin, level, by: reader.accept('move') ? reader.read(SIGNED_TIME) : 0 };
  };
}

const readPreload: ActionReader = (reader, part) => {
  const address = reader.read(ADDRESS);
  const all = new Column(Uint8Array);
  do {
    const { token } = reader;
    const { bytes, times } = reader.read(BYTES);
    if (address + all.length + bytes.length * times > part.size) {
      failAt(token, `This goes past the end of the memory, at ${formatHex(part.size - 1, 6)}.`);
    }
    for (let i = 0; i < bytes.length * times; i++) all.push(bytes[i % bytes.length]);
  } while (!reader.atEnd);
  return { kind: 'instant', instant: { kind: 'preload', address, bytes: all.view() } };
};

export const ACTIONS = new Map<string, ActionReader>([
  ['frame', (reader) => ({ kind: 'frame', frame: readRawFrame(reader) })],
  ['clocks', (reader) => ({ kind: 'frame', frame: readDeselectedClocks(reader) })],
  ['wait', (reader) => ({ kind: 'wait', time: reader.read(TIME) })],
  [
    'poll',
    (reader) => ({ kind: 'poll', every: reader.accept('every') ? reader.read(POSITIVE_TIME) : undefined }),
  ],
  ['hold', readLevel('hold')],
  ['wp', readLevel('wp')],
  ['power', (reader) => ({ kind: 'power', switches: reader.read(POWER) })],
  ['restart', () => ({ kind: 'restart' })],
  ['fail-next', () => ({ kind: 'instant', instant: { kind: 'fail-next' } })],
  ['preload', readPreload],
  [
    'durations',
    (reader) => ({ kind: 'instant', instant: { kind: 'durations', durations: reader.read(DURATIONS) } }),
  ],
  ...SETTING_NAMES.map((name): [string, ActionReader] => [
    name,
    (reader) => ({ kind: 'set', settings: readSetting(name, reader) }),
  ]),
]);
