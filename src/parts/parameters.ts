import type { PinName } from '../signal/trace.ts';

/** What a timing symbol means, whatever the part. A part supplies only the number. */
export interface Parameter {
  readonly name: string;
  /** A clock limit is the minimum of the period, and a slew limit the maximum of the time that one volt takes. */
  readonly bound: 'min' | 'max';
  /** `input` and `wait` bind the host; `output` and `operation` bind the flash. */
  readonly group: 'clock' | 'slew' | 'input' | 'output' | 'wait' | 'operation' | 'host';
  /** The pins of the two edges that the interval lies between. */
  readonly pins: readonly [from: PinName, to: PinName];
  /** Those edges in words. */
  readonly span: string;
  /** The rule id of its findings, where that is not the symbol itself. */
  readonly rule?: string;
}

function parameter(
  group: Parameter['group'],
  name: string,
  pins: Parameter['pins'],
  span: string,
  bound: Parameter['bound'] = 'min',
): Parameter {
  return { name, bound, group, pins, span };
}

const clock = (name: string): Parameter => parameter('clock', name, ['sck', 'sck'], 'SCK rise to next rise');
const wait = (name: string, span: string): Parameter => parameter('wait', name, ['cs', 'cs'], span);
const operation = (name: string, rule?: string): Parameter => ({
  ...parameter('operation', name, ['cs', 'so'], 'CS rise to ready', 'max'),
  ...(rule && { rule }),
});

export const PARAMETERS = {
  fMAX: clock('Highest clock'),
  fCLK: clock('Standard clock'),
  fRDLF: clock('Clock for the 03h read'),
  fRDDO: clock('Clock for dual and quad reads'),
  tCLKH: parameter('input', 'Clock high time', ['sck', 'sck'], 'SCK rise to SCK fall'),
  tCLKL: parameter('input', 'Clock low time', ['sck', 'sck'], 'SCK fall to SCK rise'),
  tCLKR: parameter('slew', 'Clock rise', ['sck', 'sck'], '20% to 80% of an SCK rise', 'max'),
  tCLKF: parameter('slew', 'Clock fall', ['sck', 'sck'], '80% to 20% of an SCK fall', 'max'),
  tCSH: parameter('input', 'CS high time', ['cs', 'cs'], 'CS rise to next CS fall'),
  tCSLS: parameter('input', 'CS low setup', ['cs', 'sck'], 'CS fall to first SCK rise'),
  tCSLH: parameter('input', 'CS low hold', ['sck', 'cs'], 'last SCK rise to CS rise'),
  tCSHS: parameter('input', 'CS high setup', ['cs', 'sck'], 'CS rise to next SCK rise'),
  tCSHH: parameter('input', 'CS high hold', ['sck', 'cs'], 'last deselected SCK rise to CS fall'),
  tDS: parameter('input', 'Data setup', ['si', 'sck'], 'SI change to SCK rise'),
  tDH: parameter('input', 'Data hold', ['sck', 'si'], 'SCK rise to next SI change'),
  tHLS: parameter('input', 'HOLD low setup', ['hold', 'sck'], 'HOLD fall to next SCK rise'),
  tHLH: parameter('input', 'HOLD low hold', ['sck', 'hold'], 'last held SCK rise to HOLD rise'),
  tHHS: parameter('input', 'HOLD high setup', ['hold', 'sck'], 'HOLD rise to next SCK rise'),
  tHHH: parameter('input', 'HOLD high hold', ['sck', 'hold'], 'SCK rise to HOLD fall'),
  tWPS: parameter('input', 'WP setup', ['wp', 'cs'], 'WP rise to CS fall of a status write'),
  tWPH: parameter('input', 'WP hold', ['cs', 'wp'], 'CS rise of a status write to WP fall'),
  tV: parameter('output', 'Output valid', ['sck', 'so'], 'SCK fall to new SO bit', 'max'),
  tOH: parameter('output', 'Output hold', ['sck', 'so'], 'SCK fall to end of old SO bit'),
  tDIS: parameter('output', 'Output disable', ['cs', 'so'], 'CS rise to SO floating', 'max'),
  tHLQZ: parameter('output', 'HOLD to output off', ['hold', 'so'], 'start of hold to SO floating', 'max'),
  tHHQX: parameter('output', 'HOLD to output on', ['hold', 'so'], 'end of hold to SO driven', 'max'),
  'host-setup': parameter(
    'host',
    'Host input setup',
    ['so', 'sck'],
    'SO valid at the host to its sampling edge',
  ),
  'host-hold': parameter(
    'host',
    'Host input hold',
    ['sck', 'so'],
    "host's sampling edge to end of the SO bit",
  ),
  tEDPD: wait('Enter deep power-down', 'CS rise of B9h to next CS fall'),
  tRDPD: wait('Leave deep power-down', 'CS rise of ABh to next CS fall'),
  tVCSL: wait('Power to first select', 'power on to first CS fall'),
  tPUW: wait('Power to first write', 'power on to first write command'),
  tBP: operation('Byte program'),
  tPP: operation('Page program'),
  tBLKE4: operation('4 KB erase', 'tBLKE'),
  tBLKE32: operation('32 KB erase', 'tBLKE'),
  tBLKE64: operation('64 KB erase', 'tBLKE'),
  tCHPE: operation('Chip erase'),
  tSUSPP: operation('Suspend a program', 'tSUSP'),
  tSUSPE: operation('Suspend an erase', 'tSUSP'),
  tRESP: operation('Resume a program', 'tRES'),
  tRESE: operation('Resume an erase', 'tRES'),
  tOTPP: operation('OTP program'),
  tWRSR: operation('Status write'),
  tSECP: operation('Sector protect or unprotect'),
  tLOCK: operation('Lockdown or freeze'),
  tRST: operation('Reset'),
} as const satisfies Record<string, Parameter>;

export type TimingSymbol = keyof typeof PARAMETERS;
export const TIMING_SYMBOLS = Object.keys(PARAMETERS) as TimingSymbol[];
/** Those that a part or a user can give a limit. The rest are settings of the host. */
export const LIMIT_SYMBOLS = TIMING_SYMBOLS.filter((symbol) => PARAMETERS[symbol].group !== 'host');

/** The id that findings about this parameter carry. */
export function ruleOf(symbol: TimingSymbol): string {
  return PARAMETERS[symbol].rule ?? symbol;
}

/** It is measured as a time, and shown in cycles or volts a second. */
export function isRate(symbol: TimingSymbol): boolean {
  const { group } = PARAMETERS[symbol];
  return group === 'clock' || group === 'slew';
}

/** A rate falls as its time grows, so its bound is the other way round. */
export function shownBoundOf(symbol: TimingSymbol): 'min' | 'max' {
  return isRate(symbol) === (PARAMETERS[symbol].bound === 'min') ? 'max' : 'min';
}
