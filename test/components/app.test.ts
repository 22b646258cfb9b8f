import { emulateMedia, executeServerCommand, sendMouse, setViewport } from '@web/test-runner-commands';
import { expect } from 'chai';
import { EXAMPLES } from '../../src/lessons/examples.ts';
import {
  button,
  centreOf,
  choose,
  click,
  editor,
  find,
  findAll,
  press,
  textOf,
  typeAtEnd,
  until,
  usePage,
  verdict,
  waveform,
} from '../support/page.ts';

const width = () => waveform().view.end - waveform().view.start;

describe('the page', () => {
  usePage();

  it('opens on the first example, zoomed to its setup violation', async () => {
    const finding = waveform().analysis.findings.find(({ rule }) => rule === 'tDS');
    expect(editor().value).to.equal(EXAMPLES[0].text);
    expect(verdict()).to.match(/^Fault found.*error/);
    expect(textOf(find('article[aria-current=true]'))).to.include('tDS');
    await until(() => width() < 100 * (finding.end - finding.start));
    expect(waveform().view.start).to.be.below(finding.start);
    expect(waveform().view.end).to.be.above(finding.end);
  });

  it('zooms by the wheel, and by keys from anywhere but a text field', async () => {
    const [x, y] = centreOf(waveform());
    const opening = width();
    await executeServerCommand('wheel', { x, y, deltaY: -300 });
    await until(() => width() < opening);
    await click(button('Timing'));
    await press('f');
    const { trace } = waveform().analysis;
    await until(() => width() >= trace.end - trace.start);
    const whole = width();
    await typeAtEnd('# +');
    expect(width()).to.equal(whole);
    await click(button('Timing'));
    await press('+');
    await until(() => width() < whole);
  });

  it('redraws after an edit, and keeps the view', async () => {
    const { analysis, view } = waveform();
    await typeAtEnd('\nwrite-disable');
    expect(waveform().analysis.transactions.count).to.equal(analysis.transactions.count + 1);
    expect(waveform().view).to.deep.equal(view);
  });

  it('places an error by line and column, and withholds the verdict until it is mended', async () => {
    await typeAtEnd('\n  @');
    const line = editor().value.split('\n').length;
    expect(verdict()).to.match(/^No verdict/);
    await click(button(`Line ${line}, column 3`));
    await press('Delete');
    await until(() => verdict().startsWith('Fault found'));
    expect(textOf(find('#problems'))).to.equal('');
  });

  it('keeps an edit through another example, and through a reset', async () => {
    await typeAtEnd('# mine');
    await choose(find('#scenario'), EXAMPLES[1].title);
    expect(editor().value).to.equal(EXAMPLES[1].text);
    await choose(find('#scenario'), `${EXAMPLES[0].title} (edited)`);
    await click(button('Reset'));
    expect(editor().value).to.equal(EXAMPLES[0].text);
    await click(button('Undo'));
    expect(editor().value).to.equal(`${EXAMPLES[0].text}# mine`);
  });

  it('moves a divider by mouse and by keyboard', async () => {
    const [divider] = findAll('[role=separator]');
    await sendMouse({ type: 'move', position: centreOf(divider) });
    await sendMouse({ type: 'down' });
    await sendMouse({ type: 'move', position: [560, 400] });
    await sendMouse({ type: 'up' });
    expect(find('spi-source-pane').offsetWidth).to.equal(560);
    divider.focus();
    await press('ArrowLeft');
    expect(divider.ariaValueNow).to.equal('38');
    expect(find('spi-source-pane').offsetWidth).to.equal(532);
  });

  it('shows help on ? and closes it on Escape', async () => {
    await click(waveform());
    await press('?');
    await until(() => find('spi-help', 'dialog[open]'));
    await press('Escape');
    expect(find('spi-help', 'dialog').open).to.equal(false);
  });

  it("follows the system's theme until the user picks the other", async () => {
    const scheme = () => getComputedStyle(waveform()).colorScheme;
    await emulateMedia({ colorScheme: 'dark' });
    await until(() => scheme() === 'dark');
    await click(button('Use the light theme'));
    expect(scheme()).to.equal('light');
    expect(localStorage.getItem('spiscope.v1.theme')).to.equal('light');
    await emulateMedia({ colorScheme: 'light' });
  });

  it('fits a 768 px screen', async () => {
    await setViewport({ width: 768, height: 1024 });
    await until(() => waveform().offsetWidth === 768);
    for (const element of [button('Help'), find('[role=status]'), waveform(), find('article')]) {
      expect(element.getBoundingClientRect().right).to.be.at.most(768);
    }
  });
});
