import { executeServerCommand, sendKeys } from '@web/test-runner-commands';
import { expect } from 'chai';
import { selectionOfTransaction } from '../../components/state/selection.ts';
import { confirmed, dumpOf } from '../support/conversation.ts';
import {
  button,
  choose,
  click,
  download,
  drop,
  find,
  findAll,
  openTab,
  press,
  pressWith,
  textOf,
  until,
  usePage,
} from '../support/page.ts';

const STATUS = 'read-status\n';
const SCENARIO = {
  name: 'hi.spi',
  text: `write-enable\nunprotect 0\nwrite-enable\nprogram 0x000100 "Hi"\n${STATUS.repeat(3)}wait 5ms\n${STATUS}read 0x000100 2\nerase-4k 0\n`,
};

const rowIds = () =>
  findAll('[role=rowgroup] > [role=row]')
    .map(({ id }) => id)
    .join(' ');
const selectedId = () => find('[role=row][aria-selected=true]')?.id;
const footer = () => textOf(find('spi-transactions', 'footer'));
const selectFrame = (frame) =>
  find('spi-transactions').workbench.update({ selection: selectionOfTransaction(frame) });

async function typeInto(input, text) {
  await click(input);
  await pressWith(['Control'], 'a');
  await sendKeys({ type: text });
}

describe('searching, folding and exporting', () => {
  usePage();

  it('filters from the box and the menus, and exports what passes', async () => {
    await drop(SCENARIO);
    await openTab('Transactions');
    const box = find('[type=search]');
    await typeInto(box, 'data:"Hi"');
    await until(() => rowIds() === 'row-3 row-8');
    await choose(find('select.cmd'), '03h Read Array (1)');
    await until(() => rowIds() === 'row-8');
    expect([box.value, textOf(find('.matches'))]).to.deep.equal(['cmd:03h data:"Hi"', '1 of 10']);
    const file = await download('Export CSV');
    expect(file.name).to.equal('hi-transactions.csv');
    expect(await file.text()).to.match(/^frame,.*\r\n8,.*,0x4869,.*\r\n$/);

    selectFrame(1);
    await until(() => rowIds() === 'row-1 row-8' && selectedId() === 'row-1');
    expect(footer()).to.include('Outside the filter');
    await typeInto(box, 'addr:xyz');
    await until(() => footer().startsWith('addr: takes'));
    expect(button('Export CSV').disabled).to.equal(true);
  });

  it('folds polls, and opens them by mouse and keyboard', async () => {
    await drop(SCENARIO);
    await openTab('Transactions');
    selectFrame(6);
    await until(() => selectedId() === 'fold-4');
    expect(textOf(find('#fold-4'))).to.match(/4 status polls Busy 5\.0\d+ ms .*Frames 4 to 7, after #3/);
    await click(button('4 status polls'));
    await press('ArrowDown', 'ArrowDown');
    expect(selectedId()).to.equal('row-5');
    await press('ArrowLeft');
    expect(selectedId()).to.equal('fold-4');
    await press('ArrowRight');
    expect(selectedId()).to.equal('row-5');
    await press('ArrowUp', 'ArrowUp', 'Enter', 'ArrowDown');
    expect(selectedId()).to.equal('row-8');
  });

  it('shows the 148,544 polls of a real capture in a few rows', async function () {
    if (!(await executeServerCommand('has-captures'))) this.skip();
    await drop({ capture: 'sigrok/w25q80dv_erase_and_writes.sr' });
    await openTab('Transactions');
    await typeInto(find('[type=search]'), '05');
    await until(() => textOf(find('.matches')).startsWith('148,544 of'));
    expect(Number(find('[role=grid]').ariaRowCount)).to.be.below(30);
    expect(textOf(await until(() => find('.fold')))).to.match(/148,\d{3} status polls Busy .*Chip Erase/);
  });

  it('counts the coverage, and exports the image with the chosen fill', async () => {
    await drop({ name: 'program.vcd', text: dumpOf(confirmed('02 00 00 02 48')) });
    const { workbench } = await openTab('Memory');
    await workbench.choosePart('generic');
    await click(await until(() => button('Image and coverage')));
    await until(() => textOf(find('spi-memory-image', 'ul')).includes('assuming erased 1'));
    expect(button('Export binary').disabled).to.equal(true);
    await click(find('spi-memory-image', '[type=checkbox]'));
    await typeInto(find('spi-memory-image', 'input'), '00');
    await until(() => textOf(find('.exports')).includes('2 unseen bytes filled with 00h'));
    const file = await download('Export binary');
    expect([file.name, ...new Uint8Array(await file.arrayBuffer())]).to.deep.equal([
      'program-image.bin',
      0,
      0,
      0x48,
    ]);
    expect(await (await download('Export Intel HEX')).text()).to.equal(':0100020048B5\n:00000001FF\n');
    await click(find('.map .assumed'));
    await until(() => textOf(find('spi-memory', '.detail')).startsWith('000002h'));
  });
});
