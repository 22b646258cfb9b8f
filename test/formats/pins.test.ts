import { expect } from 'chai';
import { PinChoiceError } from '../../src/formats/read-capture.ts';
import { read, refusal, sigrokSettings, zip } from '../support/capture-files.ts';

function probes(names: string[]) {
  const keys = Object.fromEntries(names.map((name, i) => [`probe${i + 1}`, name]));
  return zip({ ...sigrokSettings(keys), 'logic-1': new Uint8Array(1) });
}

/** "tb{ cs io[3:0] dut{ ncs=cs } }" declares scopes, a vector, and ncs as an alias of cs. */
function design(outline: string) {
  const declarations = outline.split(' ').map((word, i, words) => {
    if (word === '}') return '$upscope $end';
    if (word.endsWith('{')) return `$scope module ${word.slice(0, -1)} $end`;
    const [name, alias] = word.split('=');
    const width = 1 + Number(/\[(\d+):0\]/.exec(name)?.[1] ?? 0);
    return `$var wire ${width} v${alias ? words.indexOf(alias) : i} ${name} $end`;
  });
  return `$timescale 1ns $end ${declarations.join('\n')} $enddefinitions $end #0`;
}

describe('pins by name', () => {
  // In the order CS, SCK, SI, SO, HOLD, WP.
  const USUAL = [
    'CS#,SCLK,MOSI,MISO,HOLD#,WP#',
    'nCS,CLK,DI,DO,nHOLD,nWP',
    'ss,sck,sdi,sdo,hold_n,wp_n',
    'csn,clock,si,so',
    '/CS,SCK,DQ0,DQ1,DQ3,DQ2',
    'flash_csb,flash_clk,flash_io0,flash_io1,flash_io3,flash_io2',
    'SPI1_NSS,SPI1_SCK,SPI1_MOSI,SPI1_MISO',
    'spiCs,spiClk,spiCopi,spiCipo',
    'o_qspi_cs_n,o_qspi_sck,qspi_d0,qspi_d1',
    'spi_csn_o,spi_clk_o,spi_mosi_o,spi_miso_i',
    'CS (yellow),D1 - SCK,SI/IO0,SO/IO1,HOLD#/IO3,WP#/IO2',
    'Enable,Clock,MOSI,MISO',
  ];
  for (const list of USUAL) {
    it(`knows ${list}`, async () => {
      const names = list.split(',');
      const { pins, warnings } = await read(probes(['D2', 'Channel_3', ...names.toReversed()]));
      expect([Object.values(pins), warnings]).to.eql([names, []]);
    });
  }

  const DESIGNS = [
    ['tb{ clk cs_n sclk io[3:0] io_oe[3:0] cs_auto }', 'cs_n sclk io[0] io[1] io[3] io[2]'],
    ['tb{ clk cs_n io[1] io[0] sclk_en sclk }', 'cs_n sclk io[0] io[1]'],
    ['tb{ clk sys_clk flash_clk lcd_cs lcd_mosi flash_csb fifo_wp }', 'flash_csb flash_clk'],
    ['tb{ clk adc_cs adc_sck adc_miso flash_cs flash_sck }', 'flash_cs flash_sck'],
    ['tb{ lcd_cs flash_cs spi_sck spi_mosi }', 'flash_cs spi_sck spi_mosi'],
    ['tb{ clk cpu{ clk cs hold } spi{ cs sck mosi } fifo{ wp } }', 'spi.cs spi.sck spi.mosi'],
    ['tb{ cs sck mosi flash{ qspi_cs=cs qspi_sck=sck qspi_io0=mosi } }', 'cs sck mosi'],
    ['tb{ clk cs_n gen{ sclk } }', 'cs_n gen.sclk'],
    ['TOP{ tb{ cs } } TOP{ tb{ cs=cs sck } }', 'cs sck'],
  ];
  for (const [outline, expected] of DESIGNS) {
    it(`takes ${expected} from ${outline}`, async () => {
      const { pins, warnings } = await read(design(outline));
      expect([Object.values(pins).join(' '), warnings]).to.eql([expected, []]);
    });
  }

  it('says when another chip select is as likely', async () => {
    const { pins, warnings } = await read(design('tb{ ss_n[1:0] sck }'));
    expect(pins.cs).to.equal('ss_n[0]');
    expect(warnings[0]).to.contain('"ss_n[1]" could be too');
  });

  it('offers the channels when a required pin has no usual name', async () => {
    const error = await refusal(probes(['D0', 'D1', 'Channel_3', 'SCK']));
    expect(error).to.be.instanceOf(PinChoiceError);
    expect(error).to.deep.include({ channels: ['D0', 'D1', 'Channel_3', 'SCK'], pins: { sck: 'SCK' } });
    expect(error.message).to.contain('no channel was found for CS.');
  });
});

describe('pins that the user assigns', () => {
  const TWO_BUSES = design('tb{ gpio[31:0] a{ cs sck mosi miso } b{ cs sck mosi } }');

  for (const cs of ['b.cs', 'tb.b.cs', '/tb/b/CS']) {
    it(`takes ${cs}, and the other pins from its scope`, async () => {
      expect((await read(TWO_BUSES, { pins: { cs } })).pins).to.eql({
        cs: 'b.cs',
        sck: 'b.sck',
        si: 'b.mosi',
      });
    });
  }

  it('takes short names and vector bits, and leaves a pin out', async () => {
    const { pins } = await read(TWO_BUSES, { pins: { si: 'miso', so: '', wp: 'gpio[17]' } });
    expect(pins).to.eql({ cs: 'a.cs', sck: 'a.sck', si: 'a.miso', wp: 'gpio[17]' });
  });

  it('tells channels of one name apart', async () => {
    const { pins } = await read(probes(['A', 'A']), { pins: { cs: 'A (2)', sck: 'A' } });
    expect(pins).to.eql({ cs: 'A (2)', sck: 'A' });
  });

  it('finds a bit of a vector that is too wide to list', async () => {
    const { channels } = await read(design('cs sck ram[999999:0]'), { pins: { si: 'ram[70000]' } });
    expect(channels).to.eql(['cs', 'sck', 'ram[70000]']);
  });

  const PROBLEMS = [
    ['"nope", given for CS, is not among', { cs: 'nope' }],
    ['fits 2 channels, such as "a.cs", "b.cs"', { cs: 'cs' }],
    ['Name one bit, such as "gpio[0]"', { si: 'gpio' }],
    ['"gpio[32]", given for SI, is not among', { si: 'gpio[32]' }],
    ['cannot be the same', { cs: 'a.cs', sck: 'a.cs' }],
    ['no channel was found for SCK', { sck: '' }],
  ] as const;
  for (const [message, pins] of PROBLEMS) {
    it(`explains: ${message}`, async () => {
      const error = await refusal(TWO_BUSES, { pins });
      expect(error).to.be.instanceOf(PinChoiceError);
      expect(error.message).to.contain(message);
    });
  }
});
