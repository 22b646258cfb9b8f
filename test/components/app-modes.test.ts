import { expect } from 'chai';
import {
  button,
  click,
  editor,
  find,
  findAll,
  openTab,
  textOf,
  until,
  untilIdle,
  usePage,
  workbench,
} from '../support/page.ts';

async function show(text) {
  await workbench().editScenario(text);
  await untilIdle();
}

describe('the page, with a chip that has modes', () => {
  usePage();

  it('notes version 1 on a part with QE, and upgrades it', async () => {
    expect(find('.version-note')).to.equal(undefined);
    await show('part w25q64jv\nquad-read 0 1\n');
    await click(await until(() => button('Use version 2')));
    expect(editor().value).to.equal('spiscope 2\npart w25q64jv\nquad-read 0 1\n');
    expect(find('.version-note')).to.equal(undefined);
  });

  it('has room for eight digits, and reaches the far end of 256 MiB', async () => {
    await show('part generic\npreload 0xFFFFFF0 5A\nread-4b 0xFFFFFF0 1\n');
    const fits = (cell) => cell.scrollWidth <= cell.clientWidth;
    const cellWith = (text) =>
      findAll('[role=gridcell], [role=rowheader]').find(
        (cell) => textOf(cell) === text && cell.checkVisibility(),
      );
    await openTab('Transactions');
    expect(fits(await until(() => cellWith('0FFFFFF0h')))).to.equal(true);
    await openTab('Memory');
    expect(textOf(await until(() => find(`#byte-${0xffffff0}`)))).to.equal('5A');
    expect(fits(cellWith('0FFFFFF0h'))).to.equal(true);
  });

  it('marks the budget of the wait in use', async () => {
    await show('part w25q64jv\nenter-qpi\nset-read-parameters 10\nfast-read 0 1\n');
    const panel = await openTab('Budget');
    const inUse = findAll('.commands', panel).filter((line) => line.querySelector('.badge'));
    expect(inUse.map(textOf).join())
      .to.include('0Bh Fast Read (QPI, 4 dummy clocks)')
      .and.not.include('Fast Read (QPI, 2');
  });
});
