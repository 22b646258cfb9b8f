import { expect } from 'chai';
import { dumpOf } from '../support/conversation.ts';
import {
  button,
  click,
  drop,
  find,
  findAll,
  openTab,
  press,
  textOf,
  untilIdle,
  usePage,
  workbench,
} from '../support/page.ts';
import { REAL_TABLES, sfdpFrame } from '../support/sfdp-tables.ts';

const { bytes } = REAL_TABLES['W25Q512JV-M'];
const open = (...frames) => drop({ name: 'boot.vcd', text: dumpOf(['9f > ef7020', ...frames]) });
const rowOf = (name) => findAll('tr.field').find((row) => textOf(row.cells[0]) === name);
const cellsOf = (name) => [...rowOf(name).cells].slice(1).map(textOf);
const titles = () => findAll('tr.title').map(textOf);
const summary = () => textOf(find('spi-sfdp', 'strong'));

describe('the SFDP tab', () => {
  usePage();

  it('is there only while the trace has a reply to 5Ah', async () => {
    expect(button('SFDP')).to.equal(undefined);
    await open(sfdpFrame(bytes, 0, 8));
    await click(button('Findings'));
    await press('End');
    expect(button('SFDP').ariaSelected).to.equal('true');
    await open('5a 000000 00');
    expect([button('SFDP'), button('Findings').ariaSelected]).to.eql([undefined, 'true']);
  });

  it('gives each field its bytes and its frame, and says what was not read', async () => {
    await open(sfdpFrame(bytes, 0, 0x18), sfdpFrame(bytes, 0x80, 0x86), sfdpFrame(bytes, 0x86, 0xab));
    await openTab('SFDP');
    expect(summary()).to.equal('The table gives 64 MiB, pages of 256 B, erases of 4 KiB, 32 KiB and 64 KiB.');
    expect(cellsOf('Size')).to.eql(['64 MiB', 'word 2, bits 31:0', '84h: FF FF FF 1F', '#2 #3']);
    expect(cellsOf('Typical erase, type 1')[0]).to.equal('64 ms (not a limit)');
    expect(cellsOf('2-2-2 read')[0]).to.equal('does not apply');
    expect(cellsOf('QE')).to.eql(['not read', 'word 15, bits 22:20', 'BAh: ··', '']);
    expect(titles().at(-1)).to.equal('4-byte commands not read');
    await click(rowOf('Page').querySelector('button'));
    expect(workbench().state.selection.transaction).to.equal(3);
  });

  it('leads to both of two reads that differ', async () => {
    await open(sfdpFrame(bytes), sfdpFrame(bytes), '5a 000087 00 > 0f');
    await openTab('SFDP');
    expect(cellsOf('Size')[0]).to.match(/^unknown/);
    expect(cellsOf('Size')[3]).to.equal('#1 #3');
  });

  it('says when the reply is no table', async () => {
    await open('5a 000000 00 > 0000000000000000');
    await openTab('SFDP');
    expect([summary(), titles()]).to.eql([
      'The reply does not begin with the letters SFDP, so it is no table.',
      ['Header'],
    ]);
  });

  it("shows the model's table in a scenario, and says whose it is", async () => {
    await workbench().editScenario('spiscope 2\npart w25q128jv\nread-sfdp 0 64');
    await untilIdle();
    expect(textOf((await openTab('SFDP')).shadowRoot)).to.include("the model's table");
    expect(cellsOf('Size')[0]).to.equal('16 MiB');
  });
});
