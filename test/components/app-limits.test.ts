import { sendKeys } from '@web/test-runner-commands';
import { expect } from 'chai';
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
  untilIdle,
  usePage,
  verdict,
} from '../support/page.ts';

// Two gaps of 250 ns and one of 60 ns.
const GAPS = 'write-disable\nwrite-disable\nwrite-disable\nwait 60ns\nwrite-disable\n';

const row = (symbol) => findAll('tbody tr').find((one) => textOf(one).startsWith(`${symbol} `));
const cells = (symbol) => [...row(symbol).cells].slice(1, 7).map(textOf).join('|');
const alert = () => textOf(find('spi-timing', '[role=alert]'));

async function openTiming(text = GAPS) {
  await drop({ name: 'gaps.spi', text });
  return openTab('Timing');
}

async function enterLimit(symbol, text, key = 'Enter') {
  await click(button(`Edit the limit of ${symbol}:`));
  await sendKeys({ type: text });
  await press(key);
  await untilIdle();
}

/** No test can work the system's file dialog, so the file is handed to its input. */
function load(text) {
  const picker = find('spi-limit-files', 'input');
  const transfer = new DataTransfer();
  transfer.items.add(new File([text], 'mine.json'));
  picker.files = transfer.files;
  picker.dispatchEvent(new Event('change'));
}

describe('the Timing tab', () => {
  usePage();

  it('edits a limit in place, keeps the focus on it, and restores it', async () => {
    const panel = await openTiming();
    const original = '3|60 ns|≥ 50 ns|+10 ns|related part (AT25DQ041)|pass';
    expect(cells('tCSH')).to.equal(original);
    await enterLimit('tCSH', '100ns');
    expect(cells('tCSH')).to.equal('3|60 ns|≥ 100 ns|-40 ns|user Restore|fail');
    expect(verdict()).to.match(/^Fault found/);
    expect(panel.shadowRoot.activeElement?.id).to.equal('limit-tCSH');

    await click(row('tCSH').cells[1]);
    expect(findAll('.detail .count').map(textOf)).to.deep.equal(['1', '2']);
    expect(textOf(find('.detail section'))).to.include('1 fail 2 pass');
    await click(button('Restore tCSH'));
    await untilIdle();
    expect(cells('tCSH')).to.equal(original);
  });

  it('edits a slew limit in volts per nanosecond', async () => {
    await openTiming();
    await click(button('Not measured here'));
    await click(button('Edit the limit of tCLKR:'));
    const { value, placeholder } = find('spi-timing', 'td input');
    expect([value, placeholder]).to.deep.equal(['0.1 V/ns', '0.1 V/ns']);
    await press('Escape');
    await enterLimit('tCLKR', '0.25V/ns');
    expect(cells('tCLKR')).to.include('≥ 0.25 V/ns');
  });

  it('refuses a bad limit, and changes nothing on Escape or when nothing was typed', async () => {
    const panel = await openTiming();
    await enterLimit('tCSH', '100');
    expect(alert()).to.include('tCSH needs a time with its unit');
    await press('Escape');
    await enterLimit('tCSH', '100ns', 'Escape');
    await enterLimit('tCSH', '');
    expect(alert()).to.equal('');
    expect(panel.workbench.state.limits).to.deep.equal({});
  });

  it('sets a limit where there is none, measured or not', async () => {
    await openTiming(`part generic\n${GAPS}`);
    await enterLimit('tCSH', '20ns');
    expect(cells('tCSH')).to.equal('3|60 ns|≥ 20 ns|+40 ns|user Restore|pass');
    expect(row('tPP')).to.equal(undefined);
    await click(button('Not measured here'));
    await enterLimit('tPP', '5ms');
    expect(cells('tPP')).to.equal('0|–|≤ 5 ms|–|user Restore|unmeasured');
  });

  it("draws the resolution's band around the limit, and links to the reference", async () => {
    const panel = await openTiming(`sample-rate 100MS/s\n${GAPS}`);
    await click(row('tCSH').cells[1]);
    const [beyond, doubt] = ['.beyond', '.doubt'].map((part) => find(`.detail ${part}`).getBBox().width);
    // Sure to fail from 0 to 40 ns, and in doubt from 40 to 60 ns.
    expect(beyond / doubt).to.be.closeTo(2, 0.01);
    await click(row('tCSH').querySelector('.symbol'));
    expect(panel.workbench.state.referenceEntry).to.equal('tCSH');
  });

  it('saves limits, loads them again, and keeps them when a file is bad', async () => {
    await openTiming();
    await enterLimit('tCSH', '100ns');
    const { click: follow } = HTMLAnchorElement.prototype;
    let saved;
    HTMLAnchorElement.prototype.click = function () {
      saved = fetch(this.href).then((response) => response.text());
    };
    await click(button('Save limits')).finally(() => (HTMLAnchorElement.prototype.click = follow));
    const text = await saved;
    expect(JSON.parse(text)).to.deep.equal({
      format: 'spiscope-limits',
      version: 1,
      limits: { tCSH: '100 ns' },
    });

    await click(button('Restore all'));
    await until(() => cells('tCSH').includes('≥ 50 ns'));
    load(text);
    await until(() => cells('tCSH').includes('≥ 100 ns'));
    load(text.replace('tCSH', 'tXYZ'));
    expect(await until(alert)).to.match(/^mine.json: "tXYZ" is not a limit/);
    expect(cells('tCSH')).to.include('≥ 100 ns');
  });
});
