import { expect } from 'chai';
import fc from 'fast-check';
import { InputError } from '../../src/signal/input-error.ts';
import type { Signal } from '../../src/signal/signal.ts';
import { latin1, read, refusal, utf16, vcdText, wave } from '../support/capture-files.ts';

const BODY = '#0\n1!\n0"\n#50\n0!\n#70\n';
const PLAIN = vcdText(BODY);
const withHeader = (header: string) => vcdText(BODY, `${header} $timescale 1ns $end`);

describe('VCD', () => {
  const DIALECTS: Record<string, string | Uint8Array> = {
    'one line, with $ as an id':
      '$timescale 1 ns $end $var wire 1 ! CS $end $var wire 1 $ SCK $end $enddefinitions $end #0 1! 0$ #50 0! #70',
    CRLF: PLAIN.replaceAll('\n', '\r\n'),
    'bare CR': PLAIN.replaceAll('\n', '\r'),
    'a byte-order mark': `\ufeff${PLAIN}`,
    'UTF-16': utf16(`\ufeff${PLAIN}`),
    'a date that is not UTF-8': latin1(withHeader('$date März $end')),
    'a line before the header': `META samplerate: 1000\n${PLAIN}`,
    'a space before the id': vcdText('#0 1 ! 0 " #50 0 ! #70'),
    'times with a fraction': vcdText('#0.0 1! 0" #50.0 0! #7e1'),
    'no $enddefinitions': PLAIN.replace('$enddefinitions $end', ''),
    'values before any time': vcdText('$dumpvars 1! 0" $end #50 0! #70'),
    'a stray $end': vcdText('#0 1! 0" $end #50 0! #70', '$timescale 1ns $end $end'),
    'comments that look like values': vcdText('#0 1! 0" $comment #20 0! $var $end #50 0! #70'),
    'unknown commands': vcdText(
      '#0 1! 0" $odd 0! $end $odder #50 0! #70',
      '$attrbegin misc 07 $end $crash $timescale 1ns $end',
    ),
    'reals and strings': vcdText(
      '#0 1! 0" r1.5 # sidle b #50 0! rNaN # soops # #70',
      '$timescale 1ns $end $var real 0 # v $end $var string 0 b state $end',
    ),
    "sigrok-cli's analog readings": vcdText(
      '#0 1! 0"\nA0: -10.00 V DC\n#50 0!\nSCK: 0.0 mV DC\nCH 1: 3.3 V\nbus: 1 V\n#70\nhold: -inf V\n',
      '$version libsigrok 0.5.2 $end $timescale 1ns $end',
    ),
    'weak levels': vcdText('#0 H! l" #50 L! #70'),
    'single bits as vectors': vcdText('#0 b1 ! B0 " #50 b0b0 ! #70'),
    'restated and overwritten values': vcdText(
      '#0 x! 1! 0" #20 $dumpall 1! 0" $end #30 0! #30 1! #50 z! 0! #70',
    ),
    'a timescale of 2 ns': vcdText('#0 1! 0" #25 0! #35', '$timescale\n\t2ns\n$end'),
    femtoseconds: vcdText('#0 1! 0" #50000000 0! #70000000', '$timescale 1 fs $end'),
  };
  for (const [dialect, content] of Object.entries(DIALECTS)) {
    it(`reads ${dialect}, cut at any byte`, async () => {
      for (const chunkSize of [1, 2, 3, 7, undefined]) {
        const { trace, warnings } = await read(content, { chunkSize });
        expect([wave(trace.pins.cs), wave(trace.pins.sck), trace.end, warnings]).to.eql([
          '1 50:0',
          '0',
          70_000,
          [],
        ]);
      }
    });
  }

  it('reads back any changes, whatever the ids, spacing and chunks', async () => {
    const id = fc.string({ unit: fc.constantFrom(...'!#$01bsrxz~'), minLength: 1, maxLength: 6 });
    const ids = fc.uniqueArray(id, { minLength: 4, maxLength: 4 });
    const step = fc.tuple(
      fc.integer({ min: 1, max: 2e9 }),
      fc.nat(3),
      fc.constantFrom(...'01xz'),
      fc.boolean(),
    );
    const spacing = fc.constantFrom(' ', '\n', '\r\n', ' \t ');
    const cases = [
      ids,
      fc.array(step, { size: 'medium' }),
      spacing,
      fc.nat(20),
      fc.constantFrom(1, 1000),
    ] as const;
    const property = fc.asyncProperty(...cases, async (ids, steps, space, chunk, stretch) => {
      const words = ['cs', 'sck', 'mosi', 'other'].flatMap((name, i) => [
        '$var wire 1',
        ids[i],
        name,
        '$end',
      ]);
      words.push('$timescale 1ps $end $enddefinitions $end #0');
      const waves = ['x', 'x', 'x', 'x'];
      let time = 0;
      for (const [delay, pin, level, isVector] of steps) {
        words.push(
          `#${(time += delay * stretch)}`,
          isVector ? `b${level}${space}${ids[pin]}` : level + ids[pin],
        );
        if (!waves[pin].endsWith(level)) waves[pin] += ` ${time}:${level}`;
      }
      const { trace, warnings } = await read(words.join(space), { chunkSize: 1 + chunk ** 2 });
      expect([trace.pins.cs, trace.pins.sck, trace.pins.si].map((signal) => wave(signal, 1))).to.eql(
        waves.slice(0, 3),
      );
      expect(warnings).to.eql([]);
    });
    await fc.assert(property, { seed: 2, numRuns: 150 });
  });

  const VECTORS = [
    ['4 % v [3:0]', 'v[0]', '0 1:1 2:0 3:x'],
    ['4 % v[3:0]', 'v[3]', '1 1:0 2:z 3:x'],
    ['4 % v [0:3]', 'v[0]', '1 1:0 2:z 3:x'],
    ['4 % v [1 : -2]', 'v[-1]', '0 2:1 3:x'],
    ['4 % v', 'v[3]', '1 1:0 2:z 3:x'],
    ['4 % v[7]', 'v[7][0]', '0 1:1 2:0 3:x'],
    ['4 % \\a/b[2].v [11:8]', 'a/b[2].v[8]', '0 1:1 2:0 3:x'],
  ];
  for (const [declaration, si, expected] of VECTORS) {
    it(`finds ${si} in "${declaration}", and pads short values`, async () => {
      const body = '#0 b1000 % #1 b1 % #2 bz10 % #3 bU % #4';
      const text = vcdText(body, `$timescale 1ns $end $var wire ${declaration} $end`);
      expect(wave((await read(text, { pins: { si } })).trace.pins.si)).to.equal(expected);
    });
  }

  it("does not take a change of sigrok's channel : for a reading", async () => {
    const header =
      '$version libsigrok 0.5.2 $end $timescale 1ns $end $var wire 1 : a $end $var wire 1 1 si $end';
    const { trace } = await read(vcdText('#0 1! 0" 0: 11\n#5 1: 01\n#9\n', header));
    expect(wave(trace.pins.si)).to.equal('1 5:0');
  });

  it('shows a gap from $dumpoff to $dumpon', async () => {
    const { trace } = await read(vcdText('#0 1! 0" #10 $dumpoff $end #20 $dumpon 0! 0" $end #30'));
    expect(wave(trace.pins.cs)).to.equal('1 10:x 20:0');
  });

  it('starts at the first stamp, which may be negative', async () => {
    const { trace } = await read(vcdText('#-20 1! 0" #-5 0! #5 1! #10'));
    expect([trace.start, wave(trace.pins.cs)]).to.eql([-20_000, '1 -5:0 5:1']);
  });

  it('keeps picoseconds exact in a long dump, whatever the timescale', async () => {
    const long = await read(
      vcdText('#0 1! #7200000000000001000 0! #7200000000000002000', '$timescale 1fs $end'),
    );
    expect(wave(long.trace.pins.cs, 1)).to.equal('1 7200000000000001:0');
    expect(wave((await read(vcdText(BODY, '$timescale 6666 ps $end'))).trace.pins.cs, 1)).to.equal(
      '1 333300:0',
    );
  });

  for (const tail of ['#30', '#30\n', '#', '1', 'b10', 'b1 ', '1?', '$dumpo', '$comment so']) {
    it(`warns that a file ending in ${JSON.stringify(tail)} is cut off`, async () => {
      const { trace, warnings } = await read(vcdText(`#1000 1!\r\n#2000 0!\r\n${tail}`));
      expect([wave(trace.pins.cs), trace.end]).to.eql(['1 2000:0', 2e6]);
      expect(warnings.join()).to.match(/^The file looks cut off at line 7,/);
    });
  }

  it('does not guess when a change under a stamp from the past happened', async () => {
    const { trace, warnings } = await read(vcdText('#0 1! 0"\n#50\n#20 0! 0"\n#60 1!\n#70 1"\n#80'));
    expect([wave(trace.pins.cs), wave(trace.pins.sck)]).to.eql(['1 50:x 60:1', '0 70:1']);
    expect(warnings[0]).to.contain('backwards at line 7');
  });

  it('warns of undeclared ids, zero bytes and a missing timescale', async () => {
    expect((await read(vcdText('#0 1!\n1?\n#5 0! #1000000'))).warnings[0]).to.match(/Line 6 .* "1\?"/);
    expect((await read(vcdText('#0 1!\n\0\0\0\n#5 0! #1000000'))).warnings[0]).to.contain(
      'zero bytes at line 6',
    );
    for (const header of ['', '$timescale 0ps $end']) {
      expect((await read(vcdText(BODY, header))).warnings[0]).to.contain('no timescale');
    }
  });

  it('answers any damage with a well-formed trace or an InputError', async () => {
    const text = vcdText(
      '#0 $dumpvars 1! 0" b10 % $end #50 0! bz1 % $comment a $end #70 1" #90',
      '$timescale 1ns $end $scope module a $end $var wire 2 % io [1:0] $end',
    );
    const edit = fc.tuple(fc.nat(text.length), fc.nat(6), fc.constantFrom('', ...' #$b9-[\0é'));
    const property = fc.asyncProperty(fc.array(edit, { maxLength: 3 }), async (edits) => {
      const damaged = edits.reduce(
        (old, [at, cut, put]) => old.slice(0, at) + put + old.slice(at + cut),
        text,
      );
      const outcome = await read(damaged).catch((error) => error);
      if (outcome instanceof Error) return void expect(outcome).to.be.instanceOf(InputError);
      const { start, end, pins } = outcome.trace;
      for (const { times } of Object.values<Signal>(pins)) {
        times.forEach((time, i) => expect(time).to.be.within((times[i - 1] ?? start) + 1, end));
      }
    });
    await fc.assert(property, { seed: 4, numRuns: 2000 });
  });

  const REFUSALS = [
    ['line 2: the file is cut off in its header', PLAIN.slice(0, 30)],
    ['holds no values', vcdText('')],
    ['line 1: the timescale "1 week"', vcdText(BODY, '$timescale 1 week $end')],
    ['line 1: "$var wire % a"', withHeader('$var wire % a $end')],
    ['line 6: "garbage" is no time stamp', vcdText('#0 1!\ngarbage #5 0!')],
    ['line 5: "#1x" is no time stamp', vcdText('#0 #1x 1! #5 0! #1000000')],
    ['line 5: "b2" is no', vcdText('#0 b2 ! #5 0!')],
    ['2.5 hours', vcdText('#0 1! #10000 0!', '$timescale 1 s $end')],
    ['extended VCD', withHeader('$var port 1 <0 a $end')],
    ['no logic channels', '$timescale 1ns $end $enddefinitions $end #0'],
  ];
  for (const [cause, text] of REFUSALS) {
    it(`refuses with: ${cause}`, async () => expect((await refusal(text)).message).to.contain(cause));
  }
});

describe('the resolution of a VCD', () => {
  const toggles = (times: number[]) =>
    `#0 1! 0" ${times.map((time, i) => `#${time} ${(i + 1) % 2}"`).join(' ')}`;
  const traceOf = async (times: number[], header: string, options = {}) =>
    (await read(vcdText(toggles(times), `$timescale 1ns $end ${header}`), options)).trace;

  const SIMULATORS = [
    'Icarus Verilog',
    'Generated by VerilatedVcd',
    'GHDL v0',
    'nvc 1.9',
    'QuestaSim Version 2020',
  ];
  for (const version of [...SIMULATORS, 'ModelSim', 'Synopsys VCS', 'TOOL: ncsim(64)', '2019.1']) {
    it(`is 0 from ${version}`, async () => {
      expect((await traceOf([40, 80], `$version ${version} $end`)).resolution).to.eql({
        ps: 0,
        source: 'simulator',
      });
    });
  }

  it("is the user's before any other", async () => {
    const trace = await traceOf([40, 80], '$version Icarus Verilog $end', { resolutionPs: 2000 });
    expect(trace.resolution).to.eql({ ps: 2000, source: 'user' });
  });

  it('is the grid of the edges from any other writer, and never 0', async () => {
    expect((await traceOf([7, 127, 207], '$version LA-8 $end')).resolution).to.eql({
      ps: 40_000,
      source: 'grid',
    });
    expect((await traceOf([50], '')).resolution.ps).to.equal(50_000);
    expect((await traceOf([], '')).resolution.ps).to.equal(1000);
  });

  it('is the sample period even when times were rounded to the timescale', async () => {
    const gaps = fc.array(fc.integer({ min: 2, max: 40 }), { minLength: 60, maxLength: 200 });
    const property = fc.asyncProperty(fc.constantFrom(12, 16, 24, 48, 80), gaps, async (megahertz, gaps) => {
      let sample = 0;
      const times = [5, 2, 3, ...gaps].map((gap) => Math.round(((sample += gap) * 1000) / megahertz));
      expect((await traceOf(times, '')).resolution.ps).to.be.within(1e6 / megahertz, 1e6 / megahertz + 2000);
    });
    await fc.assert(property, { seed: 3, numRuns: 60 });
  });

  it("is the rate in sigrok's comment, with the edges back on their samples", async () => {
    const trace = await traceOf([42, 83, 208], '$comment Acquisition with 2/8 channels at 24 MHz $end');
    expect(trace.resolution).to.eql({ ps: 41_667, source: 'file' });
    expect(wave(trace.pins.sck, 1)).to.equal('0 41667:1 83333:0 208333:1');
  });

  it('keeps two edges apart that the stated rate would put on one sample', async () => {
    const trace = await traceOf([41, 42, 125], '$comment Acquisition with 2/8 channels at 24 MHz $end');
    expect(wave(trace.pins.sck)).to.equal('0 41:1 42:0 125:1');
    expect(trace.resolution.ps).to.equal(41_667 + 1000);
  });

  it('must be given for a Vivado ILA export, whose steps are clocks', async () => {
    const text = withHeader('$version Vivado v2019.1 $end $var reg 1 % _TRIGGER $end');
    expect((await refusal(text)).message).to.contain('ILA');
    expect(wave((await read(text, { resolutionPs: 10_000 })).trace.pins.cs)).to.equal('1 500:0');
  });
});
