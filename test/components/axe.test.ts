import { emulateMedia } from '@web/test-runner-commands';
import 'axe-core/axe.js';
import { expect } from 'chai';
import { PANELS } from '../../components/panels/panels.ts';
import {
  button,
  click,
  drop,
  find,
  findAll,
  nextFrame,
  notice,
  openTab,
  press,
  textOf,
  typeAtEnd,
  until,
  untilIdle,
  usePage,
} from '../support/page.ts';
import { READ_AT_1234, vcdOf, WRITE_ENABLE } from '../support/page-captures.ts';

const FAULTY_CAPTURE = { name: 'host.vcd', text: vcdOf([WRITE_ENABLE, { ...READ_AT_1234, setupNs: 1 }]) };

let violations;

/** Every rule that axe runs by default, and those for WCAG 2.2, which it leaves off. */
async function audit(screen) {
  for (const colorScheme of ['dark', 'light']) {
    await emulateMedia({ colorScheme });
    await until(() => find('spi-app').dataset.theme === colorScheme);
    await nextFrame();
    for (const fade of findAll('.out-of-date').flatMap((one) => one.getAnimations())) fade.finish();
    const rules = { 'target-size': { enabled: true } };
    const results = await axe.run(document, { rules, resultTypes: ['violations'] });
    expect(results.passes.map(({ id }) => id)).to.include('color-contrast');
    for (const { id, nodes } of results.violations)
      for (const { target, failureSummary } of nodes)
        violations.push(`${screen}, ${colorScheme}: ${id} at ${target.flat().slice(-2)}: ${failureSummary}`);
  }
}

async function openDialog(label, ...selectors) {
  await click(await until(() => button(label)));
  return until(() => find(...selectors, 'dialog[open]'));
}

describe('axe-core, in light and dark', function () {
  this.timeout(240_000);
  usePage();
  before(() => {
    // The runner's page stands in for index.html, which has both.
    document.title = 'spiscope';
    document.documentElement.lang = 'en';
  });

  function passes(title, visit) {
    it(`finds no violation in ${title}`, async () => {
      violations = [];
      await visit();
      expect(violations.join('\n')).to.equal('');
    });
  }

  passes('the first screen and every tab', async () => {
    await audit('first screen');
    await click(find('article', 'h3 button'));
    for (const { title } of PANELS) {
      await openTab(title);
      await untilIdle();
      await audit(title);
    }
  });

  passes('the part menu', async () => {
    await click(find('spi-part-menu', 'input'));
    await audit('all parts');
    await press('z', 'z');
    await audit('no part');
  });

  passes('a capture and the pin dialog', async () => {
    await drop(FAULTY_CAPTURE);
    await audit('capture');
    await drop({ name: 'idle.vcd', text: vcdOf([], ['a', 'b', 'c']) });
    await until(() => find('spi-pin-dialog', 'dialog[open]'));
    await audit('pin dialog');
  });

  passes('the course and a lesson', async () => {
    await openDialog('Lessons', 'spi-course-dialog');
    await audit('course');
    await press('Enter');
    await until(() => find('spi-lesson-card', 'h2'));
    await untilIdle();
    await audit('lesson');
  });

  passes('the reference', async () => {
    await click(button('Reference'));
    await until(() => find('spi-reference', 'dialog[open]'));
    await audit('reference');
    await press('Escape');
    await click(findAll('button').find(({ title }) => title === 'Explain this rule'));
    await until(() => find('spi-reference', 'spi-waveform')?.analysis);
    await audit('a rule');
  });

  passes('the palette and help', async () => {
    await openDialog('Insert', 'spi-scenario-editor');
    await audit('palette');
    await press('Enter');
    await until(() => find('spi-command-form', 'input'));
    await audit('command form');
    await press('Escape', 'Escape');
    await openDialog('Help', 'spi-help');
    await audit('help');
  });

  passes('the share and export dialogs', async () => {
    for (const [label, tag] of [
      ['Share', 'spi-share-dialog'],
      ['Export', 'spi-export-menu'],
    ]) {
      await openDialog(label, tag);
      await audit(label);
      await press('Escape');
    }
  });

  passes('an embedded scope', async () => {
    await import('../../components/scope/scope.ts');
    const { text } = find('spi-app').workbench.draft;
    const main = document.createElement('main');
    main.innerHTML = '<h1>A course</h1><h2>Setup</h2><spi-scope editable theme="system"></spi-scope>';
    const scope = main.querySelector('spi-scope');
    scope.textContent = text;
    find('spi-app').style.display = 'none';
    document.body.append(main);
    try {
      await until(() => scope.report);
      await click(find('spi-scope', 'summary'));
      await audit('scope');
      scope.scenario = 'nonsense';
      await until(() => textOf(find('spi-scope', '#errors')));
      await audit('broken scope');
    } finally {
      main.remove();
    }
  });

  passes('the error states', async () => {
    await drop({ name: 'broken.sr', bytes: [0x50, 0x4b, 3, 4, 0] });
    await until(notice);
    await audit('refused file');
    await press('Escape');
    await typeAtEnd('\nnonsense 1');
    await until(() => textOf(find('#problems')));
    await audit('broken scenario');
  });
});
