// Working hosts whose edges crowd into one sample, or whose board loses its power.
import { expect } from 'chai';
import { HIGH, LOW } from '../../src/signal/signal.ts';
import { MS, NS } from '../../src/signal/time.ts';
import { checked, recorded, SAMPLE, traffic } from '../support/analyzer.ts';
import { Bench } from '../support/bench.ts';

const ID = '9f > ef4014';
const WORKING = `${ID}; 05 > 00; 06; 02 000100 5ac2; 05 > 03; 1ms; 05 > 00; 03 000100 > 5ac2`;
const CLEAN = { errors: [], warnings: [], protocol: 'pass' };

it('a mode 3 host that raises CS in the sample of its last clock keeps that clock and its bit', () => {
  const bench = traffic(WORKING, new Bench({ mode: 3, period: 800 * NS, csHold: 10 * NS }));
  const result = checked(recorded(bench, 80 * NS));
  expect(result).to.deep.include(CLEAN);
  expect(result.frames.map(({ so }) => so.slice(-2))).to.eql(['14', '00', 'ff', 'ff', '03', '00', 'c2']);
});

it('a clock that is missing by more than a sample is still a fault', () => {
  const bench = traffic(`${ID}; 06`).frame('20001000', { clocks: 31, so: 'ffffffff' });
  expect(checked(traffic('05 > 02', bench)).errors).to.eql(['incomplete-command']);
});

describe('CS high between the bytes of one poll', () => {
  const split = (width: number) => {
    const bench = traffic(ID)
      .frame('05', { so: 'ff' })
      .frame('ff', { so: 'ff', gap: width, csSetup: 400 * NS });
    return checked(traffic('05 > 00', bench));
  };

  it('is no error where it may be a spike', () => {
    expect(split(SAMPLE).errors).to.eql([]);
    // Two samples are a pulse of 20 ns, which is too short.
    expect(split(2 * SAMPLE).errors).to.eql(['tCSH']);
  });

  it('is an error where it is not', () => {
    expect(split(20 * SAMPLE).errors).to.eql(['cs-per-byte']);
  });
});

it("a maker's own two-byte command between polls is not taken for pieces of a longer one", () => {
  expect(checked('9f > 9d6017; 48 > 00; 05 > 00; 48 > 00').errors).to.eql([]);
});

it('a sleeping chip is awake again after all pins have lain low, and not after a pause', () => {
  const asleep = () => traffic(`${ID}; b9; 1ms`);
  const bench = asleep();
  for (const pin of ['cs', 'si', 'so'] as const) bench.set(pin, bench.now, LOW);
  bench.wait(20 * MS);
  for (const pin of ['cs', 'so'] as const) bench.set(pin, bench.now, HIGH);
  expect(checked(traffic(`20ms; ${ID}`, bench))).to.deep.include(CLEAN);
  expect(checked(traffic(`40ms; 06`, asleep())).errors).to.eql(['powered-down']);
});

it('a poll between Enable Reset and Reset cancels the reset', () => {
  expect(checked(`${ID}; 66; 05 > 00; 99; 1ms; 05 > 00`).errors).to.eql(['reset-disabled']);
  expect(checked(`${ID}; 66; 99; 1ms; 05 > 00`).errors).to.eql([]);
});

it('an ADC and an SD card are no flash', () => {
  const adc = '0180 > 7f; 0190 > 12; 01a0 > c4; 0180 > 7e';
  const card = '400000000095 > ff01; 48000001aa87 > ff01000001aa; 770000000065 > ff01; 694000000077 > ff00';
  for (const text of [adc, card])
    expect(checked(text)).to.deep.include({ errors: [], capture: 'not-a-flash' });
});
