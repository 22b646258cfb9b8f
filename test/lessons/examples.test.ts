import { expect } from 'chai';
import { EXAMPLES } from '../../src/lessons/examples.ts';
import { play } from '../support/play.ts';

const errorsOf = (text) => play(text).findings.filter(({ severity }) => severity === 'error');

describe('examples', () => {
  const RULES = {
    'late-bit': ['tDS'],
    'write-and-verify': [],
    'lost-write': ['write-not-enabled'],
    'clock-limits': ['fRDLF'],
    'chip-select': ['tCSH', 'tCSLH', 'tCSLS'],
    'page-wrap': ['page-wrap'],
    'sample-rate': ['wrong-mode'],
  };
  for (const { id, text } of EXAMPLES) {
    it(`${id} shows what it says`, () => {
      const faults = play(text).findings.filter(({ severity }) => severity !== 'note');
      expect(faults.map(({ rule }) => rule).sort()).to.eql(RULES[id]);
    });
  }

  it('opens on one late bit, which the fix in its comment cures', () => {
    const { text } = EXAMPLES[0];
    const [finding] = errorsOf(text);
    expect([finding.count, finding.timing!.measuredPs]).to.eql([1, 1000]);
    expect(errorsOf(text.replaceAll('+10.5ns', '+9ns'))).to.eql([]);
  });
});
