// Drags the clock slider over a 10,000-clock scenario in the built page, and times each redraw.
import { quantile } from 'd3';
import type { ElementHandle, Page } from 'puppeteer-core';
import { onWaveform, withBuiltPage } from './built-page.ts';

/** 10 frames of 1,000 clocks each. */
const SCENARIO = 'clock 10MHz\npreload 0 00..FF\nrepeat 10\n  fast-read 0 120\nend\n';
const FRAME_MS = 1000 / 60;
const WARM_UP = 40;
const MOVES = 100;

/** In milliseconds. */
interface Redraw {
  /** From the input event until the page has the analysis. */
  analysis: number;
  /** From then until every element has rendered. */
  render: number;
  paint: number;
  /** The sum, which leaves out the idle wait for the display's next frame. */
  total: number;
  /** From the input event to the end of the paint, that wait included. */
  elapsed: number;
}

const INSTRUMENT = `(waveform) => {
  const { workbench } = waveform.getRootNode().host;
  const paint = waveform.canvas.paint.bind(waveform.canvas);
  let input, arrived, rendered, before, finish;
  window.nextRedraw = () => { window.redraw = new Promise((resolve) => (finish = resolve)); };
  addEventListener('input', () => {
    [input, arrived, before] = [performance.now(), undefined, workbench.state.analysis];
  }, true);
  workbench.subscribe(async () => {
    if (arrived || workbench.state.analysis === before) return;
    arrived = performance.now();
    // Lit renders in microtasks, a few for each level of nesting.
    for (let turn = 0; turn < 100; turn++) await null;
    rendered = performance.now();
  });
  waveform.canvas.paint = () => {
    const start = performance.now();
    paint();
    const end = performance.now();
    if (!arrived) return;
    finish?.({
      analysis: arrived - input, render: rendered - arrived, paint: end - start,
      total: rendered - input + end - start, elapsed: end - input,
    });
  };
  return workbench.editScenario(${JSON.stringify(SCENARIO)}).then(() => waveform.fit());
}`;

async function dragSlider(page: Page): Promise<Redraw[]> {
  const slider = (await page.waitForSelector('>>> input#clock')) as ElementHandle;
  await onWaveform(page, INSTRUMENT);
  await slider.scrollIntoView();
  const { x, y, width, height } = (await slider.boundingBox())!;
  const moveTo = (share: number): Promise<void> => page.mouse.move(x + share * width, y + height / 2);
  await moveTo(0.7);
  await page.mouse.down();
  const redraws: Redraw[] = [];
  for (let move = 0; move < WARM_UP + MOVES; move++) {
    await page.evaluate('nextRedraw()');
    await moveTo(0.2 + 0.05 * (move % 10));
    redraws.push((await page.evaluate('redraw')) as Redraw);
  }
  return redraws.slice(WARM_UP);
}

/** Prints the times, and tells whether the median redraw fits into a 60 Hz frame. */
export async function benchSlider(): Promise<boolean> {
  const redraws = await withBuiltPage(async (openPage) => dragSlider(await openPage()));
  const at = (key: keyof Redraw, share: number): number => quantile(redraws, share, (each) => each[key])!;
  console.log(`slider, 10,000 clocks, ${MOVES} moves: fastest, median and 95th percentile in ms`);
  for (const key of Object.keys(redraws[0]) as (keyof Redraw)[])
    console.log(
      `  ${key.padEnd(9)}${[0, 0.5, 0.95].map((share) => at(key, share).toFixed(1).padStart(7)).join('')}`,
    );
  console.log(`  the median redraw takes ${(at('total', 0.5) / FRAME_MS).toFixed(2)} of a 60 Hz frame`);
  return at('total', 0.5) <= FRAME_MS;
}
