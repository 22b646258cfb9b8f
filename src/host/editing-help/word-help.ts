import type { Action, Command } from '../../parts/part.ts';
import type { Settings } from '../settings.ts';

export const SETTING_HELP: Readonly<Record<keyof Settings, string>> = {
  clock: 'The frequency of SCK.',
  duty: 'The share of a period for which SCK is high.',
  mode: 'The SPI mode. The flash supports 0 and 3.',
  'cs-setup': 'From the CS fall to the first SCK rise (tCSLS).',
  'cs-hold': 'From the last SCK rise to the CS rise (tCSLH).',
  'cs-gap': 'How long CS stays high between frames (tCSH).',
  'si-delay': 'From the launching SCK edge to the change of data.',
  'board-delay': 'The delay between host and flash, one way.',
  'host-setup': 'How long the host needs SO steady before it samples.',
  'host-hold': 'How long the host needs SO steady after it samples.',
  sampling: 'Whether the host samples SO on the rise, or on the next fall (RapidS).',
};

/** The words that can follow the first one of a line. */
export const OPTION_HELP: ReadonlyMap<string, string> = new Map(
  Object.entries({
    ...SETTING_HELP,
    cut: 'Raises CS early: cut after 12',
    extra: 'Adds clocks at the end: extra 3',
    'no-release': 'Keeps driving SI through a dual or quad read.',
    'mode-byte': 'The mode byte of a command that has one: mode-byte A0',
    pause: 'Stops the clock for a while: pause after 8 for 1us',
    hold: 'Holds the frame: hold after 8 for 3 clocks',
    wp: 'Sets WP within the frame: wp low after 8',
    move: 'Moves one edge: move si 24 +2ns',
    dummy: 'Clocks in which nothing is sent. On a command, they replace its own: dummy 8',
    'address-bytes': 'Sends that many, whatever mode the host is in: address-bytes 4',
    'no-opcode': 'Starts at the address, as a chip in continuous read expects.',
    qpi: 'QPI mode, in which everything goes on four pins, the opcode too.',
    spi: 'Sends the opcode on one pin, even after the host has entered QPI mode.',
    dtr: 'What follows has bits on both edges of the clock.',
    sdr: 'What follows has bits on the rises alone.',
    'power-up': 'A new, blank chip with its power-up delays over.',
    unknown: 'Nothing is known of the chip.',
    asleep: 'The chip starts in deep power-down.',
    'continuous-read': 'The chip starts out expecting an address, with no opcode.',
    '4-byte': 'Host and chip start with four address bytes.',
    receive: 'Bytes that the flash sends: receive 4',
    single: 'What follows goes on one pin.',
    dual: 'What follows goes on two pins.',
    quad: 'What follows goes on four pins.',
    every: 'The time between status reads: poll every 1ms',
    after: 'In the low time after that clock.',
    during: 'While that clock is high.',
    auto: 'Follows the clock period.',
    x: 'An unknown level.',
    z: 'Not driven.',
  }),
);

const ACTION_HELP: Readonly<Record<Action, string>> = {
  'read-array': 'Reads bytes from memory, from an address on.',
  program: 'Writes bytes within one page. It can only turn 1 bits into 0.',
  erase: 'Sets every byte of the block or chip to FFh.',
  suspend: 'Pauses a program or an erase, so that other sectors can be read.',
  resume: 'Continues a suspended program or erase.',
  'write-enable': 'Sets WEL, which allows one write command.',
  'write-disable': 'Clears WEL.',
  'protect-sector': 'Protects a sector against program and erase.',
  'unprotect-sector': 'Allows a sector to be programmed and erased.',
  'read-protection': 'Tells whether a sector is protected.',
  'lock-down': 'Makes a sector read-only for good.',
  freeze: 'Forbids any further lockdown, for good.',
  'read-lockdown': 'Tells whether a sector is locked down.',
  'program-otp': 'Writes the one-time programmable bytes.',
  'read-otp': 'Reads the one-time programmable and factory bytes.',
  'read-status': 'Reads the status, with the busy and WEL bits.',
  'write-status-1': 'Writes the first status byte.',
  'write-status-2': 'Writes the second status byte.',
  reset: 'Ends a program or an erase at once.',
  'read-id': 'Reads the manufacturer and device ID.',
  'power-down': 'Puts the chip to sleep.',
  wake: 'Wakes the chip from deep power-down.',
  'read-register': 'Reads a status or configuration register.',
  'write-register': 'Writes a status or configuration register.',
  'enable-volatile': 'Makes the next register write last only until a reset.',
  'set-bits': 'Changes a mode of the chip, or clears its flags.',
  lock: 'Locks a block, or all of them.',
  unlock: 'Unlocks a block, or all of them.',
  'read-lock': 'Reads the lock of a block.',
  'enable-reset': 'Must come right before a reset.',
  'read-sfdp': 'Reads the table in which the chip describes itself.',
  'unmodelled-read': 'Decoded only: its reply is unknown.',
  'unmodelled-write': 'Decoded only: whatever it could change becomes unknown.',
};

export function commandHelp({
  action,
  addressBytes,
  dummyClocks,
  wait,
  dataLanes,
  dtr,
  onlyIn,
}: Command): string {
  const address = addressBytes === 4 ? ' It takes four address bytes.' : '';
  const count = `${dummyClocks} dummy clocks${wait === 'adjustable' ? ' as shipped' : ''}`;
  const known = dummyClocks > 0 ? ` It has ${count}.` : '';
  const dummy = wait === 'unknown' ? ' Its dummy clocks are not known, so they must be given.' : known;
  const rate = dtr ? ' After the opcode, bits go on both edges of the clock.' : '';
  const mode = onlyIn ? ` The chip has it only ${onlyIn === 'qpi' ? 'in' : 'outside'} QPI mode.` : '';
  const lanes = dataLanes > 1 ? ` Data goes on ${dataLanes} pins.` : '';
  return ACTION_HELP[action] + address + dummy + lanes + rate + mode;
}
