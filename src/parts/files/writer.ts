// A part as a version 2 file that inherits nothing.
import { bytesToHex, formatHex } from '../../signal/byte.ts';
import { type Limit, type Limits, limitToText } from '../limits.ts';
import type { Command, Part, SameId } from '../part.ts';
import type { Register } from '../registers.ts';
import { formatSize } from '../sizes.ts';
import { documentOf } from '../sources.ts';
import { newCommand } from './merging.ts';
import { PART_FILE_FORMAT } from './values.ts';

const hex = (bytes: readonly number[]): string => bytesToHex(bytes, ' ').toUpperCase();

function limitEntry(limit: Limit): unknown {
  const { source, reference, alternatives } = limit;
  const value = limitToText(limit);
  const from = source === 'related part' ? reference : undefined;
  const or = alternatives && Object.fromEntries(alternatives.map((other) => [other.when, limitEntry(other)]));
  return (from ?? or) ? { value, from, or } : value;
}

function timesEntry(limits: Limits | undefined): object | undefined {
  return (
    limits && Object.fromEntries(Object.entries(limits).map(([symbol, limit]) => [symbol, limitEntry(limit)]))
  );
}

function waitsAndLimits({ waitSettings, limits }: Pick<Command, 'waitSettings' | 'limits'>): object {
  return {
    waitSettings: waitSettings?.map((wait) => wait && { ...wait, limits: timesEntry(wait.limits) }),
    limits: timesEntry(limits),
  };
}

function commandEntry(row: Command): object {
  const { opcode, name, action, eraseSize, confirmation, requiredAddress, protectionBits, reply, inQpi } =
    row;
  const usual = newCommand(opcode, row);
  const differences = Object.entries(row).filter(([key, value]) => value !== usual[key as keyof Command]);
  return {
    name,
    action,
    ...Object.fromEntries(differences),
    ...waitsAndLimits(row),
    inQpi: inQpi && { ...inQpi, ...waitsAndLimits(inQpi) },
    eraseSize: eraseSize && formatSize(eraseSize),
    confirmation: confirmation === undefined ? undefined : formatHex(confirmation),
    requiredAddress: requiredAddress === undefined ? undefined : formatHex(requiredAddress, 6),
    protectionBits: protectionBits && hex(protectionBits),
    reply: reply && hex(reply),
  };
}

function registerEntry({ id, ...rest }: Register): [string, object] {
  return [id, rest];
}

function sharedKeys({
  pageSize,
  hasMoreCommands,
  borrowsFrom,
  registers,
  commands,
  limits,
}: Part | SameId): object {
  return {
    pageSize: pageSize && formatSize(pageSize),
    hasMoreCommands,
    borrowsFrom,
    limits: timesEntry(limits),
    registers: registers && Object.fromEntries(registers.map(registerEntry)),
    // With its "h", an opcode is no number, which an object would sort first.
    commands:
      commands && Object.fromEntries(commands.map((row) => [formatHex(row.opcode), commandEntry(row)])),
  };
}

export function partFileOf(part: Part): object {
  const {
    name,
    maker,
    supply,
    series,
    protection,
    continuousRule,
    rapidS,
    listsAllCommands,
    wakesOnSelect,
    sameId,
  } = part;
  return {
    format: PART_FILE_FORMAT,
    version: 2,
    name,
    extends: null,
    maker,
    source: documentOf(part),
    jedecIds: part.jedecIds.map(hex),
    supply,
    size: formatSize(part.size),
    sectorSize: formatSize(part.sectorSize),
    series,
    protection: protection && { ...protection, unit: formatSize(protection.unit) },
    continuousRule,
    rapidS,
    listsAllCommands,
    wakesOnSelect,
    typical: timesEntry(part.typical),
    ...sharedKeys(part),
    sameId: sameId && { names: sameId.names, ...sharedKeys(sameId) },
  };
}
