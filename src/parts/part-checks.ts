import { formatHex } from '../signal/byte.ts';
import { InputError } from '../signal/input-error.ts';
import { SECOND } from '../signal/time.ts';
import type { Limits } from './limits.ts';
import { PARAMETERS, TIMING_SYMBOLS } from './parameters.ts';
import { type Action, type Command, COMMAND_SYMBOLS, type Part } from './part.ts';

/** The scenario language's own words, which a command's keyword would hide or be hidden by. */
const RESERVED_WORDS = new Set(
  `spiscope repeat end part state limit sample-rate frame clocks wait poll hold wp power fail-next preload durations
   clock duty mode cs-setup cs-hold cs-gap si-delay board-delay host-setup host-hold sampling`.split(/\s+/),
);
const AT25DL_SECTORS = 16;
const SMALLEST_SECTOR = 256;
const LONGEST_OPERATION = 3600 * SECOND;

type Shape = Partial<Pick<Command, 'addressBytes' | 'data'>> & { readonly registers?: Part['series'] };
const BARE = { addressBytes: 0, data: 'none' } as const;
const AT25DL = { registers: 'at25dl' } as const;

/** What each action's handler takes for granted. */
export const SHAPES: Readonly<Record<Action, Shape>> = {
  'read-array': { addressBytes: 3, data: 'out' },
  program: { addressBytes: 3, data: 'in' },
  erase: { data: 'none' },
  suspend: BARE,
  resume: BARE,
  'write-enable': BARE,
  'write-disable': BARE,
  'protect-sector': { addressBytes: 3, data: 'none', ...AT25DL },
  'unprotect-sector': { addressBytes: 3, data: 'none', ...AT25DL },
  'read-protection': { addressBytes: 3, data: 'out', ...AT25DL },
  'lock-down': { addressBytes: 3, data: 'in', ...AT25DL },
  freeze: { addressBytes: 3, data: 'in', ...AT25DL },
  'read-lockdown': { addressBytes: 3, data: 'out', ...AT25DL },
  'program-otp': { addressBytes: 3, data: 'in', ...AT25DL },
  'read-otp': { addressBytes: 3, data: 'out', ...AT25DL },
  'read-status': { addressBytes: 0, data: 'out' },
  'write-status-1': { addressBytes: 0, data: 'in', ...AT25DL },
  'write-status-2': { addressBytes: 0, data: 'in', ...AT25DL },
  reset: { addressBytes: 0 },
  'read-register': { addressBytes: 0, data: 'out' },
  'write-register': { addressBytes: 0, data: 'in' },
  'enable-volatile': BARE,
  'set-bits': BARE,
  lock: {},
  unlock: { data: 'none' },
  'read-lock': { data: 'out' },
  'enable-reset': BARE,
  'read-sfdp': { addressBytes: 3, data: 'out' },
  'read-id': { addressBytes: 0, data: 'out' },
  'power-down': BARE,
  wake: { addressBytes: 0 },
  'unmodelled-read': { data: 'out' },
  'unmodelled-write': {},
};

function shapeFault(row: Command, part: Part): string | undefined {
  const { action, addressBytes, data, eraseSize } = row;
  const shape = SHAPES[action];
  if (shape.registers && shape.registers !== part.series)
    return `the action ${action} needs "registers": "at25dl". Use unmodelled-read or unmodelled-write`;
  if ((shape.addressBytes ?? addressBytes) !== addressBytes)
    return `the action ${action} needs "addressBytes": ${shape.addressBytes}`;
  if ((shape.data ?? data) !== data) return `the action ${action} needs "data": "${shape.data}"`;
  if (action === 'unmodelled-write' && data === 'out') return 'a write cannot have "data": "out"';
  if (action === 'wake' && data === 'in') return 'a wake cannot have "data": "in"';
  if (action === 'read-status' && !row.whileBusy) return 'a status read needs "whileBusy": true';
  if (addressBytes === 0 && (row.modeByte || row.addressLanes > 1))
    return 'modeByte and addressLanes need "addressBytes": 3';
  if (data !== 'out' && row.modeByte) return 'only a read can have a mode byte';
  if (row.effect && (action !== 'unmodelled-write' || part.series !== 'standard'))
    return 'only an unmodelled-write of a part with "registers": "basic" can have an effect';
  if (data === 'none' && row.dataLanes > 1) return 'dataLanes needs a data phase';
  if (data === 'out' && row.needsWel) return 'a read cannot need WEL';
  if (action !== 'erase') return eraseSize === undefined ? undefined : 'only an erase can have an eraseSize';
  if ((eraseSize === undefined) !== (addressBytes === 0))
    return 'a block erase needs both an eraseSize and "addressBytes": 3, and a chip erase neither';
  if (eraseSize !== undefined && eraseSize > (part.series === 'at25dl' ? part.sectorSize : part.size))
    return `eraseSize is larger than the ${part.series === 'at25dl' ? 'sector' : 'part'}`;
  return undefined;
}

function commandFault(row: Command, part: Part): string | undefined {
  if (RESERVED_WORDS.has(row.keyword))
    return `the keyword "${row.keyword}" is a word of the scenario language`;
  const twin = part.commands.find((other) => other !== row && other.keyword === row.keyword);
  if (twin) return `${formatHex(twin.opcode)} has the keyword "${row.keyword}" too`;
  const allowed = [...COMMAND_SYMBOLS, row.clock, ...(row.action === 'wake' ? ['tRDPD'] : [])];
  const stray = Object.keys(row.limits ?? {}).find((symbol) => !allowed.includes(symbol));
  if (stray) return `its own limits can be ${allowed.join(', ')}, but not ${stray}`;
  return shapeFault(row, part);
}

function checkTimes(place: string, limits: Limits): void {
  for (const symbol of TIMING_SYMBOLS) {
    const isLong = ['operation', 'wait'].includes(PARAMETERS[symbol].group);
    if ((limits[symbol]?.ps ?? 0) > (isLong ? LONGEST_OPERATION : SECOND))
      throw new InputError(`${place}: ${symbol} must be at most ${isLong ? 'an hour' : 'a second'}.`);
  }
}

/** Refuses a part that the engine or the scenario language could not work with. */
export function checkPart(part: Part): void {
  const { size, pageSize, sectorSize, limits, typical } = part;
  if (sectorSize < SMALLEST_SECTOR) throw new InputError(`sectorSize must be at least ${SMALLEST_SECTOR} B.`);
  if (pageSize > sectorSize || sectorSize > size)
    throw new InputError(
      `pageSize (${pageSize}), sectorSize (${sectorSize}) and size (${size}) must be in rising order.`,
    );
  if (part.series === 'at25dl' && size !== AT25DL_SECTORS * sectorSize)
    throw new InputError(
      `"registers": "at25dl" models ${AT25DL_SECTORS} sectors, but size and sectorSize give ${size / sectorSize}.`,
    );
  if (part.rapidS && !(limits.fCLK && limits.fMAX))
    throw new InputError('rapidS needs the limits fCLK and fMAX.');
  if (part.commands.length === 0) throw new InputError('commands: the part has none left.');
  for (const row of part.commands) {
    const place = `command ${formatHex(row.opcode)}`;
    const fault = commandFault(row, part);
    if (fault) throw new InputError(`${place}: ${fault}.`);
    checkTimes(place, row.limits ?? {});
  }
  checkTimes('limits', limits);
  checkTimes('typical', typical);
  const stray = TIMING_SYMBOLS.find((symbol) => typical[symbol] && PARAMETERS[symbol].group !== 'operation');
  if (stray) throw new InputError(`typical: ${stray} is not a self-timed operation. Put it under "limits".`);
}
