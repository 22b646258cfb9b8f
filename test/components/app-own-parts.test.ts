import { expect } from 'chai';
import { vcdOf, WRITE_ENABLE } from '../support/page-captures.ts';
import {
  button,
  captureName,
  click,
  drop,
  find,
  notice,
  opcodes,
  reloadPage,
  textOf,
  until,
  usePage,
  waveform,
  workbench,
} from '../support/page.ts';

const json = (name, content) => ({ name, text: JSON.stringify({ version: 1, ...content }, null, 1) });
const partFile = (tDS) =>
  json('mine.json', {
    format: 'spiscope-part',
    id: 'mine',
    name: 'My <b>flash</b>',
    extends: 'at25dl081',
    limits: { tDS },
  });
const BUS = { name: 'bus.vcd', text: vcdOf([WRITE_ENABLE]) };
const setupLimit = () => waveform().analysis.limits.tDS.ps;
const menu = () => workbench().state.ownParts.map(({ name }) => name);

describe("the user's own parts and limits", () => {
  usePage();

  it('applies a dropped part, keeps it over a reload, replaces it and removes it', async () => {
    await drop(partFile('7ns'));
    await until(() => setupLimit() === 7000);
    expect(JSON.parse(localStorage['spiscope.v1.part.own:mine']).text).to.equal(partFile('7ns').text);
    await reloadPage();
    expect([setupLimit(), find('spi-part-menu', 'input').value]).to.deep.equal([7000, 'My <b>flash</b>']);
    await drop(partFile('8ns'));
    await until(() => setupLimit() === 8000);
    expect(menu().filter((name) => name.startsWith('My'))).to.have.length(1);

    await click(button('Remove My'));
    await until(() => notice().includes('Removed'));
    expect(waveform().analysis.part.id).to.equal('at25dl081');
    expect(localStorage['spiscope.v1.part.own:mine']).to.equal(undefined);
    await click(find('[role=alert]', 'button'));
    await until(() => setupLimit() === 8000);
  });

  it('judges a capture by the part that was dropped with it', async () => {
    await drop(BUS, partFile('60ns'));
    await until(() => captureName() === 'bus.vcd');
    expect(waveform().analysis.findings[0]).to.include({ rule: 'tDS', severity: 'error' });
    expect(textOf(find('#scenario').selectedOptions[0])).to.equal('Capture: bus.vcd');
  });

  it("opens a scenario that uses a part's own command, dropped with that part or after it", async () => {
    const commands = {
      81: { name: 'Page Erase', keyword: 'erase-page', action: 'erase', eraseSize: '256 B' },
    };
    const part = json('mine.json', { format: 'spiscope-part', name: 'Mine', extends: 'w25q80dv', commands });
    await drop({ name: 'first.spi', text: 'erase-page 0' }, part);
    await until(() => notice() || opcodes().join() === '129');
    await drop({ name: 'second.spi', text: 'write-enable\nerase-page 0' });
    expect([notice(), ...opcodes()]).to.deep.equal(['', 0x06, 0x81]);
  });

  it('names the place of a fault, and keeps what it shows', async () => {
    const { analysis } = waveform();
    const before = menu();
    await drop(partFile('soon'));
    await until(() => /mine\.json.*tDS.*soon/.test(notice()));
    await drop({ name: 'cut.json', text: '{\n "format" "spiscope-part" }' });
    await until(() => /cut\.json: line 2, column 11/.test(notice()));
    expect(waveform().analysis).to.equal(analysis);
    expect(menu()).to.deep.equal(before);
  });

  it('applies a dropped limit file, and undoes that', async () => {
    const before = setupLimit();
    await drop(json('limits.json', { format: 'spiscope-limits', limits: { tDS: '9ns' } }));
    await until(() => setupLimit() === 9000 && notice());
    await click(find('[role=alert]', 'button'));
    await until(() => setupLimit() === before);
  });
});
