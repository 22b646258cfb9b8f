import assert from 'node:assert/strict';
import { existsSync, linkSync, readFileSync, symlinkSync } from 'node:fs';
import { describe, it } from 'node:test';
import { capturePath, NEEDS_CAPTURES } from '../support/captures.ts';
import { assertRefused, scratchFile, scratchPath, spiscope } from '../support/cli.ts';
import { confirmed, dumpOf } from '../support/conversation.ts';

const SCENARIO = 'write-enable\nunprotect 0\nwrite-enable\nprogram 0x000102 "Hi"\npoll\nread 0x000102 2\n';
const scenario = scratchFile('hi.spi', SCENARIO);

describe('spiscope image', () => {
  it('writes the whole array of a known part', () => {
    const { status, stdout } = spiscope('image', scenario, '-o', scratchPath('hi.bin'));
    assert.equal(status, 0);
    assert.ok(
      readFileSync(scratchPath('hi.bin')).equals(Buffer.alloc(2 ** 20, 0xff).fill('Hi', 0x102, 0x104)),
    );
    assert.match(stdout, /Programmed +2\n/);
  });

  it('includes a program over unknown contents only on request, and fills the rest', () => {
    const dump = scratchFile('program.vcd', dumpOf(confirmed('02 00 00 03 48')));
    const args = ['image', dump, '--part', 'generic', '-o', scratchPath('program.bin')];
    const refused = spiscope(...args);
    assert.deepEqual([refused.status, existsSync(scratchPath('program.bin'))], [2, false]);
    assert.match(refused.stderr, /1 byte programmed over unknown.*--assume-erased/);
    const { stdout } = spiscope(...args, '--assume-erased', '--fill', 'A5');
    assert.match(stdout, /4 bytes, with 3 unseen bytes filled with A5h/);
    assert.equal(readFileSync(scratchPath('program.bin'), 'hex'), 'a5a5a548');
  });

  it('rebuilds "HelloWorld" at its real addresses, and warns where they wrap', NEEDS_CAPTURES, () => {
    const args = ['image', capturePath('sigrok/mx25l1605d_read.sr'), '-o', scratchPath('mx.bin')];
    assert.equal(spiscope(...args).stderr, '');
    const image = readFileSync(scratchPath('mx.bin'));
    assert.ok(image.length >= 0x117c00 + 167 * 256);
    assert.ok(image.equals(Buffer.alloc(image.length, 'HelloWorld').fill(0xff, 0, 0x117c00)));
    assert.match(spiscope(...args, '--part', 'at25dl081').stderr, /warning: Addresses wrap.*117C00h/);
  });
});

describe('spiscope transactions', () => {
  it('keeps the frame numbers of a filtered set, in a file as on standard output', () => {
    const args = ['transactions', scenario, '--filter', 'data:"Hi"', '--filter', '-read'];
    const { status, stdout } = spiscope(...args);
    assert.equal(status, 0);
    assert.match(stdout, /^frame,.*\r\n3,\d+,\d+,48,0x02,.*,0x000102,2,0x4869,done,.*\r\n$/);
    spiscope(...args, '-o', scratchPath('hi.csv'));
    assert.equal(readFileSync(scratchPath('hi.csv'), 'utf8'), stdout);
  });

  it('lists every poll of a real capture', NEEDS_CAPTURES, () => {
    const { stdout } = spiscope(
      'transactions',
      capturePath('sigrok/w25q80dv_erase_and_writes.sr'),
      '--filter',
      '05',
    );
    assert.equal(stdout.trimEnd().split('\n').length, 1 + 148_544);
  });
});

describe('both exports', () => {
  it('never overwrite an input, under any name', () => {
    const preload = scratchFile('preload.bin', 'abc');
    symlinkSync(scenario, scratchPath('soft.bin'));
    linkSync(scenario, scratchPath('hard.bin'));
    for (const command of ['image', 'transactions']) {
      for (const output of [scenario, scratchPath('soft.bin'), scratchPath('hard.bin'), preload]) {
        assertRefused([command, scenario, '--image', preload, '-o', output], /is an input/);
      }
    }
    assert.deepEqual([readFileSync(scenario, 'utf8'), readFileSync(preload, 'utf8')], [SCENARIO, 'abc']);
  });

  it('exit with 2 and the cause, and leave an earlier output as it was', () => {
    const kept = scratchFile('kept.bin', 'earlier');
    for (const [args, message] of [
      [['image', scenario], /--output/],
      [['image', scenario, '-o', scratchPath('x.txt')], /does not tell the format/],
      [['image', scenario, '-o', kept, '--fill', '100'], /one byte in hex/],
      [['image', scratchPath('none.sr'), '-o', kept], /no such file/],
      [['transactions', scenario, '-o', kept, '--filter', 'addr:z'], /hex address/],
      [['transactions', scenario, '-o', scratchPath('none/x.csv')], /folder does not exist/],
    ] as const) {
      assertRefused(args, message);
    }
    assert.equal(readFileSync(kept, 'utf8'), 'earlier');
  });
});
