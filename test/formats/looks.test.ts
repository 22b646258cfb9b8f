import { expect } from 'chai';
import {
  f64,
  join,
  kvdatFile,
  kvdatTrack,
  le,
  openBytes,
  salChannel,
  saleaePrefix,
  salFile,
} from '../support/binary-files.ts';
import { read, zip } from '../support/capture-files.ts';

const US = 1e6;
const SAMPLES = Array.from({ length: 100 }, (_, i) => i + 1);
const rows = SAMPLES.map((i) => `${i - 1},${i - 1},0,${(i - 1) % 2}\n`).join('');

/** In each, one channel starts low and changes at every microsecond up to 99. */
const FILES = {
  Kingst: kvdatFile({ samples: 100 }, kvdatTrack(0, 0, ...SAMPLES)),
  'Saleae export': join(
    saleaePrefix(0, 0),
    le(0, 4),
    f64(0, 1e-4),
    le(99),
    f64(...SAMPLES.slice(0, 99).map((i) => i / 1e6)),
  ),
  '.sal': salFile(
    salChannel(
      2,
      SAMPLES.slice(0, 10).map((i) => ({ start: 10 * i - 10, level: 0, runs: Array(10).fill(1) })),
    ),
  ),
  '.ila': zip({ 'waveform.csv': `Sample in Buffer,Sample in Window,TRIGGER,sck\n${rows}` }),
};

describe('a look for the pins', () => {
  for (const [name, file] of Object.entries(FILES)) {
    it(`ends early in a ${name} file, and says so`, async () => {
      const opened = await openBytes(file, { chunkSize: 40, samplePeriod: US });
      const look = (enough?: number) =>
        opened.read([{ channel: opened.channels[0], bit: 0 }], () => undefined, enough);
      const [short, whole] = [await look(15), await look()];
      expect([short.isPartial, whole.isPartial]).to.eql([true, false]);
      expect(short.end).to.be.within(14 * US, 25 * US);
      expect(short.signals[0].times[12]).to.equal(13 * US);
      expect(whole.signals[0].times).to.have.length(99);
    });
  }

  it('is not taken for the whole of a long table', async () => {
    const frame = (i: number) => {
      const step = i % 20;
      return `${i},${Number(step < 2)},${Number(step > 2 && step < 19 && step % 2 === 1)},${Number(step > 12 && step < 17)}`;
    };
    const text = `Time [us],CS,SCK,other\n${Array.from({ length: 200_000 }, (_, i) => frame(i)).join('\n')}\n`;
    const { trace } = await read(text);
    expect([trace.end, trace.pins.sck.times.length]).to.eql([199_999 * US, 160_000]);
  });
});
