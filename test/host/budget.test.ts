import { expect } from 'chai';
import fc from 'fast-check';
import { type BudgetHost, clockBudget } from '../../src/host/budget.ts';
import { AT25DL081 } from '../../src/parts/at25dl081.ts';
import { GENERIC } from '../../src/parts/generic.ts';
import { analyzeScenario } from '../../src/session/scenario.ts';

const IDEAL: BudgetHost = { setup: 0, hold: 0, boardDelay: 0, rapidS: false, duty: 0.5, siDelay: 1000 };

function budgetFor(opcode: number, host: Partial<BudgetHost>, part = AT25DL081) {
  const { maxClockHz, limitedBy } = clockBudget(part, { ...IDEAL, ...host }).find(
    ({ command }) => command.opcode === opcode,
  )!;
  return [maxClockHz, limitedBy] as const;
}

describe('the clock budget', () => {
  it("gives an ideal host each opcode's own limit, and 100 MHz only with RapidS", () => {
    expect(budgetFor(0x03, {})).to.eql([40e6, 'fRDLF']);
    expect(budgetFor(0x0b, { rapidS: true })).to.eql([85e6, 'fCLK']);
    expect(budgetFor(0x1b, {})).to.eql([85e6, 'fCLK']);
    expect(budgetFor(0x1b, { rapidS: true })).to.eql([100e6, 'fMAX']);
  });

  it('fits tV, the round trip and the setup into half a period, or with RapidS a whole one', () => {
    expect(budgetFor(0x0b, { setup: 2000, boardDelay: 500 })).to.eql([62.5e6, 'host-setup']);
    expect(budgetFor(0x1b, { setup: 3500, boardDelay: 2000, rapidS: true })).to.eql([80e6, 'host-setup']);
    expect(budgetFor(0x02, { setup: 2000, boardDelay: 500 })).to.eql([85e6, 'fCLK']);
  });

  it('finds no safe clock for a RapidS host that needs more hold than tOH gives', () => {
    expect(budgetFor(0x0b, { rapidS: true, hold: 2001 })).to.eql([0, 'host-hold']);
  });

  it('claims nothing for a part without limits', () => {
    expect(budgetFor(0x0b, {}, GENERIC)).to.eql([null, null]);
  });

  const LINES = {
    0x03: 'read 0x0a5a5a 2',
    0x0b: 'fast-read 0x0a5a5a 2',
    0x1b: 'rapid-read 0x0a5a5a 2',
    0x3b: 'dual-read 0x0a5a5a 2',
    0x9f: 'read-id',
    0x77: 'read-otp 0x5a 2',
    0x06: 'write-enable',
  };
  const time = (max: number) => fc.integer({ min: 0, max });
  const hosts = fc.record({
    setup: time(6000),
    hold: fc.oneof(time(2000), time(14_000)),
    boardDelay: fc.oneof(time(200), time(3000)),
    rapidS: fc.boolean(),
    duty: fc.integer({ min: 25, max: 75 }).map((percent) => percent / 100),
    siDelay: fc.oneof(time(2000), time(9000)),
  });

  it('agrees with the engine: just under its clock all passes, and just over it the named limit fails', () => {
    const named = new Set<string | null>();
    fc.assert(
      fc.property(hosts, fc.constantFrom(...Object.entries(LINES)), (host, [opcode, line]) => {
        const errorsAt = (hertz: number) => {
          const text = `clock ${Math.round(hertz)}Hz\nduty ${Math.round(host.duty * 100)}%\nsi-delay ${host.siDelay}ps\nhost-setup ${host.setup}ps
            host-hold ${host.hold}ps\nboard-delay ${host.boardDelay}ps\nsampling ${host.rapidS ? 'rapids' : 'ordinary'}\n${line}`;
          return analyzeScenario(text)
            .analysis.timing.filter(({ verdict }) => verdict === 'fail')
            .map(({ symbol }) => symbol);
        };
        const [hertz, limitedBy] = budgetFor(Number(opcode), host);
        named.add(limitedBy);
        if (hertz !== 0) expect(errorsAt(hertz! * 0.999)).to.eql([]);
        expect(errorsAt(hertz === 0 ? 1e6 : hertz! * 1.001)).to.include(limitedBy);
      }),
      { seed: 4, numRuns: 600 },
    );
    expect([...named]).to.include.members([
      'fRDLF',
      'fCLK',
      'fMAX',
      'tCLKH',
      'tCLKL',
      'tDS',
      'tDH',
      'host-setup',
      'host-hold',
    ]);
  });
});
