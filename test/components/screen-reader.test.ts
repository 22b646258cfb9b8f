import { emulateMedia, executeServerCommand, sendMouse } from '@web/test-runner-commands';
import { expect } from 'chai';
import { PANELS } from '../../components/panels/panels.ts';
import {
  button,
  centreOf,
  find,
  findAll,
  openTab,
  press,
  textOf,
  until,
  untilIdle,
  usePage,
  waveform,
} from '../support/page.ts';

const DRAG_STEPS = 12;
const { setTimeout } = window;

async function namesOf(role) {
  const nodes = await executeServerCommand('accessibility-tree');
  const panel = nodes.slice(nodes.findIndex((node) => node.role === 'tabpanel'));
  return panel.filter((node) => node.role === role).map(({ name }) => name);
}

/** What the page's live regions say while something is done. */
async function heardDuring(action) {
  const regions = findAll('[aria-live=polite], [role=status], [role=alert], output');
  const said = regions.map(textOf);
  const heard = [];
  const listen = () =>
    regions.map(textOf).forEach((text, i) => text !== said[i] && heard.push((said[i] = text)));
  await action(listen);
  return heard;
}

const dragFrom =
  ([x, y], stride) =>
  async (listen) => {
    await sendMouse({ type: 'move', position: [x, y] });
    await sendMouse({ type: 'down' });
    for (let step = 1; step <= DRAG_STEPS; step++) {
      await sendMouse({ type: 'move', position: [x + stride * step, y] });
      await untilIdle();
      listen();
    }
    await sendMouse({ type: 'up' });
  };

describe('the page, to a screen reader', () => {
  usePage();
  beforeEach(() => until(() => button('Play') && find('#clock')));
  afterEach(() => (window.setTimeout = setTimeout));

  it('gives findings as a list with headings, terms and links', async () => {
    expect(await namesOf('list')).to.eql(['Findings']);
    expect(await namesOf('heading')).to.eql(['Data setup too short', 'Answers']);
    expect(await namesOf('term')).to.eql([
      'Effect',
      'Advice',
      'Limit',
      'Protocol',
      'Host timing',
      'Flash timing',
      'Capture',
    ]);
    expect(await namesOf('button')).to.include('#1 Read Array');
    expect(await namesOf('StaticText')).to.include('Error');
  });

  it('gives transactions as a grid with a cell under each heading', async () => {
    await openTab('Transactions');
    await until(() => find('#row-1'));
    const [headings, cells] = [await namesOf('columnheader'), await namesOf('gridcell')];
    expect(cells.length).to.equal(2 * headings.length);
    expect(Object.fromEntries(headings.map((heading, i) => [heading, cells[i]]))).to.include({
      Command: '03h Read Array',
      Address: '000100h',
      Clocks: '48',
      Data: '48 69',
      Outcome: 'done',
    });
  });

  it('says where a step has led', async () => {
    await press(']');
    const sentence = textOf(find('spi-transport', '.sentence'));
    expect(sentence).to.not.match(/^Play to watch/);
    await until(() => textOf(find('spi-transport', '[aria-live]')) === sentence);
  });

  for (const { title } of PANELS) {
    it(`does not read out each step of a drag, with ${title} on show`, async () => {
      // A slow machine must not pass for a hand that has come to rest.
      window.setTimeout = (run, delay) => setTimeout(run, delay > 300 ? 60_000 : delay);
      await openTab(title);
      waveform().fit();
      await untilIdle();
      const [x, y] = [
        centreOf(waveform())[0] - 300,
        Math.round(waveform().getBoundingClientRect().bottom) - 25,
      ];
      await sendMouse({ type: 'click', position: [x, y] });
      const { cursor } = waveform();
      const byCursor = await heardDuring(dragFrom([x, y], 55));
      expect(waveform().cursor).to.be.above(cursor);
      const bySlider = await heardDuring(dragFrom(centreOf(find('#cs-gap')), 4));
      expect(find('spi-scenario-editor').value).to.contain('cs-gap');
      expect([...byCursor, ...bySlider]).to.eql([]);
    });
  }
});

describe("the system's display settings", () => {
  usePage();
  afterEach(() => emulateMedia({ reducedMotion: 'no-preference' }));

  it('stop transitions when motion is to be reduced', async () => {
    await openTab('Timing');
    const moving = () =>
      findAll('*', find('spi-tabs')).filter((one) => getComputedStyle(one).transitionDuration !== '0s')
        .length;
    await until(moving);
    await emulateMedia({ reducedMotion: 'reduce' });
    expect(moving()).to.equal(0);
  });
});
