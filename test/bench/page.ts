// Opens captures in the built page, and pans and zooms them. All times are in milliseconds unless named otherwise.
import { resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { median, quantile } from 'd3';
import type { Page } from 'puppeteer-core';
import { onWaveform, withBuiltPage } from './built-page.ts';
import { longestTask } from './main-thread.ts';

interface OpenFigures {
  readonly path: string;
  /** From the drop to the end of the first paint of the capture. */
  readonly seconds: number;
  /** The longest task of the main thread in that time. */
  readonly longestTaskMs: number;
  /** The longest task while each tab is shown for the first time, with the last transaction selected. */
  readonly longestTabTaskMs: Readonly<Record<string, number>>;
}

interface PanZoomFigures {
  /** Of the large capture's median frame time to the small one's, at any zoom. */
  readonly worstRatio: number;
  /** Of all the large capture's frames. */
  readonly percentile95Ms: number;
  readonly shareWithin16Ms: number;
}

/** A hand takes at least this long from the edge of the page to the drop. The worker starts meanwhile. */
const HOVER_MS = 300;
const FRAMES_PER_ZOOM = 30;
const SHORTEST_SPAN_PS = 1000;
const ZOOM_STEP = 4;

const WATCH = `(waveform) => {
  const { workbench } = waveform.getRootNode().host;
  window.opened = new Promise((finish, fail) => {
    let dropped;
    addEventListener('drop', () => (dropped = performance.now()), true);
    workbench.subscribe(() => {
      const { notice, pinQuestion, timeBaseQuestion } = workbench.state;
      const obstacle = notice?.text ?? (pinQuestion ?? timeBaseQuestion)?.message;
      if (obstacle) fail(new Error(obstacle));
    });
    const paint = waveform.canvas.paint.bind(waveform.canvas);
    waveform.canvas.paint = () => {
      paint();
      if (waveform.analysis === workbench.state.capture?.analysis) finish((performance.now() - dropped) / 1000);
    };
  });
}`;

const SELECT_LAST = `(waveform) => {
  const { workbench } = waveform.getRootNode().host;
  const transaction = waveform.analysis.transactions.count - 1;
  workbench.show({ transaction, finding: null, occurrence: null, symbol: null });
}`;

/** Each frame pans and zooms a little. Reading a pixel back makes the time include the rasterizing. */
const FRAMES = `async (waveform, span, count) => {
  const { start, end } = waveform.analysis.transactions;
  const context = waveform.shadowRoot.querySelector('canvas').getContext('2d');
  const middle = start[start.length >> 1];
  const length = Math.min(span, end.at(-1) - start[0]);
  const times = [];
  for (let frame = 0; frame < count; frame++) {
    await new Promise(requestAnimationFrame);
    const from = middle + length * (frame / count / 2 - 0.75);
    const began = performance.now();
    waveform.model.moveTo({ start: from, end: from + length * (1 - frame / count / 4) });
    waveform.canvas.paint();
    context.getImageData(0, 0, 1, 1);
    times.push(performance.now() - began);
  }
  return times;
}`;

/** Drops a file on the page, and gives the seconds until it is drawn. */
async function dropFile(page: Page, path: string): Promise<number> {
  await onWaveform(page, WATCH);
  const session = await page.createCDPSession();
  const data = { items: [], files: [resolve(path)], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
    if (type === 'drop') await setTimeout(HOVER_MS);
    await session.send('Input.dispatchDragEvent', { type, x: 700, y: 300, data });
  }
  return (await page.evaluate('opened')) as number;
}

async function measureOpen(page: Page, path: string): Promise<OpenFigures> {
  const { result: seconds, ms: longestTaskMs } = await longestTask(page, () => dropFile(page, path));
  await onWaveform(page, SELECT_LAST);
  const longestTabTaskMs: Record<string, number> = {};
  for (const tab of await page.$$('>>> spi-tabs >>> [role=tab]')) {
    const tag = await tab.evaluate((element) => element.id);
    const { ms } = await longestTask(page, async () => {
      await tab.click();
      await page.evaluate((name) => customElements.whenDefined(name).then(() => true), tag);
    });
    longestTabTaskMs[tag.replace('spi-', '')] = ms;
  }
  await page.close();
  return { path, seconds, longestTaskMs, longestTabTaskMs };
}

/** Opens each file in a new tab, `runs` times, and gives its median run. */
export function benchOpen(paths: readonly string[], runs = 1): Promise<OpenFigures[]> {
  return withBuiltPage(async (openPage) => {
    const figures = [];
    for (const path of paths) {
      const tries = [];
      for (let run = 0; run < runs; run++) tries.push(await measureOpen(await openPage(), path));
      figures.push(tries.sort((a, b) => a.seconds - b.seconds)[runs >> 1]);
    }
    return figures;
  });
}

/** Shows the same views of two captures of like traffic, from a nanosecond to the whole of the large one. */
export function benchPanZoom(smallPath: string, largePath: string): Promise<PanZoomFigures> {
  return withBuiltPage(async (openPage) => {
    const small = await openPage();
    await dropFile(small, smallPath);
    const large = await openPage();
    await dropFile(large, largePath);
    const frames = async (page: Page, span: number): Promise<number[]> => {
      await page.bringToFront();
      return onWaveform(page, FRAMES, span, FRAMES_PER_ZOOM);
    };
    const whole = await onWaveform<number>(large, '({ analysis: { trace } }) => trace.end - trace.start');
    const ratios: number[] = [];
    const all: number[] = [];
    for (let spanPs = SHORTEST_SPAN_PS; spanPs < whole * ZOOM_STEP; spanPs *= ZOOM_STEP) {
      const [few, many] = [await frames(small, spanPs), await frames(large, spanPs)];
      ratios.push(median(many)! / median(few)!);
      all.push(...many);
    }
    return {
      worstRatio: Math.max(...ratios),
      percentile95Ms: quantile(all, 0.95)!,
      shareWithin16Ms: all.filter((time) => time <= 16).length / all.length,
    };
  });
}
