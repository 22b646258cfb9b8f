// One part's data, laid out for a terminal.
import { formatId } from '../analysis/query/explain.ts';
import { layoutOf } from '../parts/layout.ts';
import { formatAlternatives, formatLimit, formatSource, type Limit, type Limits } from '../parts/limits.ts';
import { LIMIT_SYMBOLS, PARAMETERS, shownBoundOf } from '../parts/parameters.ts';
import type { Command, Part } from '../parts/part.ts';
import { protectedRange } from '../parts/protection.ts';
import { findBit, type Register } from '../parts/registers.ts';
import { formatSize } from '../parts/sizes.ts';
import { describeSources } from '../parts/sources.ts';
import { alignColumns, printable } from '../report/plain-text.ts';
import { formatHex } from '../signal/byte.ts';

type Rows = string[][];

export function idsOf({ jedecIds }: Part): string[] {
  return jedecIds.map((id) => formatId(id.slice(0, 3)));
}

function facts(part: Part): Rows {
  const { supply, sameId } = part;
  return [
    ['Id', part.id],
    ['Maker', part.maker ?? ''],
    ['Reply to 9Fh', idsOf(part).join(', ')],
    ['Same ID', sameId?.names ?? ''],
    [
      'Size',
      `${part.jedecIds.length > 0 ? '' : 'up to '}${formatSize(part.size)}, in pages of ${formatSize(part.pageSize)}`,
    ],
    ['Supply', supply ? `${supply.min} to ${supply.max} V` : ''],
    ['Limits', describeSources(part)],
  ].filter(([, value]) => value !== '');
}

function describeLimit(limit: Limit): string {
  return limit.alternatives ? `${formatLimit(limit)} (${formatAlternatives(limit)})` : formatLimit(limit);
}

function ownLimits(limits: Limits = {}): string[] {
  return Object.entries(limits).map(([symbol, limit]) => `${symbol} ${describeLimit(limit)}`);
}

function describeWait(row: Command): string {
  const { mode, data } = layoutOf(row);
  if (row.wait === 'unknown') return 'unknown';
  return data === mode
    ? ''
    : `${data - mode}${row.wait === 'adjustable' || row.waitSettings ? ', adjustable' : ''}`;
}

function commandRow(row: Command): string[] {
  const { addressBytes, data, onlyIn } = row;
  const lanes = [1, addressBytes > 0 ? row.addressLanes : 0, data === 'none' ? 0 : row.dataLanes].join('-');
  const notes = [
    row.needsWel && 'needs WEL',
    onlyIn && `only in ${onlyIn.toUpperCase()}`,
    row.action.startsWith('unmodelled') && 'not modelled',
  ];
  return [
    formatHex(row.opcode),
    row.keyword,
    row.name,
    row.dtr ? `${lanes} DTR` : lanes,
    describeWait(row),
    notes.filter(Boolean).join(', '),
  ];
}

/** Commands with the same limit are listed together. */
function commandLimits({ commands }: Part): Rows {
  const opcodesOf = new Map<string, string[]>();
  for (const { opcode, limits, inQpi } of commands)
    for (const text of [...ownLimits(limits), ...ownLimits(inQpi?.limits).map((one) => `${one} in QPI`)])
      opcodesOf.set(text, [...(opcodesOf.get(text) ?? []), formatHex(opcode)]);
  return [...opcodesOf].map(([text, opcodes]) => [`${text}: ${opcodes.join(' ')}`]);
}

function registerRow({ commands }: Part, { id, name, bits }: Register): string[] {
  const opcodes = (data: Command['data']): string =>
    commands
      .filter((row) => row.data === data && row.registers?.includes(id))
      .map(({ opcode }) => formatHex(opcode))
      .join(' ');
  return [name, opcodes('out'), opcodes('in'), bits.map((bit) => (bit ? bit.name || '?' : '-')).join(' ')];
}

function protectionRows({ protection, registers, size }: Part): Rows {
  if (!protection) return [];
  const nameOf = (role: string): string | undefined => findBit(registers, role)?.bit.name;
  const [small, bottom, complement, selector] = [
    'small-blocks',
    'from-bottom',
    'complement',
    'use-locks',
  ].map(nameOf);
  const count = 2 ** ['bp0', 'bp1', 'bp2', 'bp3'].filter(nameOf).length;
  const lengths = (smallBlocks: boolean): string =>
    Array.from({ length: count - 1 }, (_, i) => {
      const range = protectedRange(size, protection, {
        n: i + 1,
        smallBlocks,
        fromBottom: false,
        complement: false,
      });
      return !range ? 'undefined' : range.length === size ? 'all' : formatSize(range.length);
    }).join(', ');
  const rows: (string[] | false | undefined | '')[] = [
    count > 1 && [`BP = 1 to ${count - 1}`, `from the top: ${lengths(false)}`],
    small && [`${small} = 1`, lengths(true)],
    bottom && [`${bottom} = 1`, 'from the bottom'],
    complement && [`${complement} = 1`, 'everything else'],
    protection.locks && [
      selector ? `${selector} = 1` : 'Also',
      `a lock for each 64 KiB${protection.locks.units === 'fine' ? ', and for each 4 KiB of the first and last' : ''}`,
    ],
  ];
  return rows.filter((row) => Array.isArray(row));
}

function limitRows({ limits, typical }: Part): Rows {
  return LIMIT_SYMBOLS.flatMap((symbol) => {
    const [limit, usual] = [limits[symbol], typical[symbol]];
    const source = limit ?? usual;
    if (!source) return [];
    const value = limit ? `${shownBoundOf(symbol)} ${formatLimit(limit)}` : '';
    return [
      [
        symbol,
        PARAMETERS[symbol].name,
        value,
        usual ? formatLimit(usual) : '',
        formatSource(source),
        limit ? formatAlternatives(limit) : '',
      ],
    ];
  });
}

function section(title: string, rows: Rows, head?: string[]): string[] {
  if (rows.length === 0) return [];
  const lines = alignColumns((head ? [head, ...rows] : rows).map((cells) => cells.map(printable)));
  return [printable(title), ...lines.map((line) => `  ${line}`.trimEnd()), ''];
}

export function partSheet(part: Part): string {
  return [
    ...section(part.name, facts(part)),
    ...section(
      part.hasMoreCommands ? 'Commands (the chip has more)' : 'Commands',
      part.commands.map(commandRow),
      ['Opcode', 'In a scenario', 'Name', 'Lanes', 'Wait', ''],
    ),
    ...section(
      'Registers',
      part.registers.map((register) => registerRow(part, register)),
      ['Name', 'Read', 'Write', 'Bits 7 to 0'],
    ),
    ...section('Protection', protectionRows(part)),
    ...section('Limits', limitRows(part), ['Symbol', 'Name', 'Limit', 'Typical', 'Source', 'Other values']),
    ...section('Limits of single commands', commandLimits(part)),
  ].join('\n');
}
