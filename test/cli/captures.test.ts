import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { gunzipSync } from 'node:zlib';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import type { Finding } from '../../src/analysis/analysis.ts';
import { topicOf } from '../../src/analysis/query/topics.ts';
import { readTransaction } from '../../src/analysis/query/transactions.ts';
import { analyze } from '../../src/engine/analyze.ts';
import { fileFromBytes } from '../../src/formats/capture-file.ts';
import { PinChoiceError, readCapture } from '../../src/formats/read-capture.ts';
import { bytesToHex } from '../../src/signal/byte.ts';
import { capturePath, NEEDS_CAPTURES, readCaptureAt } from '../support/captures.ts';

const COVERED = new Set<string>();

async function decode(name: string, warnings: RegExp[] = []) {
  const capture = await readCaptureAt(capturePath(name));
  const analysis = analyze(capture.trace);
  const frames = Array.from(analysis.transactions.start, (_, i) => readTransaction(analysis, i));
  assert.deepEqual(
    capture.warnings.map((text, i) => warnings[i]?.test(text) ?? text),
    warnings.map(() => true),
  );
  return { ...capture, analysis, frames };
}

type Decoded = Awaited<ReturnType<typeof decode>>;

/** No error, and no warning but about the capture. */
function assertNotAccused({ analysis }: Decoded) {
  const accuses = (finding: Finding) =>
    finding.severity === 'error' || (finding.severity === 'warning' && topicOf(finding) !== 'capture');
  assert.deepEqual(
    analysis.findings.filter(accuses).map(({ summary }) => summary),
    [],
  );
}

const firstFour = ({ pins }: Decoded) => [pins.cs, pins.sck, pins.si, pins.so];

/** Registers a test of each file, which is read with no options. */
function each(
  names: string[],
  claim: string,
  check: (decoded: Decoded, name: string) => void,
  warnings?: RegExp[],
) {
  for (const name of names) {
    COVERED.add(name);
    test(`${name} ${claim}`, NEEDS_CAPTURES, async () => {
      const decoded = await decode(name, warnings);
      check(decoded, name);
      // Those benches do not always follow the protocol.
      if (!/icarus|\.fst$/.test(name)) assertNotAccused(decoded);
    });
  }
}

const DECODED_BY_SIGROK = [
  'adesto_at25sf041',
  'dualioreads',
  'fm25q32_esp32_write',
  'mx25l1605d_probe',
  'mx25l1605d_read',
  'w25q80dv_erase_and_writes',
  'w25q80dv_erase_without_wren',
];
each(
  DECODED_BY_SIGROK.map((name) => `sigrok/${name}.sr`),
  'gives the bytes that sigrok-cli decodes, and no error',
  ({ frames, trace }, name) => {
    const table = gunzipSync(readFileSync(capturePath(name.replace(/sr$/, 'frames.tsv.gz'))));
    const expected = table.toString().trimEnd().split('\n');
    // sigrok lists the frames that finish and hold a whole byte.
    const rows = frames
      .filter(({ si, end }) => si.length > 0 && end < trace.end)
      .map(({ start, end, si, so }) =>
        [start / trace.resolution.ps, end / trace.resolution.ps, bytesToHex(si), bytesToHex(so)].join('\t'),
      );
    expected.forEach((row, i) => assert.equal(rows[i], row, `frame ${i}: ${rows[i]} is not ${row}`));
    assert.equal(rows.length, expected.length);
  },
);

each(
  ['sigrok/fm25q32_esp32_quad_boot.sr'],
  'has both pairs of lanes mislabelled, spikes that the chip never saw, and no fault',
  ({ pins, frames, analysis }) => {
    assert.deepEqual(pins, { cs: 'CS', sck: 'CLK', si: 'IO1', so: 'IO0', wp: 'IO3', hold: 'IO2' });
    // The boot loader wakes the chip, sets QE and reads. Its spikes on CS must not turn data into commands.
    const sent = new Set(frames.flatMap(({ opcode }) => opcode ?? []));
    assert.deepEqual(
      [...sent].filter((opcode) => ![0xab, 0x03, 0x05, 0x35, 0x06, 0x04, 0x01, 0xeb].includes(opcode)),
      [],
    );
    assert.equal(analysis.answers.protocol, 'pass');
  },
  [/SI and SO are swapped.*"IO3" as IO2/],
);

each(
  ['sigrok/fm25q32_dual_io_read.sr'],
  'has sparse probe numbers and one BBh read',
  ({ frames: [read] }) => {
    assert.deepEqual([read.opcode, read.address, read.data.length], [0xbb, 0x10a0, 32]);
    assert.match(bytesToHex(read.data), /^756e743d2564/);
  },
);

each(
  ['sigrok/byte_5a_cpol0_cpha0.sr', 'sigrok/byte_5a_cpol1_cpha1.sr'],
  "holds 5Ah in a flash's mode",
  ({ frames }) => {
    assert.deepEqual(new Set(frames.flatMap(({ si }) => [...si])), new Set([0x5a]));
  },
);

each(
  ['sigrok/byte_5a_cpol0_cpha1.sr', 'sigrok/byte_5a_cpol1_cpha0.sr'],
  'holds frames of one byte',
  (decoded) => {
    assert.deepEqual(firstFour(decoded), ['CS#', 'CLK', 'MOSI', 'MISO']);
    assert.equal(decoded.frames[1].clocks, 8);
  },
);

const READ_16 = [0x03, 0, 'ff'.repeat(16)];
const readsOf = ({ frames }: Decoded) =>
  frames.map(({ opcode, address, data }) => [opcode, address, bytesToHex(data)]);

each(['exports/chronovu_la8_spiflash_read16.vcd'], 'holds four reads of 16 bytes', (decoded) => {
  assert.deepEqual(firstFour(decoded).slice(0, 3), ['Channel_7', 'Channel_3', 'Channel_1']);
  assert.deepEqual(readsOf(decoded), Array(4).fill(READ_16));
  assert.deepEqual(decoded.trace.resolution, { ps: 10_000, source: 'grid' });
});

each(['exports/scanalogic2_ss2_spiflash_read16.csv'], 'holds the same reads', (decoded) => {
  assert.deepEqual(readsOf(decoded), Array(3).fill(READ_16));
});

each(
  ['exports/derived_lecroy_qspi_flash.vcd'],
  'is on a grid of 800 ps and holds 1,137 reads',
  ({ frames, trace, pins }) => {
    assert.deepEqual(pins, { cs: 'CS#', sck: 'SCK', si: 'DQ0', so: 'DQ1', wp: 'DQ2', hold: 'DQ3' });
    assert.deepEqual(trace.resolution, { ps: 800, source: 'grid' });
    const [first] = frames;
    assert.deepEqual(
      [first.opcode, first.address, bytesToHex(first.so.subarray(4, 8))],
      [0x03, 0x20, '665599aa'],
    );
    assert.equal(frames.filter(({ opcode }) => opcode === 0x6b).length, 1136);
  },
);

for (const [name, opcodes] of [
  ['exports/icarus_flash_block_erase.vcd', [0x06, 0xd8]],
  ['exports/derived_flash_erase_read.fst', [0x06, 0x20, 0x0b]],
] as const) {
  each([name], "has the flash's pins among a whole design's signals", (decoded) => {
    assert.deepEqual(firstFour(decoded), ['cs_n', 'sclk', 'io[0]', 'io[1]']);
    assert.deepEqual(decoded.trace.resolution, { ps: 0, source: 'simulator' });
    assert.deepEqual(
      decoded.frames.map(({ opcode }) => opcode),
      opcodes,
    );
  });
}

each(['exports/icarus_flash_fast_read.vcd'], 'holds a 0Bh of 73 clocks', (decoded) => {
  assert.deepEqual(firstFour(decoded), ['cs_n', 'sclk', 'io0', 'io1']);
  assert.deepEqual([decoded.frames[0].opcode, decoded.frames[0].clocks], [0x0b, 73]);
});

each(
  ['other/logic2_nrf24_spi.csv', 'other/logic2_nrf24_spi.sal'],
  'is SPI, but no flash',
  ({ trace, frames }) => {
    assert.deepEqual(
      Object.values(trace.pins).map(({ times }) => times.length),
      [512, 8480, 1076, 1414],
    );
    assert.deepEqual([bytesToHex(frames[0].si), bytesToHex(frames[0].so)], ['2303', '0e00']);
  },
);

each(['other/logic1_radio_spi_mode1_head.csv'], 'is a radio in mode 1', ({ frames, analysis }) => {
  assert.equal(frames.length, 233);
  assert.equal(analysis.findings[0].rule, 'not-a-flash');
  assert.match(analysis.findings[0].effect, /mode 1/);
});

each(['other/dsview_v2_spi.dsl'], 'has its pins in the decoder settings', (decoded) => {
  assert.deepEqual(firstFour(decoded), ['0', '3', '1', '2']);
  assert.match(decoded.pinReasons.cs!, /decoder settings/);
  assert.deepEqual([decoded.frames.length, decoded.frames[0].clocks], [36, 272]);
});

each(['other/dsview_v3_demo.dsl'], 'holds four frames', ({ frames }) => {
  assert.equal(frames.length, 4);
  assert.match(bytesToHex(frames[0].si), /^001100007902/);
});

const WITHOUT_SPI = [
  'keysight_2ch.csv',
  'logic2_cap1_analog.csv',
  'logic2_cap1_analog_1.bin',
  'logic2_cap1_digital.csv',
  'logic2_cap1_digital_0.bin',
  'logic2_iso_time_74hc595.csv',
  'questa_split_vector.vcd',
  'rigol_ds1054z_uart.csv',
  'verilator_lz4.fst',
];
for (const name of WITHOUT_SPI.map((file) => `other/${file}`)) {
  COVERED.add(name);
  test(`${name} is read, and said to hold no SPI`, NEEDS_CAPTURES, async () => {
    await assert.rejects(
      decode(name),
      (error) => error instanceof PinChoiceError && /no SPI traffic/.test(error.message),
    );
  });
}

const DECODED_BYTES = 'exports/usbee_sx_spiflash_read16_decode_hex.csv';
COVERED.add(DECODED_BYTES);
test('a table of decoded bytes is refused, with what to export', NEEDS_CAPTURES, async () => {
  await assert.rejects(decode(DECODED_BYTES), /decoded bytes.*raw samples/);
});

test('no capture is left untested', NEEDS_CAPTURES, () => {
  const names = ['sigrok', 'exports', 'other'].flatMap((folder) =>
    readdirSync(capturePath(folder)).map((name) => `${folder}/${name}`),
  );
  assert.deepEqual(
    names.filter((name) => !name.endsWith('.tsv.gz') && !COVERED.has(name)),
    [],
  );
});

test("Saleae's two exports of one capture join, and have the same 925 edges", NEEDS_CAPTURES, async () => {
  const files = ['digital.csv', 'digital_0.bin', 'analog_1.bin'].map((name) => `logic2_cap1_${name}`);
  const { trace } = await readCapture(
    files.map((name) => fileFromBytes(readFileSync(capturePath(`other/${name}`)), name)),
    { pins: { cs: 'Channel 0', sck: 'analog_1', si: 'digital_0' } },
  );
  assert.equal(trace.pins.cs.times.length, 925);
  assert.deepEqual(trace.pins.cs.levels, trace.pins.si!.levels);
  assert.equal(trace.analog!.sck!.volts.length, 46_881);
});

test('the pins of real captures are found without their names', NEEDS_CAPTURES, async () => {
  for (const name of ['mx25l1605d_read', 'mx25l1605d_probe', 'w25q80dv_erase_without_wren', 'dualioreads']) {
    const members = unzipSync(readFileSync(capturePath(`sigrok/${name}.sr`)));
    const labels: string[] = [];
    members.metadata = strToU8(
      strFromU8(members.metadata).replace(
        /^(probe\d+ ?= ?)(.*)/gm,
        (_, key, label) => `${key}D${labels.push(label) - 1}`,
      ),
    );
    const { pins } = await readCapture([fileFromBytes(zipSync(members, { level: 0 }), name)]);
    const found = Object.entries(pins).map(([pin, channel]) => `${pin}=${labels[Number(channel.slice(1))]}`);
    assert.match(found.join(' '), /^cs=CS#? sck=S?CLK si=MOSI so=MISO$/, name);
  }
});

test('a vector that Questa split into bits equals the whole one', NEEDS_CAPTURES, async () => {
  const pins = { cs: 'test.count[1]', sck: 'clk', si: 'dut.count[1]' };
  const { trace } = await readCaptureAt(capturePath('other/questa_split_vector.vcd'), { pins });
  assert.ok(trace.pins.cs.times.length > 2);
  assert.deepEqual(trace.pins.cs, trace.pins.si);
});
