import { expect } from 'chai';
import { samplePeriodOf, voltsOf } from '../../src/session/read-settings.ts';

describe('the settings of a capture, as text', () => {
  it('give a sample period from a time or a rate, and 0 only where that is written', () => {
    expect(['2ns', '500 MS/s', '3GHz', '0ns'].map(samplePeriodOf)).to.deep.equal([2000, 2000, 333, 0]);
    for (const text of ['5000GHz', '0Hz', '-1ns', '2', ''])
      expect(samplePeriodOf(text), text).to.equal(undefined);
  });

  it('give a voltage only with its unit', () => {
    expect(['0.9V', '900 mV', '-.5v', '0V', '1'].map(voltsOf)).to.deep.equal([0.9, 0.9, -0.5, 0, undefined]);
  });
});
