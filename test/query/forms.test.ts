import { expect } from 'chai';
import fc from 'fast-check';
import { serialStateAt } from '../../src/analysis/query/chip-phase.ts';
import { filterTransactions } from '../../src/analysis/query/filter.ts';
import { parseFilter } from '../../src/analysis/query/filter-syntax.ts';
import { coverageMap, flashImageOf } from '../../src/analysis/query/memory-image.ts';
import { memoryOverview } from '../../src/analysis/query/memory-overview.ts';
import { narrate } from '../../src/analysis/query/narrate.ts';
import { busyTimeOf } from '../../src/analysis/query/polls.ts';
import { SparseArray } from '../../src/analysis/query/sparse-array.ts';
import { stepFrom } from '../../src/analysis/query/steps.ts';
import { clockBudget } from '../../src/host/budget.ts';
import { partById } from '../../src/parts/catalog.ts';
import { intelHex } from '../../src/report/image-files.ts';
import { transactionJson } from '../../src/report/json.ts';
import { transactionsCsv } from '../../src/report/transactions-csv.ts';
import { play } from '../support/play.ts';

const NS = 1000;

describe('a frame at double rate', () => {
  // Clock n rises at 250 + 100n ns. The address has clocks 9 to 11, the mode byte 12, and the data 20 and 21.
  const analysis = () =>
    play(
      'part w25q64jv\ndummy-clocks dtr-quad-io-read 7\npreload 0x123456 5A C3\ndtr-quad-io-read 0x123456 2',
    );

  it('is told edge by edge', () => {
    const told = (ns) => narrate(analysis(), ns * NS, 'bit');
    expect(told(1200)).to.equal(
      'SCK falls: the chip latches 0010 from HOLD, WP, SO and SI as A19 to A16, bits 5 to 8 of 24 of the address.',
    );
    expect(told(1400)).to.include('which makes 123456h');
    expect(told(2250)).to.match(
      /^SCK rises: the host reads 0101 .* On the same edge, the chip launches 1010 /,
    );
    expect(told(1176)).to.include('24 ns before the fall of clock 9');
  });

  it('is stepped through by both edges', () => {
    const step = (ns, size, direction) => stepFrom(analysis(), ns * NS, size, direction) / NS;
    expect([step(1050, 'bit', 1), step(1150, 'bit', 1), step(1250, 'bit', -1)]).to.deep.equal([
      1150, 1200, 1200,
    ]);
    expect([step(1050, 'byte', 1), step(1200, 'byte', 1), step(2300, 'byte', 1)]).to.deep.equal([
      1200, 1300, 2400,
    ]);
  });

  it('fills the shift register by halves of a clock', () => {
    const shift = (ns) => serialStateAt(analysis(), ns * NS).shift.join('');
    expect([1160, 1210, 1260, 2260, 2310].map(shift)).to.deep.equal([
      '0001',
      '00010010',
      '0011',
      '0101',
      '01011010',
    ]);
  });
});

describe('frames in QPI and 4-byte mode', () => {
  const qpi = () =>
    play('part w25q64jv\nenter-qpi\nwrite-enable\nprogram 0 A5\npoll every 300us\nleave-qpi\nread 0 1');

  it('know the command after two clocks, and time their polls', () => {
    const analysis = qpi();
    const { start, end } = analysis.transactions;
    expect(serialStateAt(analysis, start[1] + 200 * NS)).to.include({ command: 'Write Enable', clocks: 2 });
    // The third poll is the first after tPP, 400 µs, and its status ends with its fourth clock.
    expect(busyTimeOf(analysis, 3, 5).firstReady).to.equal(start[5] + 400 * NS - end[2]);
  });

  it('are found by their mode', () => {
    expect([...filterTransactions(qpi(), parseFilter('-qpi'))]).to.deep.equal([7]);
  });

  it('are exported with their form and all their digits', () => {
    const analysis = play('part w25q256jv\nenter-4-byte\nquad-io-read 0x100 1');
    expect(JSON.parse([...transactionJson(analysis, 1)].join('')).form).to.deep.equal({
      lanes: '1-4-4',
      dtr: false,
      addressBytes: 4,
      dummyClocks: 4,
    });
    expect([...transactionsCsv(analysis, [1])].join('')).to.include(',0x00000100,');
  });
});

describe('the budget', () => {
  const host = { setup: 1000, hold: 0, boardDelay: 0, rapidS: false, duty: 0.4, siDelay: 1000 };
  const budgets = (opcode) =>
    clockBudget(partById('w25q64jv'), host).filter(({ command }) => command.opcode === opcode);

  it('fits a reply at double rate into the shorter phase, and the host’s data into half of it', () => {
    const limitOf = (symbol) =>
      budgets(0xed)[0].constraints.find((each) => each.symbol === symbol).maxClockHz;
    // 0.4 / (6 + 1 ns), and 0.2 / (1 + 1 ns).
    expect([limitOf('host-setup'), limitOf('tDS')]).to.deep.equal([57_142_857, 100e6]);
  });

  it('has a row for each wait', () => {
    const variants = [2, 4, 6, 8].map((clocks) => `QPI, ${clocks} dummy clocks`);
    expect(budgets(0x0b).map(({ variant }) => variant)).to.deep.equal([null, ...variants]);
    // The datasheet's 33 MHz, for a supply below 3.0 V.
    expect(budgets(0x0b)[1].maxClockHz).to.equal(33e6);
  });
});

describe('a memory of 256 MiB', () => {
  it('gives an image and an overview of a byte at its far end', () => {
    const analysis = play('part generic\nstate unknown\npreload 0xFFFFF00 5A\nread-id');
    const image = flashImageOf(analysis);
    expect([...intelHex(image, false)]).to.deep.equal([
      ':020000040FFFEC\n',
      ':01FF00005AA6\n',
      ':00000001FF\n',
    ]);
    expect(coverageMap(image, 128).at(-1)).to.include({ coverage: 'preloaded', address: 0xfffff00 });
    expect(memoryOverview(analysis, 'array', Infinity, 128).at(-1)).to.deep.equal({
      content: 'data',
      address: 0xfffff00,
    });
  });

  it('is kept in an array that acts like a plain one', () => {
    const LENGTH = 150_000;
    const place = fc.oneof(fc.nat(LENGTH), fc.constantFrom(0, 65_535, 65_536, 131_072, LENGTH));
    const property = fc.property(fc.array(fc.tuple(place, place, fc.nat(3)), { maxLength: 8 }), (changes) => {
      const [sparse, plain] = [new SparseArray(Uint8Array, LENGTH, 1), new Uint8Array(LENGTH).fill(1)];
      for (const [from, to, value] of changes) {
        if (from > to) sparse.set(to, (plain[to] = value));
        sparse.fill(value, from, to);
        plain.fill(value, from, to);
      }
      const rebuilt = new Uint8Array(LENGTH).fill(9);
      for (const { start, end, value } of sparse.runs()) rebuilt.fill(value, start, end);
      const copy = sparse.copyTo(new Uint8Array(LENGTH), 0, LENGTH);
      return plain.every((value, i) => rebuilt[i] === value && copy[i] === value && sparse.at(i) === value);
    });
    fc.assert(property, { seed: 3, numRuns: 25 });
  });
});
