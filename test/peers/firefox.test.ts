import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import puppeteer, { type Browser, type ElementHandle, type Page } from 'puppeteer-core';
import { stateOf, staticHost } from '../support/built-site.ts';
import { run, scratchFile, scratchPath } from '../support/cli.ts';
import { READ_AT_1234, vcdOf, WRITE_ENABLE } from '../support/page-captures.ts';

const PATIENCE_MS = 120_000;
/** Beside those that Puppeteer's fresh profile has, these keep Firefox off the network. */
const PREFERENCES = {
  'dom.push.connection.enabled': false,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'network.dns.disabled': true,
  'network.trr.mode': 5,
};

describe('the built site in Firefox', () => {
  let browser: Browser;
  let page: Page;
  const faults: string[] = [];
  // Waiting for `visible` polls. Plain waiting watches for mutations, and misses those in shadow roots.
  const element = async (selector: string) =>
    (await page.waitForSelector(`pierce/${selector}`, { visible: true }))!;
  const click = async (selector: string) => (await element(selector)).click();

  before(async () => {
    browser = await puppeteer.launch({
      browser: 'firefox',
      executablePath: process.env.FIREFOX_PATH ?? '/usr/bin/firefox-esr',
      extraPrefsFirefox: PREFERENCES,
      timeout: PATIENCE_MS,
    });
    page = await browser.newPage();
    page.setDefaultTimeout(PATIENCE_MS);
    page.on('pageerror', (error) => faults.push(String(error)));
    await page.setViewport({ width: 1400, height: 900 });
    await page.goto((await staticHost('dist/app')).url);
  });
  after(() => browser?.close());

  it('draws the first example, with its fault', async () => {
    assert.equal(await stateOf(page, 'state.analysis?.findings[0].rule'), 'tDS');
    await page.waitForFunction(
      (canvas) => {
        const { data } = canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height);
        return new Set(new Uint32Array(data.buffer)).size > 20;
      },
      { polling: 50 },
      (await element('canvas')) as ElementHandle<HTMLCanvasElement>,
    );
  });

  it('runs what is typed, and what a slider sets', async () => {
    await page.mouse.move(5, 5);
    await click('.cm-line');
    await page.keyboard.press('End');
    await page.keyboard.type('\nread-id 3 ');
    await stateOf(page, 'state.analysis.transactions.count === 3');
    await click('#board-delay');
    await stateOf(page, '/^board-delay/m.test(state.analysed.text)');
  });

  it('opens a sigrok session and an FST through the file input', async () => {
    const vcd = scratchFile('host.vcd', vcdOf([WRITE_ENABLE, READ_AT_1234]));
    run('sigrok-cli', '-I', 'vcd', '-i', vcd, '-o', scratchPath('host.sr'));
    run('vcd2fst', vcd, scratchPath('host.fst'));
    for (const name of ['host.sr', 'host.fst']) {
      await ((await page.$('pierce/#files')) as ElementHandle<HTMLInputElement>).uploadFile(
        scratchPath(name),
      );
      await stateOf(page, `state.capture?.files[0].name === '${name}' && !state.progress`);
      assert.equal(await stateOf(page, 'state.analysis.transactions.clocks.join()'), '8,40');
    }
  });

  it('shows every tab with no error', async () => {
    for (const tag of ['transactions', 'timing', 'chip-state', 'memory', 'budget']) {
      await click(`#spi-${tag}`);
      await page.waitForFunction(
        (panel) => panel.shadowRoot?.children.length,
        {},
        await element(`spi-${tag}`),
      );
    }
    assert.deepEqual(faults, []);
  });
});
