import { expect } from 'chai';
import fc from 'fast-check';
import { strToU8 } from 'fflate';
import type { Voltages } from '../../src/formats/format.ts';
import { InputError } from '../../src/signal/input-error.ts';
import type { Signal } from '../../src/signal/signal.ts';
import { openBytes } from '../support/binary-files.ts';
import { latin1, read, refusal, wave } from '../support/capture-files.ts';

const CLEAN = 'Time [s],CS,SCK\n0,1,0\n0.000001,0,0\n0.000002,1,1\n0.00001,0,1\n0.000012,0,1\n';
const CS = '1 1000:0 2000:1 10000:0';
const ROWS = [
  [0, 1, 0],
  [1, 0, 0],
  [2, 1, 1],
  [10, 0, 1],
  [12, 0, 1],
];
const table = (header: string, row: (us: number, cs: number, sck: number, index: number) => string) =>
  `${header}\n${ROWS.map(([us, cs, sck], index) => row(us, cs, sck, index)).join('\n')}\n`;
const utf16be = (text: string) =>
  Uint8Array.from([...text].flatMap((c) => [c.charCodeAt(0) >> 8, c.charCodeAt(0)]));

/** One bit of every channel, as the reader gives it. */
async function recordingOf(text: string, samplePeriod?: number, bit = 0) {
  const opened = await openBytes(strToU8(text), { chunkSize: 4096, samplePeriod });
  const wires = opened.channels.map((channel) => ({ channel, bit }));
  return { opened, wires, ...(await opened.read(wires, () => undefined)) };
}

describe('tables', () => {
  const SAME: Record<string, string | Uint8Array> = {
    'rows as changes, not samples': CLEAN,
    'semicolons and decimal commas': CLEAN.replaceAll(',', ';').replaceAll('.', ','),
    'quoted decimal commas': table(
      '"Time [ms]","CS","SCK"',
      (t, a, b) => `"0,0${`${t}`.padStart(2, '0')}","${a}","${b}"`,
    ),
    tabs: CLEAN.replaceAll(',', '\t'),
    bars: CLEAN.replaceAll(',', ' | '),
    spaces: CLEAN.replaceAll(',', '   '),
    'titles, comments and empty rows': `sep=,\nRun 7, 2026-01-30\n,,\n${CLEAN.replaceAll('\n', '\n\n,,\n# note\n')}`,
    'a header in a comment': `# ${CLEAN}`,
    'empty cells at the ends': CLEAN.replaceAll('\n', ',,\n'),
    'no final line end': CLEAN.trimEnd(),
    'a unit in a legacy code page': latin1(table('Zeit (µs);CS;SCK', (t, a, b) => `${t};${a};${b}`)),
    'UTF-16 without a mark, starting in Chinese': utf16be(
      table('时间 [us],CS,SCK', (t, a, b) => `${t},${a},${b}`),
    ),
    'a row of units': table('t,CS,SCK\nus,,', (t, a, b) => `${t},${a},${b}`),
    'a row of dashes for units': table('t [us],CS,SCK\n,-,-', (t, a, b) => `${t},${a},${b}`),
    'a unit in full-width brackets': table('Time（us）,CS,SCK', (t, a, b) => `${t},${a},${b}`),
    'a unit after an underscore': table('time_ns,CS,SCK', (t, a, b) => `${t}000,${a},${b}`),
    'marks between thousands': table(
      'Time [ns];CS;SCK',
      (t, a, b) => `${(t * 1000).toLocaleString('de', { minimumFractionDigits: 1 })};${a};${b}`,
    ),
    'a column of row numbers': table(',Time [us],CS,SCK', (t, a, b, i) => `${i},${t},${a},${b}`),
    'a column of notes': table('Note,Time [us],CS,SCK', (t, a, b) => `"so, ""far""",${t},${a},${b}`),
    'levels as words and as reals': table(
      'Time [us],CS,SCK',
      (t, a, b) => `${t},${a ? 'TRUE' : 'FALSE'},${b}.0`,
    ),
    "levels as reals beside WaveForms' decoded column": table(
      '#Digilent WaveForms Logic Analyzer Acquisition\nTime (us),SPI,CS,SCK',
      (t, a, b) => `${t},h0F,${a}.0,${b}.0`,
    ),
    'seconds since 1970': table(
      'Time [s],CS,SCK',
      (t, a, b) => `1769781969.${`${t}`.padStart(6, '0')},${a},${b}`,
    ),
    'times of day': table('Time,CS,SCK', (t, a, b) => `14:06:09.${`${t}`.padStart(6, '0')},${a},${b}`),
    'changes between two voltages': table(
      'Time [us],CS (V),SCK (V)',
      (t, a, b) => `${t},${a * 3.3},${b * 3.3}`,
    ),
  };
  for (const [name, content] of Object.entries(SAME)) {
    it(`reads ${name}`, async () => {
      const { trace, warnings } = await read(content);
      expect([wave(trace.pins.cs), wave(trace.pins.sck), trace.end]).to.eql([CS, '0 2000:1', 12e6]);
      expect(trace.resolution).to.eql({ ps: 1e6, source: 'grid' });
      expect(warnings.join()).not.to.match(/line|unit|empty/);
    });
  }

  it('finds 16 MS/s behind times in whole nanoseconds, though no two edges are close', async () => {
    const rows = Array.from(
      { length: 60 },
      (_, i) => `${Math.round((41 * i + (i % 3)) * 62.5)},${Number(i === 0)},${i % 2}`,
    );
    const { trace } = await read(`Time [ns],CS,SCK\n${rows.join('\n')}\n`);
    expect(trace.resolution.ps).to.be.within(62_500, 63_500);
  });

  it('reads negative times with units in the last column', async () => {
    const { trace } = await read('CS,SCK,Time\n1,0,-1.5 ms\n0,0,−20 µs\n0,1,-500ns\n1,1,0\n');
    expect([trace.start, wave(trace.pins.cs)]).to.eql([-1.5e9, '1 -20000:0 0:1']);
  });

  it('keeps every picosecond, however the time is written', async () => {
    const property = fc.asyncProperty(fc.bigInt(1n, 9_000_000_000_000_000n), async (ps) => {
      const digits = `${ps}`.padStart(13, '0');
      const plain = `${digits.slice(0, -12)}.${digits.slice(-12)}`;
      for (const time of [plain, `${plain}000`, `${ps} ps`, `0.${digits}E${digits.length - 12}`]) {
        const { signals } = await recordingOf(`Time [s],CS\n0,1\n${time},0\n`);
        expect([...(signals[0] as Signal).times], time).to.eql([Number(ps)]);
      }
    });
    await fc.assert(property, { seed: 5, numRuns: 40 });
  });

  it('reads X and Z', async () => {
    const { signals } = await recordingOf('Time [ns],CS\n0,X\n1,1\n2,z\n3,X\n');
    expect(wave(signals[0] as Signal)).to.equal('x 1:1 2:z 3:x');
  });

  it('finds voltages in a column that starts with a long run of 0 and 1', async () => {
    const values = [...Array.from({ length: 2000 }, (_, i) => Number(i > 900)), 0.5, 0];
    const { signals } = await recordingOf(
      `Time [ns],A\n${values.map((value, i) => `${i},${value}\n`).join('')}`,
    );
    expect(signals[0]).to.eql({ volts: Float32Array.from(values), start: 0, period: 1000 });
  });

  it('does not take a row of totals for a sign of voltages', async () => {
    const { signals } = await recordingOf('Time [ns],A\n0,1\n1,0\n2,1\n3,1\nTotal,3\n');
    expect(wave(signals[0] as Signal)).to.equal('1 1:0 2:1');
  });

  it('finds no edges in the flicker of a resting pin between uneven rows', async () => {
    const text = table('Time [us],CS,SCK,HOLD (V)', (t, a, b, i) => `${t},${a},${b},${i % 2 ? 3.28 : 3.3}`);
    expect(wave((await read(text)).trace.pins.hold)).to.equal('1');
  });

  it('scales millivolts, and keeps uneven times', async () => {
    const { signals } = await recordingOf('Time [ns],A (mV)\n0,250\n1,500\n10,2 V\n');
    expect(signals[0]).to.deep.include({
      volts: Float32Array.of(0.25, 0.5, 2),
      times: Float64Array.of(0, 1000, 10_000),
    });
  });

  it('tells an empty cell from a voltage beyond the range', async () => {
    const { signals } = await recordingOf('Time [ns],A (V),B\n0,0.5,0\n1,,0\n2,∞,0\n3,2,0\n');
    expect([...(signals[0] as Voltages).volts]).to.eql([0.5, NaN, Infinity, 2]);
  });

  it('keeps the edges of a pin whose high level is beyond the range', async () => {
    const rows = [3.3, '∞', 0, 0, '∞', 3.3, 0, 0].map((volts, i) => `${i},${volts},${i % 2}\n`).join('');
    const { trace } = await read(`Time [us],CS (V),SCK\n${rows}`);
    expect([...trace.pins.cs.levels]).to.eql([0, 1, 0]);
  });

  it('leaves a gap between the waveforms of an MSO', async () => {
    const { signals } = await recordingOf('Trigger [s],Time [s],A\n-1,0,0.5\n0,1,1.5\n-1,10,2.5\n0,11,3.5\n');
    expect([...(signals[0] as Voltages).volts]).to.eql([0.5, 1.5, NaN, 2.5, 3.5]);
  });

  it('stops early when only a look is asked for', async () => {
    const { opened, wires } = await recordingOf(CLEAN);
    expect((await opened.read(wires, () => undefined, 3)).end).to.equal(1e6);
  });

  // Samples 0, 1 and 24 at 24 MS/s.
  for (const [release, times] of [
    ['0.5.2', [41, 82, 1025]],
    ['0.6.0', [0, 41, 1000]],
  ] as const) {
    it(`puts the times of sigrok ${release} back on their samples`, async () => {
      const rows = times.map((time, i) => `${time},${i % 2},1\n`).join('');
      const { signals, resolution } = await recordingOf(
        `; CSV generated by libsigrok ${release}\n; Channels (2/8): 0, 1\n; Samplerate: 24 MHz\nTime,0,1\n${rows}`,
      );
      expect([wave(signals[0] as Signal, 1), resolution?.ps]).to.eql(['0 41667:1 1000000:0', 41_667]);
    });
  }

  it("reads each of an ILA's radices, and parts its windows", async () => {
    const { signals, warnings } = await recordingOf(
      'Sample in Buffer,Sample in Window,TRIGGER,h[7:0],b[7:0],o[7:0],u[63:0],s[7:0],a[7:0]\n' +
        'Radix - UNSIGNED,UNSIGNED,UNSIGNED,HEX,BINARY,OCTAL,UNSIGNED,SIGNED,ASCII\n' +
        '0,0,1,ef,11101111,357,18446744073709551599,-17,A\n1,1,0,10,00010000,020,16,-16,P\n2,0,1,10,00010000,020,16,16,P\n',
      10_000,
      4,
    );
    expect(signals.map((signal) => wave(signal as Signal))).to.eql(Array(6).fill('0 10:1 15:x 20:1'));
    expect(warnings[0]).to.contain('2 separate parts');
  });

  const WARNINGS: [string, string][] = [
    ['cut off at line 7', `${CLEAN}0.00002,1`],
    ['cut off at line 7', `${CLEAN}0.00002,1,`],
    ['cut off at line 7', `${CLEAN}0.0000`],
    ['from line 7 on holds no values', `${CLEAN}End of export\n5 rows\n`],
    ['changes twice at one time, first at line 8', `${CLEAN}0.000013,1,1\n0.000013,0,1\n`],
    ['taken as seconds', CLEAN.replace(' [s]', '')],
    ['"SCK" has empty cells', `${CLEAN}0.00002,0,\n`],
  ];
  for (const [warning, text] of WARNINGS) {
    it(`warns: ${warning}`, async () => {
      const { trace, warnings } = await read(text);
      expect(wave(trace.pins.cs)).to.equal(CS);
      expect(warnings.join()).to.contain(warning);
    });
  }

  const REFUSALS: [string, string][] = [
    ['line 4: "oops" in the column "CS" should be 0, 1, X or Z', CLEAN.replace('2,1,1', '2,oops,1')],
    ['line 2: "oops" in the column "CS"', CLEAN.replace('0,1,0', '0,oops,0')],
    ['line 2: "(0.1)" should be a time', CLEAN.replace('\n0,', '\n(0.1),')],
    ['line 2: "2-" should be a time', CLEAN.replace('\n0,', '\n2-,1,0\n1-,0,0\n0,')],
    ['line 2: "#DIV/0!" should be a time', CLEAN.replace('\n0,', '\n#DIV/0!,')],
    ['line 4: "#N/A" should be a time', CLEAN.replace('0.000002', '#N/A')],
    ['line 2: "" should be a time', CLEAN.replace('\n0,', '\n,')],
    ['line 4: "soon" should be a time', CLEAN.replace('0.000002', 'soon')],
    ['line 4: the row that starts with "0.000002" has 2 of its 3 cells', CLEAN.replace('2,1,1', '2,1')],
    ['line 5: time goes backwards, to "0.0000001"', CLEAN.replace('0.00001,', '0.0000001,')],
    ['decimal commas, save it with semicolons', CLEAN.replaceAll('.', ',')],
    [
      'line 3: the time "1,000" may have a decimal mark',
      table('Time [ns];CS;SCK', (t, a, b) => `${t && `${t},000`};${a};${b}`),
    ],
    ['"Time" has whole numbers and no unit', table('Time,CS,SCK', (t, a, b) => `${t},${a},${b}`)],
    ['the unit of the column "Time [min]" is not known', CLEAN.replace('[s]', '[min]')],
    ['no column of times', 'CS,SCK\n1,0\n0,0\n0,1\n'],
    ['no rows of values', 'Time [s],CS,SCK\n'],
    ['2.5 hours', `${CLEAN}10000,1,1\n`],
    ['line 7: it is longer than 1 MB', `${CLEAN}${'1'.repeat(3 << 20)}`],
    ['more than 4096 columns', `${CLEAN}1${',1'.repeat(5000)}\n`],
    [
      'no edges. Export the raw samples',
      'Time [s], Analyzer Name, Decoded Protocol Result\n0.1,SPI,MOSI: 0x05\n',
    ],
    [
      'no edges. Export the raw samples',
      'name,type,start_time,duration,"mosi"\n"SPI","result",0.1,0.2,0x05\n',
    ],
  ];
  for (const [cause, text] of REFUSALS) {
    it(`refuses with: ${cause}`, async () => expect((await refusal(text)).message).to.contain(cause));
  }

  it('reads or refuses a table with any bytes changed, and never crashes', async () => {
    const edit = fc.tuple(fc.nat(CLEAN.length - 1), fc.constantFrom(...'\n,;"#.-e9x \0'));
    const property = fc.asyncProperty(fc.array(edit, { maxLength: 6 }), async (edits) => {
      const text = edits.reduce(
        (edited, [at, byte]) => edited.slice(0, at) + byte + edited.slice(at + 1),
        CLEAN,
      );
      const outcome = await recordingOf(text).catch((error) => error);
      if (outcome instanceof Error) expect(outcome).to.be.instanceOf(InputError);
      else expect(outcome.end).to.be.at.least(outcome.start);
    });
    await fc.assert(property, { seed: 5, numRuns: 300 });
  });
});
