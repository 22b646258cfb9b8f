import {
  emulateMedia,
  executeServerCommand,
  resetMouse,
  sendKeys,
  sendMouse,
  setViewport,
} from '@web/test-runner-commands';
import { expect } from 'chai';
import { fetchUserInput } from '../../components/waveform/deferred-input.ts';
import { SpiWaveform } from '../../components/waveform/waveform.ts';
import { layOut } from '../../src/render/layout.ts';
import { LATE_BIT, simulate, SIZE } from '../render/figures.ts';

const analysis = simulate(LATE_BIT);
const layout = layOut(analysis, SIZE);
const setupIndex = analysis.findings.findIndex(({ rule }) => rule === 'tDS');
const setup = analysis.findings[setupIndex];
const rise = analysis.trace.pins.sck.times[10];
/** 10 pixels to a nanosecond, with a rise of the 40 MHz clock at x = 272. */
const CLOSE_VIEW = { start: rise - 20_000, end: rise + 80_000 };
const SCK_Y = Math.round(layout.lanes.sck.middle);

before(fetchUserInput);

const nextFrame = () => new Promise(requestAnimationFrame);
const click = (x: number, y: number) =>
  sendMouse({ type: 'click', position: [Math.round(x), Math.round(y)] });

async function press(...keys: string[]) {
  for (const key of keys) await sendKeys({ press: key });
}

async function withKey(key: string, action: () => Promise<unknown>) {
  await sendKeys({ down: key });
  await action();
  await sendKeys({ up: key });
}

async function drag(from: number, to: number, y: number) {
  await sendMouse({ type: 'move', position: [from, y] });
  await sendMouse({ type: 'down' });
  await sendMouse({ type: 'move', position: [to, y] });
  await sendMouse({ type: 'up' });
}

async function wheel(x: number, deltaY: number) {
  await executeServerCommand('wheel', { x, y: SCK_Y, deltaY });
  await nextFrame();
  await nextFrame();
}

describe("a host's check", () => {
  it('is centred where the host sees it, one board delay before the flash does', () => {
    const element = new SpiWaveform();
    element.analysis = simulate('board-delay 10ns\nhost-setup 30ns\nread 0 1');
    const { findings, timing, trace } = element.analysis;
    // The 33rd rise leaves the host 10 ns before it reaches the flash, and the bit has been valid there for 25 ns.
    const middle = trace.pins.sck.times[64] - 10_000 - 25_000 / 2;
    const centre = () => (element.view.start + element.view.end) / 2;
    element.showFinding(
      findings.findIndex(({ rule }) => rule === 'host-setup'),
      0,
    );
    expect(centre()).to.equal(middle);
    element.fit();
    element.showMeasurement('host-setup', timing.find(({ symbol }) => symbol === 'host-setup').worst);
    expect(centre()).to.equal(middle);
  });
});

describe('<spi-waveform>', () => {
  let element: SpiWaveform;
  let events: [string, unknown][];

  const canvas = () => element.shadowRoot!.querySelector('canvas')!;
  const status = () => element.shadowRoot!.querySelector('[role=status]')!.textContent;
  const details = (type: string) => events.filter(([name]) => name === type).map(([, detail]) => detail);
  const expectView = (start: number, end: number) => {
    expect(element.view.start).to.be.closeTo(start, 1);
    expect(element.view.end).to.be.closeTo(end, 1);
  };
  async function cornerColour() {
    for (let i = 0; i < 5; i++) await nextFrame();
    return [...canvas().getContext('2d')!.getImageData(0, 0, 1, 1).data.slice(0, 3)];
  }

  before(() => setViewport({ width: 1100, height: 600 }));

  beforeEach(async () => {
    element = new SpiWaveform();
    element.style.cssText = `position: fixed; left: 0; top: 0; width: ${SIZE.width}px; height: ${SIZE.height}px`;
    Object.assign(element, { analysis, view: CLOSE_VIEW });
    events = [];
    for (const type of ['spi-view-change', 'spi-cursor-change', 'spi-select']) {
      element.addEventListener(type, (event) => events.push([type, (event as CustomEvent).detail]));
    }
    document.body.append(element);
    await element.updateComplete;
    element.focus();
  });

  afterEach(async () => {
    element.remove();
    await resetMouse();
  });

  it('zooms at the pointer, and when embedded only with Ctrl', async () => {
    await wheel(272, -200);
    expectView(rise - 10_000, rise + 40_000);
    element.embedded = true;
    await wheel(272, -200);
    expectView(rise - 10_000, rise + 40_000);
    await withKey('Control', () => wheel(272, -200));
    expectView(rise - 5000, rise + 20_000);
    expect(details('spi-view-change').at(-1)).to.eql(element.view);
  });

  it('pans by a drag and measures on hover, without rendering its template', async () => {
    let updates = 0;
    element.addController({ hostUpdated: () => updates++ });
    await drag(600, 400, SCK_Y);
    expectView(rise, rise + 100_000);
    expect(element.cursor).to.equal(null);
    await resetMouse();
    await nextFrame();
    await nextFrame();
    const plain = canvas().toDataURL();
    await sendMouse({ type: 'move', position: [400, SCK_Y] });
    await nextFrame();
    await nextFrame();
    expect(canvas().toDataURL() === plain).to.equal(false);
    expect(updates).to.equal(0);
  });

  it('snaps the cursor to a near edge, and lets it be dragged', async () => {
    await click(277, SCK_Y);
    await drag(272, 322, SCK_Y);
    expect(details('spi-cursor-change')).to.eql([{ time: rise }, { time: rise + 5000 }]);
    expectView(CLOSE_VIEW.start, CLOSE_VIEW.end);
  });

  it('selects the transaction or the finding mark under a click', async () => {
    await click(500, layout.command.middle);
    element.view = { start: setup.start - 500_000, end: setup.start + 500_000 };
    await click(572, layout.axis.bottom - 4);
    expect(details('spi-select')).to.eql([
      { transaction: 0, finding: null, occurrence: null },
      { transaction: 1, finding: setupIndex, occurrence: 0 },
    ]);
  });

  it('shows the clocks of a transaction that idles with CS low', () => {
    element.analysis = simulate('clock 10MHz\nread-id 3, cs-hold 1ms');
    element.showTransaction(0);
    // 31.5 periods from the first rise to the last fall, and 15% more.
    expect(element.view.end - element.view.start).to.be.closeTo(3_622_500, 1);
  });

  it('moves the view with the brush', async () => {
    const length = analysis.trace.end - analysis.trace.start;
    const middle = analysis.trace.start + length / 2;
    element.view = { start: middle - 200_000, end: middle + 200_000 };
    await drag(572, 672, Math.round(layout.overview.middle));
    expectView(middle - 200_000 + 0.103 * length, middle + 200_000 + 0.103 * length);
  });

  it('zooms by a pinch', () => {
    const touch = (type: string, pointerId: number, clientX: number) =>
      canvas().dispatchEvent(
        new PointerEvent(type, { pointerId, clientX, clientY: SCK_Y, pointerType: 'touch' }),
      );
    touch('pointerdown', 1, 222);
    touch('pointerdown', 2, 322);
    touch('pointermove', 1, 172);
    touch('pointermove', 2, 372);
    expectView(rise - 10_000, rise + 40_000);
  });

  it('pans, zooms and fits by keys', async () => {
    const { start, end } = analysis.trace;
    const margin = 0.015 * (end - start);
    await press('ArrowRight', '+');
    expectView(rise + 20_000, rise + 70_000);
    expect(status()).to.match(/^Showing 50 ns from/);
    await press('-', 'Home');
    expectView(start - margin, start - margin + 100_000);
    await press('End');
    expectView(end + margin - 100_000, end + margin);
    await press('f');
    expectView(start - margin, end + margin);
  });

  it('measures by keys, and says what it finds', async () => {
    element.cursor = rise;
    await press('m');
    await withKey('Shift', () => press('ArrowRight', 'ArrowRight'));
    expect(element.cursor).to.equal(rise + 25_000);
    expect(status()).to.match(/^SCK at .*: high 12.5 ns, period 25 ns, 40 MHz\. 25 ns from marker 1\.$/);
    await press('Enter');
    expect(status()).to.include('Read Array 000100h, 2 bytes, done');
    await press('Escape');
    expect(details('spi-cursor-change').at(-1)).to.eql({ time: null });
  });

  it('measures in the view, and not at a cursor that has been panned out of it', async () => {
    element.cursor = 0;
    await press('Enter');
    expect(details('spi-select')).to.eql([{ transaction: 0, finding: null, occurrence: null }]);
    await press('ArrowDown');
    expect(status()).to.match(/^SCK at .*: high 12.5 ns/);
  });

  it('steps to a finding and lands on its edges', async () => {
    await press('.');
    expect(details('spi-select')).to.eql([{ transaction: 1, finding: setupIndex, occurrence: 0 }]);
    const { start, end } = element.view;
    expect((start + end) / 2).to.be.closeTo(setup.start + 500, 1);
    expect(end - start).to.be.within(50_000, 100_000);
    expect(status()).to.include(setup.summary);
  });

  it('shows a finding before its first layout, keeps the view for a new analysis, and fires nothing', () => {
    const fresh = new SpiWaveform();
    fresh.analysis = analysis;
    fresh.showFinding(setupIndex);
    element.showFinding(setupIndex);
    element.analysis = simulate('read 0 100');
    expect(fresh.view.start).to.be.within(setup.start - 50_000, setup.start - 25_000);
    expect(element.view).to.eql(fresh.view);
    expect(events).to.eql([]);
  });

  it("follows the colour scheme and the page's colours", async () => {
    element.style.colorScheme = 'light dark';
    await emulateMedia({ colorScheme: 'dark' });
    expect(await cornerColour()).to.eql([0x12, 0x16, 0x1c]);
    await emulateMedia({ colorScheme: 'light' });
    expect(await cornerColour()).to.eql([255, 255, 255]);
    element.style.setProperty('--spi-surface', '#010203');
    expect(await cornerColour()).to.eql([1, 2, 3]);
  });
});
