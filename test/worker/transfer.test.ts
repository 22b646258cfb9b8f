import { expect } from 'chai';
import { transferablesOf } from '../../src/worker/transfer.ts';

describe('transferablesOf', () => {
  it('finds each large buffer once, however deep', () => {
    const times = new Float64Array(100_000);
    const levels = new Uint8Array(100_000);
    const value = { pins: [{ times, part: times.subarray(5) }], pages: new Map([[1, levels]]), none: null };
    expect(transferablesOf(value)).to.have.members([times.buffer, levels.buffer]);
  });

  it('leaves a small shared constant usable for the next result', () => {
    const constant = Uint8Array.of(1, 2, 3);
    const result = { constant, times: new Float64Array(100_000) };
    structuredClone(result, { transfer: transferablesOf(result) });
    expect(result.times.length).to.equal(0);
    expect([...constant]).to.deep.equal([1, 2, 3]);
  });
});
