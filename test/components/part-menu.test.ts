import { sendKeys, setViewport } from '@web/test-runner-commands';
import { expect } from 'chai';
import fc from 'fast-check';
import { matchesPart } from '../../components/app/part-search.ts';
import { PART_LIST } from '../../components/state/part-list.prebuilt.ts';
import { dumpOf } from '../support/conversation.ts';
import {
  button,
  click,
  drop,
  find,
  findAll,
  nextFrame,
  press,
  reloadPage,
  textOf,
  until,
  untilIdle,
  usePage,
  waveform,
  workbench,
} from '../support/page.ts';

const field = () => find('spi-part-menu', '[role=combobox]');
const options = () => findAll('[role=option]', find('spi-part-menu')).map(textOf);
const active = () => textOf(find('spi-part-menu', `#${field().getAttribute('aria-activedescendant')}`));
const partId = () => waveform().analysis.part.id;

async function type(text) {
  await click(field());
  await sendKeys({ type: text });
  await nextFrame();
}

const OWN_FILE = {
  name: 'mine.json',
  text: JSON.stringify({
    format: 'spiscope-part',
    version: 1,
    name: 'Mine',
    extends: 'w25q80dv',
    jedecIds: ['A1 B2 14'],
  }),
};

describe('the search for a part', () => {
  const part = {
    id: 'w25q64jv',
    name: 'W25Q64JV',
    maker: 'Winbond',
    jedecIds: [[0xef, 0x40, 0x17]],
    otherNames: ['W25Q64FV'],
  };

  it('takes names, makers and IDs as people write them', () => {
    const names = ['', 'w25q64', ' Q64 winb', 'W25Q64JVSSIQ', 'w25q64fv', 'W25Q-64'];
    const ids = [
      'ef4017',
      'EF 40 17',
      '0xEF, 0x40, 0x17',
      'EFh 40h',
      '0xef4017',
      'ef:40:17:00',
      '4017',
      'ef401',
      'winbond 40 17',
    ];
    expect([...names, ...ids].filter((query) => !matchesPart(part, query))).to.deep.equal([]);
  });

  it('finds no other chip', () => {
    const others = ['w25q128', 'ef4018', 'EF 40 18', '17 40 ef', 'ef 17', 'f401', 'macronix 4017', '.* x'];
    expect(others.filter((query) => matchesPart(part, query))).to.deep.equal([]);
  });

  it('finds each built-in part by any beginning of its name or its ID', () => {
    const property = fc.property(fc.constantFrom(...PART_LIST), fc.nat(12), (one, length) => {
      const ids = one.jedecIds.map((id) => id.map((byte) => (byte + 256).toString(16).slice(1)).join(' '));
      return [one.name, ...ids].every((text) => matchesPart(one, text.slice(0, length)));
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

describe('the part menu', () => {
  usePage();

  it('is worked by keys alone, and changes nothing until Enter', async () => {
    field().focus();
    await sendKeys({ type: 'EF 40 18' });
    expect(active()).to.match(/^W25Q128JV .*16 MiB EF 40 18/);
    await press('Escape');
    expect([field().value, field().ariaExpanded]).to.deep.equal(['AT25DL081 (automatic)', 'false']);
    await sendKeys({ type: 'w25q80' });
    await press('Enter');
    await until(() => partId() === 'w25q80dv');
    expect(field().value).to.equal('W25Q80DV');

    await press('ArrowDown');
    expect(active()).to.match(/^W25Q80DV.*chosen/);
    expect(options()).to.have.length(PART_LIST.length + 2);
    await press('PageUp', 'PageUp', 'PageUp', 'Enter');
    await until(() => partId() === 'at25dl081');
  });

  it('says that nothing matches, and keeps the part', async () => {
    await type('zz9');
    await press('Enter');
    expect(textOf(find('spi-part-menu', '[aria-live]'))).to.match(/^No part matches/);
    expect(options()).to.deep.equal(['Load a part file…']);
    await press('Tab');
    expect([field().value, ...options()]).to.deep.equal(['AT25DL081 (automatic)']);
  });

  it('opens within a narrow screen', async () => {
    for (const width of [320, 390, 700, 1000]) {
      await setViewport({ width, height: 700 });
      await click(field());
      const { left, right, top, bottom } = find('spi-part-menu', '.popup').getBoundingClientRect();
      expect(
        [left >= 0, right <= width, top >= field().getBoundingClientRect().bottom, bottom <= 700],
        `${width}`,
      ).not.to.include(false);
      await press('Escape');
    }
  });

  it("lists the user's part, by its ID too", async () => {
    await drop(OWN_FILE);
    await until(() => partId() === 'mine');
    await reloadPage();
    await type('a1b2');
    await until(() => /^Mine Your part.*1 MiB.*A1 B2 14$/.test(options()[0]));
  });

  it('reads a capture by the stored part whose ID it shows, for as long as that part is there', async () => {
    localStorage['spiscope.v1.part.own:bad'] = JSON.stringify({ id: 'own:bad', name: 'Bad', text: '{' });
    await drop(OWN_FILE);
    await until(() => partId() === 'mine');
    await reloadPage();
    await drop({ name: 'id.vcd', text: dumpOf(['9f > a1b214']) });
    expect(field().value).to.equal('Mine (identified)');

    await click(button('Back to the scenario'));
    await click(button('Remove Mine'));
    await untilIdle();
    await click(button('Capture'));
    await untilIdle();
    expect(partId()).not.to.equal('mine');
    await click(find('[role=alert]', 'button'));
    await until(() => field().value === 'Mine (identified)');
    expect(workbench().state.scenarioPartId).to.equal('own:mine');
  });
});
