import { sendKeys } from '@web/test-runner-commands';
import { expect } from 'chai';
import { unseenSpike } from '../support/conversation.ts';
import { FRAME_NS, READ_AT_1234, vcdOf, WRITE_DISABLE, WRITE_ENABLE } from '../support/page-captures.ts';
import { scopeCsv } from '../support/page-scope.ts';
import {
  button,
  captureName,
  choose,
  click,
  drop,
  find,
  findAll,
  opcodes,
  press,
  rules,
  textOf,
  untilIdle,
  usePage,
  waveform,
  workbench,
} from '../support/page.ts';

const FRAMES = [WRITE_ENABLE, READ_AT_1234, WRITE_DISABLE];
const BUS = vcdOf(FRAMES);
const SAMPLED = BUS.replace('Icarus Verilog', 'An analyzer');

async function act(element) {
  await click(element);
  await untilIdle();
}

async function enter(input, text) {
  input.focus();
  input.select();
  await press('Backspace');
  await sendKeys({ type: text });
  await press('Enter');
  await untilIdle();
}

describe('the settings of a capture', () => {
  usePage();

  it('searches thousands of channels, and keeps how the other pins were found', async () => {
    const nets = Array.from({ length: 3000 }, (_, i) => `$var wire 1 n${i} net_${i} $end`);
    const text = vcdOf(FRAMES, ['cs_n', 'sck', 'pad_77_out', 'mosi']).replace(
      '$upscope',
      `${nets.join('\n')}\n$upscope`,
    );
    await drop({ name: 'design.vcd', text });
    const found = textOf(find('#sck-note'));
    expect(found).to.match(/name/);
    await click(find('#si', 'input'));
    expect(findAll('[role=option]', find('#si'))).to.have.length(51);
    await sendKeys({ type: 'OUT 77' });
    expect(findAll('[role=option]', find('#si')).map(textOf)).to.deep.equal(['pad_77_out']);
    await press('Enter');
    await act(button('Apply'));
    expect(opcodes()).to.deep.equal([0x06, 0x03, 0x04]);
    expect(textOf(find('#sck-note'))).to.equal(found);
    expect(textOf(find('#si-note'))).not.to.match(/name/);
  });

  it('starts the chip in the modes that are ticked, of which two exclude each other', async () => {
    const tick = (mode) => click(find(`#modes [value="${mode}"]`));
    await drop({ name: 'bus.vcd', text: BUS });
    expect(rules()).not.to.include('powered-down');
    await choose(find('#state'), 'Power-up');
    for (const mode of ['continuous-read', 'qpi', 'asleep', 'qpi']) await tick(mode);
    await act(button('Apply'));
    expect(workbench().state.capture.settings).to.deep.equal({ state: 'power-up', modes: ['asleep'] });
    expect(findAll('#modes :checked').map(({ value }) => value)).to.deep.equal(['asleep']);
    expect(rules()).to.include('powered-down');
  });

  it('inverts CS and back', async () => {
    await drop({ name: 'bus.vcd', text: BUS });
    for (const initial of [0, 1]) {
      await click(find('#inverted'));
      await act(button('Apply'));
      expect(waveform().analysis.trace.pins.cs.initial).to.equal(initial);
      expect(textOf(find('#cs').selectedOptions[0])).to.equal('cs_n');
    }
  });

  it('switches to another chip select of the bus, and back', async () => {
    const [head, tail] = vcdOf([...FRAMES, READ_AT_1234], ['cs0_n', 'sck', 'mosi', 'cs1_n']).split(
      `#${3 * FRAME_NS}\n`,
    );
    const text = `${head.replace('1a', '1a\n1d')}#${3 * FRAME_NS}\n${tail.replace(/^([01])a$/gm, '$1d')}`;
    await drop({ name: 'two.vcd', text });
    expect(opcodes()).to.deep.equal([0x06, 0x03]);
    await act(button('cs1_n'));
    expect(opcodes()).to.deep.equal([0x04, 0x03]);
    await act(button('cs0_n'));
    expect(opcodes()).to.deep.equal([0x06, 0x03]);
  });

  it('overrides the resolution, refuses nonsense, and says what is then unproven', async () => {
    await drop({ name: 'bus.vcd', text: BUS });
    expect(textOf(find('.summary')))
      .to.match(/^No fault found.*3 frames/)
      .and.not.include('not proven');
    await enter(find('#resolution'), 'fast');
    expect(find('#resolution').validationMessage).to.include('100 MS/s');
    expect(waveform().analysis.trace.resolution.source).to.equal('simulator');
    await enter(find('#resolution'), '20 MS/s');
    expect(waveform().analysis.trace.resolution).to.deep.equal({ ps: 50_000, source: 'user' });
    expect(textOf(find('.summary'))).to.match(
      /20 MS\/s can neither prove nor break .*tDS.* About .*S\/s would/,
    );
    await enter(find('#resolution'), ' ');
    expect(waveform().analysis.trace.resolution.source).to.equal('simulator');
  });

  it('filters a spike from its finding, and brings it back with the menu', async () => {
    const rise = FRAME_NS + 300;
    const text = SAMPLED.replace(`#${rise + 45}\n`, `#${rise + 20}\n0b\n#${rise + 25}\n1b\n$&`);
    await drop({ name: 'spike.vcd', text });
    expect([textOf(find('#spikes')), waveform().analysis.transactions.clocks[0]]).to.deep.equal([
      '1 spike found',
      9,
    ]);
    await act(button('Filter the spikes out'));
    expect([textOf(find('#spikes')), find('#glitch-filter').value]).to.deep.equal(['1 spike removed', 'On']);
    expect(opcodes()).to.deep.equal([0x06, 0x03, 0x04]);
    for (const [label, setting] of [
      ['Off', false],
      ['Automatic', undefined],
    ]) {
      await choose(find('#glitch-filter'), label);
      await untilIdle();
      expect(workbench().state.capture.settings.filterGlitches).to.equal(setting);
      expect(rules()).to.include('glitch');
    }
  });

  it('offers to turn off a filter that came on by itself', async () => {
    const filter = () => [find('#glitch-filter').value, textOf(find('#spikes'))];
    await drop({ name: 'spike.vcd', text: unseenSpike() });
    expect(filter()).to.deep.equal(['Automatic', '1 spike removed']);
    await act(button('Turn the filter off'));
    expect(filter()).to.deep.equal(['Off', '1 spike found']);
  });

  it('asks for a missing time base', async () => {
    const text = vcdOf(FRAMES, ['cs_n', 'sck', 'mosi', '_TRIGGER']).replace(
      'Icarus Verilog',
      'Vivado v2023.1',
    );
    await drop({ name: 'ila.vcd', text });
    await enter(find('#period'), '0');
    expect(find('spi-time-base-dialog', 'dialog').open).to.equal(true);
    await enter(find('#period'), '500 MS/s');
    expect(waveform().analysis.transactions.start[0]).to.equal(FRAME_NS * 2000);
  });

  it('joins scope files, takes one more, and moves the edges with the threshold', async () => {
    const file = (column) => ({ name: `${column}.csv`, text: scopeCsv([0x06], { columns: [column] }) });
    await drop(file('CS'), file('SCK'));
    const added = new DataTransfer();
    added.items.add(new File([file('MOSI').text], 'MOSI.csv'));
    Object.assign(find('#more-files'), { files: added.files }).dispatchEvent(new Event('change'));
    await untilIdle();
    expect(captureName()).to.equal('CS.csv, SCK.csv, MOSI.csv');
    expect(opcodes()).to.deep.equal([0x06]);
    expect(waveform().analysis.trace.pins.sck.times[0]).to.be.closeTo(500_000, 50);
    // The edge climbs 0.3 V in a nanosecond.
    await enter(find('#threshold'), '1200 mV');
    expect(waveform().analysis.trace.pins.sck.times[0]).to.be.closeTo(501_000, 50);
    expect(textOf(find('#thresholds'))).to.include('SCK 1.2 V');
  });
});
