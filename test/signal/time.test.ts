import { expect } from 'chai';
import fc from 'fast-check';
import { formatDuration, formatFrequency, parseDuration, parseFrequency } from '../../src/signal/time.ts';

describe('times and frequencies', () => {
  it('are read with their units', () => {
    const times = ['2.5ns', '10 us', '10µs', '-1e-3s', '0', '4.3NS'].map(parseDuration);
    expect(times).to.eql([2500, 1e7, 1e7, -1e9, 0, 4300]);
    expect(['85MHz', '33.333333 mhz', '24 MS/s', '1.5kHz'].map(parseFrequency)).to.eql([
      85e6, 33333333, 24e6, 1500,
    ]);
  });

  it('are refused without a unit, or when too long to be exact', () => {
    for (const text of ['5', 'ns', '5 nss', '10000s', ''])
      expect(parseDuration(text), text).to.equal(undefined);
    for (const text of ['5', '0Hz', '-1MHz']) expect(parseFrequency(text), text).to.equal(undefined);
  });

  it('are written in the unit that suits them', () => {
    expect([1500, -750, 999_999_999, 2e13].map((time) => formatDuration(time))).to.eql([
      '1.5 ns',
      '-750 ps',
      '1 ms',
      '20 s',
    ]);
    expect(formatFrequency(62.5e6)).to.equal('62.5 MHz');
  });

  it('survive being written in full and read again', () => {
    fc.assert(
      fc.property(
        fc.integer({ min: -1e14, max: 1e14 }),
        (time) => parseDuration(formatDuration(time, 16)) === time,
      ),
      { seed: 1 },
    );
  });
});
