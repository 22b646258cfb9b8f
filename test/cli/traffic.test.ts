import { deepEqual, equal, ok } from 'node:assert/strict';
import { describe, it } from 'node:test';
import { faultyCapture, legalCapture } from '../traffic/captures.ts';
import { FAULTS } from '../traffic/faults.ts';
import { figuresOf, judge } from '../traffic/judge.ts';
import { samplesPerClock } from '../traffic/setup.ts';
import { summarize } from '../traffic/summary.ts';

it('generated hosts get the right verdicts', async () => {
  const results = await judge({ legal: 300, faulty: 8 * FAULTS.length, from: 0 });
  ok(
    figuresOf(results).every(({ met }) => met),
    summarize(results),
  );
});

describe('the traffic generator', () => {
  const legal = Array.from({ length: 150 }, (_, seed) => legalCapture(seed));

  it('gives the same capture for the same seed', () => {
    deepEqual(legalCapture(7).file, legal[7].file);
    deepEqual(faultyCapture(7).file, faultyCapture(7).file);
  });

  it('has every command of a legal host carried out', () => {
    for (const [seed, { rig }] of legal.entries())
      for (const { outcome, si } of rig.bus.frames) ok(outcome === 'done' || si[0] === 0xff, `legal:${seed}`);
  });

  it("keeps legal hosts within their part's limits", () => {
    for (const [seed, { rig }] of legal.entries()) {
      const { slowReadMHz, clockMHz, clockPhase, csHigh } = rig.part.limits;
      for (const [index, { start, end, si }] of rig.bus.frames.entries()) {
        const edges = rig.bus.sck.times.filter((time) => time >= start && time <= end);
        const shortest = (span: number) => Math.min(...edges.slice(span).map((time, at) => time - edges[at]));
        const atLeast = (time: number, limit: number) => ok(time > limit - 0.001, `legal:${seed}`);
        atLeast(shortest(1), clockPhase);
        atLeast(shortest(2), 1000 / (si[0] === 0x03 ? slowReadMHz : clockMHz));
        if (index > 0) atLeast(start - rig.bus.frames[index - 1].end, csHigh);
      }
    }
  });

  it('samples so that a plain decoder recovers the frames, given enough samples', () => {
    for (const [seed, { rig, conditions }] of legal.entries())
      if (samplesPerClock(rig) >= 8) equal(conditions.decode, 'plain', `legal:${seed}`);
  });

  it('keeps the evidence of every fault in the capture', () => {
    for (let seed = 0; seed < 3 * FAULTS.length; seed++) {
      const { evidence, frames } = faultyCapture(seed);
      ok(evidence.length > 0 && evidence.every((frame) => frames.includes(frame)), `faulty:${seed}`);
    }
  });
});
