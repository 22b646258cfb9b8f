import assert from 'node:assert/strict';
import { test } from 'node:test';
import { assertRefused, checkJson, scratchFile, spiscope } from '../support/cli.ts';
import { probed, vcdOf, voltsOf } from '../support/probes.ts';

const { pins, end } = probed('clock 10MHz\nread-id\nread 0x100 2');

/** One oscilloscope channel, at 1 GS/s with ramps of 4 ns between 0 and 1.8 V. */
function scopeFile(pin: string, channel: number) {
  const rows = [...voltsOf(pins[pin], Math.floor(end / 1000), 1000, 4000)].map(
    (volts, i) => `${i}e-9,${volts.toFixed(4)}`,
  );
  return scratchFile(`F000${channel}.csv`, [`TIME,CH${channel}`, ...rows, ''].join('\n'));
}

const CHANNELS = ['so', 'sck', 'cs', 'si'].map((pin, i) => scopeFile(pin, i + 1));
const WHOLE = scratchFile('whole.vcd', vcdOf({ cs: pins.cs, sck: pins.sck }, end));
const DATA = scratchFile('data.vcd', vcdOf({ mosi: pins.si }, end));

test('files that cannot stand alone are one capture, and the report says so', () => {
  const { report, status } = checkJson(...CHANNELS);
  assert.deepEqual([status, report.files], [0, CHANNELS]);
  assert.deepEqual(report.pins, { cs: 'CH3', sck: 'CH2', si: 'CH4', so: 'CH1' });
  assert.match(report.pinReasons.si, /^by behaviour/);
  assert.deepEqual([report.thresholdsVolts.sck, report.resolutionPs], [0.9, 1000]);
  assert.deepEqual([report.transactions[1].address, report.transactions[1].data], [0x100, 'ffff']);
  assert.match(
    spiscope('check', ...CHANNELS).stdout,
    /4 files joined as one capture[^]*si=CH4, by behaviour/,
  );
});

test('a lower threshold moves a falling edge later', () => {
  // 450 mV further down a slope of 0.45 V/ns.
  const { report } = checkJson(...CHANNELS, '--threshold', '450mV');
  assert.equal(report.transactions[0].startPs, pins.cs.times[0] + 1000);
  assert.match(spiscope('check', WHOLE, '--threshold', '900').stderr, /--threshold: write a voltage/);
});

test('files are checked one by one if any is a capture, unless --join is given', () => {
  const { status, stdout } = spiscope('check', '--json', DATA, WHOLE);
  assert.equal(status, 2);
  assert.deepEqual(
    JSON.parse(stdout).map((entry: object) => 'error' in entry),
    [true, false],
  );
  assert.deepEqual(checkJson('--join', DATA, WHOLE).report.pins, { cs: 'cs', sck: 'sck', si: 'mosi' });
});

test('--join refuses a scenario and a missing file', () => {
  for (const [path, message] of [
    [scratchFile('a.spi', 'read-id'), /a scenario cannot be joined/],
    ['missing.csv', /no such file/],
  ] as const) {
    assert.equal(assertRefused(['check', '--join', '--json', DATA, path, WHOLE], message), '');
  }
});

test('a file with no time base asks for --resolution, and one with no bus for --pins, in every command', () => {
  const file = scratchFile('rows.csv', 'cs,sck\n1,0\n0,0\n0,1\n0,0\n1,0\n');
  for (const command of [['check'], ['transactions'], ['render', '-o', '-']]) {
    assertRefused([...command, file], /Use --resolution/);
    assertRefused([...command, DATA], /Use --pins .* The channels are .*mosi/);
  }
  assert.equal(checkJson(file, '--resolution', '10ns').report.transactions[0].startPs, 10_000);
});
