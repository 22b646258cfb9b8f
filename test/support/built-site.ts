// What `npm run build` made, served on loopback and opened in real Chromium.
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { after } from 'node:test';
import { gzipSync } from 'node:zlib';
import puppeteer, { type Browser, type Page } from 'puppeteer-core';
import { BROWSER_FLAGS, findBrowser } from '../../scripts/find-browser.js';

const PATIENCE_MS = 60_000;

let browser: Promise<Browser> | undefined;
const stops: (() => unknown)[] = [];
after(() => Promise.all([browser?.then((one) => one.close()), ...stops.map((stop) => stop())]));

/** A tab with an empty cache and storage. `faults` gathers its uncaught errors and failed requests. */
export async function newTab() {
  browser ??= puppeteer.launch({ executablePath: findBrowser(), args: BROWSER_FLAGS, timeout: PATIENCE_MS });
  const page = await (await (await browser).createBrowserContext()).newPage();
  const [requests, faults]: string[][] = [[], []];
  page.setDefaultTimeout(PATIENCE_MS);
  page.on('request', (request) => /^(blob|data):/.test(request.url()) || requests.push(request.url()));
  page.on('requestfailed', (request) => faults.push(request.url()));
  page.on('pageerror', (error) => faults.push(String(error)));
  await page.setViewport({ width: 1400, height: 900 });
  return { page, requests, faults };
}

/**
 * A static host as most are: it gzips, and answers a repeated request with 304. `sent` lists each body.
 * Each answer waits for what `delay` gives for its path.
 */
export async function staticHost(folder: string, subPath = '/', delay?: (path: string) => unknown) {
  const sent: { path: string; bytes: number }[] = [];
  const missing: string[] = [];
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url!, 'http://127.0.0.1');
    await delay?.(pathname);
    const path = join(folder, pathname.slice(subPath.length) || 'index.html');
    if (!pathname.startsWith(subPath) || !existsSync(path) || !statSync(path).isFile()) {
      missing.push(pathname);
      return void response.writeHead(404).end();
    }
    if (request.headers['if-none-match']) return void response.writeHead(304).end();
    const body = gzipSync(readFileSync(path));
    const type = path.endsWith('.js') ? 'text/javascript' : 'text/html';
    sent.push({ path: pathname, bytes: body.length });
    response.writeHead(200, { 'Content-Type': type, 'Content-Encoding': 'gzip', ETag: '"1"' }).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  stops.push(() => server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${subPath}`, sent, missing };
}

/** Waits for a started `spiscope open` to print its address. */
export async function addressOf(child: ChildProcess) {
  stops.push(() => child.kill());
  let [output, errors] = ['', ''];
  child.stderr!.on('data', (text) => (errors += text));
  return new Promise<URL>((resolve, reject) => {
    child.stdout!.on('data', (text) => {
      const [address] = /http:\S+(?=\n)/.exec((output += text)) ?? [];
      if (address) resolve(new URL(address));
    });
    child.on('close', () => reject(new Error(`spiscope ended: ${errors}`)));
  });
}

export function startSpiscope(bin: string, args: string[], env = process.env) {
  return spawn(process.execPath, [bin, ...args], { env });
}

/** Waits until an expression of the page's `state` is truthy, and gives its value. */
export async function stateOf(page: Page, expression: string) {
  const code = `((state) => state && (${expression}))(document.querySelector('spi-app').workbench?.state)`;
  return (await page.waitForFunction(code, { polling: 50 })).jsonValue();
}

/** Waits for an element in any shadow root. Without `visible`, puppeteer would watch only the document. */
export async function shown(page: Page, selector: string) {
  return (await page.waitForSelector(`>>> ${selector}`, { visible: true }))!;
}
