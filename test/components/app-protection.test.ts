import { setViewport } from '@web/test-runner-commands';
import { expect } from 'chai';
import { find, findAll, nextFrame, openTab, textOf, untilIdle, usePage, workbench } from '../support/page.ts';

async function show(part, ...lines) {
  await workbench().editScenario(['spiscope 2', `part ${part}`, ...lines].join('\n'));
  await untilIdle();
  return openTab('Chip state');
}
const stretches = () => findAll('.stretches li').map(textOf);
const enabled = (...lines) => lines.flatMap((line) => ['write-enable', line, 'poll']);

describe("the Chip state tab's registers and protection", () => {
  usePage();

  it('shows five registers, the mode and the range, with no name cut on a phone', async () => {
    const panel = await show('s25fl256l', ...enabled('write-status 0x0C'), 'enter-4-byte');
    expect(findAll('.register')).to.have.length(5);
    expect(textOf(find('.register h3'))).to.equal('Status register 1 0Ch');
    expect(textOf(find('spi-chip-state', 'dl'))).to.match(/QPI no ?4-byte addresses yes/);
    expect(stretches()).to.eql([
      '00000000h–01FBFFFFh writable 32,512 KiB',
      '01FC0000h–01FFFFFFh protected 256 KiB',
    ]);
    await setViewport({ width: 390, height: 844 });
    await nextFrame();
    const cut = findAll('.name, .panel', panel).filter((one) => one.scrollWidth > one.clientWidth);
    expect(cut.map(textOf)).to.eql([]);
  });

  it('draws a single lock wide enough to see, and folds a long list', async () => {
    const locks = ['0', '0x400000', '0x800000'].map((address) => `lock-block ${address}`);
    await show('w25q128jv', ...enabled('write-status-3 0x04', 'unlock-all', ...locks));
    expect(textOf(find('.protection h3'))).to.equal('Protection by individual locks');
    expect(stretches()[0]).to.equal('000000h–000FFFh protected 4 KiB');
    expect(find('.bar .protected').offsetWidth).to.be.within(3, 5);
    expect(textOf(find('.protection summary'))).to.equal('1 more');
  });

  it('does not take what it has not seen for writable', async () => {
    await show('w25q128jv', 'state unknown', 'read 0 1');
    expect(stretches()).to.eql(['000000h–FFFFFFh unknown 16 MiB']);
    await show('generic', 'read 0 1');
    expect(textOf(find('.protection'))).to.equal('Protection not known for this part');
  });
});
