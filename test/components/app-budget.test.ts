import { sendKeys, sendMouse } from '@web/test-runner-commands';
import { expect } from 'chai';
import { READ_AT_1234, vcdOf } from '../support/page-captures.ts';
import {
  button,
  centreOf,
  choose,
  click,
  drop,
  find,
  findAll,
  openTab,
  press,
  textOf,
  until,
  untilIdle,
  usePage,
  verdict,
  waveform,
} from '../support/page.ts';

// A read needs 5 + 2 × 0.5 + 2 = 8 ns of low time, which is 62.5 MHz.
const HOST = 'clock 70MHz\nboard-delay 0.5ns\nhost-setup 2ns\n';
const READ = `${HOST}fast-read 0 2\n`;

const groups = () => findAll('.sums li');
const readout = () => textOf(find('.readout'));
const legend = () => findAll('li', find('spi-budget-plot')).map(textOf);
const cell = (column, row) => findAll('.column')[column].children[row];
const marksIn = (column) => [...findAll('.column')[column].children].map(textOf).join('');

function scenario() {
  const { drafts, draftIndex } = find('spi-budget').workbench.state;
  return drafts[draftIndex].text;
}

async function untilPlotted() {
  await untilIdle();
  await until(() => find('.area[aria-busy=false]'));
}

async function openBudget(text, name = 'host.spi') {
  await drop({ name, text });
  return openTab('Budget');
}

describe('the Budget tab', () => {
  usePage();

  it('gives the clock of the commands in use first, with its sum, and sets it', async () => {
    await openBudget(READ);
    expect(textOf(groups()[0])).to.match(
      /^62.5 MHz set by host-setup · tV: datasheet .* in use 0Bh Read Array · also 1Bh/,
    );
    expect(textOf(groups()[0].querySelector('.sum'))).to.match(/= 8 ns .*7.143 ns at 70 MHz. 857 ps over/);
    expect(textOf(groups()[1])).to.match(/^40 MHz set by fRDLF/);
    const [bar, tV] = ['.bar', '.term'].map(
      (part) => groups()[0].querySelector(part).getBoundingClientRect().width,
    );
    expect(tV / bar).to.be.closeTo(5 / 8, 0.01);

    await click(groups()[0].querySelector('summary'));
    expect(textOf(groups()[0].querySelector('h4'))).to.match(/^85 MHz by fCLK/);
    await click(button('Use 62.5 MHz'));
    await untilIdle();
    expect(scenario()).to.equal(READ.replace('70MHz', '62.5MHz'));
    expect(verdict()).to.match(/^No fault found/);
  });

  it('plots where the scenario fails, and loads a point by mouse or keyboard', async () => {
    await openBudget(READ);
    await untilPlotted();
    expect(legend()).to.deep.equal(['◯ now', '· pass', '1 host-setup', '2 fCLK']);
    // 50 MHz leaves 10 − 7 = 3 ns for the round trip, so the rows up to 1.5 ns pass.
    expect(marksIn(9)).to.equal('····1111111');
    await sendMouse({ type: 'move', position: centreOf(cell(9, 4)) });
    expect(await until(() => /^Clock 50/.test(readout()) && readout())).to.match(
      /Board delay 2 ns: .* was 1 ns/,
    );
    await click(cell(9, 4));
    await untilIdle();
    expect(scenario()).to.equal('clock 50MHz\nboard-delay 2ns\nhost-setup 2ns\nfast-read 0 2\n');
    expect(verdict()).to.match(/^Fault found/);

    await press('ArrowDown', 'ArrowLeft', 'Enter');
    await untilIdle();
    expect(scenario()).to.include('clock 45MHz\nboard-delay 1.5ns\n');
    expect(verdict()).to.match(/^No fault found/);
  });

  it("follows a command's own limit, in the sums and in the plot, when its part file changes", async () => {
    const usePart = async (name, commands) => {
      const part = { format: 'spiscope-part', version: 1, id: 'mine', name, extends: 'at25dl081', commands };
      await drop({ name: 'mine.json', text: JSON.stringify(part) });
      await until(() => waveform().analysis.part.name === name);
      await untilPlotted();
    };
    await openBudget(READ);
    await usePart('Quick', {});
    await usePart('Slow', { '0B': { limits: { tV: '9.5ns' } } });
    // 9.5 + 2 × 0.5 + 2 = 12.5 ns of low time, and the 10 ns of 50 MHz are too few at any board delay.
    expect(textOf(groups()[0])).to.match(/^40 MHz set by host-setup .* in use 0Bh Read Array tV/);
    expect(groups().map(textOf).join('\n')).to.match(/^62.5 MHz set by host-setup/m);
    expect(marksIn(9)).to.equal('11111111111');
  });

  it('plots other settings, and shows only the newest choice', async () => {
    await openBudget(`${READ}fast-read 0 2\n`);
    await choose(find('select[aria-label="Vertical axis"]'), 'CS gap');
    await untilPlotted();
    // At 10 MHz, gaps of 10 to 40 ns break tCSH.
    expect(marksIn(1)).to.equal('1111········');
    expect(legend()).to.include('1 tCSH');
  });

  it('stands in for a long scenario, and says so', async () => {
    await openBudget(`${HOST}fast-read 0 5000\n`);
    await untilPlotted();
    expect(textOf(find('spi-budget-plot', '.note'))).to.match(/^Long scenario/);
    expect(marksIn(9)).to.equal('····1111111');
  });

  it('has fields of its own for a capture', async () => {
    await openBudget(vcdOf([READ_AT_1234]), 'bus.vcd');
    expect(find('spi-budget', 'input[name=clock]').value).to.equal('10 MHz');
    const setup = find('spi-budget', 'input[name=host-setup]');
    await click(setup);
    setup.select();
    await press('x', 'Enter');
    expect(setup.validationMessage).to.include('unit');
    await press('Backspace');
    await sendKeys({ type: '20ns' });
    await press('Enter');
    // 5 + 20 = 25 ns of low time.
    expect(textOf(groups()[0])).to.match(/^20 MHz set by host-setup/);
  });

  it('says when the part has no limits', async () => {
    const panel = await openBudget('part generic\nread 0 1\n');
    expect(textOf(panel.shadowRoot.querySelector('.empty'))).to.match(/^No limits are claimed/);
  });
});
