import { deepEqual, equal, ok } from 'node:assert/strict';
import { describe, it } from 'node:test';
import { faultyCapture, legalCapture } from '../traffic/captures.ts';
import { protectedRange } from '../traffic/chip/protection.ts';
import { FAULTS } from '../traffic/faults/catalog.ts';
import { FEATURES } from '../traffic/features.ts';
import { figuresOf, judge } from '../traffic/judge.ts';
import { PARTS } from '../traffic/parts/catalog.ts';
import { bitsOf } from '../traffic/parts/part.ts';
import { type Modes, shapeOf, shippedModes } from '../traffic/parts/shape.ts';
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
  const legal = Array.from({ length: 300 }, (_, seed) => legalCapture(seed));

  it('gives the same capture for the same seed', () => {
    deepEqual(legalCapture(7).file, legal[7].file);
    deepEqual(faultyCapture(7).file, faultyCapture(7).file);
  });

  it('covers every feature', () => {
    deepEqual(new Set(legal.flatMap(({ features }) => features)), new Set(FEATURES));
  });

  it('has every command of a legal host carried out as it was meant', () => {
    for (const [seed, { rig }] of legal.entries())
      for (const { meant, outcome, opcode, address = 0, data, kind, edges } of rig.bus.frames) {
        ok(!edges.some(({ byHost, byFlash }) => byHost & byFlash), `legal:${seed}`);
        if (!meant) continue;
        // A host may ask for more of an ID than there is.
        const wanted = kind === 'jedec-id' ? meant.data.slice(0, Math.max(3, data.length)) : meant.data;
        deepEqual(
          [outcome, opcode, address, data],
          ['done', meant.opcode, meant.address ?? 0, wanted],
          `legal:${seed}`,
        );
      }
  });

  it("keeps legal hosts within their part's limits", () => {
    for (const [seed, { rig }] of legal.entries()) {
      const { slowReadMHz, clockMHz, wideMHz, clockPhase, csHigh } = rig.part.limits;
      for (const [index, { start, end, opcode, shape }] of rig.bus.frames.entries()) {
        const edges = rig.bus.sck.times.filter((time) => time >= start && time <= end);
        const shortest = (span: number) => Math.min(...edges.slice(span).map((time, at) => time - edges[at]));
        const atLeast = (time: number, limit: number) => ok(time > limit - 0.001, `legal:${seed}`);
        atLeast(shortest(1), clockPhase);
        atLeast(shortest(2), 1000 / (opcode === 0x03 || opcode === 0x13 ? slowReadMHz : clockMHz));
        if (shape && shape.dataLanes > 1) atLeast(shortest(2), 1000 / wideMHz);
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

describe("the generator's parts", () => {
  const partNamed = (name: string) => PARTS.find((part) => part.name === name)!;

  it('start their data after as many clocks as their datasheets give', () => {
    const rows: [string, number, Partial<Modes>, number][] = [
      ['W25Q32JV', 0xbb, {}, 8 + 12 + 4],
      ['W25Q32JV', 0xeb, { continued: 0xeb }, 6 + 6],
      ['W25Q256JV-IM', 0x0b, { fourByte: true }, 8 + 32 + 8],
      ['W25Q256JV-IM', 0xec, {}, 8 + 8 + 6],
      ['W25Q64JV-DTR', 0xeb, { qpi: true }, 2 + 6 + 2],
      ['W25Q64JV-DTR', 0x0b, { qpi: true, waitSetting: 3 }, 2 + 6 + 8],
      ['W25Q64JV-DTR', 0xeb, { waitSetting: 3 }, 8 + 6 + 6],
      ['GD25Q128C', 0x0b, { qpi: true, waitSetting: 1 }, 2 + 6 + 6],
      ['IS25LP064', 0xeb, { waitSetting: 1 }, 8 + 6 + 4],
      ['N25Q128A', 0xbb, {}, 8 + 12 + 8],
      ['S25FL128L', 0xbb, {}, 8 + 12 + 4 + 8],
      ['S25FL256L', 0xeb, { waitSetting: 6 }, 8 + 6 + 2 + 6],
      ['SST26VF080A', 0x05, { qpi: true }, 2 + 2],
      ['SST26VF080A', 0x0b, { qpi: true }, 2 + 6 + 6],
    ];
    for (const [name, opcode, modes, clocks] of rows) {
      const part = partNamed(name);
      equal(
        shapeOf(part, part.commands[opcode], { ...shippedModes(part), ...modes }).dataStart,
        clocks,
        name,
      );
    }
  });

  it('protect the ranges that their datasheets give', () => {
    const rows: [string, number, Record<string, number>, number, number][] = [
      ['W25Q128JV', 1, {}, 0xfc0000, 0x1000000],
      ['W25Q128JV', 2, { TB: 1, CMP: 1 }, 0x080000, 0x1000000],
      ['W25Q64JV-DTR', 5, { SEC: 1, TB: 1 }, 0, 0x8000],
      ['W25Q16JV-IM', 6, { SEC: 1 }, 0, 0x200000],
      ['W25Q256JV-IM', 9, {}, 0x1000000, 0x2000000],
      ['GD25Q32B', 1, { SEC: 1, CMP: 1 }, 0, 0x3ff000],
      ['N25Q128A', 8, { TB: 1 }, 0, 0x800000],
      ['IS25LP032', 6, {}, 0x200000, 0x400000],
      ['SST26VF080A', 4, {}, 0x80000, 0x100000],
    ];
    for (const [name, level, bits, start, end] of rows)
      deepEqual(protectedRange(partNamed(name), { ...bitsOf('BP', level), ...bits }), { start, end }, name);
  });

  it('have the size and the erases that their SFDP tables give', () => {
    for (const { name, size, commands } of PARTS.filter((part) => part.commands[0x5a])) {
      const space = Buffer.from(commands[0x5a].reply!);
      const table = space.subarray(space[12]);
      equal((table.readUInt32LE(4) + 1) / 8, size, name);
      for (const at of [28, 30, 32]) equal(commands[table[at + 1]].eraseBytes, 2 ** table[at], name);
    }
  });
});
