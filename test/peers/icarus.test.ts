import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { checkJson, run, scratchPath } from '../support/cli.ts';

function simulate(parameters: Record<string, number> = {}) {
  const [program, dump] = [scratchPath('host.vvp'), scratchPath('host.vcd')];
  const overrides = Object.entries(parameters).map(([name, value]) => `-Phost.${name}=${value}`);
  run('iverilog', ...overrides, '-o', program, 'test/peers/host.v');
  run('vvp', program, `+dump=${dump}`);
  return checkJson(dump, '--state', 'power-up');
}

describe('a Verilog host run in Icarus', () => {
  it('gets the margins that its delays add up to', () => {
    const { status, report, timing } = simulate();
    assert.deepEqual([status, report.verdict, report.resolutionPs], [0, 'pass', 0]);
    assert.deepEqual(report.pins, { cs: 'cs_n', sck: 'sck', si: 'mosi' });
    assert.deepEqual(
      report.transactions.map(({ opcode, address, data }: Record<string, unknown>) => [
        opcode,
        address,
        data,
      ]),
      [
        [0x9f, null, '1f4502'],
        [0x0b, 0x012345, 'ff'],
      ],
    );
    // Each is the interval at the pins, less the limit.
    const margins = {
      fCLK: 9000 + 11000 - 11765,
      tCLKH: 9000 - 4300,
      tCLKL: 11000 - 4300,
      tCSH: 80000 - 50000,
      tCSLS: 7000 + 11000 + 1200 - 2000 - 5000,
      tCSLH: 9000 + 3000 + 2000 - 1200 - 5000,
      tDS: 11000 + 1200 - 3500 - 2000,
      tDH: 9000 + 3500 - 1200 - 1000,
    };
    for (const [symbol, margin] of Object.entries(margins))
      assert.equal(timing(symbol).marginPs, margin, symbol);
  });

  it('passes with a setup of exactly 2 ns, and fails with 1 ps less', () => {
    assert.deepEqual(simulate({ SI_OUT: 11000 + 1200 - 2000 }).errors, []);
    const { status, errors, timing } = simulate({ SI_OUT: 11000 + 1200 - 1999 });
    assert.deepEqual([status, errors, timing('tDS').worstPs], [1, ['tDS'], 1999]);
  });

  it('fails hold when its clock pad is the slower', () => {
    const { errors, timing } = simulate({ SI_OUT: 100, SCK_OUT: 8500, CS_OUT: 8500 });
    assert.deepEqual([errors, timing('tDH').worstPs], [['tDH'], 9000 + 100 - 8500]);
  });
});
