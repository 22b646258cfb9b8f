import { expect } from 'chai';
import { snippetOf } from '../../components/share/snippet.ts';
import { readShareLink } from '../../src/session/share-link.ts';
import {
  button,
  click,
  find,
  notice,
  reloadPage,
  textOf,
  typeAtEnd,
  until,
  untilIdle,
  usePage,
  verdict,
  waveform,
  workbench,
} from '../support/page.ts';
import '../../components/scope/scope.ts';
import { VERSION_1_LINK } from '../support/version-1-link.ts';
import { writeEnableVcd } from '../support/write-enable-vcd.ts';

const OWN_LIMITS = { tDH: { ps: 1234, source: 'user' } };
const banner = () => textOf(find('spi-header', 'aside'));
const stored = () => ({ ...localStorage });

async function openLink() {
  location.hash = VERSION_1_LINK;
  await until(() => location.hash === '');
  await untilIdle();
}

async function share(writeText) {
  navigator.clipboard.writeText = writeText;
  await click(button('Share'));
  return until(() => find('spi-share-dialog', 'dialog[open]'));
}

describe('sharing', () => {
  usePage();
  afterEach(() => {
    delete navigator.clipboard.writeText;
    history.replaceState(null, '', location.pathname + location.search);
  });

  it('opens a link with its limits, part and view, and leaves what the user stored', async () => {
    await typeAtEnd('# mine');
    await workbench().setLimits(OWN_LIMITS);
    const before = stored();
    await openLink();
    const { limits, part, findings } = waveform().analysis;
    expect(limits.tCSH).to.deep.equal({ ps: 150_000, source: 'user' });
    expect(limits.tDH.source).to.equal('related part');
    expect(part.name).to.equal('My Flash');
    expect(findings[0].rule).to.equal('tCSH');
    expect(waveform().view).to.deep.equal({ start: 1e6, end: 3e6 });
    expect(banner()).to.match(/user limits.*tCSH 150 ns.*My Flash.*set aside/);
    expect(stored()).to.include(before);
    expect(Object.keys(stored()).filter((key) => key.includes('.part.'))).to.deep.equal([]);

    await workbench().showScenario(0);
    expect(workbench().state).to.deep.include({
      limits: OWN_LIMITS,
      ownParts: [],
      scenarioPartId: undefined,
    });
    expect(stored()).to.include(before);
    expect(banner()).to.equal('');
  });

  it('keeps changes with the shared file over a reload, and opens the link again beside it', async () => {
    await openLink();
    await typeAtEnd('# mine');
    await workbench().setLimits({ tCSH: { ps: 90_000, source: 'user' } });
    await reloadPage();
    expect(workbench().draft.text).to.contain('# mine');
    expect(verdict()).to.contain('No fault found');
    expect(banner()).to.contain('tCSH 90 ns');
    await openLink();
    await openLink();
    expect(verdict()).to.contain('Fault found');
    const files = workbench().state.drafts.filter(({ origin }) => origin === 'file');
    expect(files.map(({ title }) => title)).to.deep.equal(['Short gap (shared)', 'Short gap (shared 2)']);
    await workbench().showScenario(0);
    expect(workbench().state.limits).to.deep.equal({});
  });

  it('opens the link that the page is loaded with', async () => {
    history.replaceState(null, '', VERSION_1_LINK);
    await reloadPage();
    await until(() => waveform().view.start === 1e6);
    expect(workbench().draft.title).to.equal('Short gap (shared)');
  });

  it('never judges a capture by the limits of a link, and never puts one into a link', async () => {
    await workbench().setLimits(OWN_LIMITS);
    await openLink();
    await workbench().open({ files: [new File([writeEnableVcd()], 'a.vcd')], settings: {} });
    const { limits } = workbench().state.capture.analysis;
    expect([limits.tDH.source, limits.tCSH.source]).to.deep.equal(['user', 'related part']);
    const copied = [];
    const dialog = await share(async (text) => copied.push(text));
    expect(textOf(dialog)).to.contain('never leave this browser');
    expect(copied).to.deep.equal([]);
  });

  it('says that a link is cut off, and keeps the page', async () => {
    await typeAtEnd('# mine');
    const [{ draft }, before] = [workbench(), stored()];
    location.hash = VERSION_1_LINK.slice(0, -20);
    expect(await until(notice)).to.contain('damaged or cut off');
    expect(workbench().draft).to.equal(draft);
    expect(stored()).to.deep.equal(before);
  });

  it('copies a link to what is on show, and offers HTML that shows the same', async () => {
    await openLink();
    let link;
    const dialog = await share(async (text) => (link = text));
    await until(() => textOf(dialog).includes('Copied'));
    const shared = await readShareLink(new URL(link).hash);
    expect(shared).to.deep.equal({ ...(await readShareLink(VERSION_1_LINK)), title: 'Short gap (shared)' });

    const page = Object.assign(document.createElement('div'), { innerHTML: find('#snippet').value });
    const scope = document.body.appendChild(page.querySelector('spi-scope'));
    const report = await until(() => scope.report);
    scope.remove();
    expect(report.part).to.equal('mine');
    expect(report.findings[0]).to.include({ rule: 'tCSH', limitPs: 150_000, source: 'user' });
    expect(scope.waveform.view).to.deep.equal({ start: 1e6, end: 3e6 });
  });

  it('selects the link when the clipboard is refused', async () => {
    const dialog = await share(() => Promise.reject(new DOMException('', 'NotAllowedError')));
    await until(() => textOf(dialog).includes('Ctrl+C'));
    const box = find('#link');
    expect(box.matches(':focus')).to.equal(true);
    expect([box.selectionStart, box.selectionEnd]).to.deep.equal([0, box.value.length]);
  });

  it('keeps markup in a scenario as text in the HTML', async () => {
    const scenario = '# </script><img src=x> &amp; <!--\nread-id';
    const innerHTML = snippetOf({ title: '', scenario, limits: {} });
    const page = Object.assign(document.createElement('div'), { innerHTML });
    const scope = document.body.appendChild(page.querySelector('spi-scope'));
    await until(() => scope.report);
    scope.remove();
    expect([scope.scenario, scope.children.length]).to.deep.equal([scenario, 0]);
  });

  it('opens the exports from the header', async () => {
    await click(button('Export'));
    expect(textOf(await until(() => find('spi-export-menu', 'dialog[open]')))).to.contain('This view');
  });

  it('exports nothing under the name of a scenario that has never run', async () => {
    await workbench().openDraft({ id: 'typo', title: 'Typo', origin: 'file', original: 'frobnicate' });
    await click(button('Export'));
    expect(textOf(await until(() => find('spi-export-menu', 'dialog[open]')))).to.contain(
      'nothing to export',
    );
  });
});
