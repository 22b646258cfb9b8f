import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { capturePath, NEEDS_CAPTURES } from '../support/captures.ts';
import { assertRefused, checkJson, scratchFile, spiscope } from '../support/cli.ts';

type Frame = { opcode: number; address: number; data: string; outcome: string; command: string };
const framesOf = (report: { transactions: Frame[] }, ...opcodes: number[]) =>
  report.transactions.filter(({ opcode }) => opcodes.includes(opcode));

test("the manual's part file works on check and budget", () => {
  const file = scratchFile(
    'mine.json',
    /```json\n(.*?)```/s.exec(readFileSync('docs/part-files.md', 'utf8'))![1],
  );
  const scenario = scratchFile('mine.spi', 'clock 40MHz\nread 0 1\nwrite-enable\nerase-page 0x100\npoll\n');
  const { report, errors, timing } = checkJson(scenario, '--part', file);
  assert.deepEqual(
    [report.part, errors, timing('fRDLF').source, timing('tDS').source],
    ['my-flash', ['fRDLF'], 'user', 'related part'],
  );
  const budget = JSON.parse(spiscope('budget', '--json', '--part', file).stdout);
  assert.equal(budget.commands.find(({ opcode }: Frame) => opcode === 3).maxClockHz, 33e6);
});

test("the manual's tables are current", () => {
  const { status, stderr } = spawnSync(process.execPath, [
    '--import',
    'tsx',
    'scripts/part-tables.ts',
    '--check',
  ]);
  assert.equal(status, 0, String(stderr));
});

test('parts lists the profiles, and describes one', () => {
  const { parts } = JSON.parse(spiscope('parts', '--json').stdout);
  const { maker, jedecIds, size } = parts.find(({ id }: { id: string }) => id === 'w25q256jv');
  assert.deepEqual([maker, jedecIds, size], ['Winbond', ['EF 40 19', 'EF 70 19'], 2 ** 25]);
  assert.match(spiscope('parts').stdout, /^n25q128a +Micron +20 BA 18 +16 MiB/m);
  const sheet = spiscope('parts', 'gd25q32b').stdout;
  assert.match(sheet, /EBh +quad-io-read +Quad I\/O Read +1-4-4 +6/);
  assert.match(sheet, /Status register 2 +35h +01h +SUS CMP - - - LB QE SRP1/);
  assert.match(sheet, /BP4 = 1 +4 KiB, 8 KiB, 16 KiB, 32 KiB, 32 KiB, 32 KiB, all/);
  assert.match(sheet, /tPP +Page program +max 2.4 ms +700 µs +datasheet/);
  assertRefused(['parts', 'w25q64'], /Did you mean w25q64jv\?/);
});

test('a file given in --parts is used only for a capture with its ID', NEEDS_CAPTURES, () => {
  const file = scratchFile('twin.json', spiscope('parts', 'w25q80dv', '--json').stdout);
  const partOf = (name: string) => checkJson(capturePath(`sigrok/${name}.sr`), '--parts', file).report.part;
  assert.deepEqual(['w25q80dv_erase_and_writes', 'mx25l1605d_probe'].map(partOf), [
    'w25q80dv-custom',
    'generic',
  ]);
});

test('a bad part file is named, with its fault', () => {
  const file = scratchFile('bad.json', '{"format":"spiscope-part","version":1,"name":"x","size":"3 MiB"}');
  assertRefused(['budget', '--part', file], /bad\.json: size: must be a power of two/);
});

test('the W25Q80DV is identified, and its writes and reads go through', NEEDS_CAPTURES, () => {
  const { report, errors, warnings } = checkJson(capturePath('sigrok/w25q80dv_erase_and_writes.sr'));
  assert.deepEqual([report.part, errors, warnings, framesOf(report, 0x02).length], ['w25q80dv', [], [], 4]);
  for (const opcode of [0x60, 0x02, 0x03])
    assert.deepEqual([...new Set(framesOf(report, opcode).map(({ outcome }) => outcome))], ['done']);
});

test('an erase after a status that shows WEL is no fault', NEEDS_CAPTURES, () => {
  for (const options of [[], ['--part', 'w25q80dv']])
    assert.deepEqual(checkJson(capturePath('sigrok/w25q80dv_erase_without_wren.sr'), ...options).errors, []);
});

test("the generic part names every command of flashrom's probe", NEEDS_CAPTURES, () => {
  const { report, errors } = checkJson(capturePath('sigrok/mx25l1605d_probe.sr'));
  assert.deepEqual([report.part, errors], ['generic', []]);
  assert.deepEqual([framesOf(report, 0x90)[0].data, framesOf(report, 0xab)[0].data], ['c214', '1414']);
  assert.ok(report.transactions.slice(1).every(({ command }: Frame) => command));
});

for (const [file, opcode, count, address, start] of [
  ['sigrok/dualioreads.sr', 0xbb, 50, 0x069bc0, '610022ce'],
  ['sigrok/fm25q32_dual_io_read.sr', 0xbb, 1, 0x0010a0, '756e743d2564'],
  ['exports/derived_lecroy_qspi_flash.vcd', 0x6b, 1136, 0x20, '665599aa'],
] as const) {
  for (const options of [[], ['--part', 'generic']]) {
    test(
      `the wide reads of ${[file, ...options].join(' ')} are decoded by the generic part`,
      NEEDS_CAPTURES,
      () => {
        const { report, errors } = checkJson(capturePath(file), ...options);
        const [first] = framesOf(report, 0x03, opcode);
        assert.deepEqual([report.part, errors, framesOf(report, opcode).length], ['generic', [], count]);
        assert.deepEqual([first.address, first.data.slice(0, start.length)], [address, start]);
      },
    );
  }
}

test('quad data after a spike on CS is not taken for a status write', NEEDS_CAPTURES, () => {
  for (const options of [[], ['--filter-glitches']])
    assert.deepEqual(checkJson(capturePath('sigrok/fm25q32_esp32_quad_boot.sr'), ...options).errors, []);
});
