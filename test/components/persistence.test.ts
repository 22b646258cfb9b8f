import { expect } from 'chai';
import { Workbench } from '../../components/state/workbench.ts';
import { EXAMPLES } from '../../src/lessons/examples.ts';
import { limitsFromText } from '../../src/parts/limits.ts';
import { editor, reloadPage, typeAtEnd, usePage } from '../support/page.ts';

const FIRST_KEY = 'spiscope.v1.draft.example/late-bit';

/** As version 1 wrote it. Every later spiscope must read this. */
const VERSION_1 = {
  [FIRST_KEY]: '{"id":"late-bit","title":"Old title","origin":"example","original":"# old","text":"wake"}',
  'spiscope.v1.draft.example/gone':
    '{"id":"gone","title":"Gone","origin":"example","original":"","text":"poll"}',
  'spiscope.v1.draft.file/a-b':
    '{"id":"a-b","title":"mine.spi","origin":"file","original":"","text":"read-id"}',
  'spiscope.v1.view': '{"draft":"file/a-b","part":"generic"}',
  'spiscope.v1.limits': '{"tCSH":"30 ns","fRDLF":"33 MHz"}',
};

describe('a reload', () => {
  usePage();

  it('keeps what was typed', async () => {
    await typeAtEnd('# mine');
    await reloadPage();
    expect(editor().value).to.equal(`${EXAMPLES[0].text}# mine`);
  });
});

describe('browser storage', () => {
  const tabs = [];
  const openTab = () => tabs[tabs.push(new Workbench()) - 1];
  const texts = ({ state }) => state.drafts.map(({ text }) => text);
  const announce = (key) => dispatchEvent(new StorageEvent('storage', { key }));
  const { setItem } = Storage.prototype;
  const refuseWrites = (name) => {
    Storage.prototype.setItem = () => {
      throw new DOMException('', name);
    };
  };
  afterEach(() => {
    Storage.prototype.setItem = setItem;
    for (const tab of tabs.splice(0)) tab.dispose();
  });

  it('reads version 1', () => {
    Object.assign(localStorage, VERSION_1);
    const tab = openTab();
    expect(tab.draft).to.include({ title: 'mine.spi', text: 'read-id' });
    expect(tab.state.drafts[0]).to.include({ text: 'wake', original: EXAMPLES[0].text });
    expect(texts(tab)).to.include('poll');
    expect(tab.state).to.include({ scenarioPartId: 'generic', notice: null });
    expect([tab.state.limits.tCSH.ps, tab.state.limits.fRDLF.hertz]).to.deep.equal([30_000, 33e6]);
  });

  it('keeps a lesson, the part and the limits, and no unedited example', () => {
    const tab = openTab();
    void tab.editScenario('wake');
    void tab.undo();
    void tab.openDraft({ id: 'one', title: 'One', origin: 'lesson', original: '' });
    void tab.editScenario('poll');
    void tab.choosePart('generic');
    void tab.setLimits(limitsFromText({ tDS: '3ns' }));
    const { draft, state } = openTab();
    expect([draft.text, state.scenarioPartId, state.limits.tDS.ps]).to.deep.equal(['poll', 'generic', 3000]);
    expect(localStorage.getItem(FIRST_KEY)).to.equal(null);
  });

  for (const [key, damage] of [
    [FIRST_KEY, '{"text":"prec'],
    [FIRST_KEY, '{"text":7}'],
    ['spiscope.v1.limits', '{"tXYZ":"1ns"}'],
  ]) {
    it(`keeps ${damage} aside, and says so`, () => {
      localStorage.setItem(key, damage);
      const tab = openTab();
      void tab.showScenario();
      void tab.editScenario('wake');
      void tab.setLimits(limitsFromText({ tDS: '3ns' }));
      expect(tab.state.notice.text).to.include('kept aside');
      expect(Object.values(localStorage)).to.include(damage);
      expect(openTab().draft.text).to.equal('wake');
    });
  }

  it("leaves a newer version's records alone, and says so", () => {
    localStorage.setItem('spiscope.v2.view', 'later');
    const tab = openTab();
    void tab.showScenario(1);
    expect(tab.state.notice.text).to.include('newer');
    expect(localStorage.getItem('spiscope.v2.view')).to.equal('later');
  });

  for (const [error, words] of [
    ['QuotaExceededError', 'is full'],
    ['SecurityError', 'does not let'],
  ]) {
    it(`tells of a ${error}, and catches up afterwards`, () => {
      const tab = openTab();
      refuseWrites(error);
      void tab.editScenario('wake');
      expect(tab.state.notice.text).to.include(words);
      Storage.prototype.setItem = setItem;
      void tab.showScenario(1);
      expect(texts(openTab())[0]).to.equal('wake');
    });
  }

  it("follows another tab's edit, which can be undone", () => {
    const [one, two] = [openTab(), openTab()];
    void one.editScenario('wake');
    announce(FIRST_KEY);
    expect(two.draft.text).to.equal('wake');
    void two.undo();
    announce(FIRST_KEY);
    expect(texts(one)).to.deep.equal(EXAMPLES.map(({ text }) => text));
  });

  it('keeps both edits when two tabs have not heard from each other', () => {
    const [one, two] = [openTab(), openTab()];
    void one.editScenario('wake');
    void two.editScenario('poll');
    expect(texts(openTab())).to.include.members(['wake', 'poll']);
  });
});
