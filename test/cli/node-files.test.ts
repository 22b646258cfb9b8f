import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { nodeInflate, openFile } from '../../src/cli/node-files.ts';
import { read, refusal, sigrokSettings, wave, zip } from '../support/capture-files.ts';
import { readCaptureAt } from '../support/captures.ts';

const folder = mkdtempSync(join(tmpdir(), 'spiscope-test-'));
after(() => rmSync(folder, { recursive: true }));

const members = { ...sigrokSettings(), 'logic-1-1': new Uint8Array(3e6).fill(1, 2_500_001) };

test('a missing file and a folder are named as such', async () => {
  await assert.rejects(openFile(join(folder, 'gone.sr')), {
    name: 'InputError',
    message: /gone.sr: .*no such file/,
  });
  await assert.rejects(openFile(folder), { name: 'InputError', message: /is a folder/ });
});

test('an archive is read from a pipe', { skip: process.platform === 'win32' }, async () => {
  const path = join(folder, 'pipe');
  execFileSync('mkfifo', [path]);
  const [{ trace }] = await Promise.all([readCaptureAt(path), writeFile(path, zip(members))]);
  assert.equal(wave(trace.pins.cs, 1e6), '0 2500001:1');
});

test('zlib checks the CRC of stored and of deflated members', async () => {
  for (const level of [0, 6] as const) {
    const file = Buffer.from(zip(members, level));
    assert.equal(wave((await read(file, { inflate: nodeInflate })).trace.pins.cs, 1e6), '0 2500001:1');
    file[file.lastIndexOf('PK\x01\x02') + 16] ^= 1;
    assert.match((await refusal(file, { inflate: nodeInflate })).message, /"logic-1-1" .* checksum/);
  }
});
