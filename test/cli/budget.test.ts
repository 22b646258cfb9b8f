import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { assertRefused, checkJson, scratchFile, spiscope } from '../support/cli.ts';

const limits = scratchFile(
  'limits.json',
  '{"format":"spiscope-limits","version":1,"limits":{"tV":"7ns","tCSH":"30ns"}}',
);

function fastRead(...args: string[]) {
  const { schema, commands } = JSON.parse(spiscope('budget', '--json', ...args).stdout);
  const { maxClockHz, limitedBy } = commands.find(({ opcode }: { opcode: number }) => opcode === 0x0b);
  return [schema, maxClockHz, limitedBy];
}

describe('spiscope budget', () => {
  const host = ['--host-setup', '2ns', '--board-delay', '0.5ns'];

  it('pays the board delay twice, and gains from RapidS and from a longer low time', () => {
    assert.deepEqual(fastRead(...host), [1, 62_500_000, 'host-setup']);
    assert.deepEqual(fastRead(...host, '--rapids'), [1, 85_000_000, 'fCLK']);
    assert.deepEqual(fastRead(...host, '--duty', '40%'), [1, 75_000_000, 'host-setup']);
  });

  it('shows people the sum and where its limit comes from', () => {
    const { stdout } = spiscope('budget', ...host);
    assert.match(
      stdout,
      /Up to 62\.5 MHz, set by host-setup\n.*tV 5 ns \+ .* = 8 ns must fit in the low time\n.*tV: datasheet/,
    );
  });

  it('takes a limit file, as check does, and --limit wins over it', () => {
    assert.deepEqual(fastRead(...host, '--limits', limits), [1, 50_000_000, 'host-setup']);
    const scenario = scratchFile('gap.spi', 'write-enable\nwait 40ns\nwrite-disable');
    assert.deepEqual(checkJson(scenario, '--limits', limits).errors, []);
    assert.deepEqual(checkJson(scenario, '--limits', limits, '--limit', 'tCSH=45ns').errors, ['tCSH']);
  });

  it('names a limit file that it cannot use', () => {
    assertRefused(['budget', '--limits', scratchFile('bad.json', '{')], /bad\.json: line 1, column 2/);
  });
});

describe('spiscope check with a host', () => {
  it('finds that 2 ns of round trip is 0.75 ns too much at 80 MHz', () => {
    const { errors, timing } = checkJson(
      scratchFile('id.spi', 'clock 80MHz\nread-id'),
      '--board-delay',
      '1ns',
    );
    assert.deepEqual([errors, timing('host-setup').marginPs], [['host-setup'], -750]);
  });

  it('reads what --image preloads', () => {
    const { report } = checkJson(
      scratchFile('read.spi', 'read 0x1 3'),
      '--image',
      scratchFile('image.bin', 'abc'),
    );
    assert.equal(report.transactions[0].data, '6263ff');
  });
});
