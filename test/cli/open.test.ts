import assert from 'node:assert/strict';
import { once } from 'node:events';
import { chmodSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { type IncomingMessage, request, type RequestOptions } from 'node:http';
import { text } from 'node:stream/consumers';
import { test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { addressOf, newTab, startSpiscope, stateOf } from '../support/built-site.ts';
import { assertRefused, BIN, SCRATCH, scratchFile, scratchPath } from '../support/cli.ts';
import { writeEnableVcd } from '../support/write-enable-vcd.ts';

const capture = scratchFile('<b>µ #1.vcd', writeEnableVcd());
const serve = (...args: string[]) =>
  addressOf(startSpiscope(BIN, ['open', '--no-browser', '--port=0', ...args]));
const filesOf = (url: URL) => `/files/${url.searchParams.get('open')}`;

/** Unlike fetch, this sends the path and the Host header as they are given. */
async function get({ hostname, port }: URL, path: string, options: RequestOptions = {}) {
  const [response] = (await once(request({ hostname, port, path, ...options }).end(), 'response')) as [
    IncomingMessage,
  ];
  return { status: response.statusCode, body: await text(response) };
}

test('the page opens the named file, and says so when the address is out of date', async () => {
  const url = await serve(capture);
  const { page, requests, faults } = await newTab();
  await page.goto(url.href);
  assert.equal(await stateOf(page, "state.source === 'capture' && state.analysis.transactions.opcode[0]"), 6);
  assert.equal(await stateOf(page, 'state.capture.files[0].name'), '<b>µ #1.vcd');
  assert.deepEqual([...faults, ...requests.filter((one) => !one.startsWith(`${url.origin}/`))], []);
  await page.goto(`${url.origin}/?open=${'0'.repeat(32)}`);
  assert.match(String(await stateOf(page, 'state.notice?.text')), /no longer there/);
});

test('it serves the app and the named files, and nothing else', async () => {
  scratchFile('neighbour.txt', 'private');
  const [url, other] = [await serve(capture), await serve(capture)];
  const files = filesOf(url);
  assert.equal(url.hostname, '127.0.0.1');
  assert.match((await get(url, '/')).body, /<spi-app>/);
  assert.equal((await get(url, `${files}/0`)).body, writeEnableVcd());
  for (const path of [
    '/assets/',
    '/../cli/spiscope.js',
    '/assets/..%2f..%2flibrary.js',
    '/files/',
    `${files}/`,
    `${files}/1`,
    `${files}/neighbour.txt`,
    `${filesOf(other)}/0`,
    scratchPath('neighbour.txt'),
    '/%',
  ])
    assert.equal((await get(url, path)).status, 404, path);
  assert.equal((await get(url, `${files}/0`, { method: 'PUT' })).status, 405);
  for (const [host, status] of [
    ['localhost:8000', 200],
    ['example.test', 403],
    ['127.0.0.1.example.test', 403],
  ] as const)
    assert.equal((await get(url, `${files}/0`, { headers: { host } })).status, status, host);
});

test('a file is read anew for each request, and standard input is kept', async () => {
  const path = scratchFile('dump.vcd', 'first');
  const child = startSpiscope(BIN, ['open', '--no-browser', '--port=0', path, '-']);
  child.stdin.end('piped');
  const url = await addressOf(child);
  const long = '0123456789'.repeat(250_000);
  writeFileSync(path, long);
  assert.ok((await get(url, `${filesOf(url)}/0`)).body === long);
  rmSync(path);
  assert.equal((await get(url, `${filesOf(url)}/0`)).status, 404);
  for (const time of [1, 2])
    assert.equal((await get(url, `${filesOf(url)}/1`)).body, 'piped', `read ${time}`);
});

test(
  'the bare command finds a free port and starts the browser',
  { skip: process.platform !== 'linux' },
  async () => {
    const log = scratchPath('opened');
    chmodSync(scratchFile('xdg-open', `#!/bin/sh\necho "$1" >> '${log}'\n`), 0o755);
    const start = (args: string[], env: NodeJS.ProcessEnv) => addressOf(startSpiscope(BIN, args, env));
    const quiet = [
      await start(['--no-browser'], { PATH: SCRATCH, BROWSER: 'any' }),
      await start([], { PATH: SCRATCH }),
      await start([], { PATH: scratchPath('no opener here'), BROWSER: 'any' }),
    ];
    const url = await start([], { PATH: SCRATCH, BROWSER: 'any' });
    for (let tries = 0; tries < 600 && !(existsSync(log) && readFileSync(log).length > 0); tries++)
      await setTimeout(50);
    assert.equal(readFileSync(log, 'utf8'), `${url.href}\n`);
    assert.equal(new Set([...quiet, url].map(({ port }) => port)).size, 4);
    for (const one of quiet) assert.equal((await get(one, '/')).status, 200);
  },
);

test('what cannot be used ends with status 2 and a reason', async () => {
  const { port } = await serve();
  const refusals: [string[], RegExp][] = [
    [['open', scratchPath('absent.sr')], /absent\.sr: there is no such file/],
    [['open', SCRATCH], /it is a folder/],
    [['--port', '65536'], /--port needs a number/],
    [['--port', port], new RegExp(`port ${port} is in use`)],
    [['chek', capture], /unknown command 'chek'/],
  ];
  for (const [args, reason] of refusals) {
    assertRefused(args, reason);
  }
});
