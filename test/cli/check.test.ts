import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { assertRefused, BIN, checkJson, run, SCRATCH, scratchFile, spiscope } from '../support/cli.ts';
import { writeEnableVcd } from '../support/write-enable-vcd.ts';

const good = scratchFile('good.spi', 'preload 0x100 "H"\nread 0x100 1\n');
const hurried = scratchFile('hurried.spi', 'read-status\nwait 40ns\nread-status\n');
const unknownOpcode = scratchFile('unknown.spi', 'frame 9E 00\n');

describe('spiscope check', () => {
  it('prints the documented JSON', () => {
    const { status, report, timing } = checkJson(good);
    assert.equal(status, 0);
    assert.deepEqual(
      [report.schema, report.part, report.resolutionPs, report.verdict],
      [1, 'at25dl081', 0, 'pass'],
    );
    const { startPs, endPs, explanation, ...transaction } = report.transactions[0];
    assert.deepEqual(transaction, {
      clocks: 40,
      opcode: 3,
      command: 'Read Array',
      address: 256,
      si: '0300010000',
      so: '????????48',
      data: '48',
      form: { addressBytes: 3, dtr: false, dummyClocks: 0, lanes: '1-1-1' },
      outcome: 'done',
      doubtful: false,
      cause: null,
    });
    // 40 clocks at 10 MHz, with one period before the first rise and one after the last.
    assert.equal(endPs - startPs, 4_100_000);
    assert.match(explanation, /1 byte from 000100h/);
    const { limitPs, worstPs, source } = timing('fRDLF');
    assert.deepEqual([limitPs, worstPs, source], [25_000, 100_000, 'datasheet']);
    assert.deepEqual([timing('tCSH').verdict, timing('tCSH').source], ['unmeasured', 'related part']);
  });

  it('exits with 1 on an error, which an overridden limit lifts', () => {
    const { status, report } = checkJson(hurried);
    const [{ rule, severity, count, transaction, startPs, endPs }] = report.findings;
    assert.deepEqual(
      [status, rule, severity, count, transaction, endPs - startPs],
      [1, 'tCSH', 'error', 1, 1, 40_000],
    );
    const lifted = checkJson(hurried, '--limit', 'tCSH=30ns');
    assert.deepEqual([lifted.status, lifted.timing('tCSH').source], [0, 'user']);
  });

  it('fails on warnings and inconclusive checks only with --strict', () => {
    assert.equal(spiscope('check', unknownOpcode).status, 0);
    assert.equal(spiscope('check', unknownOpcode, '--strict').status, 1);
    assert.equal(checkJson(hurried, '--resolution', '20ns').report.verdict, 'inconclusive');
    assert.equal(spiscope('check', hurried, '--resolution', '20ns').status, 0);
    assert.equal(spiscope('check', hurried, '--resolution', '20ns', '--strict').status, 1);
    assert.equal(spiscope('check', good, '--strict').status, 0);
  });

  it('tells people which frame has a doubtful decode', () => {
    const late = scratchFile('late.spi', 'clock 40MHz\nread 0x100 1\nread 0x100 1, move si 24 +10.5ns\n');
    const { stdout } = spiscope('check', late);
    assert.match(stdout, /^ +0 .* 000100h +done +FF$/m);
    assert.match(stdout, /^ +1 .* doubtful decode, outcome unknown +\?\?$/m);
  });

  it('reports to people with the value, the limit, its source and the verdict', () => {
    const text = spiscope('check', hurried).stdout.replace(/\s+/g, ' ');
    assert.match(text, /tCSH 1 40 ns ≥ 50 ns -10 ns related part \(AT25DQ041\) fail/);
    assert.match(
      text,
      /Fault found: CS high time too short \(1 error\) Protocol pass .* Host timing fail Breaks tCSH\./,
    );
  });

  it('names the flag that follows advice on the part', () => {
    const dump = scratchFile('enable.vcd', writeEnableVcd());
    const text = (...args: string[]) => spiscope('check', dump, ...args).stdout.replace(/\s+/g, ' ');
    assert.match(text(), /part-assumed.* --part takes an id that "spiscope parts" lists/);
    assert.match(text('--part', 'generic'), /no-limits.* --limits FILE/);
    assert.doesNotMatch(text('--part', 'at25dl081'), /--part/);
  });

  it('goes on after a file that it cannot use, and lists every result', () => {
    const { status, stdout } = spiscope('check', '--json', hurried, 'missing.vcd', good);
    assert.equal(status, 2);
    const results = JSON.parse(stdout).map(
      (result: { verdict?: string; error?: string }) => result.verdict ?? result.error,
    );
    assert.deepEqual(results, ['fail', 'missing.vcd: there is no such file.', 'pass']);
  });

  const refusals: [string, string[], RegExp][] = [
    ['an empty capture', [scratchFile('empty.sr', '')], /empty\.sr: .*empty/],
    ['an empty scenario', [scratchFile('empty.spi', '')], /empty\.spi: .*empty/],
    ['text named .sr', [scratchFile('text.sr', 'hello there')], /not a ZIP archive/i],
    ['a folder', [SCRATCH], /folder/],
    ['a mistyped command', [scratchFile('typo.spi', '\n  raed 0 1')], /typo\.spi: line 2, column 3/],
    ['an unknown part', [good, '--part', 'x'], /no part "x".*spiscope parts/],
    ['an unknown limit', [good, '--limit', 'tXY=1ns'], /"tXY" is not a limit/],
    ['a limit with no unit', [good, '--limit', 'tDS=3'], /tDS needs a time with its unit/],
    ['an unknown pin', [good, '--pins', 'clock=A'], /--pins/],
    ['a negative resolution', [good, '--resolution', '-1ns'], /--resolution/],
    ['an unknown state', [good, '--state', 'warm'], /unknown, power-up/],
    ['an unknown option', [good, '--frobnicate'], /--frobnicate/],
    ['no file', [], /missing required argument/],
  ];
  for (const [what, args, message] of refusals) {
    it(`exits with 2 and names the cause for ${what}`, () => {
      assert.equal(assertRefused(['check', ...args], message), '');
    });
  }

  it('keeps control characters in names away from the terminal', () => {
    const path = scratchFile('a\x1b[2J\x9b.spi', 'read-id');
    for (const args of [[path], [path, '--json'], [`${path}.gone`], [path, '--\x1b[2J']]) {
      const { stdout, stderr } = spiscope('check', ...args);
      assert.match(stdout + stderr, /\\u001b\[2J/);
      assert.doesNotMatch(stdout + stderr, /[^\P{Cc}\n]/u);
    }
  });

  it('stops quietly when its reader does', () => {
    const long = scratchFile('long.spi', 'repeat 3000\nread-status\nend');
    assert.equal(
      run('sh', '-c', '{ "$0" "$1" check --json "$2" | head -c 5; } 2>&1', process.execPath, BIN, long),
      '{"sch',
    );
  });
});
