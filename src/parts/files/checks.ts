import { formatHex } from '../../signal/byte.ts';
import { InputError } from '../../signal/input-error.ts';
import { SECOND } from '../../signal/time.ts';
import { extremeOf, type Limits } from '../limits.ts';
import { PARAMETERS, TIMING_SYMBOLS } from '../parameters.ts';
import { type Action, type Command, COMMAND_SYMBOLS, isWordProgram, type Part } from '../part.ts';
import { checkRegisters, registerUseFault } from './register-checks.ts';

/** The scenario language's own words, which a command's keyword would hide or be hidden by. */
const RESERVED_WORDS = new Set(
  `spiscope repeat end part state limit sample-rate frame clocks wait poll hold wp power fail-next preload durations
   clock duty mode cs-setup cs-hold cs-gap si-delay board-delay host-setup host-hold sampling`.split(/\s+/),
);
/** A version 1 file may have taken these first, and its command then hides the statement. */
const LATER_WORDS = ['restart', 'dummy-clocks'];
const AT25DL_SECTORS = 16;
const SMALLEST_SECTOR = 256;
const LONGEST_OPERATION = 3600 * SECOND;

interface Shape extends Partial<Pick<Command, 'data'>> {
  readonly hasAddress?: boolean;
  readonly series?: Part['series'];
}
const BARE = { hasAddress: false, data: 'none' } as const;
const AT25DL = { series: 'at25dl' } as const;
const STANDARD = { series: 'standard' } as const;

/** What each action's handler takes for granted. */
export const SHAPES: Readonly<Record<Action, Shape>> = {
  'read-array': { hasAddress: true, data: 'out' },
  program: { hasAddress: true, data: 'in' },
  erase: { data: 'none' },
  suspend: BARE,
  resume: BARE,
  'write-enable': BARE,
  'write-disable': BARE,
  'protect-sector': { hasAddress: true, data: 'none', ...AT25DL },
  'unprotect-sector': { hasAddress: true, data: 'none', ...AT25DL },
  'read-protection': { hasAddress: true, data: 'out', ...AT25DL },
  'lock-down': { hasAddress: true, data: 'in', ...AT25DL },
  freeze: { hasAddress: true, data: 'in', ...AT25DL },
  'read-lockdown': { hasAddress: true, data: 'out', ...AT25DL },
  'program-otp': { hasAddress: true, data: 'in', ...AT25DL },
  'read-otp': { hasAddress: true, data: 'out', ...AT25DL },
  'read-status': { hasAddress: false, data: 'out' },
  'write-status-1': { hasAddress: false, data: 'in', ...AT25DL },
  'write-status-2': { hasAddress: false, data: 'in', ...AT25DL },
  reset: { hasAddress: false },
  'read-register': { hasAddress: false, data: 'out', ...STANDARD },
  'write-register': { hasAddress: false, data: 'in', ...STANDARD },
  'enable-volatile': { ...BARE, ...STANDARD },
  'set-bits': { ...BARE, ...STANDARD },
  lock: STANDARD,
  unlock: { data: 'none', ...STANDARD },
  'read-lock': { hasAddress: true, data: 'out', ...STANDARD },
  'enable-reset': { ...BARE, ...STANDARD },
  'read-sfdp': { hasAddress: true, data: 'out' },
  'read-id': { hasAddress: false, data: 'out' },
  'power-down': BARE,
  wake: { hasAddress: false },
  'unmodelled-read': { data: 'out' },
  'unmodelled-write': {},
};

type Version = 1 | 2;

/** How a file of that version asks for a series. */
function keyOf(series: Part['series'], version: Version): string {
  return version === 1 ? `"registers": "${series === 'at25dl' ? series : 'basic'}"` : `"series": "${series}"`;
}

function actionFault(row: Command, part: Part, version: Version): string | undefined {
  const { action, addressBytes, data } = row;
  const { series = part.series, hasAddress = addressBytes > 0, ...shape } = SHAPES[action];
  if (series !== part.series)
    return `the action ${action} needs ${keyOf(series, version)}. Use unmodelled-read or unmodelled-write`;
  if (hasAddress !== addressBytes > 0 && !(isWordProgram(row) && series === 'standard'))
    return `the action ${action} needs "addressBytes": ${hasAddress ? 3 : 0}`;
  if ((shape.data ?? data) !== data) return `the action ${action} needs "data": "${shape.data}"`;
  if (['unmodelled-write', 'lock', 'reset'].includes(action) && data === 'out')
    return 'a write cannot have "data": "out"';
  if (action === 'wake' && data === 'in') return 'a wake cannot have "data": "in"';
  if (action === 'read-status' && !row.whileBusy) return 'a status read needs "whileBusy": true';
  if (row.effect && (action !== 'unmodelled-write' || series !== 'standard'))
    return `only an unmodelled-write of a part with ${keyOf('standard', version)} can have an effect`;
  if (series === 'at25dl' && (addressBytes % 3 !== 0 || row.dtr || row.onlyIn))
    return `other address widths, DTR and QPI need ${keyOf('standard', version)}`;
  return undefined;
}

function shapeFault(row: Command, part: Part): string | undefined {
  const { action, addressBytes, data, eraseSize } = row;
  if (addressBytes === 0 && (row.modeByte || row.addressLanes > 1))
    return 'modeByte and addressLanes need "addressBytes": 3';
  if (data !== 'out' && (row.modeByte || row.inQpi?.modeByte)) return 'only a read can have a mode byte';
  if (row.dtr && (data !== 'out' || addressBytes === 0)) return 'only a read with an address can have dtr';
  if (data !== 'out' && (row.wait !== 'fixed' || row.waitSettings)) return 'only the wait of a read can vary';
  if (data === 'none' && row.dataLanes > 1) return 'dataLanes needs a data phase';
  if (data === 'out' && row.needsWel) return 'a read cannot need WEL';
  if (action !== 'erase') return eraseSize === undefined ? undefined : 'only an erase can have an eraseSize';
  if ((eraseSize === undefined) !== (addressBytes === 0))
    return 'a block erase needs both an eraseSize and "addressBytes": 3, and a chip erase neither';
  if (eraseSize !== undefined && eraseSize > (part.series === 'at25dl' ? part.sectorSize : part.size))
    return `eraseSize is larger than the ${part.series === 'at25dl' ? 'sector' : 'part'}`;
  return undefined;
}

/** Its own, those in QPI mode, and those of each wait. */
function limitsIn(row: Command): Limits[] {
  return [row, row.inQpi ?? {}]
    .flatMap((form) => [form, ...(form.waitSettings ?? [])])
    .flatMap((holder) => holder?.limits ?? []);
}

function commandFault(row: Command, part: Part, version: Version): string | undefined {
  if (RESERVED_WORDS.has(row.keyword) || (version > 1 && LATER_WORDS.includes(row.keyword)))
    return `the keyword "${row.keyword}" is a word of the scenario language`;
  const twin = part.commands.find((other) => other !== row && other.keyword === row.keyword);
  if (twin) return `${formatHex(twin.opcode)} has the keyword "${row.keyword}" too`;
  const allowed = [...COMMAND_SYMBOLS, row.clock, ...(row.action === 'wake' ? ['tRDPD'] : [])];
  const stray = limitsIn(row)
    .flatMap(Object.keys)
    .find((symbol) => !allowed.includes(symbol));
  if (stray) return `its own limits can be ${allowed.join(', ')}, but not ${stray}`;
  return actionFault(row, part, version) ?? shapeFault(row, part) ?? registerUseFault(row, part);
}

function checkTimes(place: string, limits: Limits): void {
  for (const symbol of TIMING_SYMBOLS) {
    const isLong = ['operation', 'wait'].includes(PARAMETERS[symbol].group);
    const limit = limits[symbol];
    if (limit && extremeOf(limit).ps > (isLong ? LONGEST_OPERATION : SECOND))
      throw new InputError(`${place}: ${symbol} must be at most ${isLong ? 'an hour' : 'a second'}.`);
  }
}

/** Refuses a part that the engine or the scenario language could not work with. */
export function checkPart(part: Part, version: Version): void {
  const { size, pageSize, sectorSize, limits, typical } = part;
  if (sectorSize < SMALLEST_SECTOR) throw new InputError(`sectorSize must be at least ${SMALLEST_SECTOR} B.`);
  if (pageSize > sectorSize || sectorSize > size)
    throw new InputError(
      `pageSize (${pageSize}), sectorSize (${sectorSize}) and size (${size}) must be in rising order.`,
    );
  if (part.series === 'at25dl' && size !== AT25DL_SECTORS * sectorSize)
    throw new InputError(
      `${keyOf('at25dl', version)} models ${AT25DL_SECTORS} sectors, but size and sectorSize give ${size / sectorSize}.`,
    );
  if (part.rapidS && !(limits.fCLK && limits.fMAX))
    throw new InputError('rapidS needs the limits fCLK and fMAX.');
  if (part.commands.length === 0) throw new InputError('commands: the part has none left.');
  checkRegisters(part);
  for (const row of part.commands) {
    const place = `command ${formatHex(row.opcode)}`;
    const fault = commandFault(row, part, version);
    if (fault) throw new InputError(`${place}: ${fault}.`);
    for (const own of limitsIn(row)) checkTimes(place, own);
  }
  checkTimes('limits', limits);
  checkTimes('typical', typical);
  const stray = TIMING_SYMBOLS.find((symbol) => typical[symbol] && PARAMETERS[symbol].group !== 'operation');
  if (stray) throw new InputError(`typical: ${stray} is not a self-timed operation. Put it under "limits".`);
}
