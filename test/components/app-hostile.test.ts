import { expect } from 'chai';
import { saveText } from '../../components/panels/save-export.ts';
import { vcdOf, WRITE_ENABLE } from '../support/page-captures.ts';
import {
  button,
  captureName,
  click,
  download,
  downloadsOf,
  drop,
  find,
  findAll,
  notice,
  openTab,
  reloadPage,
  textOf,
  until,
  untilIdle,
  usePage,
  verdict,
  workbench,
} from '../support/page.ts';

const MARKUP = '<img/src=x/onerror=window.ran=1>';
const NAME = `=${MARKUP}\u202egpj\u0007`;
const SPELT = `=${MARKUP}\\u202egpj\\u0007`;
const LONG = 'W'.repeat(3000);
const TABS = ['Findings', 'Transactions', 'Timing', 'Chip state', 'Memory', 'Budget'];

/** As the file picker would, since no file system takes every such name. */
async function open(name, text) {
  await workbench().open({ files: [new File([text], name)], settings: {} });
  await untilIdle();
}

function expectHarmless() {
  expect([window.ran, find('img[src=x]')]).to.deep.equal([undefined, undefined]);
  const shown = findAll('*:not(style, script)').filter(
    (element) => element.checkVisibility() || element.matches('option'),
  );
  const texts = shown.flatMap(({ childNodes }) => [...childNodes].filter((node) => node instanceof Text));
  const raw = texts
    .map(({ data }) => data)
    .filter((text) => ['\u202e', '\u0007'].some((mark) => text.includes(mark)));
  expect(raw).to.deep.equal([]);
  const outside = shown.filter((element) => element.getBoundingClientRect().right > innerWidth + 1);
  expect(outside.map(({ localName }) => localName)).to.deep.equal([]);
  const stretched = findAll('dialog[open], spi-capture-panel').filter(
    (one) => one.scrollWidth > one.clientWidth + 1,
  );
  expect(stretched.map(({ localName }) => localName)).to.deep.equal([]);
}

describe('hostile text in the page', () => {
  usePage();

  it('stays text as the name of a capture and of its channels, in every tab and in the name of an export', async () => {
    await open(`${NAME}.vcd`, vcdOf([WRITE_ENABLE], ['cs_n', 'sck', `${LONG}_mosi`, NAME]));
    expect(captureName()).to.equal(`${SPELT}.vcd`);
    expect(findAll('option', find('spi-capture-panel')).map(textOf).join()).to.include(`${MARKUP}\\u202egpj`);
    for (const title of TABS) {
      await openTab(title);
      expectHarmless();
    }
    await openTab('Transactions');
    expect((await download('Export CSV')).name).to.equal(`=${MARKUP}_u202egpj_u0007-transactions.csv`);
  });

  it('stays text in the question about pins', async () => {
    await open(`${NAME}${LONG}.vcd`, vcdOf([], [NAME, LONG, 'x']));
    await until(() => find('dialog[open]'));
    expectHarmless();
  });

  it('stays text in a refusal, whose Dismiss button stays within reach', async () => {
    await open(`${NAME}${LONG}.vcd`, '\0\0\0');
    expect(notice()).to.include(SPELT);
    expectHarmless();
    await click(button('Dismiss'));
    expect(notice()).to.equal('');
  });

  it('stays text in a scenario, its errors and its name, and comes back from storage unchanged', async () => {
    const text = `read 0 1 # ${NAME}\n${NAME}\n`;
    await open(`${NAME}${LONG}.spi`, text);
    await click(button('Open in the editor'));
    await until(() => find('#problems li'));
    expectHarmless();
    await reloadPage();
    expect(workbench().draft.text).to.equal(text);
    expect(workbench().draft.title)
      .to.include(SPELT)
      .and.to.match(/W…W+\.spi$/);
    expectHarmless();
  });

  it('stays text as the name of a part, whose own commands the editor then knows', async () => {
    const part = { format: 'spiscope-part', version: 1, id: 'mine', name: MARKUP, extends: 'at25dl081' };
    await drop({ name: 'mine.json', text: JSON.stringify(part) });
    await until(() => workbench().state.analysis.part.name === MARKUP);
    expect(find('spi-scenario-editor').editor.part.id).to.equal('mine');
    for (const title of TABS) {
      await openTab(title);
      expectHarmless();
    }
  });
});

describe('long work in the page', () => {
  usePage();

  it('shows the progress of an export, and writes nothing once that is cancelled', async () => {
    function* endless() {
      for (;;) yield '';
    }
    const files = await downloadsOf(async () => {
      const saving = saveText(workbench(), 'all.csv', endless(), () => 0.25);
      await until(
        () =>
          find('progress')?.value === 0.25 && find('progress').checkVisibility({ visibilityProperty: true }),
      );
      await click(button('Cancel'));
      await saving;
    });
    await untilIdle();
    expect([files, workbench().state.problems]).to.deep.equal([[], []]);
  });

  it('keeps what it shows when the worker is killed, and opens the next file', async () => {
    await open('first.vcd', vcdOf([WRITE_ENABLE]));
    const before = verdict();
    const opening = open('second.vcd', vcdOf(Array(20_000).fill(WRITE_ENABLE)));
    await null;
    workbench().fileClient.connection.worker.terminate();
    await opening;
    expect(notice()).to.include('Could not open second.vcd. The analysis stopped');
    expect([captureName(), verdict()]).to.deep.equal(['first.vcd', before]);
    await open('third.vcd', vcdOf([WRITE_ENABLE]));
    expect(captureName()).to.equal('third.vcd');
  });
});
