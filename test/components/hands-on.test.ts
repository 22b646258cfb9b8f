import { sendKeys, sendMouse } from '@web/test-runner-commands';
import { expect } from 'chai';
import { layOut } from '../../src/render/layout.ts';
import { Viewport } from '../../src/render/viewport.ts';
import {
  centreOf,
  click,
  find,
  nextFrame,
  press,
  pressWith,
  rules,
  textOf,
  until,
  usePage,
  waveform,
  workbench,
} from '../support/page.ts';

// CS falls at 250 ns and the clocks rise at 350, 450 and so on. 06h raises SI at 801 ns, for clock 6 at 850 ns.
const SCENARIO = 'write-enable # 06h';

const text = () => workbench().draft.text;
const spoken = () => textOf(find('spi-waveform', '[role=status]'));

async function settled() {
  await nextFrame();
  await until(() => workbench().state.analysed.text === text() && !workbench().state.progress);
  await nextFrame();
}

async function load(scenario, start = 700, end = 1100) {
  await workbench().editScenario(scenario);
  await settled();
  waveform().view = { start: start * 1000, end: end * 1000 };
  await nextFrame();
}

function moveTo(pin, nanoseconds) {
  const { analysis, view, clientWidth: width, clientHeight: height } = waveform();
  const { left, right, lanes } = layOut(analysis, { width, height });
  const box = waveform().getBoundingClientRect();
  const x = new Viewport(view, left, right).x(nanoseconds * 1000);
  return sendMouse({
    type: 'move',
    position: [Math.round(box.left + x), Math.round(box.top + lanes[pin].middle)],
  });
}

async function drag(pin, from, to) {
  await moveTo(pin, from);
  await sendMouse({ type: 'down' });
  await moveTo(pin, (from + to) / 2);
  await moveTo(pin, to);
  await settled();
}

describe('dragging an edge', () => {
  usePage();

  it('breaks the setup time while the button is down, and is undone in one step', async () => {
    await load(SCENARIO);
    await drag('si', 801, 849);
    expect(text()).to.match(/^write-enable, move si 6 \+4[78](\.5)?ns # 06h$/);
    expect(rules()).to.include('tDS');
    expect(waveform().view).to.eql({ start: 700_000, end: 1_100_000 });
    await sendMouse({ type: 'up' });
    await pressWith(['Control'], 'z');
    await settled();
    expect(text()).to.equal(SCENARIO);
    expect(rules()).to.eql([]);
  });

  it('stops at the neighbour, and goes back on Escape', async () => {
    await load(SCENARIO);
    await drag('sck', 850, 1000);
    expect(text()).to.contain('move sck rise 6 +49.999ns');
    await press('Escape');
    await moveTo('sck', 870);
    await sendMouse({ type: 'up' });
    await settled();
    expect(text()).to.equal(SCENARIO);
  });

  for (const [what, scenario, pin, from] of [
    ['empty space', SCENARIO, 'si', 900],
    ['an edge of a poll', 'poll', 'sck', 850],
  ]) {
    it(`pans from ${what}`, async () => {
      await load(scenario);
      await drag(pin, from, 800);
      expect(waveform().view.start).to.be.above(720_000);
      expect(text()).to.equal(scenario);
    });
  }

  it('works by keyboard, and speaks the margin', async () => {
    await load(SCENARIO);
    waveform().focus();
    await press('ArrowDown', 'ArrowDown');
    await pressWith(['Shift'], 'ArrowLeft');
    await press('e');
    expect(spoken()).to.contain('tDS margin 47 ns');
    await pressWith(['Shift'], 'ArrowRight');
    await press('ArrowRight', 'Enter');
    await settled();
    expect(text()).to.equal('write-enable, move si 6 +22ns # 06h');
    expect(waveform().cursor).to.equal(823_000);
  });
});

describe('host sliders', () => {
  usePage();

  it('follow a drag on the same clocks, as one undo step', async () => {
    await load('read 0 1', 750, 1050);
    const slider = await until(() => find('input#clock'));
    slider.scrollIntoView({ block: 'nearest' });
    const [x, y] = centreOf(slider);
    await sendMouse({ type: 'move', position: [x, y] });
    await sendMouse({ type: 'down' });
    await sendMouse({ type: 'move', position: [x + 400, y] });
    await settled();
    expect(text()).to.equal('clock 200MHz\nread 0 1');
    expect(rules()).to.include('tCLKH');
    // Clocks 5 and 8, now 5 ns apart from 255 ns on.
    expect(waveform().view.start).to.be.closeTo(275_000, 1);
    expect(waveform().view.end).to.be.closeTo(290_000, 1);
    await sendMouse({ type: 'up' });
    await pressWith(['Control'], 'z');
    await settled();
    expect(text()).to.equal('read 0 1');
  });

  it('step to round values by keyboard', async () => {
    await load(SCENARIO);
    find('input#clock').focus();
    await press('ArrowLeft', 'ArrowLeft');
    await until(() => text().startsWith('clock 9.8MHz\n'));
  });

  it('take a typed value, and refuse a bad one', async () => {
    await load('wake\ncs-gap 1us\nwake');
    const type = async (typed) => {
      find('[aria-label="CS gap value"]').blur();
      await nextFrame();
      await click(find('[aria-label="CS gap value"]'));
      await sendKeys({ type: typed });
      await press('Enter');
      await settled();
    };
    await type('soon');
    expect(textOf(find('spi-host-sliders', '[role=alert]'))).to.contain('not "soon"');
    await type('12.5');
    expect(text()).to.equal('cs-gap 12.5ns\nwake\ncs-gap 1us\nwake');
    expect(textOf(find('spi-host-sliders', '.rows'))).to.contain('CS gap is overridden on line 3.');
    expect(find('input#cs-gap').ariaValueText).to.equal('12.5 ns, past its limit');
  });
});
