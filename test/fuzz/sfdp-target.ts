// Real SFDP tables, mutated and read in pieces.
import { ok } from 'node:assert/strict';
import { sectionsOf, summaryOf } from '../../components/panels/sfdp/sections.ts';
import { analyze } from '../../src/engine/analyze.ts';
import { compileScenario } from '../../src/host/compile.ts';
import { GENERIC } from '../../src/parts/generic.ts';
import { decodeSfdp } from '../../src/parts/sfdp/decode.ts';
import { partFromSfdp } from '../../src/parts/sfdp/part-from-sfdp.ts';
import { InputError } from '../../src/signal/input-error.ts';
import { REAL_TABLES } from '../support/sfdp-tables.ts';
import { mutateBytes } from './mutate.ts';
import { checkReports, checkWording } from './oracle.ts';
import type { Target } from './target.ts';

const { trace } = compileScenario(
  'part generic\nwrite-enable\nerase-4k 0x1000\nread-status\nwrite-enable\nprogram 0x100 48\ndual-io-read 0x100 2',
);

export const sfdpTarget: Target = (random) => {
  const real = random.pick(Object.values(REAL_TABLES)).bytes;
  // Most mutations move bytes, after which no table is where its header says.
  const input = random.oneIn(3)
    ? mutateBytes(real, random)
    : real.map((byte) => (random.oneIn(24) ? random.below(256) : byte));
  const pieces = Array.from({ length: 1 + random.below(4) }, (_, index) => {
    const address = index === 0 ? 0 : random.below(input.length);
    const bytes = Array.from(
      input.subarray(address, random.oneIn(2) ? undefined : address + random.below(64)),
    );
    return {
      address,
      bytes: bytes.map((byte) => (random.oneIn(200) ? byte | (random.below(256) << 8) : byte)),
    };
  });
  const run = () => {
    const sfdp = decodeSfdp(pieces);
    checkWording(summaryOf(sfdp));
    for (const { title, rows } of sectionsOf(sfdp))
      checkWording([title, ...rows.map(({ text }) => text)].join());
    const part = partFromSfdp(GENERIC, sfdp);
    // Nothing throws on garbage. A table that gives no part is counted as refused.
    if (part === GENERIC) throw new InputError('no table');
    for (const key of ['opcode', 'keyword'] as const) {
      const twinsIn = ({ commands }: typeof part) =>
        commands.length - new Set(commands.map((row) => row[key])).size;
      ok(twinsIn(part) <= twinsIn(GENERIC), `two commands share their ${key}`);
    }
    ok(
      part.commands.every(({ eraseSize = 0 }) => eraseSize <= part.size),
      'an erase is larger than the chip',
    );
    checkReports(analyze(trace, { part, state: 'power-up' }));
  };
  return { input, run };
};
