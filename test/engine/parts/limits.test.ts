import { expect } from 'chai';
import { clockBudget } from '../../../src/host/budget.ts';
import { partById } from '../../../src/parts/catalog.ts';
import { parseLimitOverrides } from '../../../src/parts/limits.ts';
import { timingRow } from '../../../src/report/wording.ts';
import { Bench, type FrameShape } from '../../support/bench.ts';

const mhz = (value: number) => ({ period: 1e6 / value, csSetup: 20_000, csHold: 20_000 });
const [READ, FAST, DUAL, QUAD, STATUS] = [
  '[03 000000 00]',
  '[0b 000000 00 00]',
  '[3b 000000 00]',
  '[6b 000000 00]',
  '[05 00]',
];

function verdict(id: string, symbol: string, frames: string, shape: FrameShape, overrides: string[] = []) {
  const options = { part: partById(id), limits: parseLimitOverrides(overrides) };
  return new Bench().frames(frames, shape).run(options).timing(symbol).verdict;
}

// The highest clock in MHz that passes, and the highest that does not fail.
const CLOCKS = [
  ['w25q80dv', 'fRDLF', READ, 50, 50],
  ['w25q80dv', 'fCLK', FAST, 104, 104],
  ['w25q80dv', 'fRDDO', QUAD, 104, 104],
  ['w25q80dv', 'fMAX', STATUS, 104, 104],
  ['w25q128jv', 'fRDLF', READ, 50, 50],
  ['w25q128jv', 'fCLK', FAST, 104, 133],
  ['w25q128jv', 'fMAX', STATUS, 104, 133],
  ['at25sf081', 'fRDLF', READ, 50, 50],
  ['at25sf081', 'fCLK', FAST, 70, 85],
  ['at25sf081', 'fRDDO', DUAL, 50, 85],
  ['at25sf081', 'fRDDO', QUAD, 33, 85],
  ['at25sf081', 'fMAX', STATUS, 104, 104],
] as const;

const SHAPES: Record<string, (ps: number) => FrameShape> = {
  tCLKH: (high) => ({ high, siDelay: 50_000 }),
  tCLKL: (low) => ({ high: 100_000 - low, siDelay: 50_000 }),
  tCSH: (gap) => ({ gap }),
  tCSLS: (csSetup) => ({ csSetup }),
  tCSLH: (csHold) => ({ csHold, mode: 3 }),
  tDS: (setup) => ({ siDelay: 100_000 - setup }),
  tDH: (siDelay) => ({ siDelay }),
};

// The shortest time in ps that passes, and the shortest that does not fail.
const TIMES = [
  ['w25q80dv', 'tCLKH', FAST, 4000, 4000],
  ['w25q80dv', 'tCLKH', READ, 6000, 6000],
  ['w25q80dv', 'tCLKL', READ, 6000, 6000],
  ['w25q80dv', 'tCSH', READ + READ, 50_000, 50_000],
  ['w25q80dv', 'tCSLS', READ, 5000, 5000],
  ['w25q80dv', 'tCSLH', READ, 3000, 3000],
  ['w25q80dv', 'tDS', READ, 2000, 2000],
  ['w25q80dv', 'tDH', READ, 3000, 3000],
  ['w25q128jv', 'tCLKH', FAST, 4326, 3383],
  ['w25q128jv', 'tCLKL', READ, 9000, 3383],
  ['w25q128jv', 'tCSH', READ + READ, 10_000, 10_000],
  ['w25q128jv', 'tCSH', '[20 000000]' + STATUS, 50_000, 50_000],
  ['w25q128jv', 'tCSH', '[06]' + STATUS, 50_000, 10_000],
  ['w25q128jv', 'tDH', READ, 3000, 3000],
  ['at25sf081', 'tCLKH', STATUS, 5000, 4807],
  ['at25sf081', 'tCSH', READ + READ, 10_000, 10_000],
  ['at25sf081', 'tCSLH', READ, 5000, 5000],
  ['at25sf081', 'tDH', READ, 2000, 2000],
] as const;

const expected = (hasGap: boolean) =>
  hasGap ? ['pass', 'inconclusive', 'inconclusive', 'fail'] : ['pass', 'fail', 'pass', 'fail'];

describe('limits of the other parts', () => {
  for (const [id, symbol, frames, safe, most] of CLOCKS) {
    it(`${id} ${symbol} ${frames}`, () => {
      const verdicts = [safe, safe + 0.1, most, most + 0.1].map((clock) =>
        verdict(id, symbol, frames, mhz(clock)),
      );
      expect(verdicts).to.eql(expected(safe !== most));
    });
  }

  for (const [id, symbol, frames, safe, least] of TIMES) {
    it(`${id} ${symbol} ${frames}`, () => {
      const verdicts = [safe, safe - 1, least, least - 1].map((ps) =>
        verdict(id, symbol, frames, SHAPES[symbol](ps)),
      );
      expect(verdicts).to.eql(expected(safe !== least));
    });
  }

  it("keeps 03h's pulse limit out of the next frame, and lets the user replace it", () => {
    const bench = new Bench().frames(READ).frames(FAST, SHAPES.tCLKH(4500));
    expect(bench.run({ part: partById('w25q80dv') }).timing('tCLKH').verdict).to.equal('pass');
    expect(verdict('w25q80dv', 'tCLKH', READ, SHAPES.tCLKH(5000), ['tCLKH=5ns'])).to.equal('pass');
  });

  it('says what an open verdict depends on, also for a sampled clock', () => {
    const result = new Bench()
      .frames(FAST, mhz(120))
      .run({ part: partById('w25q128jv') }, 1000)
      .timing('fCLK');
    expect(timingRow(result).hint).to.equal('the limit is 104 MHz below 3.0 V');
    expect(verdict('w25q128jv', 'fCLK', FAST, mhz(120), ['fCLK=133MHz'])).to.equal('pass');
  });

  it('allows for the W25Q80DL when only the ID has picked the part', () => {
    const bench = new Bench()
      .frame('9f 000000', { so: 'ff ef4014' })
      .frame('03 000000 00', { ...mhz(40), so: 'ffffffff 55' });
    const { analysis, timing } = bench.run();
    expect([analysis.part.id, timing('fRDLF').verdict]).to.eql(['w25q80dv', 'inconclusive']);
    expect(bench.run({ part: partById('w25q80dv') }).timing('fRDLF').verdict).to.equal('pass');
  });

  it('wakes in 1.8 us with the ID read, and in 3 us without', () => {
    const after = (wake: string, gap: number) =>
      new Bench()
        .frame('b9')
        .frame(wake, { gap: 5e6 })
        .frame('05 00', { gap })
        .run({ part: partById('w25q80dv') }).errors;
    expect([after('ab', 3e6), after('ab 000000 00', 1.8e6)]).to.eql([[], []]);
    expect([after('ab', 3e6 - 1), after('ab 000000 00', 1.8e6 - 1)]).to.eql([['tRDPD'], ['tRDPD']]);
  });

  it("judges the host's setup by every tV that may hold", () => {
    const host = { setup: 0, hold: 0, boardDelay: 0, rapidS: false };
    const at = (low: number) =>
      new Bench()
        .frames(READ, SHAPES.tCLKL(low))
        .run({ part: partById('at25sf081'), host })
        .timing('host-setup').verdict;
    expect([8000, 7999, 6000, 5999].map(at)).to.eql(expected(true));
  });

  it('budgets by the strictest value, with no RapidS rule', () => {
    const host = { setup: -5000, hold: -5000, boardDelay: 0, rapidS: false, duty: 0.5, siDelay: 0 };
    const clockOf = (id: string, opcode: number) =>
      clockBudget(partById(id), host).find(({ command }) => command.opcode === opcode)!.maxClockHz;
    expect([clockOf('w25q128jv', 0x0b), clockOf('at25sf081', 0x6b), clockOf('at25sf081', 0x06)]).to.eql([
      104e6, 33e6, 100e6,
    ]);
  });
});
