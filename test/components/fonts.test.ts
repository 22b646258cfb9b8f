import { executeServerCommand, setViewport } from '@web/test-runner-commands';
import { expect } from 'chai';
import { PANELS } from '../../components/panels/panels.ts';
import { CanvasPainter, type Colours } from '../../components/waveform/canvas-painter.ts';
import { FONTS, textWidth } from '../../src/render/text.ts';
import { forceFonts, NARROW, type Proportions, WIDE } from '../support/fonts.ts';
import {
  button,
  click,
  find,
  findAll,
  nextFrame,
  openTab,
  press,
  textOf,
  typeAtEnd,
  until,
  untilIdle,
  usePage,
} from '../support/page.ts';

const FRAME = [
  'spi-header',
  'spi-scenario-editor',
  'spi-host-sliders',
  'spi-waveform',
  'spi-transport',
  '[role=tabpanel]',
];

async function inFont<T>(proportions: Proportions, read: () => T): Promise<T> {
  const restore = await forceFonts(proportions);
  try {
    // What a ResizeObserver sees in one frame is drawn in the next.
    await nextFrame();
    await nextFrame();
    return read();
  } finally {
    restore();
  }
}

/** For each part, its height and that of what it holds. */
function heightsOf(selectors: readonly string[]): string[] {
  return selectors.map((name) => `${name} ${find(name).offsetHeight} ${find(name).scrollHeight}`);
}

async function expectSameHeights(selectors: readonly string[]): Promise<void> {
  const installed = heightsOf(selectors);
  for (const font of [WIDE, NARROW])
    expect(await inFont(font, () => heightsOf(selectors))).to.deep.equal(installed);
}

/** Whether text leaves a box around it, with no ellipsis or scroll bar to say so. */
function leavesItsBox(text: Text): boolean {
  const range = new Range();
  range.selectNode(text);
  const { left, right, width } = range.getBoundingClientRect();
  for (let one = text.parentElement; one && width > 0; one = one.parentElement) {
    const { overflowX, textOverflow, display } = getComputedStyle(one);
    if (overflowX === 'auto' || textOverflow === 'ellipsis' || one.matches('.spoken, .unseen')) break;
    const box = one.getBoundingClientRect();
    if (display !== 'contents' && (left < box.left - 1 || right > box.right + 1)) return true;
    // A grid's rows scroll sideways together.
    if (one.matches('.window')) break;
  }
  return false;
}

function spills(): string[] {
  const shown: HTMLElement[] = findAll('*', find('spi-app')).filter((one: Element) => one.checkVisibility());
  const texts = shown.flatMap(({ childNodes }) => [...childNodes].filter((node) => node instanceof Text));
  const fields = shown
    .filter((one) => one instanceof HTMLInputElement)
    .filter((one) => !one.readOnly && getComputedStyle(one).textOverflow !== 'ellipsis');
  return [
    ...texts
      .filter((text) => textOf(text) && leavesItsBox(text))
      .map(({ parentElement }) => `${parentElement?.localName}: ${textOf(parentElement)}`),
    ...fields.filter((one) => one.scrollWidth > one.clientWidth + 1).map(({ value }) => value),
  ];
}

/** Neighbours on a plot's axis that run into each other. */
function collisions(): string[] {
  return findAll('.tick + .tick')
    .filter((tick: Element) => {
      const [a, b] = [tick.previousElementSibling!, tick].map((one) => one.getBoundingClientRect());
      return a.top === b.top && a.right > b.left && b.right > a.left;
    })
    .map(textOf);
}

for (const { width, height, touch } of [
  { width: 768, height: 1024, touch: true },
  { width: 1024, height: 768, touch: true },
  { width: 900, height: 720, touch: false },
  { width: 1240, height: 720, touch: false },
  { width: 1920, height: 1080, touch: false },
]) {
  describe(`in any font, a ${touch ? 'touch ' : ''}screen of ${width} by ${height}`, () => {
    usePage();
    beforeEach(async () => {
      await setViewport({ width, height });
      await executeServerCommand('touch-screen', { enabled: touch });
      await until(() => matchMedia('(pointer: coarse)').matches === touch && button('Play'));
      await untilIdle();
    });
    afterEach(() => executeServerCommand('touch-screen', { enabled: false }));

    it('keeps the height of every pane, and shows every slider in a lesson', async () => {
      await expectSameHeights(FRAME);
      await typeAtEnd('# edited');
      await expectSameHeights(FRAME);
      await click(button('Lessons'));
      await until(() => find('spi-course-dialog', 'dialog[open]'));
      await press('Enter');
      await until(() => find('spi-lesson-card', 'h2') && !find('spi-host-sliders', 'details').open);
      await untilIdle();
      await click(find('spi-host-sliders', 'summary'));
      await expectSameHeights(['spi-header', 'spi-waveform', 'details:has(.rows)']);
      const sliders = find('spi-host-sliders');
      for (const font of [WIDE, NARROW])
        expect(await inFont(font, () => sliders.scrollHeight - sliders.clientHeight)).to.be.at.most(8);
    });

    it('keeps text inside its box in every tab and dialog', async () => {
      const faults: string[] = [];
      for (const { title } of PANELS) {
        await openTab(title);
        await untilIdle();
        faults.push(...(await inFont(WIDE, () => [...spills(), ...collisions()])));
      }
      for (const title of ['Lessons', 'Reference', 'Share', 'Export', 'Help']) {
        await click(button(title));
        await until(() => find('dialog[open]'));
        await untilIdle();
        faults.push(...(await inFont(WIDE, spills)));
        await press('Escape');
        await until(() => !find('dialog[open]'));
      }
      expect([...new Set(faults)]).to.deep.equal([]);
    });
  });
}

describe('the waveform in a wide font', () => {
  it('paints each text within the width that the figure gave it', async () => {
    const text = 'Byte/Page Program 000100h';
    for (const font of Object.values(FONTS)) {
      const width = textWidth(text, font);
      await inFont(WIDE, () => {
        const context = Object.assign(document.createElement('canvas'), { width: 400 }).getContext('2d')!;
        const painter = new CanvasPainter(context, { surface: 'white', text: 'black' } as Colours, 1);
        painter.paint([{ kind: 'text', text, font, ink: 'text', x: 0, y: 20, width }]);
        const isInked = (x: number) =>
          context.getImageData(x, 0, 400 - x, 40).data.some((value) => value < 255);
        expect(context.measureText(text).width).to.be.above(1.1 * width);
        expect([isInked(Math.floor(width) - 5), isInked(Math.ceil(width) + 2)]).to.deep.equal([true, false]);
      });
    }
  });
});
