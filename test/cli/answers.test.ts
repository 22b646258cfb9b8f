import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { assertRefused, checkJson, scratchFile, spiscope } from '../support/cli.ts';
import { dumpOf, OPEN_WRITE, unseenSpike } from '../support/conversation.ts';
import { LATE_BIT } from '../support/export-scenarios.ts';

const healthy = scratchFile('healthy.vcd', dumpOf(['9f > 1f4502', '05 > 10']));
const open = scratchFile('open.vcd', dumpOf(OPEN_WRITE));
const late = scratchFile('late.spi', LATE_BIT);
/** Enough for a 10 MHz host's timing, and not for the flash's. */
const CHEAP = ['--resolution', '100MS/s'];

/** What follows the report's last empty line. */
const closing = (...args: string[]) =>
  spiscope('check', ...args)
    .stdout.split('\n\n')
    .at(-1)!
    .replace(/\s+/g, ' ');

describe('the four answers', () => {
  it('stand beside the verdict in the JSON', () => {
    const { report, timing } = checkJson(healthy, ...CHEAP);
    assert.equal(report.verdict, 'inconclusive');
    assert.deepEqual(report.answers, {
      protocol: 'pass',
      hostTiming: 'pass',
      flashTiming: 'inconclusive',
      capture: 'sound',
    });
    assert.deepEqual([report.openQuestions, report.partName], [[], 'AT25DL081']);
    assert.deepEqual([timing('tDS').topic, timing('tV').topic], ['hostTiming', 'flashTiming']);
    assert.equal(checkJson(late).report.findings[0].topic, 'hostTiming');
  });

  it('come with the open questions and their frames', () => {
    const [{ message, transaction }] = checkJson(open).report.openQuestions;
    assert.equal(transaction, 2);
    assert.ok(closing(open).includes(message));
    assert.match(closing(open), /^No fault found, but the protocol is not proven Protocol not proven/);
  });

  it('end the report on a healthy capture calmly, with the rate that would settle the rest', () => {
    const text = closing(healthy, ...CHEAP);
    assert.match(text, /^No fault found \(flash timing not proven\) Protocol pass .* Host timing pass/);
    assert.match(text, /Flash timing not proven 100 MS\/s .*tV.* About .*S\/s would .* Capture sound $/);
    assert.doesNotMatch(text, /inconclusive/i);
  });

  it('are followed by why --strict fails', () => {
    assert.match(closing(healthy, ...CHEAP, '--strict'), /--strict fails on what is not proven\. $/);
    assert.doesNotMatch(closing(late, '--strict'), /--strict/);
  });
});

describe('the glitch filter', () => {
  const spiked = scratchFile('spiked.vcd', unseenSpike());

  it('applies by itself, and says so', () => {
    assert.match(closing(spiked), /^No fault found.* The glitch filter removed 1 spike\./);
  });

  it('is turned off by --no-filter-glitches', () => {
    assert.deepEqual(checkJson(spiked, '--no-filter-glitches').warnings, ['glitch']);
  });
});

describe('--require', () => {
  const check = (...args: string[]) => spiscope('check', healthy, ...CHEAP, ...args);

  it('passes on the named answers alone, and lifts no error', () => {
    assert.equal(check('--require', 'protocol, host-timing').status, 0);
    assert.equal(spiscope('check', late, '--require', 'protocol').status, 1);
  });

  it('may be repeated, and names the answer that is no pass', () => {
    const { status, stdout, stderr } = check('--require', 'flash-timing', '--require', 'protocol');
    assert.deepEqual([status, stderr], [1, '']);
    assert.match(stdout, /\n--require is not met by flash-timing \(not proven\)\.\n$/);
  });

  it('takes an unmeasured answer for no pass', () => {
    assert.equal(spiscope('check', scratchFile('idle.spi', 'wait 1us'), '--require', 'protocol').status, 1);
  });

  it('names the file and the answer on standard error beside JSON', () => {
    const { status, stdout, stderr } = check(open, '--json', '--require', 'protocol');
    assert.deepEqual([status, JSON.parse(stdout).length], [1, 2]);
    assert.equal(stderr, `spiscope: ${open}: --require is not met by protocol (not proven).\n`);
  });

  it('refuses any other name', () => {
    for (const name of ['hostTiming', 'capture', '', 'protocol,'])
      assertRefused(['check', healthy, '--require', name], /protocol, host-timing, flash-timing, not "/);
  });
});
