import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { BIN, run, scratchFile, scratchPath } from '../support/cli.ts';
import { confirmed, dumpOf } from '../support/conversation.ts';

describe('Intel HEX read by objcopy', () => {
  it('has the bytes at their addresses, and nothing in between', () => {
    const text = 'An odd start, and more than one record.';
    const program = confirmed(`02 11 ff d9 ${Buffer.from(text).toString('hex')}`);
    const dump = scratchFile('writes.vcd', dumpOf([...program, ...confirmed('20 12 10 00')]));
    const [hex, binary] = [scratchPath('image.hex'), scratchPath('image.bin')];
    run(process.execPath, BIN, 'image', dump, '--part', 'generic', '--assume-erased', '-o', hex);
    run('objcopy', '-I', 'ihex', '-O', 'binary', '--gap-fill', '0x55', hex, binary);
    assert.match(run('objdump', '-h', '-b', 'ihex', hex), /00000027 +0011ffd9[^]*00001000 +00121000/);
    assert.ok(
      readFileSync(binary).equals(
        Buffer.concat([Buffer.from(text), Buffer.alloc(4096, 0x55), Buffer.alloc(4096, 0xff)]),
      ),
    );
  });
});
