import { expect } from 'chai';
import { digitize } from '../../src/formats/analog/threshold.ts';
import { f32, f64, join, le, readAll, refusalOf, saleaePrefix } from '../support/binary-files.ts';
import { read, sigrokSettings, vcdText, wave, zip } from '../support/capture-files.ts';

describe('oscilloscope tables', () => {
  const RIGOL = {
    'the counter in the middle': ['CH1,X,CH2,Start,Increment', 'Volt,Sequence,Volt,-2e-6,1e-6', 'a,n,b'],
    'the settings first': ['Increment,Start,CH2,CH1,X', '1e-6,-2e-6,Volt,Volt,Sequence', ',,b,a,n'],
    'a column after the settings': ['X,CH1,Start,Increment,CH2', 'Sequence,Volt,-2e-6,1e-6,Volt', 'n,a,,,b'],
    'a column of notes': ['X,CH1,CH2,Start,Increment,Note', 'Sequence,Volt,Volt,-2e-6,1e-6', 'n,a,b,,,ok'],
  };
  for (const [name, [names, units, row]] of Object.entries(RIGOL)) {
    it(`reads a Rigol sequence with ${name}`, async () => {
      const rows = [0, 1, 2, 3].map((n) =>
        row.replace(/[nab]/g, (cell) => String({ n, a: n < 2 ? 0.25 : 3.25, b: n % 2 ? 2.5 : 0.5 }[cell])),
      );
      const { waves, span } = await readAll(join([names, units, ...rows, ''].join('\n')), 1e6);
      expect(waves).to.eql({ CH1: '0.25 0.25 3.25 3.25', CH2: '0.5 2.5 0.5 2.5' });
      expect(span).to.eql([-2, 1]);
    });
  }

  it('names the Tektronix channels that are on a second time base', async () => {
    const rows = [1, 2, 3, 4].map((i) => `${i}e-8,0.5,,${2 * i}e-8,3.3\n`).join('');
    const { waves, warnings } = await readAll(join(`Model,MSO54,,Model,MSO54\nTIME,CH1,,TIME,CH3\n${rows}`));
    expect(waves).to.have.all.keys('CH1');
    expect(warnings.join()).to.contain('second time base are left out: "CH3".');
  });
});

describe('voltages that are missing or off the screen', () => {
  const rest = (value: number) => Array(10).fill(value);
  const logic = (...volts: number[][]) =>
    wave(digitize([{ volts: Float32Array.from(volts.flat()), start: 0, period: 1000 }])[0].signal);

  it('are unknown in a gap, and make no edge there', () => {
    expect(logic(rest(0), [NaN, NaN], rest(2))).to.equal('0 10:x 12:1');
    expect(logic(rest(0), rest(2), [NaN], rest(2))).to.equal('0 9.5:1 20:x 21:1');
    expect(logic(rest(3.3), [NaN], rest(3.3))).to.equal('1 10:x 11:1');
  });

  it('count as high above the screen and as low below it', () => {
    for (const off of [Infinity, 9.9e37]) {
      expect(logic(rest(0), rest(off), rest(0))).to.equal('0 9:1 20:0');
      expect(logic(rest(3.3), rest(-off), rest(3.3))).to.equal('1 9:0 20:1');
      expect([logic(rest(off)), logic(rest(-off))]).to.eql(['1', '0']);
    }
  });
});

describe('damaged numbers', () => {
  it('are described in words', async () => {
    const analog = (rate: number, volts: number) =>
      join(saleaePrefix(1, 1), le(1), f64(0, 0, rate), le(1), le(1), f32(volts));
    expect(await refusalOf(analog(NaN, 1))).to.contain('its sample rate is not a finite number');
    expect(await refusalOf(analog(1e6, NaN))).to.contain('byte 64: a voltage is not a finite number');
  });

  it('do not become the resolution', async () => {
    const table = await read('Sample Interval,1e19\nTime [us],CS,SCK\n0,1,0\n2,0,0\n4,0,1\n');
    const header = '$timescale 1 us $end $comment Acquisition with 2/8 channels at 0.0000001 Hz $end';
    const dump = await read(vcdText('#0 1! 0"\n#2 0!\n#4 1"\n', header));
    for (const { trace } of [table, dump]) expect(trace.resolution).to.eql({ ps: 2e6, source: 'grid' });
  });

  it("in an archive's directory do not hide a channel", async () => {
    const name = 'analog-1-3-1';
    const file = zip({ ...sigrokSettings({ analog3: 'SI' }), 'logic-1-1': 'ab', [name]: f32(0, 1) }, 0);
    const entry = String.fromCharCode(...file).lastIndexOf(name) - 46;
    // The size alone, and with the CRC and the packed size.
    for (const from of [24, 16])
      expect(await refusalOf(file.slice().fill(0, entry + from, entry + 28))).to.contain('is damaged');
    // The name is taken for an extra field.
    const nameless = file.with(entry + 28, 0).with(entry + 30, name.length);
    expect(await refusalOf(nameless)).to.contain('is damaged');
  });
});
