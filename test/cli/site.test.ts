import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import type { Page } from 'puppeteer-core';
import { moduleOf, prebuild, PREBUILT } from '../../scripts/prebuilt.js';
import { OPENING_RESULT } from '../../src/worker/opening.prebuilt.ts';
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

/** Opens the site, and keeps back all but the page and the scripts that it names, until `release` is called. */
async function openHeldBack() {
  const named = ['/', ...readFileSync('dist/app/index.html', 'utf8').match(/\/assets\/[^"]+/g)!];
  let release;
  const released = new Promise((resolve) => (release = resolve));
  const { url, sent } = await staticHost('dist/app', '/', (path) => named.includes(path) || released);
  const { page, faults } = await newTab();
  await page.goto(url);
  return { page, sent, faults, release };
}

const bytesOf = (sent) => sent.reduce((sum, { bytes }) => sum + bytes, 0);

function isDrawn(canvas) {
  const { width, height } = canvas;
  const context = new OffscreenCanvas(width, height).getContext('2d');
  context.drawImage(canvas, 0, 0);
  return new Set(new Uint32Array(context.getImageData(0, 0, width, height).data.buffer)).size > 20;
}

test('the first screen needs at most 150 kB gzipped, and the worker follows unasked', async (t) => {
  const { page, sent, faults, release } = await openHeldBack();
  await shown(page, 'spi-findings >>> ::-p-text(tDS)');
  await shown(page, 'spi-tabs >>> ::-p-text(Budget)');
  await shown(page, 'spi-scenario-editor >>> ::-p-text(move si 24)');
  await page.waitForFunction(isDrawn, { polling: 50 }, await shown(page, 'spi-waveform >>> canvas'));
  const first = sent.splice(0);
  assert.ok(bytesOf(first) <= FIRST_SCREEN_BYTES, JSON.stringify(first, null, 1));

  release();
  await shown(page, 'spi-host-sliders >>> summary');
  await shown(page, 'spi-scenario-editor >>> .token-command');
  await page.waitForNetworkIdle({ idleTime: 1000 });
  assert.ok(sent.some(({ path }) => path.includes('/engine-')));
  assert.equal(page.workers().length, 1);
  t.diagnostic(`${bytesOf(first)} bytes for the first screen, and ${bytesOf(sent)} right after it`);
  assert.deepEqual(faults, []);
});

test('what a user does before the worker has arrived is not lost', async () => {
  const { page, faults, release } = await openHeldBack();
  await (await shown(page, 'spi-header >>> #scenario')).select('1');
  await (await shown(page, 'spi-tabs >>> ::-p-text(Transactions)')).click();
  await (await shown(page, 'spi-scenario-editor >>> ::-p-text(read-id)')).click();
  assert.equal(await stateOf(page, 'state.analysis.findings[0].rule'), 'tDS');
  release();
  await stateOf(page, 'state.analysis.transactions.opcode[0] === 0x9f');
  await shown(page, 'spi-transactions >>> [role=row]');
  await shown(page, '.cm-focused');
  assert.deepEqual(faults, []);
});

test('the first screen imports neither the engine nor the catalog of parts', async () => {
  const later = ({ kind, path }) =>
    kind === 'dynamic-import' || PREBUILT.test(path) ? { external: true } : null;
  const { metafile } = await build({
    entryPoints: ['components/app/app.ts'],
    bundle: true,
    format: 'esm',
    write: false,
    metafile: true,
    plugins: [{ name: 'later', setup: (bundler) => bundler.onResolve({ filter: /./ }, later) }],
  });
  const isHeavy = (path) => /^src\/(engine\/|parts\/catalog\.ts)/.test(path);
  const imports = Object.entries(metafile.inputs).flatMap(([from, { imports }]) =>
    imports
      .filter(({ path }) => isHeavy(path) && !isHeavy(from))
      .map(({ path }) => `${from} imports ${path}`),
  );
  assert.deepEqual(imports, []);
});

test('a prebuilt module holds what its source computes', async () => {
  const load = (code) => import(`data:text/javascript,${encodeURIComponent(code)}`);
  const opening = await load(await prebuild('src/worker/opening.prebuilt.ts'));
  assert.deepEqual(opening.OPENING_RESULT, structuredClone(OPENING_RESULT));

  const twice = { 'a "key"': [undefined, null, NaN, -0, -Infinity, 2n, '</script>\n'] };
  const value = [twice, new Map([[1, twice]]), new Set('ab'), Float64Array.of(1, 0.1, 3).subarray(1)];
  const { copy } = await load(moduleOf({ copy: value }));
  assert.deepEqual(copy, value);
  assert.equal(copy[0], copy[1].get(1));
  assert.throws(() => moduleOf({ value: [() => 1] }), /only data, not a Function/);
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
