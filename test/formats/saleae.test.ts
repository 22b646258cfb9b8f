import { expect } from 'chai';
import fc from 'fast-check';
import {
  cutAtEachByte,
  f32,
  f64,
  join,
  le,
  readAll,
  refusalOf,
  salChannel,
  saleaePrefix,
  salFile,
  survivors,
  waveOfSamples,
  withEachByteDamaged,
} from '../support/binary-files.ts';
import { zip } from '../support/capture-files.ts';

const US = 1e6;
const seconds = (...microseconds: number[]) => f64(...microseconds.map((time) => time / 1e6));
const digital = (...edges: number[]) =>
  join(saleaePrefix(0, 0), le(1, 4), seconds(-2, 9), le(edges.length), seconds(...edges));
const part = (level: number, start: number, end: number, ...edges: number[]) =>
  join(le(level, 4), f64(1e7), seconds(start, end), le(edges.length), seconds(...edges));
const PARTS = join(saleaePrefix(1, 0), le(3), part(0, 0, 4, 1), part(1, 4, 6, 5), part(1, 8, 10, 9));
const ANALOG = join(saleaePrefix(0, 1), seconds(-1), le(4e6), le(4), le(3), f32(0.5, 3.25, -1));

describe('Saleae binary exports', () => {
  it('reads version 0, named after the file, in chunks of any size', async () => {
    for (const chunkSize of [1, 7, 1000]) {
      const { waves, span, resolution } = await readAll(digital(-1, 3), US, {
        name: 'a/b\\cs.bin',
        chunkSize,
      });
      expect([waves, span, resolution]).to.eql([{ cs: '1 -1:0 3:1' }, [-2, 9], undefined]);
    }
  });

  it('reads version 1, with its rate, and no level between its parts', async () => {
    const { waves, resolution } = await readAll(PARTS, US);
    expect([waves.capture, resolution?.ps]).to.eql(['0 1:1 5:0 6:x 8:1 9:0', 100_000]);
  });

  it('reads voltages', async () => {
    const { waves, signals, span, opened } = await readAll(ANALOG, US, { chunkSize: 5 });
    expect([waves.capture, span, opened.channels[0].analog]).to.eql(['0.5 3.25 -1', [-1, 2], true]);
    expect(signals[0]).to.include({ start: -US, period: US });
  });

  it('reads the first of several waveforms, and says so', async () => {
    const waveform = (start: number) => join(seconds(start, start), f64(1e6), le(2), le(2), f32(start, 1));
    const { waves, span, warnings } = await readAll(
      join(saleaePrefix(1, 1), le(2), waveform(3), waveform(50)),
      US,
    );
    expect([waves.capture, span]).to.eql(['3 1', [3, 7]]);
    expect(warnings[0]).to.contain('Only the first');
  });

  it('refuses every cut, and survives every damaged byte', async () => {
    for (const file of [digital(1, 2), PARTS, ANALOG]) {
      expect(await survivors(cutAtEachByte(file))).to.eql([]);
      expect((await survivors(withEachByteDamaged(file))).length).to.be.below(file.length - 16);
    }
  });
});

describe('Saleae .sal files', () => {
  const BLOCKS = [{ start: 100, level: 1, runs: [10, 10, 10] }];

  it('finds every edge, for any version, blocks, kept range and chunks', async () => {
    const runs = fc.array(fc.integer({ min: 1, max: 300 }), { minLength: 1 });
    const blocks = fc.array(fc.record({ level: fc.nat(1), runs }), { minLength: 1, maxLength: 4 });
    const cases = [fc.constantFrom(1, 2, 3), blocks, fc.nat(), fc.nat(), fc.nat(60)] as const;
    const property = fc.asyncProperty(...cases, async (version, parts, a, b, chunk) => {
      const levels: number[] = [];
      const placed = parts.map((block) => {
        const start = 500 + levels.length;
        block.runs.forEach((run, i) => levels.push(...Array(run).fill((block.level + i) % 2)));
        return { ...block, start };
      });
      const [first, last] = [a % levels.length, b % levels.length].sort((x, y) => x - y);
      const file = salFile(salChannel(version, placed, [500 + first, 501 + last]));
      const { waves, span } = await readAll(file, US, { chunkSize: 9 + chunk });
      expect(waves).to.eql({ 'Channel 3': waveOfSamples(levels.slice(first, last + 1), -500 - first) });
      expect(span).to.eql([500 + first, 501 + last]);
    });
    await fc.assert(property, { seed: 1, numRuns: 50 });
  });

  it('reads runs of several bytes and past 32 bits, and gaps between blocks', async () => {
    const blocks = [
      { start: 0, level: 0, runs: [18655, 1], bytes: [0x41, 0x91, 0x5e, 0] },
      { start: 20000, level: 1, runs: [5e9, 1] },
    ];
    const { waves } = await readAll(salFile(salChannel(2, blocks)), US);
    expect(waves['Channel 3']).to.equal('0 18655:1 18656:x 20000:1 5000020000:0');
  });

  it('counts from the kept range after hours of recording', async () => {
    const { waves, warnings } = await readAll(salFile(salChannel(2, [{ ...BLOCKS[0], start: 4e10 }])), US);
    expect([waves['Channel 3'], warnings.length]).to.eql(['1 10:0 20:1', 1]);
  });

  it('takes names, the trigger and the SPI analyzer from the settings', async () => {
    const settings = Object.entries({ Enable: 3, Clock: 9, MISO: null, 'Enable Line': 1 });
    for (const row of [{ channel: { type: 'Digital', deviceChannel: 3 } }, { type: 'Digital', index: 3 }]) {
      const data = {
        rowsSettings: [
          null,
          { name: 'volts', channel: { type: 'Analog', deviceChannel: 3 } },
          { name: 'sel', ...row },
        ],
        timeManager: { t0: { type: 'trigger' } },
        digitalTriggerTime: 110e-6,
        analyzers: [
          { type: 'I2C' },
          { type: 'SPI', settings: settings.map(([title, value]) => ({ title, setting: { value } })) },
        ],
      };
      const { waves, opened } = await readAll(salFile(salChannel(1, BLOCKS), data), US);
      expect(waves).to.eql({ sel: '1 0:0 10:1' });
      expect(opened).to.deep.include({ suggestedPins: { cs: opened.channels[0] }, selectActiveHigh: true });
    }
  });

  it('never misreads an archive with a damaged byte', async () => {
    const file = salFile(salChannel(1, BLOCKS));
    for (const { waves } of await survivors(withEachByteDamaged(file)))
      expect(waves).to.eql({ 'Channel 3': '1 110000:0 120000:1' });
  });

  it('refuses a channel that is cut anywhere', async () => {
    expect(await survivors(cutAtEachByte(salChannel(1, BLOCKS)).map((cut) => salFile(cut)))).to.eql([]);
  });

  const REFUSALS: [string, Uint8Array][] = [
    [
      '"digital-3.bin": the runs of a block of 31 samples add up to 30',
      salFile(salChannel(2, [{ ...BLOCKS[0], end: 131 }])),
    ],
    ['a block is out of order', salFile(salChannel(2, [...BLOCKS, ...BLOCKS]))],
    ['Versions 1 to 3', salFile(salChannel(4, BLOCKS))],
    ['analog ones of a .sal file cannot be read', zip({ 'meta.json': '{"data":{}}', 'analog-0.bin': '' })],
    ['settings of a Logic 2 capture', zip({ 'meta.json': '{' })],
    ['Open the .sal file itself', salChannel(1, BLOCKS)],
    ['version 2 and type 0', saleaePrefix(2, 0)],
    ["byte 52: an edge's time is out of order", digital(3, 2)],
    ['byte 52: 8 bytes follow the end', join(digital(3), seconds(4))],
    ['byte 56: a voltage is not a finite number', join(ANALOG.slice(0, -4), f32(NaN))],
  ];
  for (const [cause, file] of REFUSALS) {
    it(`refuses with: ${cause}`, async () => expect(await refusalOf(file)).to.contain(cause));
  }
});
