// The generic flash, with the meanings that one maker gives to opcodes such as 35h and 38h.
import { on, type RowChange, withChanges, withFourByteOpcodes, withRows } from './families/commands.ts';
import { QUAD_PROGRAM } from './families/macronix.ts';
import { GENERIC, genericCommands } from './generic.ts';
import { MAKERS } from './makers.ts';
import type { ContinuousRule, Part } from './part.ts';

interface Dialect {
  /** Rows in place of the generic ones with their opcodes or keywords. */
  readonly keywords?: string;
  /** The keywords of generic rows whose opcodes mean something else, or several things. */
  readonly without?: readonly string[];
  readonly changes?: readonly RowChange[];
  readonly fourByte?: readonly number[];
  readonly continuousRule?: ContinuousRule;
}

const SECURITY = ['erase-security', 'program-security', 'read-security'];

const DIALECTS: Readonly<Partial<Record<number, Dialect>>> = {
  // 38h is a program on the S25FL-S and enters QPI on the S25FL-L. On the former, B9h and E9h differ too.
  0x01: { keywords: 'read-error-status clear-status qpi-read-id', without: ['enter-qpi', 'power-down'] },
  0x20: {
    keywords: 'clear-status=50 write-stored-config write-volatile-config qpi-read-id',
    without: ['enter-qpi', 'read-status-2', 'program-4b', ...SECURITY],
    changes: [
      on([0xbb, 0xeb, 0xbc, 0xec, 0xbd, 0xed, 0xbe, 0xee], { modeByte: false }),
      on([0xbb, 0xbc], { dummyClocks: 8 }),
      on([0xeb, 0xec], { dummyClocks: 10 }),
    ],
  },
  0x9d: {
    keywords: 'enter-qpi=35 quad-program-38 erase-4k-d7 read-function write-function qpi-read-id',
    continuousRule: 'ax',
  },
  0xbf: {
    keywords: 'qpi-read-id',
    without: ['fast-read-4b', 'quad-io-read-4b'],
    changes: [on([0x32], { addressLanes: 4 })],
    continuousRule: 'ax',
  },
  0xc2: {
    keywords: 'enter-qpi=35 quad-program=38 read-config enter-otp leave-otp qpi-read-id',
    changes: [QUAD_PROGRAM],
    fourByte: [0x3e],
    continuousRule: 'complement',
  },
  0xef: { continuousRule: 'bits-5-4' },
};

/** Undefined for a code that is none of a known maker. */
export function genericOf(code: number): Part | undefined {
  const maker = MAKERS.get(code);
  if (maker === undefined) return undefined;
  const { keywords, without = [], changes = [], fourByte, continuousRule } = DIALECTS[code] ?? {};
  const rows = withChanges(withRows(GENERIC.commands, keywords ? genericCommands(keywords) : []), ...changes);
  return {
    ...GENERIC,
    name: `Generic ${maker} flash`,
    maker,
    continuousRule: continuousRule ?? GENERIC.continuousRule,
    commands: (fourByte ? withFourByteOpcodes(rows, fourByte) : rows).filter(
      ({ keyword }) => !without.includes(keyword),
    ),
  };
}
