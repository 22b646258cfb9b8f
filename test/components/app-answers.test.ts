import { setViewport } from '@web/test-runner-commands';
import { expect } from 'chai';
import { dumpOf, OPEN_WRITE } from '../support/conversation.ts';
import {
  click,
  drop,
  find,
  findAll,
  nextFrame,
  openTab,
  press,
  textOf,
  until,
  usePage,
  verdict,
  waveform,
  workbench,
} from '../support/page.ts';

const marks = () => find('spi-header', '.marks');
const boxesOfHeader = () =>
  findAll('header, select, .result', find('spi-header')).map((one) => one.getBoundingClientRect().toJSON());

describe('the answers in the page', () => {
  usePage();

  it('follow the headline in the header, each with its words and a shape of its own', () => {
    expect(verdict()).to.equal('Fault found Data setup too short (1 error)');
    expect(textOf(marks())).to.match(
      /^Protocol: .+\. Host timing: fail\. Flash timing: not measured\. Capture: sound\.$/,
    );
    const shapes = findAll('path', marks()).map((path) => path.getAttribute('d'));
    expect(new Set(shapes.slice(1)).size).to.equal(3);
  });

  it('lead by keyboard from the header to an open question, and on to its frame', async () => {
    await drop({ name: 'open.vcd', text: dumpOf(OPEN_WRITE) });
    expect(verdict()).to.equal('No fault found, but the protocol is not proven');
    await openTab('Timing');
    marks().focus();
    await press('Enter');
    await until(() => find('.summary')?.matches(':focus'));
    await press('Tab', 'Enter');
    await until(() => waveform().selection.transaction === 2);
    expect(waveform().view.start).to.be.above(waveform().analysis.transactions.start[1]);
  });

  it('come after the faults, and are scrolled to each time they are asked for', async () => {
    await setViewport({ width: 1366, height: 600 });
    const panel = find('spi-findings');
    expect(panel.shadowRoot.lastElementChild).to.equal(find('.summary'));
    for (let time = 0; time < 2; time++) {
      panel.scrollTop = 0;
      await click(marks());
      await until(() => panel.scrollTop > 0);
    }
  });

  it('have room in the header to say that neither timing is proven', async () => {
    await drop({ name: 'slow.vcd', text: dumpOf(['9f > ef4018', '05 > 00']) });
    await workbench().changeCapture({ resolutionPs: 60_000 });
    for (const width of [768, 1240, 1400, 1920]) {
      await setViewport({ width, height: 900 });
      await nextFrame();
      const detail = find('spi-header', '.detail');
      expect(textOf(detail)).to.equal('(host timing and flash timing not proven)');
      expect(detail.scrollWidth, `${width}`).to.equal(detail.clientWidth);
    }
  });

  for (const width of [390, 768, 1366]) {
    it(`move nothing in a header ${width} px wide as they change, and stay inside it`, async () => {
      await setViewport({ width, height: 900 });
      await nextFrame();
      const before = boxesOfHeader();
      await drop({ name: 'open.vcd', text: dumpOf(OPEN_WRITE) });
      expect(boxesOfHeader()).to.deep.equal(before);
      for (const one of [marks(), find('spi-header', '[role=status] .status')])
        expect(one.getBoundingClientRect().right).to.be.at.most(width);
    });
  }
});
