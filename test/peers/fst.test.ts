import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { readAll } from '../support/binary-files.ts';
import { capturePath, NEEDS_CAPTURES } from '../support/captures.ts';
import { checkJson, run, scratchFile, scratchPath } from '../support/cli.ts';

const OPTIONS = ['-4', '-F', '-Z', '-4 -c', '-F -c', '-Z -c', '-4 -p'];

async function contentsOf(path: string) {
  const { waves, span } = await readAll(new Uint8Array(readFileSync(path)), 1);
  return { waves, span };
}

function convert(vcd: string, options = '-4') {
  const fst = scratchPath('converted.fst');
  run('vcd2fst', ...options.split(' '), vcd, fst);
  return fst;
}

function simulate(source: string, dump: string, ...options: string[]) {
  const [program, path] = [scratchPath('bench.vvp'), scratchPath(dump)];
  run('iverilog', '-o', program, source);
  run('vvp', program, ...options, `+dump=${path}`);
  return path;
}

/** The vector's changes pass 64 kB, where FastLZ moves to its second level, and repeat from far back. */
function variedDump() {
  const numbers = fc.sample(fc.noBias(fc.nat(2 ** 20 - 1)), { seed: 1, numRuns: 3000 });
  const steps = Array.from({ length: 18_000 }, (_, i) => {
    const number = numbers[i % numbers.length];
    const bits = number.toString(2).padStart(20, '0');
    const vector = number % 50 === 0 ? bits.replace('1', 'z').replace('0', 'x') : bits;
    return `#${100 + 7 * i}\n${i % 2}!\n${i % 2}"\n${i % 2}&\n${'01xz'[number % 4]}#\nb${vector} $\nr${i}.5 %\n`;
  });
  const variables = [
    'wire 1 ! clk',
    'real 64 % heat',
    'wire 1 " twin',
    'wire 1 ! alias',
    "wire 1 ' still",
    'reg 1 # d',
    'reg 20 $ v [4:23]',
    'wire 1 & triplet',
  ];
  const declarations = variables.map((variable) => `$var ${variable} $end\n`).join('');
  const header = `$timescale 10ns $end\n$scope module top $end\n${declarations}$upscope $end\n$enddefinitions $end\n`;
  return scratchFile('varied.vcd', `${header}#50\n1'\n${steps.join('')}#200000\n`);
}

const PAUSING_BENCH = `\`timescale 1ns / 1fs
module bench;
  reg clk = 0, still = 1;
  reg [2:0] count = 0;
  reg [8*512-1:0] dump;
  always #3.000499 clk = !clk;
  always @(posedge clk) count <= count + 1;
  initial begin
    if ($value$plusargs("dump=%s", dump)) $dumpfile(dump);
    $dumpvars(1, clk, still, count);
    #20 $dumpoff;
    #20 $dumpon;
    #20 $dumpflush;
    #20 $finish;
  end
endmodule
`;

describe('FST, against GTKWave and Icarus', () => {
  const dumps = {
    'varied values': variedDump,
    'an SPI host': () => simulate('test/peers/host.v', 'host.vcd'),
  };
  for (const [name, make] of Object.entries(dumps)) {
    it(`gives the edges of the VCD with every option of vcd2fst: ${name}`, async () => {
      const vcd = make();
      const expected = await contentsOf(vcd);
      for (const options of OPTIONS)
        assert.deepEqual(await contentsOf(convert(vcd, options)), expected, options);
    });
  }

  it("reads Icarus's own FST, with a pause in the dump", async () => {
    const source = scratchFile('pause.v', PAUSING_BENCH);
    const vcd = simulate(source, 'pause.vcd');
    const expected = await contentsOf(vcd);
    assert.equal(expected.waves['bench.still'], '1 20000:x 40000:1');
    assert.deepEqual(await contentsOf(convert(vcd)), expected);
    for (const option of ['-fst', '-fst-speed', '-fst-space'])
      assert.deepEqual(await contentsOf(simulate(source, 'pause.fst', option)), expected, option);
  });

  it('reads a hierarchy so large that it is packed twice', async () => {
    const names = Array.from({ length: 22_000 }, (_, i) => `$var wire 1 ! ${'n'.repeat(200)}${i} $end\n`);
    const vcd = `$timescale 1ns $end\n${names.join('')}$enddefinitions $end\n#0\n0!\n#1\n1!\n`;
    const { waves } = await contentsOf(convert(scratchFile('names.vcd', vcd)));
    assert.deepEqual(Object.values(waves), Array(names.length).fill('0 1000:1'));
  });

  it('judges a converted simulation as exact, and a converted capture by its grid', () => {
    const vcd = simulate('test/peers/host.v', 'host.vcd');
    const [direct, converted] = [vcd, convert(vcd)].map((path) => checkJson(path).report);
    assert.deepEqual([converted.resolutionPs, converted.timing], [0, direct.timing]);
    const unsigned = scratchFile(
      'unsigned.vcd',
      readFileSync(vcd, 'utf8').replace(/\$version[^$]*\$end/, ''),
    );
    // The host's delays are all multiples of 100 ps.
    assert.ok(checkJson(convert(unsigned)).report.resolutionPs >= 100);
  });

  for (const name of ['other/verilator_lz4.fst', 'exports/derived_flash_erase_read.fst']) {
    it(`agrees with fst2vcd on ${name}`, NEEDS_CAPTURES, async () => {
      const expected = await contentsOf(scratchFile('back.vcd', run('fst2vcd', capturePath(name))));
      assert.ok(Object.values(expected.waves).some((wave) => wave.includes(':')));
      assert.deepEqual(await contentsOf(capturePath(name)), expected);
    });
  }
});
