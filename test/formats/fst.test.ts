import { expect } from 'chai';
import fc from 'fast-check';
import { Cursor } from '../../src/formats/fst/cursor.ts';
import { fastLz, lz4, type Unpack } from '../../src/formats/fst/unpack.ts';
import {
  cutAtEachByte,
  join,
  openBytes,
  readAll,
  refusalOf,
  survivors,
  waveOfSamples,
  withEachByteDamaged,
} from '../support/binary-files.ts';
import { type FstDump, fstFile } from '../support/fst-writer.ts';

const signals = { cs: [...'110011'], 'io [0:1]': ['zz', '01', '01', 'x1', '10', '10'] };
const dump = (changes: Partial<FstDump> = {}) => fstFile({ signals, ...changes });

describe('FST dumps', () => {
  it('reads bits and vectors, from the frame on', async () => {
    const { waves, span } = await readAll(dump());
    expect(waves).to.eql({ 'top.cs': '1 2:0 4:1', 'top.io[0]': 'z 1:0 3:x 4:1', 'top.io[1]': 'z 1:1 4:0' });
    expect(span).to.eql([0, 5]);
  });

  it('finds every change, in any kind of block', async () => {
    const bit = fc.constantFrom(...'000111xzhlu-');
    const bus = fc.oneof(
      ...[bit, fc.constantFrom('0', '1')].map((unit) => fc.string({ unit, minLength: 11, maxLength: 11 })),
    );
    const layout = fc.record({
      type: fc.constantFrom(1, 5, 8),
      hierarchy: fc.constantFrom(4, 6, 7),
      stepsPerBlock: fc.integer({ min: 1, max: 12 }),
      wrapped: fc.boolean(),
    });
    const spell = (letters: string[]) =>
      waveOfSamples(letters.map((l) => ({ h: 1, l: 0, u: 'x', '-': 'x' })[l] ?? l).map(String));
    const property = fc.asyncProperty(
      fc.array(fc.tuple(bit, bus), { minLength: 2 }),
      layout,
      async (steps, options) => {
        const [a, v] = [steps.map(([value]) => value), steps.map(([, value]) => value)];
        const { waves } = await readAll(
          fstFile({ signals: { a, still: a.map(() => '1'), b: a, 'v [10:0]': v, c: a }, ...options }),
        );
        const bits = Array.from({ length: 11 }, (_, i) => [
          `top.v[${10 - i}]`,
          spell(v.map((value) => value[i])),
        ]);
        expect(waves).to.eql({
          'top.a': spell(a),
          'top.b': spell(a),
          'top.c': spell(a),
          'top.still': '1',
          ...Object.fromEntries(bits),
        });
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 80 });
  });

  it('knows nothing from $dumpoff until a value is stated again', async () => {
    const { waves } = await readAll(fstFile({ signals: { a: [...'01010110'] }, switches: [2, 4, 6] }));
    expect(waves['top.a']).to.equal('0 1:1 2:x 4:0 5:1 6:x');
  });

  it('keeps femtoseconds exact past 2^53 of them', async () => {
    const file = fstFile({ signals: { a: [...'00001'] }, exponent: -15, stride: 4e15 + 125 });
    expect((await readAll(file, 1)).waves['top.a']).to.equal('0 16000000000001:1');
  });

  it('takes times as exact only from a simulator', async () => {
    const resolution = async (changes: Partial<FstDump>) => (await readAll(dump(changes))).resolution?.source;
    expect(await resolution({})).to.equal('simulator');
    expect(await resolution({ writer: 'fstWriter', direction: 1 })).to.equal('simulator');
    expect(await resolution({ writer: 'fstWriter' })).to.equal(undefined);
    expect(await resolution({ writer: 'libsigrok 0.5.2' })).to.equal(undefined);
  });

  it('ends a look at the block that brings enough changes', async () => {
    const opened = await openBytes(dump({ stepsPerBlock: 1 }));
    const { end } = await opened.read([{ channel: opened.channels[0], bit: 0 }], () => undefined, 2);
    expect(end).to.equal(2000);
  });

  it('unpacks only the chosen handles', async () => {
    const file = dump();
    // The last zlib header before the geometry is that of the vector's changes.
    file[file.findLastIndex((byte, at) => byte === 0x78 && file[at + 1] === 0x9c) + 3] ^= 4;
    expect(await refusalOf(file)).to.contain('damaged at the block at byte 330');
    const opened = await openBytes(file);
    const { signals } = await opened.read([{ channel: opened.channels[0], bit: 0 }], () => undefined);
    expect([...signals[0].times!]).to.eql([2000, 4000]);
  });

  it('refuses a dump that is cut anywhere or was never closed', async () => {
    expect(await survivors(cutAtEachByte(dump()))).to.eql([]);
    expect(await refusalOf(join(dump().slice(0, 330), [255], Array(40).fill(0)))).to.contain('never closed');
  });

  it('meets a damaged byte with a refusal or a result, never a crash', async () => {
    for (const file of [dump({ type: 5, hierarchy: 7, switches: [2, 3] }), dump({ hierarchy: 6 })])
      expect((await survivors(withEachByteDamaged(file))).length).to.be.below(file.length - 100);
  });
});

describe("FST's packers", () => {
  const unpack = (packer: Unpack, size: number, ...parts: Parameters<typeof join>) =>
    new TextDecoder().decode(packer(new Cursor(join(...parts), 'here'), size).bytes);

  it('unpacks LZ4 with a long copy that overlaps itself', () => {
    expect(unpack(lz4, 279, [0x2f], 'ab', [2, 0, 255, 2, 0x10], '!')).to.equal('ab'.repeat(139) + '!');
  });

  it('unpacks both levels of FastLZ, and a far copy', () => {
    expect(unpack(fastLz, 266, [1], 'ab', [0xe0, 255, 1])).to.equal('ab'.repeat(133));
    // 9 + 32 x 255 + 21 copies of "-", then three bytes from 8191 + 2 + 1 back.
    const text = unpack(
      fastLz,
      8197,
      [0x23],
      'abc-',
      [0xe0, ...Array(32).fill(255), 21, 0],
      [0x3f, 255, 0, 2],
    );
    expect(text).to.equal(`abc${'-'.repeat(8191)}abc`);
  });

  it('refuses a copy from before the start, and sizes that cannot be', () => {
    expect(() => unpack(lz4, 5, [0x10], 'a', [2, 0])).to.throw('does not unpack');
    expect(() => unpack(lz4, 2, [0x10], 'a')).to.throw('does not unpack');
    expect(() => unpack(lz4, 2 ** 30, [0x10], 'a')).to.throw('cannot unpack to');
  });
});
