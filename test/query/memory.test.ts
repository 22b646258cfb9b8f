import { expect } from 'chai';
import fc from 'fast-check';
import { byteIn, memoryAt } from '../../src/analysis/query/memory.ts';
import { memoryFocusAt } from '../../src/analysis/query/memory-focus.ts';
import { memoryOverview } from '../../src/analysis/query/memory-overview.ts';
import { readTransaction } from '../../src/analysis/query/transactions.ts';
import { analyzeScenario } from '../../src/session/scenario.ts';
import { Bench } from '../support/bench.ts';
import { ownPart } from '../support/own-part.ts';
import { play } from '../support/play.ts';

const OPEN = 'write-enable\nwrite-status 00\nwait 1us\n';
const write = (command) => `write-enable\n${command}\nwait 1s\n`;
const byteAt = (analysis, frame, address, memory = 'array') =>
  byteIn(memoryAt(analysis, memory, analysis.transactions.end[frame], address, 1), address);

describe('the memory query', () => {
  // Frames 3, 5, 7 and 9 do the work.
  const commands = [
    'program 0x0201FF 0F 33',
    'program 0x0201FF F5',
    'erase-4k 0x020000',
    'program-otp 0x05 42',
  ];
  const analysis = play(OPEN + commands.map(write).join(''));

  it('gives each byte its value, its status and the frame that set it', () => {
    expect(byteAt(analysis, 2, 0x201ff)).to.include({
      content: 'erased',
      transaction: null,
      justChanged: false,
    });
    expect(byteAt(analysis, 3, 0x201ff)).to.include({ value: 0x0f, transaction: 3, justChanged: true });
    expect(byteAt(analysis, 3, 0x20100)).to.include({ value: 0x33, transaction: 3, justChanged: true });
    expect(byteAt(analysis, 5, 0x201ff)).to.include({ value: 0x05, transaction: 5 });
    expect(byteAt(analysis, 5, 0x20100)).to.include({ value: 0x33, justChanged: false });
    expect(byteAt(analysis, 7, 0x20fff)).to.include({ content: 'erased', transaction: 7, justChanged: true });
    expect(byteAt(analysis, 9, 5, 'otp')).to.include({ value: 0x42, change: 'programmed', transaction: 9 });
  });

  it('finds the content, going forward and back in time', () => {
    const filled = (frame) =>
      memoryOverview(analysis, 'array', analysis.transactions.end[frame], 16).flatMap(
        ({ content, address }) => (content === 'data' ? [address] : []),
      );
    expect([2, 3, 7, 5].map(filled)).to.deep.equal([[], [0x20100], [], [0x20100]]);
  });

  it('keeps the rest of a page in view after an erase of less than a page', () => {
    const part = ownPart({ extends: 'w25q80dv', commands: { '20': { eraseSize: '128 B' } } });
    const erased = analyzeScenario(`preload 0 48\n${write('erase-4k 0x80')}`, { part }).analysis;
    expect(memoryOverview(erased, 'array', erased.trace.end, 16)[0].content).to.equal('data');
  });

  it('points at the counter in a frame, and at the change after it', () => {
    const { end } = analysis.transactions;
    expect(memoryFocusAt(analysis, end[3] - 1)).to.include({ address: 0x20101, isCounter: true });
    expect(memoryFocusAt(analysis, end[4])).to.include({ memory: 'array', address: 0x201ff });
    expect(memoryFocusAt(analysis, end[9])).to.include({ memory: 'otp', address: 5 });
  });

  it('knows only what a capture has read', () => {
    const capture = new Bench().frame('03 00 00 10 00', { so: 'ff ff ff ff 48' }).run({ state: 'unknown' });
    expect(byteAt(capture.analysis, 0, 0x10)).to.include({ value: 0x48, change: 'read', transaction: 0 });
    expect(byteAt(capture.analysis, 0, 0x11)).to.include({ content: 'unknown', change: null });
  });

  it('agrees with every read of a random scenario', () => {
    const address = fc.integer({ min: 0xff0, max: 0x100f }).map((at) => `0x${at.toString(16)}`);
    const data = fc.array(fc.constantFrom('00', '5A', 'C3', 'FF', 'XX'), { minLength: 1, maxLength: 20 });
    const step = fc.oneof(
      {
        weight: 3,
        arbitrary: fc.tuple(address, data).map(([at, bytes]) => `program ${at} ${bytes.join(' ')}`),
      },
      address.map((at) => `erase-4k ${at}`),
    );
    const property = fc.property(fc.array(step, { minLength: 1, maxLength: 6 }), (steps) => {
      const played = play(
        OPEN + steps.map((each) => `${write(each)}read 0xFF0 48\nread 0xF00 20\n`).join(''),
      );
      const frames = Array.from({ length: played.transactions.count }, (_, i) => readTransaction(played, i));
      const reads = frames.filter(({ opcode }) => opcode === 3);
      expect(reads).to.have.length(2 * steps.length);
      // The nominal value of an unknown bit does not reach the pin.
      const known = (bytes) => [...bytes].map((byte) => byte & ~(byte >> 8));
      for (const { start, address: from, data: seen } of reads)
        expect(known(memoryAt(played, 'array', start, from, seen.length).values)).to.deep.equal(known(seen));
    });
    fc.assert(property, { seed: 3, numRuns: 25 });
  });
});
