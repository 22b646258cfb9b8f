import { executeServerCommand, setViewport } from '@web/test-runner-commands';
import { expect } from 'chai';
import {
  button,
  centreOf,
  find,
  findAll,
  nextFrame,
  press,
  until,
  untilIdle,
  usePage,
  waveform,
} from '../support/page.ts';

const STEPS = 6;
/** The figure's names take 72 px on the left, and its margin 8 px on the right. */
const [GUTTER, MARGIN] = [72, 8];
const VIEW = { start: 1_000_000, end: 2_000_000 };

/** Each finger goes in a straight line: [[x, y], [x, y]]. */
async function swipe(...fingers) {
  const frames = Array.from({ length: STEPS + 1 }, (_, step) =>
    fingers.map(([from, to]) => from.map((start, i) => start + ((to[i] - start) * step) / STEPS)),
  );
  await executeServerCommand('touch', { frames });
  await nextFrame();
}

async function tap(point) {
  await executeServerCommand('touch', { frames: [[point]] });
  await nextFrame();
}

/** Shows VIEW, and gives the plot's left, its width and a height near its foot, all in page pixels. */
async function plotAt(magnification) {
  waveform().view = VIEW;
  await nextFrame();
  const { left, width, bottom } = waveform().getBoundingClientRect();
  const [gutter, margin, foot] = [GUTTER, MARGIN, 25].map((length) => length * magnification);
  return { left: left + gutter, width: width - gutter - margin, y: bottom - foot };
}

for (const { width, height, magnification } of [
  { width: 768, height: 1024, magnification: 1 },
  { width: 1024, height: 768, magnification: 1 },
  // Its text is 28 px for 13, which is 2.125 in whole eighths.
  { width: 3840, height: 2160, magnification: 2.125 },
]) {
  describe(`a touch screen of ${width} by ${height}`, () => {
    usePage();
    beforeEach(async () => {
      await setViewport({ width, height });
      await executeServerCommand('touch-screen', { enabled: true });
      await until(() => matchMedia('(pointer: coarse)').matches && button('Play'));
      await untilIdle();
    });
    afterEach(() => executeServerCommand('touch-screen', { enabled: false }));

    it('pans with one finger, zooms with two, and places the cursor with a tap', async () => {
      const plot = await plotAt(magnification);
      const at = (share) => [plot.left + share * plot.width, plot.y];
      const expectView = (start, end) => {
        expect(waveform().view.start).to.be.closeTo(start, 4000);
        expect(waveform().view.end).to.be.closeTo(end, 4000);
      };
      await tap(at(0.1));
      expect(waveform().cursor).to.be.closeTo(1_100_000, 13_000);
      await swipe([at(0.75), at(0.5)]);
      expectView(1_250_000, 2_250_000);
      await swipe([at(0.4), at(0.3)], [at(0.6), at(0.7)]);
      expectView(1_500_000, 2_000_000);
      expect(visualViewport.scale).to.equal(1);
    });

    it('has room for the waveform, the results and a finger', async () => {
      const controls = findAll('button:not(.link), select, input, summary').filter((one) =>
        one.checkVisibility(),
      );
      expect(controls.length).to.be.above(30);
      for (const control of controls) {
        const box = control.getBoundingClientRect();
        expect(Math.min(box.width, box.height), control.outerHTML).to.be.at.least(
          control.matches('input') ? 26 : 30,
        );
        expect(box.right, control.outerHTML).to.be.at.most(width);
      }
      expect(find('spi-stage').scrollHeight).to.equal(find('spi-stage').clientHeight);
      expect(find('[role=tabpanel]').clientHeight).to.be.at.least(200);
    });

    it('shows every slider at once in a lesson', async () => {
      await tap(centreOf(button('Lessons')));
      await until(() => find('spi-course-dialog', 'dialog[open]'));
      await press('Enter');
      await until(() => find('spi-lesson-card', 'h2') && !find('spi-host-sliders', 'details').open);
      await untilIdle();
      await tap(centreOf(find('spi-host-sliders', 'summary')));
      await until(() => find('spi-host-sliders', 'details').open);
      expect(find('spi-host-sliders').scrollHeight).to.be.at.most(find('spi-host-sliders').clientHeight + 8);
    });
  });
}
