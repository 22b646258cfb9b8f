import { expect } from 'chai';
import '../../components/app/app.ts';
import { button, click, find, textOf, until, usePage, waveform } from '../support/page.ts';

describe('the export dialog', () => {
  usePage();
  const { createObjectURL } = URL;
  let saved;
  beforeEach(() => {
    saved = undefined;
    URL.createObjectURL = (blob) => {
      saved = blob;
      return createObjectURL(blob);
    };
    HTMLAnchorElement.prototype.click = () => undefined;
  });
  afterEach(() => {
    URL.createObjectURL = createObjectURL;
    delete HTMLAnchorElement.prototype.click;
  });

  async function choose(label) {
    await click(button('Export'));
    await until(() => find('spi-export-menu', 'dialog')?.open);
    await click(button(label));
  }

  async function exported(label) {
    await choose(label);
    return until(() => saved);
  }

  it('saves the view as SVG, with the markers that are set', async () => {
    waveform().fit();
    waveform().model.markers = [500_000, 1_734_000];
    const svg = new DOMParser().parseFromString(await (await exported('SVG')).text(), 'image/svg+xml');
    expect(svg.documentElement.getAttribute('width')).to.equal(String(waveform().clientWidth));
    expect(svg.documentElement.textContent).to.include('1.234 µs');
    expect(find('spi-export-menu', 'dialog').open).to.equal(false);
  });

  it('saves a PNG at twice the size', async () => {
    const image = await createImageBitmap(await exported('PNG'));
    expect(image.width).to.equal(2 * waveform().clientWidth);
  });

  it('saves WaveJSON with the dimension line on show', async () => {
    waveform().showFinding(0);
    expect(JSON.parse(await (await exported('WaveJSON')).text()).edge).to.include('A<->B 1 ns, fails');
  });

  it('stays open with advice when the view has too many edges for WaveJSON', async () => {
    const { workbench } = find('spi-header');
    workbench.editScenario('read 0 100\n');
    await until(() => waveform().analysis.transactions.count === 1);
    waveform().fit();
    await choose('WaveJSON');
    expect(textOf(await until(() => find('spi-export-menu', '[role=alert]')))).to.include(
      'Show a shorter stretch',
    );
    expect(saved).to.equal(undefined);
  });

  it('saves the trace as VCD', async () => {
    expect(await (await exported('VCD')).text()).to.include('$var wire 1 ! cs_n $end');
  });

  it('saves the report', async () => {
    expect(await (await exported('HTML report')).text()).to.include('<h2>One late bit</h2>');
  });
});
