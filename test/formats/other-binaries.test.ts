import { expect } from 'chai';
import {
  cutAtEachByte,
  f32,
  join,
  kvdatFile,
  kvdatTrack,
  openBytes,
  readAll,
  refusalOf,
  survivors,
  withEachByteDamaged,
} from '../support/binary-files.ts';
import { sigrokSettings, vcdText, zip } from '../support/capture-files.ts';

const US = 1e6;

describe('Kingst .kvdat files', () => {
  const kvdat = (settings: string, ...tracks: Uint8Array[]) =>
    kvdatFile({ settings, samples: 5e9, trigger: 10 }, ...tracks);

  it('reads the saved channels, with their names, from the trigger', async () => {
    const settings = `${' '.repeat(5000)}<chnShowName1>片选 &amp; more</chnShowName1>`;
    const file = kvdat(settings, kvdatTrack(1, 1, 4, 2 ** 32 + 10, 5e9), kvdatTrack(11, 0, 5e9));
    const { waves, span, resolution } = await readAll(file, US, { chunkSize: 7 });
    expect(waves).to.eql({ '片选 & more': '1 -6:0 4294967296:1', CH11: '0' });
    expect([span, resolution?.ps]).to.eql([[-10, 5e9 - 10], US]);
  });

  it('refuses every cut, and survives every damaged byte', async () => {
    const file = kvdat('', kvdatTrack(0, 1, 4, 9, 5e9));
    expect(await survivors(cutAtEachByte(file))).to.eql([]);
    expect((await survivors(withEachByteDamaged(file))).length).to.be.below(file.length - 30);
  });

  it('names the place of an edge out of order', async () => {
    expect(await refusalOf(kvdat('', kvdatTrack(0, 1, 9, 4, 5e9)))).to.contain(
      'byte 82: an edge is out of order',
    );
  });
});

describe('Vivado .ila files', () => {
  const header = '$version Vivado v2019.1 $end $timescale 1ps $end $var reg 1 # _TRIGGER $end';
  const dump = vcdText('#0 1! 0" 0#\n#2 0!\n#3 1"\n#4\n', header);
  const table =
    'Sample in Buffer,Sample in Window,TRIGGER,cs,sck\n0,0,0,1,0\n1,1,0,1,0\n2,2,1,0,0\n3,3,0,0,1\n';

  for (const [name, content] of Object.entries({ 'waveform.vcd': dump, 'waveform.csv': table })) {
    it(`asks for the clock period, then reads ${name}`, async () => {
      const file = zip({ [name]: content });
      expect(await refusalOf(file)).to.contain('counts clocks');
      expect((await readAll(file, 1000, { samplePeriod: 10_000 })).waves).to.include({
        cs: '1 20:0',
        sck: '0 30:1',
      });
    });
  }

  it('names the member that is at fault', async () => {
    expect(await refusalOf(zip({ 'waveform.csv': '' }), { samplePeriod: 1 })).to.contain(
      'in "waveform.csv", ',
    );
  });
});

describe('sigrok sessions with analog channels', () => {
  const volts = f32(0, 1.5, 3.25);
  const parts = { 'analog-1-3-2': volts.slice(5), 'analog-1-3-1': volts.slice(0, 5) };
  const settings = sigrokSettings({ analog3: 'A0', analog4: 'unsaved' });

  it('reads both kinds over the samples that they share', async () => {
    const { waves, span, warnings } = await readAll(
      zip({ ...settings, ...parts, 'logic-1-1': join([1, 2, 2, 1]) }),
      US,
    );
    expect([waves, span]).to.eql([{ 'CS#': '1 1:0', CLK: '0 1:1', A0: '0 1.5 3.25' }, [0, 3]]);
    expect(warnings[0]).to.contain('differ in length');
  });

  it('reads a session with no logic', async () => {
    const keys = { capturefile: undefined, unitsize: undefined, analog1: 'CH1' };
    const { waves, signals } = await readAll(zip({ ...sigrokSettings(keys), 'analog-1-1-1': volts }));
    expect(waves).to.eql({ CH1: '0 1.5 3.25' });
    expect(signals[0]).to.include({ start: 0, period: US });
  });

  it('refuses a missing part', async () => {
    expect(await refusalOf(zip({ ...settings, 'analog-1-3-2': volts }))).to.contain('"analog-1-3-1", a part');
  });

  it('ends a look at the part that brings enough changes', async () => {
    const opened = await openBytes(
      zip({ ...settings, 'logic-1-1': join([0, 1, 0]), 'logic-1-2': join([1]) }),
    );
    expect((await opened.read([{ channel: opened.channels[0], bit: 0 }], () => undefined, 2)).end).to.equal(
      3 * US,
    );
  });
});

describe('files that cannot be read', () => {
  const ADVICE = { 'a.logicdata': 'export the data as CSV or VCD', 'a.FSDB': 'fsdb2vcd', 'a.wfm': 'as CSV' };
  for (const [name, advice] of Object.entries(ADVICE)) {
    it(`says what to do about ${name}`, async () => {
      expect(await refusalOf(join([0x7f, 1, 10, 0, 0]), { name })).to.contain(advice);
    });
  }

  it('does not take a failed download for what its name says', async () => {
    expect(await refusalOf(join('<html>404</html>'), { name: 'a.logicdata' })).to.contain('a web page');
  });

  it('tells XML settings from a capture', async () => {
    expect(await refusalOf(join('<?xml version="1.0"?><settings/>'))).to.contain('XML with no samples');
  });
});
