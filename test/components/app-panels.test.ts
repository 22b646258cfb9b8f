import { expect } from 'chai';
import { READ_AT_1234, vcdOf, WRITE_DISABLE, WRITE_ENABLE } from '../support/page-captures.ts';
import {
  button,
  click,
  drop,
  find,
  findAll,
  openTab,
  press,
  textOf,
  until,
  usePage,
  verdict,
  waveform,
} from '../support/page.ts';

// 06h first raises SI for its sixth clock, 600 ns into the frame. The part asks for 2 ns of setup.
const LATE = { ...WRITE_ENABLE, setupNs: 1 };
const FIRST = { start: 20_599_000, end: 20_600_000 };
const SECOND = { start: 40_599_000, end: 40_600_000 };
const LATE_BUS = { name: 'late.vcd', text: vcdOf([READ_AT_1234, LATE, WRITE_DISABLE, LATE]) };

function untilShown({ start, end }, widestPs) {
  return until(() => {
    const { view } = waveform();
    return view.start <= start && view.end >= end && view.end - view.start <= widestPs;
  });
}

async function fit() {
  await press('f');
  await untilShown({ start: 0, end: waveform().analysis.trace.end }, Infinity);
}

const setupFinding = () =>
  findAll('article').find((one) => textOf(one.querySelector('header')).includes('tDS'));
const selectedRow = () => find('[role=row][aria-selected=true]');

describe('the panels', () => {
  usePage();

  it('lands on the edges of a clicked finding, and steps through its occurrences', async () => {
    await drop(LATE_BUS);
    await fit();
    expect(verdict()).to.match(/^Fault found/);
    expect(textOf(setupFinding())).to.match(/error.*1 of 2.*1 ns.*Limit 2 ns, source: related part/);
    await click(setupFinding().querySelector('p'));
    await untilShown(FIRST, 200_000);
    await click(button('Next occurrence'));
    await untilShown(SECOND, 200_000);
    expect(textOf(setupFinding())).to.include('2 of 2');
    await click(button('#3'));
    await untilShown({ start: 40_000_000, end: 40_900_000 }, 5_000_000);
  });

  it('follows the waveform as it steps through findings', async () => {
    await drop(LATE_BUS);
    await press('.');
    await untilShown(SECOND, 200_000);
    expect(textOf(setupFinding())).to.include('2 of 2');
    await openTab('Timing');
    expect(textOf(find('tr[aria-current=true]'))).to.match(/^tDS/);
    await openTab('Transactions');
    expect((await until(selectedRow)).id).to.equal('row-3');
  });

  it('links a write that was lost to the frame that caused it', async () => {
    const erase = { bytes: [0x20, 0, 0, 0] };
    await drop({ name: 'lost.vcd', text: vcdOf([WRITE_ENABLE, WRITE_DISABLE, erase]) });
    const cause = findAll('footer > span').find((span) => textOf(span).startsWith('Caused by'));
    expect(textOf(cause)).to.equal('Caused by #1 Write Disable');
    await click(cause.querySelector('button'));
    await untilShown({ start: 20_000_000, end: 20_900_000 }, 5_000_000);
  });

  it('nests a consequence under its root cause', async () => {
    // A write enable with a ninth clock does not count, so the erase after it is refused.
    await drop({ name: 'long.spi', text: 'write-enable, extra 1\nframe 20 00 00 00\n' });
    const nested = await until(() => find('spi-findings', 'li li article'));
    expect(textOf(nested)).to.match(/a consequence.*In #1 .*Caused by #0/);
    expect(textOf(nested.closest('ul').previousElementSibling)).to.include('In #0');
  });

  it('gives the worst case of a parameter, and goes there', async () => {
    await drop(LATE_BUS);
    await fit();
    await openTab('Timing');
    const row = find('tbody tr');
    expect([...row.cells].slice(2).map(textOf).join('|')).to.match(
      /^1 ns\|.*2 ns\|[-−]1 ns\|related part.*\|fail/i,
    );
    await click(row.cells[2]);
    await untilShown(FIRST, 200_000);
  });

  it('says which sample rate would settle an inconclusive row', async () => {
    const sampled = LATE_BUS.text.replace(/.*Icarus.*\n/, '').replaceAll('599\n', '598\n');
    await drop({ name: 'sampled.vcd', text: sampled });
    await openTab('Timing');
    expect(
      findAll('tbody tr')
        .map(textOf)
        .find((row) => row.startsWith('tDS')),
    ).to.match(/inconclusive.*S\/s/i);
  });

  it('shows a clicked transaction, with what the chip did', async () => {
    await drop(LATE_BUS);
    await openTab('Transactions');
    const row = await until(() => find('#row-0'));
    expect(textOf(row)).to.match(/0 10 µs 03h Read Array.* 001234h 40 .*(done|unknown)/);
    await click(row);
    await untilShown({ start: 10_000_000, end: 14_100_000 }, 10_000_000);
    expect(textOf(find('spi-transactions', 'footer'))).to.equal(`#0 ${textOf(row.lastElementChild)}`);
  });

  it('walks 150,000 transactions by keyboard with a few rows in the page', async () => {
    await drop({ name: 'many.vcd', text: vcdOf(Array(150_000).fill(WRITE_ENABLE)) });
    await openTab('Transactions');
    await click(await until(() => find('#row-1')));
    await press('End', 'ArrowUp');
    await until(() => selectedRow()?.id === 'row-149998');
    const grid = find('[role=grid]');
    expect(grid.getAttribute('aria-activedescendant')).to.equal('row-149998');
    expect(selectedRow().ariaRowIndex).to.equal('150000');
    expect(selectedRow().getBoundingClientRect().bottom).to.be.at.most(grid.getBoundingClientRect().bottom);
    expect(findAll('[role=row]').length).to.be.below(30);
    await untilShown({ start: 149_999 * 10_000_000, end: 149_999 * 10_000_000 + 900_000 }, 5_000_000);
  });

  it('moves between tabs with the arrow keys, without panning', async () => {
    const { view } = waveform();
    await click(button('Findings'));
    await press('ArrowLeft');
    expect(textOf(find('[role=tab][aria-selected=true]'))).to.equal(textOf(findAll('[role=tab]').at(-1)));
    expect(waveform().view).to.deep.equal(view);
  });
});
