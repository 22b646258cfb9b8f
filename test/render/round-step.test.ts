import { expect } from 'chai';
import { tickStep } from 'd3';
import fc from 'fast-check';
import { roundStep } from '../../src/render/round-step.ts';

it("a round step is the one that d3's axes take", () => {
  const property = fc.property(
    fc.integer({ min: 1, max: 2 ** 31 - 1 }),
    fc.integer({ min: 1, max: 999 }),
    (span, count) => {
      expect(roundStep(span / count) / tickStep(0, span, count)).to.be.closeTo(1, 1e-9);
    },
  );
  fc.assert(property, { seed: 1 });
});
