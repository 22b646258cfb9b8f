import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { closeSync, openSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { nodeInflate, openFile } from '../../src/cli/node-files.ts';
import { threadsFor } from '../../src/cli/threads.ts';
import { read, refusal, sigrokSettings, vcdText, wave, zip } from '../support/capture-files.ts';
import { readCaptureAt } from '../support/captures.ts';
import { SCRATCH, scratchFile, scratchPath } from '../support/cli.ts';

const members = { ...sigrokSettings(), 'logic-1-1': new Uint8Array(3e6).fill(1, 2_500_001) };

test('a missing file and a folder are named as such', async () => {
  await assert.rejects(openFile(scratchPath('gone.sr')), {
    name: 'InputError',
    message: /gone.sr: .*no such file/,
  });
  await assert.rejects(openFile(SCRATCH), { name: 'InputError', message: /is a folder/ });
});

test('an archive is read from a pipe', { skip: process.platform === 'win32' }, async () => {
  const path = scratchPath('pipe');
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

test('the built thread reads a section of a dump, and a missing one gives none', async () => {
  const text = vcdText('#0 1! 0"\n#5 1"\n#7 0"\n#9 1"\n');
  const descriptor = openSync(scratchFile('dump.vcd', text), 'r');
  const plan = {
    wires: [{ id: '"', bit: 0 }],
    declaredIds: new Set('!"'),
    femtoseconds: 1e6,
    hasReadings: false,
  };
  const job = { plan, from: text.indexOf('#5'), to: text.indexOf('#9'), chunkSize: 64 };
  const section = await threadsFor(descriptor, pathToFileURL('dist/cli/vcd-thread.js')).readSection(job);
  assert.deepEqual([section?.start, section?.end, ...section!.changes[0].levels], [5000, 7000, 1, 0]);
  assert.equal(await threadsFor(descriptor, pathToFileURL('dist/cli/gone.js')).readSection(job), undefined);
  closeSync(descriptor);
});
