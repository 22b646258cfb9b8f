import { sendKeys } from '@web/test-runner-commands';
import { expect } from 'chai';
import { button, click, find, press, textOf, until, usePage } from '../support/page.ts';

const workbench = () => find('spi-findings').workbench;
const heading = () => textOf(find('spi-reference', 'article h3'));
const reading = () => textOf(find('spi-reference-figure', 'output'));

async function show(referenceEntry) {
  workbench().update({ referenceEntry });
  await until(heading);
}

describe('the reference dialog', () => {
  usePage();

  it('goes from a finding to its entry, and closes with Escape', async () => {
    await workbench().editScenario('write-enable, cs-hold 1ns');
    await click(await until(() => button('tCSLH in the reference')));
    expect(await until(heading)).to.equal('CS low hold tCSLH');
    await press('Escape');
    await until(() => !find('spi-reference'));
    expect(workbench().state.referenceEntry).to.equal(null);
  });

  it("goes from a rule's finding to its entry, whose figure shows that finding", async () => {
    await workbench().editScenario('frame 06 02 00 00 00 48');
    await click(await until(() => button('commands-joined in the reference')));
    expect(await until(heading)).to.equal('Two commands in one frame commands-joined');
    const { analysis, selection } = await until(() => find('spi-reference-figure', 'spi-waveform'));
    expect(analysis.findings[selection.finding].rule).to.equal('commands-joined');
  });

  it('flips the verdict with the slider, and opens that scenario in the workbench', async () => {
    await show('tDS');
    expect(await until(reading)).to.equal('3 ns pass');
    find('spi-reference-figure', 'input').focus();
    await press('Home');
    expect(reading()).to.equal('400 ps fail');
    await click(button('Open in the workbench'));
    await until(() => workbench().state.analysis.findings[0]?.timing?.measuredPs === 400);
    expect(find('spi-reference')).to.equal(undefined);
  });

  it('says when there is no such entry, and searches', async () => {
    await show('<b>new-rule</b>');
    expect(textOf(find('spi-reference', '.missing'))).to.include('no entry for <b>new-rule</b>');
    await sendKeys({ type: '9fh' });
    await press('Enter');
    expect(heading()).to.equal('Read ID 9Fh');
  });
});
