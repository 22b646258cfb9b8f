import { expect } from 'chai';
import fc from 'fast-check';
import { levelAt, nearestEdge, sliceSignal } from '../../src/signal/search.ts';
import type { Level } from '../../src/signal/signal.ts';
import { SignalBuilder } from '../../src/signal/signal-builder.ts';

const changes = fc
  .array(fc.tuple(fc.integer({ min: -50, max: 150 }), fc.constantFrom<Level>(0, 1, 2, 3)), {
    maxLength: 200,
    size: 'max',
  })
  .map((list) => list.sort((a, b) => a[0] - b[0]));

describe('a signal', () => {
  it('agrees with a plain list of its changes, and keeps only real edges', () => {
    fc.assert(
      fc.property(changes, fc.integer({ min: -60, max: 160 }), (list, time) => {
        const builder = new SignalBuilder(0);
        for (const [at, level] of list) builder.set(at, level);
        const signal = builder.build();
        const expected = list.findLast(([at]) => at <= time)?.[1] ?? 0;
        expect(levelAt(signal, time)).to.equal(expected);
        expect(sliceSignal(signal, time, 200).initial).to.equal(expected);
        expect(signal.times.every((at, i) => i === 0 || at > signal.times[i - 1])).to.equal(true);
        expect(signal.levels.every((level, i) => level !== (signal.levels[i - 1] ?? 0))).to.equal(true);
        if (signal.times.length === 0) return;
        const distances = [...signal.times].map((at) => Math.abs(at - time));
        expect(distances[nearestEdge(signal, time)]).to.equal(Math.min(...distances));
      }),
      { seed: 1 },
    );
  });
});
