import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import type { Page } from 'puppeteer-core';
import { newTab, shown, stateOf, staticHost } from '../support/built-site.ts';
import { scratchFile } from '../support/cli.ts';
import { writeEnableVcd } from '../support/write-enable-vcd.ts';

const FIRST_SCREEN_BYTES = 150_000;

/** Visits the parts of the page that have a worker or a chunk of their own. */
async function tour(page: Page) {
  assert.equal(await stateOf(page, 'state.analysis?.findings[0].rule'), 'tDS');
  await page.mouse.move(100, 300);
  await shown(page, '.cm-editor');

  await (await shown(page, 'spi-tabs >>> ::-p-text(Budget)')).click();
  const plot = await shown(page, 'spi-budget-plot');
  await page.waitForFunction(({ sweeper }) => sweeper.done > 0 || sweeper.failure, { polling: 50 }, plot);
  assert.equal(await plot.evaluate(({ sweeper }) => sweeper.failure), '');

  await (await shown(page, 'spi-header >>> ::-p-text(Lessons)')).click();
  await (await shown(page, 'spi-course-dialog >>> li button')).click();
  await shown(page, 'spi-lesson-card >>> p');

  const picker = await page.$('>>> spi-header >>> input[type=file]');
  await picker!.uploadFile(scratchFile('enable.vcd.gz', gzipSync(writeEnableVcd())));
  assert.equal(await stateOf(page, 'state.capture?.analysis.transactions.opcode[0]'), 0x06);
  await shown(page, 'spi-capture-panel >>> ::-p-text(enable.vcd.gz)');
}

test('the first screen fetches at most 150 kB of gzipped script, workers included', async (t) => {
  const { url, sent } = await staticHost('dist/app');
  const { page, faults } = await newTab();
  await page.goto(url);
  await stateOf(page, 'state.analysis?.verdict');
  await shown(page, 'spi-findings >>> li');
  await page.waitForNetworkIdle({ idleTime: 1000 });
  const scripts = sent.filter(({ path }) => path.endsWith('.js'));
  const total = scripts.reduce((sum, { bytes }) => sum + bytes, 0);
  t.diagnostic(`${total} bytes in ${scripts.length} scripts`);
  assert.ok(scripts.some(({ path }) => path.includes('/worker-')));
  assert.ok(
    total <= FIRST_SCREEN_BYTES,
    `${total} bytes:\n${scripts.map(({ path, bytes }) => `${bytes} ${path}`).join('\n')}`,
  );
  assert.deepEqual(faults, []);
});

test('the site works under a sub-path, and asks for nothing outside it', async () => {
  const { url, missing } = await staticHost('dist/app', '/~course/tools/v1.0/');
  const { page, requests, faults } = await newTab();
  await page.goto(url);
  await tour(page);
  assert.deepEqual([...faults, ...missing, ...requests.filter((one) => !one.startsWith(url))], []);
});

test('the single file works by itself from file://, and makes no request', async () => {
  const url = pathToFileURL(scratchFile('a copy.html', readFileSync('dist/spiscope.html'))).href;
  const { page, requests, faults } = await newTab();
  await page.goto(url);
  await tour(page);
  assert.deepEqual([...faults, ...requests], [url]);
});
