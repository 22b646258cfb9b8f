// A decoded table as the rows that the tab lists.
import { type Field, type Sfdp, tableIdOf, takesFourBytes } from '../../../src/parts/sfdp/decode.ts';
import { ERASE_TYPES, FOUR_BYTE_TABLE_ID } from '../../../src/parts/sfdp/fields.ts';
import { formatSize } from '../../../src/parts/sizes.ts';
import { listed } from '../../../src/signal/count.ts';
import {
  BASIC_WORDING,
  FOUR_BYTE_WORDING,
  HEADER_WORDING,
  PARAMETER_WORDING,
  tableName,
  type Wording,
} from './wording.ts';

export interface Row {
  readonly name: string;
  readonly field: Field<unknown>;
  readonly text: string;
  /** False when the text says why there is no value. */
  readonly hasValue: boolean;
}

export interface Section {
  readonly title: string;
  /** Empty when the trace has no byte of it. */
  readonly rows: readonly Row[];
}

type Table = Readonly<Partial<Record<string, Field<unknown>>>>;

/** The fields that mean nothing, because another says that the chip lacks what they describe. */
function unusedOfBasic(sfdp: Sfdp): (keyof Sfdp['basic'])[] {
  const { basic } = sfdp;
  const unless = (has: unknown, ...keys: (keyof Sfdp['basic'])[]): typeof keys =>
    has === false || has === null ? keys : [];
  const lacksFourBytes = basic.addressBytes?.value && basic.size?.value && !takesFourBytes(sfdp);
  return [
    ...(['112', '122', '114', '144', '222', '444'] as const).flatMap((lanes) =>
      unless(basic[`has${lanes}`]?.value, `read${lanes}`),
    ),
    ...ERASE_TYPES.flatMap((type) => unless(basic[`erase${type}`]?.value, `eraseTime${type}`)),
    ...(['program', 'erase'] as const).flatMap((kind) =>
      unless(
        basic.canSuspend?.value,
        ...(['SuspendBans', 'ResumeGap', 'SuspendTime', 'Resume', 'Suspend'] as const).map(
          (what) => `${kind}${what}` as const,
        ),
      ),
    ),
    ...unless(basic.canPowerDown?.value, 'wakeTime', 'wake', 'powerDown'),
    ...unless(basic.hasContinuousRead?.value, 'waysOutOfContinuous', 'waysIntoContinuous'),
    ...unless(!lacksFourBytes, 'waysOutOfFourByte', 'waysIntoFourByte'),
  ];
}

function sectionOf<T extends Table>(
  title: string,
  table: T,
  wording: Wording<T>,
  unused: string[] = [],
): Section {
  const rows = Object.entries(table).flatMap(([key, field]): Row[] => {
    if (!field) return [];
    const [name, words] = wording[key] as readonly [string, (value: unknown) => string];
    const without = (text: string): Row[] => [{ name, field, text, hasValue: false }];
    if (field.bytes.every((byte) => byte === undefined)) return without('not read');
    if (field.bytes.includes(undefined) && field.value === undefined) return without('read only in part');
    if (field.value === undefined) return without('unknown: a bit is undefined, or two reads differ');
    return unused.includes(key)
      ? without('does not apply')
      : [{ name, field, text: words(field.value), hasValue: true }];
  });
  return {
    title,
    rows: rows.some(({ field }) => field.bytes.some((byte) => byte !== undefined)) ? rows : [],
  };
}

export function sectionsOf(sfdp: Sfdp): Section[] {
  const { header, tables, basic, fourByte } = sfdp;
  const ids = tables.map(tableIdOf);
  const noErases = ERASE_TYPES.filter((type) => fourByte[`hasErase${type}`]?.value === false);
  const titleOf = (index: number, id: number | undefined): string =>
    `Parameter header ${index + 1}${id === undefined ? '' : `: ${tableName(id)}`}`;
  return [
    sectionOf('Header', header, HEADER_WORDING),
    ...tables.map((table, index) => sectionOf(titleOf(index, ids[index]), table, PARAMETER_WORDING)),
    ...(tables.length > 0 ? [sectionOf('Basic table', basic, BASIC_WORDING, unusedOfBasic(sfdp))] : []),
    ...(ids.includes(FOUR_BYTE_TABLE_ID)
      ? [
          sectionOf(
            '4-byte commands',
            fourByte,
            FOUR_BYTE_WORDING,
            noErases.map((type) => `erase${type}`),
          ),
        ]
      : []),
  ];
}

/** What most readers came for, or why it is not there. */
export function summaryOf({ header, tables, basic }: Sfdp): string {
  if (header.isSigned?.value === false)
    return 'The reply does not begin with the letters SFDP, so it is no table.';
  if (tables[0].address?.value === undefined || tables[0].words?.value === undefined)
    return 'The trace does not show the header that says where the basic table lies.';
  const erases = ERASE_TYPES.flatMap((type) => basic[`erase${type}`]?.value?.size ?? []).sort(
    (a, b) => a - b,
  );
  const facts = [
    basic.size?.value && formatSize(basic.size.value),
    basic.pageSize?.value && `pages of ${formatSize(basic.pageSize.value)}`,
    erases.length > 0 && `erases of ${listed(erases.map(formatSize))}`,
  ].filter(Boolean);
  return facts.length > 0
    ? `The table gives ${facts.join(', ')}.`
    : 'The trace shows no size, page or erase.';
}
