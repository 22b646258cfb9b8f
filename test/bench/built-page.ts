// The production build, served and opened in real Chromium.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import puppeteer, { type Page } from 'puppeteer-core';
import { build, preview } from 'vite';
import { BROWSER_FLAGS, findBrowser } from '../../scripts/find-browser.js';

/** Builds the page once. Each call of `openPage` gives a new tab that shows the first example. */
export async function withBuiltPage<T>(use: (openPage: () => Promise<Page>) => Promise<T>): Promise<T> {
  const outDir = mkdtempSync(join(tmpdir(), 'spiscope-bench-'));
  const config = { logLevel: 'error', build: { outDir }, preview: { host: '127.0.0.1', port: 0 } } as const;
  await build(config);
  const server = await preview(config);
  const browser = await puppeteer.launch({ executablePath: findBrowser(), args: BROWSER_FLAGS });
  try {
    return await use(async () => {
      const page = await browser.newPage();
      await page.setViewport({ width: 1400, height: 900 });
      await page.goto(server.resolvedUrls!.local[0], { waitUntil: 'networkidle0' });
      await page.waitForFunction("document.querySelector('spi-app').workbench.state.analysis");
      return page;
    });
  } finally {
    await browser.close();
    await server.close();
    rmSync(outDir, { recursive: true });
  }
}

/** Calls a function with the waveform element. It is text, since the loader would put its own helpers into it. */
export async function onWaveform<T>(page: Page, code: string, ...args: unknown[]): Promise<T> {
  const waveform = await page.waitForSelector('>>> spi-waveform');
  return waveform!.evaluate((element, text, rest) => (0, eval)(text)(element, ...rest), code, args);
}
