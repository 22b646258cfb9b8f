import { expect } from 'chai';
import { render } from 'lit';
import { largeHistogram } from '../../components/panels/timing/histogram.ts';
import { parseLimit } from '../../src/parts/limits.ts';

describe('the histogram of a slew', () => {
  it('is in volts per nanosecond, and fails to the left of its limit', () => {
    // 20 ns for a volt is 0.05 V/ns, and 5 ns is 0.2 V/ns.
    const result = {
      symbol: 'tCLKR',
      limit: parseLimit('tCLKR', '0.1V/ns'),
      verdict: 'fail',
      count: 4,
      failed: 1,
      inconclusive: 0,
      worst: { ps: 20_000, start: 0, end: 1, transaction: 0 },
      marginPs: -10_000,
      resolutionNeededPs: null,
      histogram: [
        { ps: 5000, count: 3 },
        { ps: 20_000, count: 1 },
      ],
    };
    const box = document.createElement('div');
    render(largeHistogram(result, 200), box);
    const ticks = [...box.querySelectorAll('.tick')].map(({ textContent }) => textContent);
    expect(ticks).to.deep.equal(['0 V/ns', '0.05 V/ns', '0.1 V/ns', '0.15 V/ns', '0.2 V/ns']);

    const [beyond, slow, fast] = ['.beyond', '.fail', '.pass'].map((name) => box.querySelector(name));
    const limitX = beyond.x.baseVal.value + beyond.width.baseVal.value;
    expect(limitX).to.be.within(slow.x.baseVal.value, fast.x.baseVal.value);
    expect(box.querySelector('.doubt')).to.equal(null);
  });
});
