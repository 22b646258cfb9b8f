import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import fc from 'fast-check';
import { JunitReport } from '../../src/report/junit.ts';
import { assertRefused, scratchFile, scratchPath, spiscope } from '../support/cli.ts';
import { CLEAN_READ, LATE_BIT } from '../support/export-scenarios.ts';
import { type XmlElement, xmlElements } from '../support/xml.ts';

const late = scratchFile('late & later.spi', LATE_BIT);
const clean = scratchFile('clean.spi', CLEAN_READ);

function junit(...args: string[]) {
  const path = scratchPath('report.xml');
  const { status } = spiscope('check', ...args, '--junit', path);
  const elements = xmlElements(readFileSync(path, 'utf8'));
  return { status, elements, totals: elements[0].attributes, suites: elements[0].children };
}

const resultOf = ({ children }: XmlElement, name: string) =>
  children.find(({ attributes }) => attributes.name?.startsWith(name))?.children[0].name;

test('JUnit has a suite for each file, and an unusable file is an error', () => {
  const missing = scratchPath('missing.vcd');
  const { status, elements, totals, suites } = junit(late, missing, clean);
  assert.equal(status, 2);
  assert.deepEqual(
    suites.map(({ attributes }) => attributes.name),
    [late, missing, clean],
  );
  assert.deepEqual(
    suites.map((suite) => resultOf(suite, 'verdict')),
    ['skipped', 'error', 'system-out'],
  );
  assert.deepEqual(
    ['limit tDS:', 'finding tDS', 'limit tDH:', 'limit tHLS:'].map((name) => resultOf(suites[0], name)),
    ['skipped', 'failure', 'system-out', 'skipped'],
  );
  for (const [total, tag] of Object.entries({
    tests: 'testcase',
    failures: 'failure',
    errors: 'error',
    skipped: 'skipped',
  }))
    assert.equal(Number(totals[total]), elements.filter(({ name }) => name === tag).length);
});

/** The text of each failure, by the name of its case. */
function failuresOf(scenario: string, ...args: string[]) {
  const { status, suites } = junit(scratchFile('faults.spi', scenario), ...args);
  const failed = suites[0].children.filter(({ children }) => children[0].name === 'failure');
  assert.equal(status, failed.length > 0 ? 1 : 0);
  return Object.fromEntries(failed.map(({ attributes, text }) => [attributes.name, text]));
}

test('each root cause is one failure, which holds its limit and its consequences', () => {
  const failures = failuresOf('write-enable, extra 1\nunprotect 0\nwait 40ns\nread-status\n');
  assert.deepEqual(Object.keys(failures), ['finding incomplete-command', 'finding tCSH']);
  assert.match(failures['finding incomplete-command'], /\nfinding write-not-enabled: error: /);
  assert.match(failures['finding tCSH'], /\nlimit tCSH: .*worst 40 ns, margin -10 ns/);
  assert.match(
    junit(late).suites[0].text,
    /fail: Fault found: .*\(1 error\) \(counted under "finding tDS"\)/,
  );
});

test('a warning fails if it causes an error, and otherwise only with --strict', () => {
  const cut = 'write-enable, cut after 7\n';
  for (const failures of [failuresOf(`${cut}unprotect 0`), failuresOf(cut, '--strict')])
    assert.deepEqual(Object.keys(failures), ['finding incomplete-command']);
  assert.deepEqual(failuresOf(cut), {});
});

test('with --strict, the verdict fails when nothing else explains it', () => {
  assert.deepEqual(Object.keys(failuresOf('wait 1us', '--strict')), ['verdict']);
});

test('each answer is a case and a property', () => {
  const [suite] = junit(late).suites;
  assert.deepEqual(
    ['host-timing', 'flash-timing', 'capture'].map((name) => resultOf(suite, `answer ${name}`)),
    ['skipped', 'skipped', 'system-out'],
  );
  assert.match(suite.text, /fail: Breaks tDS\. \(counted under "finding tDS"\)/);
  const properties = suite.children[0].children.map(({ attributes }) => [attributes.name, attributes.value]);
  const { hostTiming, flashTiming, capture } = Object.fromEntries(properties);
  assert.deepEqual([hostTiming, flashTiming, capture], ['fail', 'unmeasured', 'sound']);
});

test('a required answer fails unless it passes, or its root cause fails for it', () => {
  const failed = (...args: [string, ...string[]]) => Object.keys(failuresOf(...args));
  const coarse = ['--resolution', '2ns', '--require', 'host-timing'];
  assert.deepEqual(failed(CLEAN_READ, '--require', 'protocol,host-timing'), []);
  assert.deepEqual(failed(LATE_BIT, ...coarse), ['answer host-timing']);
  assert.ok(failed(LATE_BIT, ...coarse, '--strict').every((name) => name.startsWith('limit')));
  assert.deepEqual(failed(LATE_BIT, '--require', 'host-timing'), ['finding tDS']);
  assert.deepEqual(failed(LATE_BIT, '--require', 'flash-timing'), ['answer flash-timing', 'finding tDS']);
  assert.deepEqual(failed('wait 1us', '--require', 'protocol,host-timing', '--strict'), ['answer protocol']);
});

test('an inconclusive limit is skipped, and a failure with --strict', () => {
  // 1 ns ± 2 ns may or may not meet 2 ns.
  const lenient = junit(late, '--resolution', '2ns');
  assert.deepEqual(
    [lenient.status, lenient.totals.failures, resultOf(lenient.suites[0], 'limit tDS:')],
    [0, '0', 'skipped'],
  );
  const strict = junit(late, '--resolution', '2ns', '--strict');
  assert.deepEqual([strict.status, resultOf(strict.suites[0], 'limit tDS:')], [1, 'failure']);
  assert.equal(junit(clean, '--strict').totals.failures, '0');
});

test('JUnit is well-formed whatever a name holds', () => {
  const unit = fc.constantFrom(...'<>&"\']\0\n\x1b\uffffé😀', '\ud800');
  fc.assert(
    fc.property(fc.string({ unit }), (name) => {
      const report = new JunitReport();
      report.addUnusable(name, name);
      const tags = xmlElements(report.text()).map((element) => element.name);
      assert.deepEqual(tags, ['testsuites', 'testsuite', 'testcase', 'error']);
    }),
    { seed: 7 },
  );
});

test('--html lists every file, beside the JSON on standard output', () => {
  const path = scratchPath('report.html');
  const { stdout } = spiscope('check', '--json', late, 'missing.vcd', '--html', path);
  assert.equal(JSON.parse(stdout).length, 2);
  assert.match(readFileSync(path, 'utf8'), /late &amp; later\.spi.*Fault found[^]*missing\.vcd.*Not checked/);
});

test('a report overwrites no input, no capture that a glob put in its place, and not the other report', () => {
  const both = scratchPath('both');
  for (const [args, message] of [
    [[late, '--junit', late], /is an input of this run/],
    [['--html', late, clean], /not named like a report/],
    [[late, '--junit', both, '--html', both], /need a file each/],
    [[late, '--html', scratchPath('no/report.html')], /its folder does not exist/],
  ] as const) {
    assertRefused(['check', ...args], message);
  }
  assert.equal(readFileSync(late, 'utf8'), LATE_BIT);
});
