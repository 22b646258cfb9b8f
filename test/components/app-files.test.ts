import { expect } from 'chai';
import { READ_AT_1234, vcdOf, WRITE_DISABLE, WRITE_ENABLE } from '../support/page-captures.ts';
import {
  button,
  captureName,
  choose,
  click,
  drop,
  editor,
  find,
  findAll,
  notice,
  opcodes,
  openTab,
  press,
  rules,
  startDrop,
  textOf,
  until,
  untilIdle,
  usePage,
  waveform,
  workbench,
} from '../support/page.ts';

const FRAMES = [WRITE_ENABLE, READ_AT_1234, WRITE_DISABLE];
const BUS = { name: 'bus.vcd', text: vcdOf(FRAMES) };
const LONG = { name: 'long.vcd', text: vcdOf(Array(60_000).fill(WRITE_ENABLE)) };

describe('opening files', () => {
  usePage();

  it('shows a dropped capture with its format and pins', async () => {
    await drop(BUS);
    expect(opcodes()).to.deep.equal([0x06, 0x03, 0x04]);
    expect(captureName()).to.equal('bus.vcd');
    expect(textOf(find('spi-capture-panel', 'dl'))).to.match(/Format.*VCD.*Resolution.*simulator/);
    expect(textOf(find('#si').selectedOptions[0])).to.match(/mosi$/);
  });

  it('keeps the edited scenario behind a capture, and the capture behind the scenario', async () => {
    await click(editor());
    await press('Enter', '#');
    const edited = editor().value;
    await drop(BUS);
    await click(button('Back to the scenario'));
    await untilIdle();
    expect(editor().value).to.equal(edited);
    expect(waveform().analysis.trace.resolution.source).to.equal('scenario');
    await click(button('Capture'));
    expect(opcodes()).to.deep.equal([0x06, 0x03, 0x04]);
  });

  it('opens a scenario file in the editor', async () => {
    await drop({ name: 'mine.spi', text: 'write-enable\nwrite-disable\n' });
    await until(() => opcodes().join() === '6,4');
    expect(editor().value).to.equal('write-enable\nwrite-disable\n');
  });

  const BAD_FILES = [
    [{ name: 'empty.sr', text: '' }, /empty\.sr.*empty/],
    [{ name: 'cut.vcd', text: BUS.text.slice(0, 120) }, /cut\.vcd.*(ends|cut|truncated)/],
    [{ name: 'cut.sr', bytes: [0x50, 0x4b, 3, 4, ...Array(60).fill(0)] }, /cut\.sr.*ends early/],
    [
      { name: 'photo.png', bytes: [0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10, 0, 0] },
      /photo\.png.*(PNG|image|picture)/,
    ],
    [{ name: 'typo.spi', text: 'write-enable\nfrobnicate\n' }, /typo\.spi, line 2, column 1.*frobnicate/],
  ];
  it('names the cause of each bad file, and keeps what it was showing', async () => {
    await drop(BUS);
    const { analysis, view } = waveform();
    for (const [file, message] of BAD_FILES) {
      await drop(file);
      expect(notice()).to.match(message);
      expect(waveform().analysis).to.equal(analysis);
      expect(waveform().view).to.deep.equal(view);
      expect(captureName()).to.equal('bus.vcd');
    }
    await click(button('Open in the editor'));
    await until(() => textOf(find('#problems')).includes('Line 2, column 1'));
    expect(notice()).to.equal('');
  });

  it('cancels a long read, and can open the next file', async () => {
    const { analysis } = waveform();
    // A read that cannot end by itself: the worker never hears of the job.
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (message, transfer) {
      if (message.path[0] !== 'run') postMessage.call(this, message, transfer);
    };
    try {
      await startDrop(BUS);
      await until(() => button('Cancel')?.checkVisibility({ visibilityProperty: true }));
      expect(textOf(find('.progress'))).to.include('Reading bus.vcd');
      await click(button('Cancel'));
    } finally {
      Worker.prototype.postMessage = postMessage;
    }
    expect(find('progress')).to.equal(undefined);
    expect(waveform().analysis).to.equal(analysis);
    expect(notice()).to.equal('');
    await drop(BUS);
    expect(captureName()).to.equal('bus.vcd');
  });

  it('shows the newest of two drops', async () => {
    await startDrop(LONG);
    await drop(BUS);
    expect(captureName()).to.equal('bus.vcd');
    expect(opcodes()).to.have.length(3);
  });

  describe('under limits that change meanwhile', () => {
    // The setup times of the capture are 50 ns.
    const STRICT = { tDS: { ps: 60_000, source: 'user' } };
    const open = ({ name, text }) => workbench().open({ files: [new File([text], name)], settings: {} });

    it('judges the files that are being read by the new ones', async () => {
      await Promise.all([open(BUS), workbench().setLimits(STRICT)]);
      await untilIdle();
      expect([captureName(), rules()[0]]).to.deep.equal(['bus.vcd', 'tDS']);
    });

    it('judges a capture again whose turn was taken by a scenario', async () => {
      await drop(BUS);
      await Promise.all([workbench().setLimits(STRICT), workbench().showScenario()]);
      await click(button('Capture'));
      await untilIdle();
      expect([captureName(), rules()[0]]).to.deep.equal(['bus.vcd', 'tDS']);
    });

    it('judges a capture again whose turn was taken by a bad file', async () => {
      await drop(BUS);
      await Promise.all([workbench().setLimits(STRICT), open({ name: 'empty.sr', text: '' })]);
      await untilIdle();
      expect([captureName(), rules()[0]]).to.deep.equal(['bus.vcd', 'tDS']);
      expect(notice()).to.include('empty.sr');
    });
  });

  it('says that it found pins by their behaviour', async () => {
    await drop({ name: 'plain.vcd', text: vcdOf(FRAMES, ['alpha', 'beta', 'gamma']) });
    expect(opcodes()).to.deep.equal([0x06, 0x03, 0x04]);
    expect(textOf(find('#sck-note'))).to.include('behaviour');
  });

  it('asks for the pins when neither their names nor their behaviour tell', async () => {
    await drop({ name: 'quiet.vcd', text: vcdOf([{ bytes: [] }], ['alpha', 'beta', 'gamma']) });
    const dialog = find('spi-pin-dialog', 'dialog');
    expect(dialog.open).to.equal(true);
    const [, ...channels] = [...find('#cs').options].map(textOf);
    await choose(find('#cs'), channels[0]);
    await click(dialog.querySelector('.primary'));
    expect(dialog.isConnected, 'SCK is still needed').to.equal(true);
    await choose(find('#sck'), channels[1]);
    await choose(find('#si'), channels[2]);
    await click(dialog.querySelector('.primary'));
    await untilIdle();
    expect(textOf(find('spi-capture-panel', '#sck').selectedOptions[0])).to.equal('beta');
    expect(textOf(find('spi-findings', 'article'))).to.include('No frames');
  });

  it('reads the capture again with reassigned pins', async () => {
    await drop({ name: 'spare.vcd', text: vcdOf(FRAMES, ['cs_n', 'sck', 'spare', 'mosi']) });
    expect(opcodes()).to.not.include(0x06);
    await choose(find('#si'), textOf([...find('#si').options].find((option) => /spare/.test(option.text))));
    await click(button('Apply'));
    await untilIdle();
    expect(opcodes()).to.deep.equal([0x06, 0x03, 0x04]);
    expect(button('Apply')).to.equal(undefined);
  });

  it('does not carry a chosen part over to the next capture', async () => {
    await drop(BUS);
    await click(find('spi-part-menu', 'input'));
    await click(findAll('[role=option]').find((option) => textOf(option).startsWith('Generic')));
    await until(() => waveform().analysis.part.id === 'generic');
    await drop({ ...BUS, name: 'next.vcd' });
    expect(waveform().analysis.part.id).to.equal('at25dl081');
    expect(find('spi-part-menu', 'input').value).to.include('assumed');
  });

  it('shows markup in file and channel names as text', async () => {
    const name = '<img src=x>.vcd';
    await drop({ name, text: vcdOf(FRAMES, ['cs_n', 'sck', 'mosi', '<img>']) });
    await openTab('Transactions');
    expect(captureName()).to.equal(name);
    expect(textOf(find('#so'))).to.include('<img>');
    await drop({ name, text: '' });
    expect(notice()).to.include(name);
    expect(findAll('img')).to.deep.equal([]);
  });
});
