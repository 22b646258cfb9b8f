import { expect } from 'chai';
import { PANELS } from '../../components/panels/panels.ts';
import {
  button,
  drop,
  find,
  findAll,
  openTab,
  press,
  pressWith,
  textOf,
  until,
  untilIdle,
  usePage,
} from '../support/page.ts';
import { vcdOf } from '../support/page-captures.ts';

function focused(root = document) {
  const element = root.activeElement;
  return element?.shadowRoot?.activeElement ? focused(element.shadowRoot) : element;
}

/** How an element looks, with those that show the focus for it: the editor's frame, or a grid's parts. */
function looksOf(element) {
  const frame = element.closest('.cm-editor') ?? element;
  return [frame, ...frame.querySelectorAll('.cm-scroller, .cm-gutters, [role=row], .active')]
    .map((one) => getComputedStyle(one))
    .map(({ outlineStyle, boxShadow, outlineColor }) => [outlineStyle, outlineColor, boxShadow])
    .join();
}

/** Presses Tab from one element to another, and checks that each stop shows the focus. */
async function tabThrough(first, last) {
  const stops = [first];
  first.focus();
  await press('Shift');
  while (stops.at(-1) !== last) {
    const stop = stops.at(-1);
    const withFocus = looksOf(stop);
    await press('Tab');
    expect(looksOf(stop), stop.outerHTML).to.not.equal(withFocus);
    expect(stops.includes(focused()), `trapped at ${stop.outerHTML}`).to.equal(false);
    stops.push(focused());
  }
  return stops;
}

function controlsIn(root) {
  return findAll('button, select, input, summary, [tabindex]', root).filter(
    (one) => one.tabIndex >= 0 && !one.disabled && one.checkVisibility(),
  );
}

describe('the page, by keyboard alone', () => {
  usePage();
  beforeEach(() => until(() => button('Play') && find('#clock')));

  it('goes from the header through the source and the waveform to the results', async () => {
    const stops = await tabThrough(button('Open'), findAll('button', find('spi-findings')).at(-1));
    const landmarks = [button('Help'), find('.cm-content'), find('#clock'), find('canvas'), button('Play')];
    const places = [...landmarks, button('Findings')].map((one) => stops.indexOf(one));
    expect(places)
      .to.eql(places.toSorted((a, b) => a - b))
      .and.not.include(-1);
    expect(controlsIn(document).filter((one) => !stops.includes(one)).length).to.equal(0);
  });

  it('reaches every control of every tab', async () => {
    for (const { title } of PANELS.slice(1)) {
      const panel = await openTab(title);
      await untilIdle();
      const end = document.body.appendChild(document.createElement('button'));
      const stops = await tabThrough(button(title), end).finally(() => end.remove());
      expect(
        controlsIn(panel)
          .filter((one) => !stops.includes(one))
          .map(textOf),
        title,
      ).to.eql([]);
    }
  });

  for (const label of ['Lessons', 'Reference', 'Share', 'Export', 'Help', 'tDS in the reference']) {
    it(`gives the focus back to "${label}" after its dialog`, async () => {
      button(label).focus();
      await press('Enter');
      const dialog = await until(() => find('dialog[open]'));
      expect(dialog.matches(':focus-within')).to.equal(true);
      await press('Escape');
      await until(() => !find('dialog[open]') && focused() === button(label));
    });
  }

  it('gives the focus back to the editor after the palette', async () => {
    find('.cm-content').focus();
    await pressWith(['Control'], 'k');
    await until(() => find('dialog[open]'));
    await press('Escape');
    expect(focused() === find('.cm-content')).to.equal(true);
  });

  it('gives the focus back after a question about a file is cancelled', async () => {
    button('Open').focus();
    await drop({ name: 'idle.vcd', text: vcdOf([], ['a', 'b', 'c']) });
    await until(() => find('dialog[open]'));
    button('Cancel').focus();
    await press('Enter');
    expect(focused() === button('Open')).to.equal(true);
  });
});
