import { sendKeys } from '@web/test-runner-commands';
import { expect } from 'chai';
import { progressOf } from '../../components/lessons/progress.ts';
import { selectionOfFinding } from '../../components/state/selection.ts';
import { NO_SELECTION } from '../../components/state/state.ts';
import {
  button,
  click,
  find,
  findAll,
  press,
  reloadPage,
  textOf,
  until,
  untilIdle,
  usePage,
  waveform,
} from '../support/page.ts';

const KEY = 'spiscope.v1.lessons';

const workbench = () => find('spi-app').workbench;
const marks = () => progressOf(workbench()).marks;
const status = () => textOf(find('spi-lesson-card', '[role=status]'));
const ticks = () => findAll('li [role=img]', find('spi-lesson-card')).map(({ ariaLabel }) => ariaLabel);
const link = (text) => findAll('a', find('spi-lesson-card')).find((one) => textOf(one) === text);

async function openCourse() {
  await click(button('Lessons'));
  return until(() => find('spi-course-dialog', 'dialog[open]'));
}

async function untilLesson(title) {
  await until(() => textOf(find('spi-lesson-card', 'h2')) === title);
  await untilIdle();
}

async function open(title) {
  const dialog = await openCourse();
  await click(findAll('li button', dialog).find((one) => textOf(one).endsWith(title)));
  await untilLesson(title);
}

describe('the lessons', () => {
  usePage();

  it('lets a student solve a challenge with the keyboard, and remembers it', async () => {
    await openCourse();
    await press('Enter');
    await untilLesson('A first frame');
    expect([ticks(), status()]).to.deep.equal([['To do', 'Done'], '']);

    (await until(() => find('.cm-content'))).focus();
    await press('PageDown', 'ArrowLeft', 'Backspace');
    await sendKeys({ type: '5' });
    await until(() => status() === 'Solved.');
    expect(ticks()).to.deep.equal(['Done', 'Done']);
    // The view follows the longer frame, whose 72 clocks take 100 ns each.
    await until(() => waveform().view.end > 7_200_000);
    expect(JSON.parse(localStorage.getItem(KEY))).to.deep.equal({
      version: 1,
      lessons: { 'first-frame': 'solved' },
    });

    expect(textOf(await openCourse())).to.contain('1 of 20 solved');
    await press('Enter');
    await untilLesson('Modes 0 and 3');
    expect(status()).to.equal('');
  });

  it('shows a hint and a solution, gives no credit for that, and gives the attempt back', async () => {
    await open('Page wrap');
    await click(button('Hint'));
    expect(find('spi-lesson-card', '#hint').checkVisibility()).to.equal(true);
    const attempt = `${workbench().draft.text}# mine\n`;
    await workbench().editScenario(attempt);

    await click(button('Show solution'));
    await until(() => status() === 'This is one solution.');
    expect(marks()).to.deep.equal({ 'page-wrap': 'shown' });
    await click(button('Back to my attempt'));
    await until(() => status() === '');
    expect([workbench().draft.text, marks()]).to.deep.equal([attempt, {}]);
  });

  it('says why a cheat does not count, and ticks nothing while the text is broken', async () => {
    await open('Setup and hold');
    await workbench().editScenario(
      workbench().draft.text.replace('clock', 'limit tDS 1ps\nlimit tDH 1ps\nclock'),
    );
    await untilIdle();
    expect(textOf(find('spi-lesson-card', 'ul'))).to.contain('Remove the override of tDS, tDH');
    expect([status(), marks()]).to.deep.equal(['', {}]);

    await workbench().editScenario('nonsense');
    await untilIdle();
    expect(ticks()).to.deep.equal(['To do', 'To do', 'To do']);
  });

  it('opens the waveform on its subject, links to tabs and the reference, and is no example', async () => {
    await open('CS timing');
    // The first frame ends at 20 + 2 + 39 * 25 + 15 ns, and the gap lasts 20 ns.
    const { start, end } = waveform().view;
    expect(start).to.be.within(900_000, 1_012_000);
    expect(end).to.be.within(1_032_000, 1_150_000);
    expect(textOf(find('spi-header', '#scenario').selectedOptions[0])).to.equal('Lesson: CS timing');

    await click(link('Timing'));
    expect(textOf(find('spi-tabs', '[aria-selected=true]'))).to.contain('Timing');
    await click(button('Previous lesson'));
    await untilLesson('Setup and hold');
    await click(link('tDH'));
    expect(workbench().state.referenceEntry).to.equal('tDH');
    await until(() => find('spi-reference')?.hasUpdated);
  });

  it('leaves no finding marked in the waveform once nothing is selected', async () => {
    await open('Page wrap');
    workbench().show(selectionOfFinding(workbench().state.analysis, 0));
    await until(() => waveform().selection.finding === 0);
    workbench().show(NO_SELECTION);
    await until(() => waveform().view.start <= 0);
    expect(waveform().selection.finding).to.equal(null);
  });

  it('opens on its subject after a reload too', async () => {
    await open('CS timing');
    await reloadPage();
    await untilLesson('CS timing');
    // The first finding is a short CS setup at 20 ns, and the subject is the gap at 1,012 ns.
    await until(() => waveform().view.start > 900_000);
    expect(workbench().state.selection.symbol).to.equal('tCSH');
  });
});

describe('stored progress', () => {
  const page = (notices = []) => ({ update: ({ notice }) => notices.push(notice.text) });
  afterEach(() => localStorage.clear());

  it("keeps a solved lesson solved, and another tab's ticks", () => {
    const [here, there] = [progressOf(page()), progressOf(page())];
    for (const mark of ['solved', undefined, 'shown']) here.record('erase', mark);
    there.record('hold', 'solved');
    here.record('modes', 'solved');
    expect(progressOf(page()).marks).to.deep.equal({ erase: 'solved', hold: 'solved', modes: 'solved' });
  });

  it('keeps aside what it cannot read, and says so once', () => {
    for (const stored of [
      '{',
      'null',
      '{"version":2,"lessons":{"erase":"solved"}}',
      '{"version":1,"lessons":{"erase":7}}',
    ]) {
      localStorage.clear();
      localStorage.setItem(KEY, stored);
      const notices = [];
      const progress = progressOf(page(notices));
      progress.record('hold', 'solved');
      expect(progress.marks, stored).to.deep.equal({ hold: 'solved' });
      expect(Object.values(localStorage)).to.include(stored);
      expect(notices).to.have.length(1);
      expect(notices[0]).to.contain('kept aside');
    }
  });
});
