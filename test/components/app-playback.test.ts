import { expect } from 'chai';
import {
  button,
  choose,
  click,
  find,
  press,
  textOf,
  until,
  untilIdle,
  usePage,
  waveform,
} from '../support/page.ts';

// At 10 MHz, CS falls at 250 ns and clock N rises at 250 + 100 N ns.
const SCENARIO = 'read-id 1\nwait 2s\nwrite-enable';
const workbench = () => find('spi-transport').workbench;
const sentence = () => textOf(find('spi-transport', '.sentence'));
const cursor = () => workbench().state.cursor;

describe('playback', () => {
  usePage();
  beforeEach(async () => {
    await until(() => button('Play'));
    await workbench().editScenario(SCENARIO);
    await untilIdle();
  });

  it('steps through a byte by key, and the shift register fills', async () => {
    await click(button('Show chip state'));
    await until(() => find('.shift'));
    await press(']');
    await until(() => sentence().startsWith('CS falls'));
    const seen = [];
    for (let bit = 0; bit < 8; bit++) {
      await press(']');
      seen.push(find('.shift').ariaLabel.replaceAll(' ', ''));
    }
    expect(seen).to.eql(['1', '10', '100', '1001', '10011', '100111', '1001111', '10011111']);
    expect(sentence()).to.match(/which makes 9Fh, Read ID\.$/);
    const { start, end } = waveform().view;
    expect(cursor()).to.equal(1_050_000).and.be.within(start, end);
    expect(end - start).to.be.below(5_000_000);

    await press('[');
    expect(find('.shift').ariaLabel).to.equal('1 0 0 1 1 1 1');
  });

  it('plays across a wait, and stops at the end', async () => {
    await choose(find('spi-transport', 'select'), '20/s');
    await click(button('byte'));
    await press('Space');
    await until(() => sentence().startsWith('CS rises and ends frame 1'));
    expect(button('Play')).to.not.equal(undefined);
    expect(button('Step forward').ariaDisabled).to.equal('true');
    expect(cursor()).to.be.within(waveform().view.start, waveform().view.end);
  });

  it('pauses with Space, and steps by mouse', async () => {
    await click(button('frame'));
    await click(button('Step forward'));
    expect(cursor()).to.equal(1_950_000);
    await click(button('edge'));
    await press('Space');
    expect(button('Pause')).to.not.equal(undefined);
    await press('Space');
    expect(button('Pause')).to.equal(undefined);
  });

  it('leaves the keys to a text field', async () => {
    await click(find('spi-source-pane', 'textarea, [contenteditable]'));
    workbench().update({ cursor: 250_000 });
    await press(']', 'Space');
    expect([cursor(), button('Pause')]).to.eql([250_000, undefined]);
  });
});
