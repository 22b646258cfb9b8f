import { formatHex } from '../../signal/byte.ts';
import { listed } from '../../signal/count.ts';
import { levelAt } from '../../signal/search.ts';
import { FLOATING, HIGH, type Level, UNKNOWN } from '../../signal/signal.ts';
import { formatDuration } from '../../signal/time.ts';
import type { DataPin } from '../../signal/trace.ts';
import { FrameFlag } from '../analysis.ts';
import { Reason } from '../reasons.ts';
import { type Beat, bitsSoFar } from './beats.ts';
import { counterAfter, shiftedBits } from './chip-frame.ts';
import { brokenWindow, pinsOf, readTimeOf } from './latched-bits.ts';
import { isUnheard } from './unheard.ts';
import { explainTransaction } from './explain.ts';
import { type HostCheck, hostSampleOf, samplesLate, sentLevels } from './host-samples.ts';
import { commandOf, type Field, readTransaction } from './transactions.ts';

function spell(levels: readonly Level[]): string {
  return levels.map((level) => '01XZ'[level]).join('');
}

/** "SO and SI". */
function pinNames(field: Field): string {
  return listed(pinsOf(field).map((pin) => pin.toUpperCase()));
}

function addressBits({ analysis, transaction }: Beat): number {
  return 8 * (commandOf(analysis, transaction)?.addressBytes ?? 0);
}

/** "A8, bit 16 of 24 of the address". */
function nameBits(at: Beat): string {
  const { kind, lanes } = at.field;
  const bits = bitsSoFar(at);
  const range = (first: string, last: string): string =>
    lanes === 1 ? last : `${first} ${lanes === 2 ? 'and' : 'to'} ${last}`;
  const place = (last: number, total: number): string =>
    `${lanes === 1 ? 'bit' : 'bits'} ${range(`${last - lanes + 1}`, `${last}`)} of ${total}`;
  if (kind === 'data') return `${place(((bits - 1) % 8) + 1, 8)} of data byte ${Math.ceil(bits / 8)}`;
  if (kind !== 'address') return `${place(bits, 8)} of the ${kind === 'mode' ? 'mode byte' : 'opcode'}`;
  const total = addressBits(at);
  return `${range(`A${total - bits + lanes - 1}`, `A${total - bits}`)}, ${place(bits, total)} of the address`;
}

/** "48h", or bit by bit when some are missing or unknown. */
function byteOf(at: Beat): string {
  const bits = spell(shiftedBits(at));
  return /^[01]{8}$/.test(bits) ? formatHex(parseInt(bits, 2)) : bits;
}

/** Why a pin was latched as X. It names no limit's value, which would need its source too. */
function whyUnknown(at: Beat, pin: DataPin): string | undefined {
  const signal = at.analysis.trace.pins[pin];
  const name = pin.toUpperCase();
  if (!signal) return `${name} is not in the trace`;
  const broken = brokenWindow(at, pin);
  if (broken?.symbol === 'tDS')
    return `${name} changed only ${formatDuration(broken.ps)} before, too late for tDS`;
  if (broken)
    return `${name} changes ${broken.ps > 0 ? `only ${formatDuration(broken.ps)} after` : 'at the same instant'}, too soon for tDH`;
  const level = levelAt(signal, readTimeOf(at));
  return level > HIGH ? `${name} is ${level === FLOATING ? 'not driven' : 'unknown'}` : undefined;
}

/** What the opcode's last bit settles, to the end of the sentence. */
function opcodeOutcome(at: Beat): string {
  const { analysis, transaction } = at;
  if (shiftedBits(at).includes(UNKNOWN)) return `${byteOf(at)}, so the command is in doubt.`;
  const name = commandOf(analysis, transaction)?.name;
  const why = isUnheard(analysis, transaction) ? ` ${explainTransaction(analysis, transaction)}` : '';
  return `${byteOf(at)}${name && !why ? `, ${name}` : ''}.${why}`;
}

/** What the field's bits so far add up to, to the end of the sentence. Empty in the middle of a value. */
function completion(at: Beat): string {
  const { kind } = at.field;
  const bits = bitsSoFar(at);
  if (bits % (kind === 'address' ? addressBits(at) : 8) !== 0) return '';
  if (kind === 'opcode') return opcodeOutcome(at);
  const { address, doubtful } = readTransaction(at.analysis, at.transaction);
  if (kind !== 'address' || address === null) return `${byteOf(at)}.`;
  const sent = address % 2 ** addressBits(at);
  const top = sent === address ? '' : `, or ${formatHex(address, 8)} with the top-address register`;
  return `${formatHex(sent, addressBits(at) / 4)}${top}${doubtful ? ', though the chip may have seen another' : ''}.`;
}

function ending(at: Beat): string {
  const value = completion(at);
  return value ? `, which makes ${value}` : '.';
}

function latching(at: Beat): string {
  const { field } = at;
  const bits = shiftedBits(at).slice(-field.lanes);
  const pin = pinsOf(field)[bits.indexOf(UNKNOWN)];
  const why = pin && whyUnknown(at, pin);
  const what = why
    ? `${why}, so the chip latches ${spell(bits)}`
    : `the chip latches ${spell(bits)} from ${pinNames(field)}`;
  return `${what} as ${nameBits(at)}${ending(at)}`;
}

function whyMissed({ symbol, measured, needed }: HostCheck): string {
  if (measured < 0) return `the bit reaches the host ${formatDuration(-measured)} after it samples`;
  const what = symbol === 'host-setup' ? 'setup' : 'hold';
  return `the host gets ${formatDuration(measured)} of ${what} where it needs ${formatDuration(needed)}`;
}

function reading(at: Beat): string {
  const { field } = at;
  const sample = hostSampleOf(at);
  const levels = sample?.levels ?? sentLevels(at);
  if (levels.every((level) => level === FLOATING))
    return `nothing drives ${pinNames(field)}, so the host has no bit to read.`;
  const miss = sample?.checks.find(({ verdict }) => verdict === 'fail');
  const verb = sample && samplesLate(at) ? 'waits for the next fall to read' : 'reads';
  const what = miss
    ? `${whyMissed(miss)}, so it reads ${spell(levels)}`
    : `the host ${verb} ${spell(levels)} from ${pinNames(field)}`;
  return `${what} as ${nameBits(at)}${ending(at)}`;
}

/** Why a clock means nothing to the chip, or nothing that is known. Empty when it does mean something. */
export function idleReason({ analysis, transaction, field }: Beat): string {
  if (analysis.transactions.flags[transaction] & FrameFlag.CutAtStart)
    return 'the trace begins within this frame, so what the chip makes of it is not known.';
  if (analysis.transactions.reason[transaction] === Reason.unpowered) return 'the chip has no power.';
  if (field.kind !== 'opcode' && isUnheard(analysis, transaction))
    return 'the chip has turned this command away, and ignores every clock until CS rises.';
  if (field.kind !== 'extra') return '';
  const command = commandOf(analysis, transaction);
  return command
    ? `${command.name} needs no more bits, so this clock is an extra one.`
    : 'the opcode is not known, so neither is the meaning of this clock.';
}

/** What happens at a beat, as a sentence that starts in lower case. */
export function describeBeat(at: Beat): string {
  const idle = idleReason(at);
  if (idle) return idle;
  if (at.field.kind === 'dummy') return `dummy clock ${bitsSoFar(at)} gives the chip time to fetch the data.`;
  return at.field.direction === 'in' ? latching(at) : reading(at);
}

/** What the edge before an output beat starts. */
export function describeLaunch(at: Beat): string {
  const { field } = at;
  const levels = sentLevels(at);
  if (levels.every((level) => level === FLOATING)) return `the chip leaves ${pinNames(field)} floating.`;
  return `the chip launches ${spell(levels)} on ${pinNames(field)} as ${nameBits(at)}.`;
}

/** The byte that ends with this clock. Empty where no whole byte of a field does. */
export function describeByte(at: Beat): string {
  const { analysis, transaction, field } = at;
  const bits = bitsSoFar(at);
  if (idleReason(at) || field.kind === 'dummy' || bits % 8 !== 0) return '';
  if (field.kind === 'opcode') return `The chip has latched the opcode ${opcodeOutcome(at)}`;
  const byte = byteOf(at);
  if (field.kind === 'mode') return `The chip has latched ${byte} as the mode byte.`;
  if (field.kind === 'address') {
    const lowest = addressBits(at) - bits;
    return `The chip has latched ${byte} as A${lowest + 7} to A${lowest} of the address${ending(at)}`;
  }
  const counter = counterAfter(analysis, transaction, bits / 8 - 1);
  const isIn = field.direction === 'in';
  const address = counter?.memory
    ? `, ${isIn ? 'for' : 'from'} address ${formatHex(counter.address, 6)}`
    : '';
  return `${isIn ? 'The chip has latched' : 'The host has read'} ${byte} as data byte ${bits / 8}${address}.`;
}
