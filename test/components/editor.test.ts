import { sendKeys } from '@web/test-runner-commands';
import { expect } from 'chai';
import { EXAMPLES } from '../../src/lessons/examples.ts';
import {
  button,
  click,
  download,
  editor,
  find,
  findAll,
  press,
  pressWith,
  textOf,
  typeAtEnd,
  until,
  untilIdle,
  usePage,
  verdict,
  waveform,
  workbench,
} from '../support/page.ts';

const FIRST = EXAMPLES[0].text;
const control = (key) => pressWith(['Control'], key);
const hasFocus = () => find('.cm-content').matches(':focus');
const lineWith = (text) => findAll('.cm-line').find((line) => textOf(line) === text);

describe('the editor', () => {
  usePage();

  it('completes a command and a unit, and lets Enter end a finished word', async () => {
    for (const start of ['write-d', '\nwait 5u']) {
      await typeAtEnd(start);
      await until(() => find('.cm-tooltip-autocomplete:not(.cm-tooltip-autocomplete-disabled)'));
      // A list that has only just opened takes no key.
      await new Promise((resolve) => setTimeout(resolve, 150));
      await press('Tab');
    }
    await typeAtEnd('\npoll\n');
    expect(editor().value).to.equal(`${FIRST}write-disable\nwait 5us\npoll\n`);
    expect(findAll('.token-command').map(textOf)).to.deep.equal(['read', 'read', 'write-disable']);
  });

  it('underlines just the wrong word, and refuses an absurd scenario with the limit', async () => {
    await typeAtEnd('read 100 4');
    expect(findAll('.cm-lintRange-error').map(textOf)).to.deep.equal(['100']);
    await workbench().editScenario('repeat 1000\n  read 0 1000000\nend');
    await until(() => textOf(find('#problems')).includes('The limit is 10,000,000'));
  });

  it('shows a finding under its line, which leads to its edges', async () => {
    const finding = find('.findings', 'button');
    expect(textOf(finding.parentElement.previousElementSibling)).to.include('move si 24');
    expect(textOf(finding)).to.include('1 ns');
    await click(button('Timing'));
    await press('f');
    await until(() => waveform().view.end - waveform().view.start > 2e6);
    await click(finding);
    await until(() => waveform().view.end - waveform().view.start < 2e5);
  });

  it('links a line and its frame both ways', async () => {
    const { start, end } = waveform().analysis.transactions;
    expect(textOf(find('.marked'))).to.include('move si 24');
    await click(lineWith('read 0x000100 2'));
    await until(() => workbench().state.highlight.length > 0);
    expect(workbench().state.highlight).to.deep.equal([{ start: start[0], end: end[0] }]);
    workbench().update({ cursor: start[0] + 1 });
    await until(() => textOf(find('.marked')) === 'read 0x000100 2');
  });

  for (const key of ['Tab', 'Escape']) {
    it(`is left with ${key}`, async () => {
      await click(lineWith('clock 40MHz'));
      expect(hasFocus()).to.equal(true);
      await press(key);
      expect(hasFocus()).to.equal(false);
      expect(editor().value).to.equal(FIRST);
    });
  }

  it('undoes typing and a drag in one history, from anywhere, and keeps the caret', async () => {
    await typeAtEnd('# a');
    for (const clock of ['5MHz', '100kHz'])
      await workbench().editScenario(`${FIRST.replace('40MHz', clock)}# a`, 'drag');
    await sendKeys({ type: 'b' });
    const dragged = FIRST.replace('40MHz', '100kHz');
    expect(editor().value).to.equal(`${dragged}# ab`);
    await control('z');
    expect(editor().value).to.equal(`${dragged}# a`);
    await click(button('Timing'));
    await control('z');
    expect(editor().value).to.equal(`${FIRST}# a`);
    await pressWith(['Control', 'Shift'], 'Z');
    expect(editor().value).to.equal(`${dragged}# a`);
    await click(button('Redo'));
    expect(editor().value).to.equal(`${dragged}# ab`);
    await workbench().showScenario(1);
    expect(button('Undo').disabled).to.equal(true);
  });

  it('builds a working write from the palette, as one undo step', async () => {
    await click(button('New scenario'));
    await control('k');
    await until(() => find('[role=combobox]:focus'));
    await sendKeys({ type: 'program\n' });
    await sendKeys({ type: '100\n' });
    expect(textOf(find('spi-command-form', '.tone-error'))).to.include('Expected an address');
    await sendKeys({ type: 'h\n' });
    await untilIdle();
    expect(editor().value).to.equal(
      'spiscope 2\nwrite-enable\nunprotect 100h\nwrite-enable\nprogram 100h 48 69\npoll\n',
    );
    expect(verdict()).to.match(/^No fault found/);
    expect(hasFocus()).to.equal(true);
    await control('z');
    expect(editor().value).to.equal('spiscope 2\n');
  });

  it('saves the text as a .spi file, and can reopen a closed one', async () => {
    await click(button('New scenario'));
    await typeAtEnd('# µ');
    const file = await download('Save as');
    expect([file.name, await file.text()]).to.deep.equal(['untitled.spi', 'spiscope 2\n# µ']);
    await click(button('Close this file'));
    expect(editor().value).to.equal(FIRST);
    await click(button('Reopen'));
    expect(editor().value).to.equal('spiscope 2\n# µ');
  });
});
