import { expect } from 'chai';
import fc from 'fast-check';
import { fileFromBlob } from '../../src/formats/capture-file.ts';
import { readCapture } from '../../src/formats/read-capture.ts';
import { Timebase } from '../../src/formats/timebase.ts';
import { join, le, waveOfSamples } from '../support/binary-files.ts';
import { read, refusal, sigrokSettings, wave, zip } from '../support/capture-files.ts';

const SAMPLES = Uint8Array.of(1, 1, 0, 2, 0, 2, 2, 1);
const session = (keys = {}, level: 0 | 6 = 6) =>
  zip({ ...sigrokSettings(keys), 'logic-1-1': SAMPLES }, level);

/** The same archive with every size and offset moved to ZIP64 fields, after APPNOTE 4.3.14 and 4.5.3. */
function asZip64(archive: Uint8Array) {
  const view = new DataView(archive.buffer);
  const end = archive.length - 22;
  const [count, start] = [view.getUint16(end + 10, true), view.getUint32(end + 16, true)];
  const out = [...archive.subarray(0, start)];
  for (let at = start; at < end;) {
    const entry = archive.slice(at, at + 46 + view.getUint16(at + 28, true));
    const large = [24, 20, 42].flatMap((field) => le(view.getUint32(at + field, true), 8));
    entry.fill(255, 20, 28).fill(255, 42, 46)[30] = 28;
    out.push(...entry, 1, 0, 24, 0, ...large);
    at += entry.length;
  }
  const sizes = [count, count, out.length - start, start].flatMap((value) => le(value));
  const record = join('PK', [6, 6], le(44), le(0, 12), sizes);
  const locator = join('PK', [6, 7], le(0, 4), le(out.length), le(1, 4));
  return join(out, record, locator, 'PK', [5, 6], Array(16).fill(255), [0, 0]);
}

describe('sigrok sessions', () => {
  it('reads a Blob, with progress', async () => {
    const progress: number[] = [];
    const file = fileFromBlob(new Blob([session()]), 'renamed.txt');
    const { trace, pins } = await readCapture([file], { onProgress: (share) => progress.push(share) });
    expect(pins).to.eql({ cs: 'CS#', sck: 'CLK' });
    expect(wave(trace.pins.cs, 1e6)).to.equal('1 2:0 7:1');
    expect(wave(trace.pins.sck, 1e6)).to.equal('0 3:1 4:0 5:1 7:0');
    expect(trace).to.deep.include({ start: 0, end: 8e6, resolution: { ps: 1e6, source: 'file' } });
    expect(progress.at(-1)).to.equal(1);
  });

  it('reads version 1, with its spaces, triggers and single member', async () => {
    const metadata =
      '[device 1]\ncapturefile = logic-1\nunitsize = 1\ntotal probes = 16\nsamplerate = 25 MHz\n' +
      'probe1 = CS#\n trigger1 = 1\nprobe2 = SPI\\sCLK\n';
    const { trace, channels } = await read(zip({ version: '1', 'logic-1': SAMPLES, metadata }));
    expect(channels).to.eql(['CS#', 'SPI CLK']);
    expect(wave(trace.pins.cs)).to.equal('1 80:0 280:1');
  });

  it('reads ZIP64', async () => {
    expect(wave((await read(asZip64(session()))).trace.pins.cs, 1e6)).to.equal('1 2:0 7:1');
  });

  it('joins parts in numeric order', async () => {
    const numbers = [1, 10, 11, 2, 3, 4, 5, 6, 7, 8, 9];
    const parts = Object.fromEntries(numbers.map((n) => [`logic-1-${n}`, Uint8Array.of(n < 10 ? 1 : 0)]));
    expect(wave((await read(zip({ ...sigrokSettings(), ...parts }))).trace.pins.cs, 1e6)).to.equal('1 9:0');
  });

  it('finds the changes in and between parts that repeat', async () => {
    const [high, low, pulse] = [
      [1, 1],
      [0, 0],
      [0, 1],
    ].map((samples) => Uint8Array.from(samples));
    const order = [high, high, high, high, low, high, high, pulse, pulse, pulse, high];
    const parts = Object.fromEntries(order.map((samples, index) => [`logic-1-${index + 1}`, samples]));
    expect(wave((await read(zip({ ...sigrokSettings(), ...parts }))).trace.pins.cs, 1e6)).to.equal(
      '1 8:0 10:1 14:0 15:1 16:0 17:1 18:0 19:1',
    );
  });

  const PERIODS = {
    '12.5 MHz': 80_000,
    '500 kHz': 2e6,
    '1000000': 1e6,
    '2m': 500_000,
    '1 GHZ': 1000,
    '24 MHz': 41_667,
  };
  for (const [samplerate, ps] of Object.entries(PERIODS)) {
    it(`reads the rate "${samplerate}"`, async () => {
      expect((await read(session({ samplerate }))).trace.resolution.ps).to.equal(ps);
    });
  }

  it('keeps time exact for two hours', () => {
    expect(new Timebase(1e12, 24e6).at(24e6 * 7200 + 1)).to.equal(7200e12 + 41_667);
    expect(new Timebase(1e12, 33_333_333).at(33_333_333 * 7200)).to.equal(7200e12);
  });

  it('asks for a missing rate, and takes the resolution as the answer', async () => {
    for (const samplerate of [undefined, '0 Hz']) {
      expect((await refusal(session({ samplerate }))).message).to.contain('does not state its sample rate');
      const { trace } = await read(session({ samplerate }), { resolutionPs: 10_000 });
      expect(wave(trace.pins.cs)).to.equal('1 20:0 70:1');
    }
  });

  it('finds every change, for any sample size, bits, parts and chunks', async () => {
    const run = fc.tuple(fc.nat(3), fc.integer({ min: 1, max: 50 }));
    const size = fc.constantFrom(1, 2, 3, 4, 8);
    const cases = [
      size,
      fc.nat(),
      fc.array(run, { minLength: 1 }),
      fc.nat(),
      fc.nat(40),
      fc.boolean(),
    ] as const;
    const property = fc.asyncProperty(...cases, async (unitsize, pick, runs, cut, chunk, isStored) => {
      const bits = [2 + (pick % (8 * unitsize - 3)), 8 * unitsize - 1];
      const states = runs.flatMap(([state, length]) => Array(length).fill(state));
      // The other bits are noise.
      const bytes = new Uint8Array(states.length * unitsize).map((_, i) => i * 37);
      states.forEach((state, i) =>
        bits.forEach((bit, pin) => {
          const at = i * unitsize + (bit >> 3);
          bytes[at] = (bytes[at] & ~(1 << (bit & 7))) | (((state >> pin) & 1) << (bit & 7));
        }),
      );
      const probes = {
        probe1: 'a',
        probe2: 'b',
        [`probe${bits[0] + 1}`]: 'cs',
        [`probe${bits[1] + 1}`]: 'sck',
      };
      const at = cut % bytes.length;
      const parts = { 'logic-1-2': bytes.slice(at), 'logic-1-1': bytes.slice(0, at) };
      const file = zip({ ...sigrokSettings({ unitsize, ...probes }), ...parts }, isStored ? 0 : 6);
      const { trace } = await read(file, { chunkSize: 1 + chunk * chunk });
      [trace.pins.cs, trace.pins.sck].forEach((signal, pin) => {
        expect(wave(signal, 1e6)).to.equal(waveOfSamples(states.map((state) => (state >> pin) & 1)));
      });
    });
    await fc.assert(property, { seed: 1, numRuns: 80 });
  });

  for (const level of [0, 6] as const) {
    it(`never misreads an archive with a damaged byte (level ${level})`, async () => {
      const file = zip({ ...sigrokSettings(), 'logic-1-1': SAMPLES, 'logic-1-2': SAMPLES }, level);
      const { trace } = await read(file);
      let refused = 0;
      for (let at = 0; at < file.length; at++) {
        const outcome = await read(file.with(at, file[at] ^ (1 << (at % 8)))).catch((error) => error);
        if (outcome.name === 'InputError') refused++;
        else expect(outcome.trace, `byte ${at}: ${outcome}`).to.eql(trace);
      }
      expect(refused).to.be.above(file.length / 3);
    });
  }

  it('warns of an incomplete last sample', async () => {
    expect((await read(session({ unitsize: 3 }))).warnings[0]).to.contain('cut off');
  });

  const REFUSALS: [string, string | Uint8Array][] = [
    ['a.sr: the file is empty', ''],
    ['not a ZIP archive', 'hello'],
    ['the archive ends early', session().slice(0, 200)],
    ['ZIP archive of other files ("notes.txt")', zip({ 'notes.txt': 'hello' })],
    ['version "3"', zip({ ...sigrokSettings(), version: '3' })],
    ['no "metadata"', zip({ version: '2' })],
    ['no samples', zip(sigrokSettings())],
    ['no logic channels', session({ capturefile: undefined })],
    ['"0" as the unitsize', session({ unitsize: 0 })],
    ['"fast" as the samplerate', session({ samplerate: 'fast' })],
    ['"logic-1-2", a part', zip({ ...sigrokSettings(), 'logic-1-1': SAMPLES, 'logic-1-3': SAMPLES })],
    ['2.5 hours', zip({ ...sigrokSettings({ samplerate: '1 Hz' }), 'logic-1': new Uint8Array(10_000) })],
    ['decoded bytes, which holds no edges', 'Time [s],Packet ID,MOSI,MISO\n0.1,0,0x05,0xFF\n'],
    ['a picture', Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10)],
    ['gzip', Uint8Array.of(0x1f, 0x8b, 8, 0, 0)],
  ];
  for (const [cause, content] of REFUSALS) {
    it(`refuses with: ${cause}`, async () => {
      expect((await refusal(content, {}, 'a.sr')).message).to.contain(cause);
    });
  }
});
