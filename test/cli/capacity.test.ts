// Inputs past each stated limit, given to the command line under a cap on memory and processor time.
import { equal, match, throws } from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { truncateSync } from 'node:fs';
import { describe, it } from 'node:test';
import { gzipSync } from 'node:zlib';
import { checkEntries, checkInflatedSize } from '../../src/signal/capacity.ts';
import { enlarged } from '../../src/signal/column.ts';
import { f64, join, le, saleaePrefix } from '../support/binary-files.ts';
import { sigrokSettings, vcdText, zip } from '../support/capture-files.ts';
import { BIN, scratchFile } from '../support/cli.ts';

const CAPS = 'ulimit -d 900000 && ulimit -t 30 && exec "$@"';
const NEEDS_CAPS = { skip: process.platform === 'linux' ? false : 'only Linux enforces the cap on memory' };

function capped(...args: string[]) {
  return spawnSync('sh', ['-c', CAPS, 'sh', process.execPath, BIN, 'check', ...args], { encoding: 'utf8' });
}

const file = (content: string | Uint8Array) => [scratchFile('input', content)];
const lines = (count: number, line: (i: number) => string) =>
  Array.from({ length: count }, (_, i) => line(i)).join('\n');

/** Gzip streams may follow one another, so a small one is packed once and repeated. */
const gzipOf = (head: string, filler: string, megabytes: number) =>
  Buffer.concat([gzipSync(head), ...Array(megabytes / 10).fill(gzipSync(Buffer.alloc(1e7, filler)))]);

/** A session whose directory gives each of its parts as 4 GB, packed a thousandfold. */
function zipBomb(parts: number) {
  const names = Array.from({ length: parts }, (_, i) => `logic-1-${i + 1}`);
  const archive = Buffer.from(
    zip({ ...sigrokSettings(), ...Object.fromEntries(names.map((n) => [n, 'a'])) }),
  );
  for (const name of names) archive.set(join(le(4e6, 4), le(4e9, 4)), archive.lastIndexOf(`${name}PK`) - 26);
  return archive;
}

/** An .ila whose directory gives its table as 2.1 GB. */
function hugeIla() {
  const archive = Buffer.from(zip({ 'waveform.csv': new Uint8Array(3e6) }, 0));
  archive.writeUInt32LE(2.1e9, archive.lastIndexOf('waveform.csv') - 22);
  return archive;
}

/** An archive that is nothing but a directory of members with names of four characters. */
function zipDirectory(members: number) {
  const entry = join('PK', [1, 2], le(0, 24), le(4, 2), le(0, 16), 'name');
  const directory = Buffer.alloc(members * entry.length, entry);
  for (let i = 0; i < members; i++) {
    for (let letter = 0; letter < 4; letter++)
      directory[i * entry.length + 46 + letter] = 48 + ((i >> (6 * letter)) & 63);
  }
  const end = join('PK', [5, 6], le(0, 8), le(directory.length, 4), le(4, 4), le(0, 2));
  return Buffer.concat([join('PK', [3, 4]), directory, end]);
}

/** An FST that is one gzip stream, which it gives as `size` bytes when unpacked. */
const wrappedFst = (packed: Uint8Array, size: number) =>
  Buffer.concat([join([254], le(packed.length + 16).reverse(), le(size).reverse()), packed]);
const emptyFstBlocks = (count: number) => Buffer.alloc(9 * count, join([255], le(8).reverse()));

/** The samples are a hole in the file, and take no room on the disk. */
function analogExport(count: number, stored = count) {
  const [path] = file(join(saleaePrefix(0, 1), f64(0), le(1e9), le(1), le(count)));
  truncateSync(path, 48 + 4 * stored);
  return [path, scratchFile('cs.vcd', vcdText('#0 1! 0"\n#9\n')), '--join', '--pins', 'sck=input'];
}

const ROWS = 'Time [s],CS,SCK\n0,1,0\n0.1,0,0\n';
const PAST_LIMITS: Record<string, [args: () => string[], message: RegExp]> = {
  'a ZIP bomb': [() => file(zipBomb(30)), /limit of 100 GB when unpacked/],
  'a gzip bomb of one word': [() => file(gzipOf(vcdText('#0\n'), '1', 5000)), /line 6: .*16 MB.*limit/],
  'settings that unpack to 20 MB': [
    () => file(zip({ version: '2', metadata: new Uint8Array(2e7) })),
    /limit of 16,777,216 bytes of settings in "metadata"/,
  ],
  'an .ila table of 2.1 GB': [() => file(hugeIla()), /"waveform.csv" would take 2100 MB .* limit is 2000 MB/],
  'an FST that unpacks to 2.1 GB': [
    () => file(wrappedFst(gzipSync(Buffer.alloc(3e6), { level: 0 }), 2.1e9)),
    /would take 2100 MB .* limit is 2000 MB/,
  ],
  'over two million members': [() => file(zipDirectory(2_000_001)), /limit of 2,000,000 members/],
  'over two million FST blocks': [
    () => file(wrappedFst(gzipSync(emptyFstBlocks(2_000_001)), 9 * 2_000_001)),
    /limit of 2,000,000 blocks/,
  ],
  'a row without end': [
    () => file(gzipOf(`${ROWS}${'0.2,1,1\n'.repeat(3000)}`, '1', 5000)),
    /line 3004: .*1 MB, the limit/,
  ],
  'a name of 10 MB': [() => file(`$var wire 1 ! ${'n'.repeat(1e7)} $end`), /limit of 4,096 characters/],
  'a million scope levels': [() => file('$scope module a $end\n'.repeat(1e6)), /line 1001: .*1000 deep/],
  'over a million variables': [
    () => file(lines(1_000_002, (i) => `$var wire 1 ${i} n${i} $end`)),
    /line 1000001: .*limit of 1,000,000 variables/,
  ],
  'many variables under a long path': [
    () => file(`$scope module ${'s'.repeat(4000)} $end\n`.repeat(900) + '$var wire 1 ! n $end\n'.repeat(99)),
    /limit of 250,000,000 characters in the paths/,
  ],
  'a table of 5,000 columns': [
    () => file(`Time [s]${',c'.repeat(5000)}\n${lines(3, (i) => i + ',0'.repeat(5000))}\n`),
    /4096 columns, which is the limit/,
  ],
  'a million probes': [
    () => file(zip({ header: `[header]\n${lines(1e6, (i) => `probe${i}=`)}` }, 0)),
    /limit of 4,096 channels/,
  ],
  'a 3-hour dump': [() => file(vcdText('#0 1! 0"\n#10800 0!\n', '$timescale 1 s $end')), /2\.5 hours/],
  'a 3-hour table around its trigger': [() => file('Time [s],CS,SCK\n-5400,1,0\n5400,0,0\n'), /2\.5 hours/],
  'a 3-hour scenario': [
    () => [scratchFile('long.spi', 'wait 5400s\nwait 5400s\nwake')],
    /time limit of 2\.5 hours/,
  ],
  'an absurd count of samples': [() => analogExport(2 ** 60, 1), /damaged at byte 48/],
  'too many analog samples': [
    () => analogExport(300_000_001),
    /limit of 300,000,000 edges or analog samples/,
  ],
  'more samples than memory holds': [() => analogExport(299_000_000), /not enough memory/],
  'more edges than memory holds': [
    () => file(zip({ ...sigrokSettings(), 'logic-1-1': Buffer.alloc(4e7, '03') }, 0)),
    /not enough memory/,
  ],
  '65 files': [() => ['--join', ...Array(65).fill(file(ROWS)[0])], /65 files .* The limit is 64/],
  'a scenario of 17 MB': [() => [scratchFile('big.spi', '\n'.repeat(17e6))], /16 MiB/],
  '33 nested repeats': [
    () => [scratchFile('deep.spi', 'repeat 1\n'.repeat(33) + 'end\n'.repeat(33))],
    /nested 32 deep/,
  ],
  'a part file of 2 MB': [
    () => ['--part', scratchFile('part.json', '{}'.padEnd(2e6)), ...file(ROWS)],
    /limit of 1 MiB/,
  ],
  'a part file of unmatched brackets': [
    () => ['--part', scratchFile('part.json', '[},'.repeat(300_000)), ...file(ROWS)],
    /nested deeper than the limit of 32/,
  ],
};

describe('an input past a limit', NEEDS_CAPS, () => {
  for (const [name, [args, message]] of Object.entries(PAST_LIMITS)) {
    it(`is refused: ${name}`, () => {
      const { status, stderr } = capped(...args());
      match(stderr, message);
      equal(stderr.trim().split('\n').length, 1);
      equal(status, 2);
    });
  }
});

describe('an input within the limits', () => {
  it('streams through when it is larger than the cap and than any string', NEEDS_CAPS, () => {
    const packed = gzipOf(vcdText('#0 1! 0"\n#100 0!\n'), `0"${' '.repeat(97)}\n`, 1000);
    const { stdout, stderr } = capped(
      '--json',
      ...file(Buffer.concat([packed, gzipSync('#200 1"\n#300 1!\n')])),
    );
    equal(stderr, '');
    equal(JSON.parse(stdout).transactions[0].endPs, 300_000);
  });

  it('may fill a column to the last entry', () => {
    const full = enlarged(new Uint8Array(2 ** 28));
    equal(full.length, 300_000_000);
    throws(() => enlarged(full), /limit of 300,000,000 edges/);
    checkEntries(300_000_000);
    checkInflatedSize(100e9);
    throws(() => checkInflatedSize(100e9 + 1), /100 GB/);
  });
});
