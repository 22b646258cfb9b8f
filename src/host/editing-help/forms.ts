import type { Command, Part } from '../../parts/part.ts';
import { formatHex } from '../../signal/byte.ts';
import type { Settings } from '../settings.ts';
import { ADDRESS_BYTES, CLOCKS, ONE_BYTE, SOME_CLOCKS } from '../syntax/clauses.ts';
import { BYTES, DATA } from '../syntax/data.ts';
import { BYTE_COUNT } from '../syntax/frames.ts';
import type { ValueKind } from '../syntax/line-reader.ts';
import { TIMES } from '../syntax/parse.ts';
import { SETTING_NAMES, SETTING_VALUES } from '../syntax/setting-values.ts';
import { DURATIONS, keywordIn, PART, POWER, STATE, SYMBOL } from '../syntax/statements.ts';
import { ADDRESS, FREQUENCY, LEVEL, POSITIVE_TIME, SAMPLE_RATE, TIME } from '../syntax/values.ts';
import { commandHelp, SETTING_HELP } from './word-help.ts';

export interface FormField {
  readonly label: string;
  readonly kind: ValueKind<unknown>;
  /** A field that starts empty may stay so. */
  readonly initial: string;
  /** What the line has before the value. One that starts with a comma is a frame option. */
  readonly lead?: string;
}

/** How to write one command or statement. */
export interface Form {
  readonly keyword: string;
  readonly group: 'Commands' | 'Statements' | 'Host settings';
  readonly title: string;
  readonly help: string;
  readonly fields: readonly FormField[];
  readonly command?: Command;
}

function field(label: string, kind: ValueKind<unknown>, initial = '', lead?: string): FormField {
  return { label, kind, initial, lead };
}

const FRAME_OPTIONS = [
  field('Clock for this frame', FREQUENCY, '', ', clock'),
  field('Cut after clock', CLOCKS, '', ', cut after'),
  field('Extra clocks', CLOCKS, '', ', extra'),
];

/** Which values suit a limit depends on its symbol, so the whole line decides. */
const LIMIT_VALUE: ValueKind<string> = {
  expected: 'a time such as 30ns or a frequency such as 66MHz',
  parse: (text) => text,
};

// prettier-ignore
const STATEMENTS: readonly (readonly [keyword: string, title: string, help: string, ...FormField[]])[] = [
  ['poll', 'Wait until ready', 'Reads the status until the chip is no longer busy.', field('Time between reads', POSITIVE_TIME, '', 'every')],
  ['wait', 'Wait', 'Sets the time until the next step.', field('Time', TIME, '10us')],
  ['repeat', 'Repeat lines', 'Runs the lines up to "end" several times.', field('Times', TIMES, '2')],
  ['frame', 'Raw frame', 'Sends any bytes or bits in one CS frame.', field('Data', DATA, '9F'), field('Dummy clocks', CLOCKS, '', 'dummy'), field('Bytes to read', BYTE_COUNT, '', 'receive'), ...FRAME_OPTIONS],
  ['clocks', 'Clocks with CS high', 'Pulses SCK while the chip is not selected.', field('Clocks', SOME_CLOCKS, '8')],
  ['hold', 'Set the HOLD pin', 'While HOLD is low, the chip ignores SCK.', field('Level', LEVEL, 'low')],
  ['wp', 'Set the WP pin', 'While WP is low, locked protection cannot be changed.', field('Level', LEVEL, 'low')],
  ['power', 'Switch the supply', 'Follow it with a wait for the power-up delays.', field('Supply', POWER, 'cycle')],
  ['restart', 'Restart the host', 'The host forgets every mode that it has set. The chip does not.'],
  ['preload', 'Preload memory', 'Puts bytes in memory, with no traffic.', field('Address', ADDRESS, '0x000100'), field('Data', BYTES, '"Hello"')],
  ['fail-next', 'Fail the next write', 'The next program or erase fails and sets EPE.'],
  ['durations', 'Operation times', 'How long programs and erases take from here on.', field('Durations', DURATIONS, 'maximum')],
  ['part', 'Choose the part', 'The part for the whole scenario.', field('Part', PART, 'at25dl081')],
  ['state', 'Starting state', 'A new, blank chip or an unknown one, and a mode that it may be in already.', field('State', STATE, 'unknown'), field('Mode', STATE)],
  ['limit', 'Override a limit', 'Replaces one timing limit for the whole scenario.', field('Symbol', SYMBOL, 'tCSH'), field('Value', LIMIT_VALUE, '30ns')],
  ['sample-rate', 'Sample like an analyzer', 'Moves each edge to the next sample.', field('Rate', SAMPLE_RATE, '100MS/s')],
];

const SETTINGS: Readonly<Record<keyof Settings, readonly [title: string, initial: string]>> = {
  clock: ['Clock frequency', '20MHz'],
  duty: ['Duty cycle', '50%'],
  mode: ['SPI mode', '3'],
  'cs-setup': ['CS setup time', '10ns'],
  'cs-hold': ['CS hold time', '10ns'],
  'cs-gap': ['CS high time', '100ns'],
  'si-delay': ['SI delay', '1ns'],
  'board-delay': ['Board delay', '500ps'],
  'host-setup': ['Host setup time', '2ns'],
  'host-hold': ['Host hold time', '1ns'],
  sampling: ['Sampling edge', 'rapids'],
};

function dataFields({ data, action, confirmation }: Command): FormField[] {
  if (data === 'out') {
    const usual = action === 'read-array' || action === 'read-otp' ? '4' : '';
    return [field('Bytes to read', BYTE_COUNT, usual)];
  }
  if (data === 'none' || confirmation !== undefined) return [];
  return [field('Data', DATA, action.startsWith('program') ? '48 69' : '00')];
}

function commandForm(command: Command, part: Part): Form {
  const { keyword, name, opcode, addressBytes, requiredAddress, modeByte, dummyClocks, wait } = command;
  const isLarge = part.size > 2 ** 24;
  const takesAddress = addressBytes > 0 && requiredAddress === undefined;
  const fields = [
    ...(takesAddress ? [field('Address', ADDRESS, '0x000000')] : []),
    ...dataFields(command),
    ...(modeByte ? [field('Mode byte', ONE_BYTE, '', ', mode-byte')] : []),
    ...(takesAddress && isLarge ? [field('Address bytes', ADDRESS_BYTES, '', ', address-bytes')] : []),
    ...(dummyClocks > 0 || wait === 'unknown'
      ? [field('Dummy clocks', CLOCKS, wait === 'unknown' ? '8' : '', ', dummy')]
      : []),
    ...FRAME_OPTIONS,
  ];
  const title = `${name} (${formatHex(opcode)})`;
  return { keyword, group: 'Commands', title, help: commandHelp(command), fields, command };
}

function settingForm(keyword: keyof Settings): Form {
  const [title, initial] = SETTINGS[keyword];
  const fields = [field('Value', SETTING_VALUES[keyword], initial)];
  return { keyword, group: 'Host settings', title, help: SETTING_HELP[keyword], fields };
}

/** Only for a part that leaves some count open. */
function dummyClocksForms(part: Part): Form[] {
  const kind = keywordIn(part);
  return (kind.words ?? []).slice(0, 1).map((first) => ({
    keyword: 'dummy-clocks',
    group: 'Statements',
    title: 'Give a wait',
    help: 'The dummy clocks of a command, for host and chip, where the part leaves them open.',
    fields: [field('Command', kind, first), field('Clocks', CLOCKS, '8')],
  }));
}

export function formsOf(part: Part): Form[] {
  return [
    ...part.commands.map((command) => commandForm(command, part)),
    ...STATEMENTS.map(([keyword, title, help, ...fields]): Form => ({
      keyword,
      group: 'Statements',
      title,
      help,
      fields,
    })),
    ...dummyClocksForms(part),
    ...SETTING_NAMES.map(settingForm),
  ];
}

/** The forms that have every word of the query. A match in the name comes first. */
export function searchForms(forms: readonly Form[], query: string): Form[] {
  const words = query.toLowerCase().replace(/\b0x/g, '').split(/\s+/).filter(Boolean);
  const matches = (text: string): boolean => words.every((word) => text.toLowerCase().includes(word));
  const rank = ({ keyword, title }: Form): number =>
    keyword === words.join('-') ? 0 : matches(`${keyword} ${title}`) ? 1 : 2;
  return forms
    .filter(({ keyword, title, help }) => matches(`${keyword} ${title} ${help}`))
    .sort((a, b) => rank(a) - rank(b));
}
