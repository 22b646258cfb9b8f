import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { openAsBlob, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import * as library from 'spiscope';
import { checkJson, SCRATCH, scratchFile, spiscope } from '../support/cli.ts';
import { writeEnableVcd } from '../support/write-enable-vcd.ts';

const { checkCapture, checkScenario, clockBudget, InputError, renderSvg, waveJson, writeVcd } = library;
const READ = 'spiscope 1\nclock 40MHz\npreload 0x000100 "Hi"\nread 0x000100 2\n';
const LATE = Buffer.from(writeEnableVcd(1));

const timing = (report: library.Report, wanted: string) =>
  report.timing.find(({ symbol }) => symbol === wanted)!;
const refusal = (reason: RegExp) => (error: Error) =>
  error instanceof InputError && reason.test(error.message);

test('the exports are these and no others', () => {
  assert.deepEqual(Object.keys(library), [
    'InputError',
    'checkCapture',
    'checkScenario',
    'clockBudget',
    'parts',
    'readLimitFile',
    'readPartFile',
    'renderSvg',
    'unmetAnswers',
    'waveJson',
    'writeLimitFile',
    'writeVcd',
  ]);
});

test('a scenario is decoded, and judged by the limits given', () => {
  const { verdict, transactions } = checkScenario(READ);
  assert.equal(verdict, 'pass');
  assert.deepEqual(
    transactions.map(({ opcode, address, data }) => [opcode, address, data]),
    [[0x03, 0x100, '4869']],
  );
  // At 40 MHz the low time is 12.5 ns, of which SI takes 1 ns.
  const { worstPs, marginPs, source } = timing(checkScenario(READ, { limits: { tDS: '12ns' } }), 'tDS');
  assert.deepEqual([worstPs, marginPs, source], [11_500, -500, 'user']);
  assert.equal(timing(checkScenario(READ, { host: { setupPs: 9000 } }), 'host-setup').verdict, 'fail');
});

test('a capture gives the JSON of the command line, from bytes and Blobs alike', async () => {
  const name = scratchFile('late.vcd', LATE);
  const padded = Buffer.concat([Buffer.from('junk'), LATE]).subarray(4);
  const { report: expected } = checkJson(name);
  for (const contents of [
    padded,
    new Uint8Array(LATE).buffer,
    new Blob([LATE]),
    await openAsBlob(name),
    gzipSync(LATE),
  ]) {
    const report = await checkCapture({ name, contents });
    assert.deepEqual([report.verdict, timing(report, 'tDS').worstPs], ['fail', 1000]);
    assert.deepEqual(JSON.parse(JSON.stringify(report)), expected);
  }
  assert.equal((await checkCapture(new File([LATE], 'named.vcd'))).file, 'named.vcd');
  assert.equal((await checkCapture(LATE, { resolutionPs: 4000, state: undefined })).verdict, 'inconclusive');
});

test('required answers are held against a report, or against its JSON', () => {
  const report = checkScenario(READ, { limits: { tDS: '12ns' } });
  for (const one of [report, JSON.parse(JSON.stringify(report))])
    assert.deepEqual(library.unmetAnswers(one, ['flashTiming', 'hostTiming']), ['hostTiming', 'flashTiming']);
  assert.deepEqual(library.unmetAnswers(checkScenario(READ), ['protocol', 'hostTiming']), []);
});

test('the budget follows the hand calculation, and matches the command line', () => {
  const budget = clockBudget({ host: { setupPs: 2000, boardDelayPs: 500 } });
  // tV 5 ns + 2 × 0.5 ns + 2 ns = 8 ns in half a period.
  assert.equal(budget.commands.find(({ opcode }) => opcode === 0x0b)!.maxClockHz, 62_500_000);
  assert.deepEqual(
    budget,
    JSON.parse(spiscope('budget', '--json', '--host-setup', '2ns', '--board-delay', '0.5ns').stdout),
  );
});

test('part files and limit files take effect', () => {
  const part = library.readPartFile(
    '{ "format": "spiscope-part", "version": 1, "name": "Mine", "extends": "w25q80dv", "size": "2 MiB" }',
  );
  assert.deepEqual(part, { id: 'mine', name: 'Mine', size: 2 ** 21 });
  const limits = library.readLimitFile(library.writeLimitFile({ tDS: '12ns' }));
  const report = checkScenario(READ, { part, limits });
  assert.deepEqual([report.part, timing(report, 'tDS').limitPs], ['mine', 12_000]);
  for (const one of library.parts) assert.equal(clockBudget({ part: one }).part, one.id);
});

test('a report is drawn and written', async () => {
  const report = await checkCapture(LATE);
  assert.match(
    renderSvg(report, { finding: 'tDS', width: 640 }),
    /^<svg [^>]*width="640".*> 1 ns<.*min 2 ns/s,
  );
  assert.match(renderSvg(report, { view: { startPs: 100_000, endPs: 300_000 } }), /from 100 ns to 300 ns/);
  const diagram = waveJson(report);
  assert.match(diagram.edge.join(), /<->. 1 ns, fails/);
  assert.ok(diagram.signal.some(({ name }) => name.includes('tDS')));
  const { pieces } = writeVcd(report);
  assert.deepEqual([...pieces], [...pieces]);
  assert.equal(timing(await checkCapture(new Blob([...pieces])), 'tDS').worstPs, 1000);
});

test('bad input is an InputError that names its place', async () => {
  const report = checkScenario(READ);
  const cases: [() => unknown, RegExp][] = [
    [() => checkScenario('spiscope 1\nraed 0 1'), /^line 2, column 1/],
    [() => checkScenario(READ, { limit: {} }), /^options\.limit: there is no such option/],
    [() => checkScenario(READ, { host: { setup: 1 } }), /^options\.host\.setup: there is no such option/],
    [() => checkScenario(READ, { resolutionPs: NaN }), /^options\.resolutionPs: expected a whole number/],
    [() => checkScenario(READ, { limits: { tDS: 2 } }), /^options\.limits\.tDS: expected text/],
    [() => checkScenario(READ, { part: 'nope' }), /no part "nope"/],
    [() => checkScenario(READ, { part: { ...library.parts[0] } }), /not a copy/],
    [() => clockBudget({ host: { duty: 50 } }), /^options\.host\.duty/],
    [
      () => library.unmetAnswers(report, ['host-timing']),
      /^required\.0: expected one of protocol, hostTiming/,
    ],
    [() => library.unmetAnswers(report, 'protocol'), /^required: expected an array/],
    [() => library.unmetAnswers({ error: 'no such file' }, ['protocol']), /^report\.answers/],
    [() => checkCapture('capture.sr'), /not as a path/],
    [() => checkCapture([]), /No capture file/],
    [() => checkCapture(LATE, { pins: { clk: 'sck' } }), /^options\.pins\.clk/],
    [() => checkCapture({ name: 'a.sr', contents: new Uint8Array() }), /^a\.sr: the file is empty/],
    [() => renderSvg({ ...report }), /a copy has no edges/],
    [() => renderSvg(report, { transaction: 1 }), /no frame 1/],
  ];
  for (const [call, reason] of cases)
    await assert.rejects(async () => call(), refusal(reason), String(reason));
});

test('the examples of the manual run', () => {
  const scripts = [...readFileSync('docs/library.md', 'utf8').matchAll(/```js\n(.*?)```/gs)].map(
    ([, code]) => code,
  );
  scratchFile('capture.vcd', LATE);
  assert.ok(scripts.length > 0);
  for (const code of scripts) {
    const path = scratchFile(
      'example.mjs',
      code.replaceAll("'spiscope'", `'${pathToFileURL('dist/library.js')}'`),
    );
    const { stdout, stderr } = spawnSync(process.execPath, [path], { cwd: SCRATCH, encoding: 'utf8' });
    const promised = [...code.matchAll(/\/\/ prints: (.*)/g)].map(([, line]) => `${line}\n`);
    assert.deepEqual([stdout, stderr], [promised.join(''), '']);
  }
});
