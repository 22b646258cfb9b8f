import { sendKeys } from '@web/test-runner-commands';
import { expect } from 'chai';
import {
  button,
  choose,
  click,
  drop,
  find,
  findAll,
  openTab,
  press,
  pressWith,
  textOf,
  until,
  untilIdle,
  usePage,
  waveform,
} from '../support/page.ts';

const SCENARIO =
  'write-enable\nunprotect 0x010000\nwrite-enable\nprogram 0x010100 "Hi"\nwait 10ms\nread 0x010100 2';
const workbench = () => find('spi-tabs').workbench;
const moment = () => textOf(find('.moment strong'));
const detail = () => textOf(find('spi-memory', '.detail'));
const cell = (address) => until(() => find(`#byte-${address}`));

async function goTo(text) {
  await click(find('input[name=address]'));
  await pressWith(['Control'], 'a');
  await sendKeys({ type: text });
  await press('Enter');
}

describe('the Chip state and Memory tabs', () => {
  usePage();
  beforeEach(async () => {
    await workbench().editScenario(SCENARIO);
    await untilIdle();
  });

  it('follows the selection, and then the cursor as the keys step it', async () => {
    await openTab('Chip state');
    expect(moment()).to.equal('At the end of the trace');
    await click(button('#4'));
    expect(moment()).to.equal('At the end of #4');

    const start = waveform().analysis.transactions.start[4];
    workbench().update({ cursor: start });
    await until(() => waveform().cursor === start);
    // Seven rises and the six falls between them.
    for (let edge = 0; edge < 13; edge++) await pressWith(['Shift'], 'ArrowRight');
    expect(moment()).to.equal('At the cursor');
    expect(textOf(find('spi-chip-state', 'dd'))).to.equal('opcode bit 7 of 8');
    expect(find('.shift').ariaLabel).to.equal('0 0 0 0 0 0 1');
    expect(findAll('.sectors [role=img]')[1].ariaLabel).to.equal('Sector 1 at 010000h: writable');

    await click(button('Clear cursor'));
    expect([waveform().cursor, moment()]).to.deep.equal([null, 'At the end of #4']);
  });

  it('leads from a byte to the frame that set it', async () => {
    await openTab('Memory');
    await click(await cell(0x10100));
    await press('ArrowRight');
    expect(detail()).to.match(/^010101h: 69h, just changed\. Programmed by #3 /);
    await press('Enter');
    const { start, end } = waveform().analysis.transactions;
    const { view } = waveform();
    expect(view.start).to.be.within(start[2] - 5_000_000, start[3]);
    expect(view.end).to.be.within(end[3], end[3] + 5_000_000);
  });

  it('jumps, refuses a bad address, reaches the last byte, and follows again', async () => {
    await openTab('Memory');
    await goTo('0x8000F');
    expect((await cell(0x8000f)).ariaDescription).to.equal('08000Fh: FFh, erased');
    for (const bad of ['100000', 'xyz']) {
      await goTo(bad);
      expect(detail()).to.equal('Give a hex address from 0 to 0FFFFFh.');
    }
    await click(await cell(0x8000f));
    await pressWith(['Control'], 'End');
    await cell(0xfffff);
    expect(findAll('[role=gridcell]').length).to.be.below(1000);
    await click(button('Next data'));
    expect(textOf(await cell(0x10100))).to.equal('48');
    await choose(find('spi-memory', 'select'), 'OTP');
    await until(() => find('spi-memory-grid', '[role=grid]').ariaRowCount === '9');
    await click(find('spi-memory', '[type=checkbox]'));
    expect(textOf(await cell(0x10101))).to.equal('69');
  });

  it('shows the buffer of a part that programs a byte at a time', async () => {
    const part = { format: 'spiscope-part', version: 1, name: 'Bytewise', pageSize: '1 B' };
    await workbench().editScenario('write-enable\nprogram 0x000100 "H"');
    await drop({ name: 'part.json', text: JSON.stringify(part) });
    await until(() => waveform().analysis.part.name === 'Bytewise');
    workbench().update({ cursor: workbench().state.analysis.transactions.end[1] - 1 });
    await openTab('Chip state');
    expect(textOf(find('.page-buffer'))).to.include('1 of 1 byte for 000100h +00 48');
  });

  it('reaches the end of a 16 MiB array', async () => {
    await workbench().choosePart('generic');
    await workbench().editScenario('read 0 1');
    await openTab('Memory');
    await goTo('FFFFFFh');
    const last = (await cell(0xffffff)).getBoundingClientRect();
    expect(last.bottom).to.be.at.most(find('spi-memory-grid').getBoundingClientRect().bottom + 1);
  });
});
