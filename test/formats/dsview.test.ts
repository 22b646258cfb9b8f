import { expect } from 'chai';
import fc from 'fast-check';
import {
  join,
  openBytes,
  readAll,
  refusalOf,
  survivors,
  waveOfSamples,
  withEachByteDamaged,
} from '../support/binary-files.ts';
import { zip } from '../support/capture-files.ts';

const US = 1e6;
const header = (lines: string, version = 3) =>
  `[version]\nversion = ${version}\n[header]\nsamplerate = 1 MHz\n${lines}\n`;
const PROBES = 'probe0 = a\nprobe5 = b';
const SAMPLES = { 'L-0/0': join([0x0f]), 'L-5/0': join([0x06]) };
const WAVES = { a: '1 4:0', b: '0 1:1 3:0' };

describe('DSView files', () => {
  it('finds every change, for any blocks, length and chunks', async () => {
    const bytes = fc.array(
      fc.tuple(fc.oneof(fc.constantFrom(0, 255), fc.nat(255)), fc.integer({ min: 1, max: 40 })),
      { minLength: 1 },
    );
    const property = fc.asyncProperty(bytes, fc.nat(), fc.nat(50), async (runs, length, chunk) => {
      const data = runs.flatMap(([byte, count]) => Array(count).fill(byte));
      // Half the time the header claims more than was saved, as after saving a range.
      const total = 1 + (length % (16 * data.length));
      const size = Math.ceil(data.length / 12);
      const blocks = Array.from({ length: 12 }, (_, i) => [
        `L-2/${i}`,
        join(data.slice(i * size, (i + 1) * size)),
      ]);
      const settings = header(`total samples = ${total}\ntotal blocks = 12\nprobe2 = a`);
      const file = zip({ header: settings, ...Object.fromEntries(blocks.reverse()) });
      const levels = data
        .flatMap((byte) => Array.from({ length: 8 }, (_, bit) => (byte >> bit) & 1))
        .slice(0, total);
      const { waves, span } = await readAll(file, US, { chunkSize: 3 + chunk });
      expect([waves.a, span]).to.eql([waveOfSamples(levels), [0, levels.length]]);
    });
    await fc.assert(property, { seed: 1, numRuns: 40 });
  });

  it('reads version 1, which states no version', async () => {
    const file = zip({
      header: '[header]\nsamplerate = 1 MHz\ntotal samples = 3\nprobe0 = a\nprobe9 = b',
      data: join([1, 0, 1, 2, 0, 2, 1, 0]),
    });
    expect((await readAll(file, US)).waves).to.eql({ a: '1 2:0', b: '0 1:1' });
  });

  it('pairs probes and folders in order when their numbers disagree', async () => {
    expect(
      (await readAll(zip({ header: header('probe0 = a\nprobe1 = b', 2), ...SAMPLES }), US)).waves,
    ).to.eql(WAVES);
  });

  it('suggests the pins of its SPI decoder, and does without a broken one', async () => {
    const open = (decoders: string) => openBytes(zip({ header: header(PROBES), decoders, ...SAMPLES }));
    const spi = {
      id: '1:spi',
      channel: [{ clk: 0 }, { cs: '5' }, { miso: -1 }],
      options: { cs_polarity: 'active-high' },
    };
    const opened = await open(`\uFEFF${JSON.stringify([{ id: '0:uart' }, spi])}`);
    const [sck, cs] = opened.channels;
    expect(opened).to.deep.include({ suggestedPins: { cs, sck }, selectActiveHigh: true });
    expect((await open('[{')).suggestedPins).to.equal(undefined);
  });

  it('ends a look early, with the same span for every wire', async () => {
    const file = zip({ header: header(PROBES), ...SAMPLES, 'L-0/1': join([1]), 'L-5/1': join([1]) });
    const opened = await openBytes(file);
    const wires = opened.channels.map((channel) => ({ channel, bit: 0 }));
    const { end, signals } = await opened.read(wires.reverse(), () => undefined, 1);
    expect([end, ...signals.map(({ times }) => times!.length)]).to.eql([8 * US, 2, 1]);
  });

  it('never misreads an archive with a damaged byte', async () => {
    for (const { waves } of await survivors(withEachByteDamaged(zip({ header: header(PROBES), ...SAMPLES }))))
      expect(waves).to.eql({ a: '1 4000:0', b: '0 1000:1 3000:0' });
  });

  const REFUSALS: [string, Record<string, string | Uint8Array>][] = [
    ['version 4', { header: header(PROBES, 4) }],
    ['oscilloscope or data acquisition mode', { header: header('device mode = 1') }],
    ['it has no "L-0/1"', { header: header(`${PROBES}\ntotal blocks = 99999999999`) }],
    ['differ in length', { 'L-5/1': 'x' }],
    ['names 2 probes and holds samples of 3', { 'L-7/0': 'x' }],
    ['"many" as the total samples', { header: header(`${PROBES}\ntotal samples = many`) }],
    ['does not state its sample rate', { header: header(`${PROBES}\nsamplerate = 0`) }],
  ];
  for (const [cause, members] of REFUSALS) {
    it(`refuses with: ${cause}`, async () => {
      expect(await refusalOf(zip({ header: header(PROBES), ...SAMPLES, ...members }))).to.contain(cause);
    });
  }
});
