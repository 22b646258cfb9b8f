// A mutated input for each capture reader, and the way from there to the reports.
import { equal } from 'node:assert/strict';
import { gunzipSync, gzipSync } from 'node:zlib';
import { nodeInflate } from '../../src/cli/node-files.ts';
import { analyze } from '../../src/engine/analyze.ts';
import { fileFromBytes } from '../../src/formats/capture-file.ts';
import { type Inflate, webInflate } from '../../src/formats/inflate.ts';
import { type Capture, readCapture, type ReadOptions } from '../../src/formats/read-capture.ts';
import { zip } from '../support/capture-files.ts';
import { fstFile } from '../support/fst-writer.ts';
import { PERIOD, tektronixTds, WRITERS } from '../support/text-formats.ts';
import { DSVIEW, FST, KINGST, type Members, SAL, SALEAE_EXPORTS, SAMPLES, SIGROK } from './capture-seeds.ts';
import { mutateBytes, mutateJson, mutateText } from './mutate.ts';
import { checkReports, checkTrace, checkWording } from './oracle.ts';
import type { Random } from './random.ts';
import type { Target, Trial } from './target.ts';

const VCD_BODY = WRITERS.VCD.write(SAMPLES).split('$enddefinitions $end')[1];
const VCDS = [
  WRITERS.VCD.write(SAMPLES),
  // Stamps of ten digits, whose first ones change partway, reach the reader's fastest loop.
  WRITERS.VCD.write(SAMPLES).replace(/(?<=#)\d+/g, (sample) => String(1_999_999_990 + Number(sample))),
  `$version Icarus Verilog $end\n$timescale 100fs $end\n$scope module tb $end\n$var reg 1 a cs_n $end
$scope module u $end\n$var wire 1 b sck $end\n$var wire 1 c mosi $end\n$var wire 4 io io [3:0] $end
$var real 64 r vdd $end\n$upscope $end\n$upscope $end\n$enddefinitions $end\n$dumpvars\nbz io\nr1.8 r\n$end
${VCD_BODY.replace(/#\d+/g, '$&00000')}b1x0 io\n$dumpoff xa $end\n#3000000\n$comment c $end\n`,
  `$version libsigrok 0.5.2 $end\n$comment\nAcquisition with 3/8 channels at 12 MHz\n$end\n$timescale 1 ns $end
$var wire 1 a CS# $end\n$var wire 1 b CLK $end\n$var wire 1 c D2 $end\n$enddefinitions $end
${VCD_BODY.replace(/\d+(?= )/g, (sample) => String(Math.round((Number(sample) * 1000) / 12)))}SO: 1.80 V DC\n#1700\n`,
];
const VCD_WORDS = [
  ...'$end $scope $upscope $var $dumpoff $dumpon $comment'.split(' '),
  ...'#0 #-5 #1.5 xa zb b101 r1 sx'.split(' '),
];

const TABLES = [
  ...Object.entries(WRITERS).flatMap(([name, { write, pins, hasNoTimeBase }]) =>
    name === 'VCD' ? [] : { text: write(SAMPLES.slice(0, 6)), pins, resolutionPs: hasNoTimeBase && PERIOD },
  ),
  { text: tektronixTds(SAMPLES.slice(0, 8), 0), pins: { cs: 'CH1', sck: 'CH1' } },
];
const ILA: Members[] = [
  { 'waveform.csv': WRITERS['Vivado ILA'].write(SAMPLES.slice(0, 6)) },
  { 'waveform.vcd': `$version Vivado $end $var reg 1 # _TRIGGER $end\n${VCDS[0]}` },
];

/** The same zlib as the streaming inflaters, without their trips to another thread. */
async function* inflateAtOnce(gzip: AsyncIterable<Uint8Array>) {
  const pieces = [];
  for await (const piece of gzip) pieces.push(piece);
  yield gunzipSync(Buffer.concat(pieces), { chunkSize: 1024 });
}

function fingerprint({ trace, ...rest }: Capture) {
  const { pins, analog = {}, ...span } = trace;
  const signals = Object.values(pins).map(({ initial, times, levels }) => `${initial} ${times} ${levels}`);
  return JSON.stringify([rest, span, signals, Object.values(analog).map(({ volts }) => volts.join())]);
}

const read = (files: Uint8Array[], options: ReadOptions) =>
  readCapture(
    files.map((bytes, i) => fileFromBytes(bytes, ['sck.bin', 'cs.bin'][i])),
    { inflate: inflateAtOnce, ...options },
  );

/** Many mutations leave the capture as it was, and the engine need see each capture only once. */
const analysed = new Set<string>();

function trial(random: Random, files: Uint8Array[], options: ReadOptions = {}, intact?: Uint8Array): Trial {
  const inflate: Inflate = random.oneIn(50) ? random.pick([nodeInflate, webInflate]) : inflateAtOnce;
  const chunkSize = random.oneIn(20) ? 16 + random.below(64) : undefined;
  return {
    input: files[0],
    async run() {
      const capture = await read(files, { ...options, inflate, chunkSize });
      const print = fingerprint(capture);
      if (intact) equal(print, fingerprint(await read([intact], options)), 'a damaged archive was misread');
      if (analysed.has(print)) return;
      checkTrace(capture.trace);
      capture.warnings.forEach(checkWording);
      checkReports(analyze(capture.trace, { fileWarnings: capture.warnings }), capture);
      if (analysed.size > 20_000) analysed.clear();
      analysed.add(print);
    },
  };
}

function encoded(text: string, random: Random) {
  if (random.oneIn(40)) return mutateBytes(Buffer.from(`\ufeff${text}`, 'utf16le'), random);
  return random.oneIn(10) ? mutateBytes(Buffer.from(text), random) : new TextEncoder().encode(text);
}

function packed(members: Members, level: 0 | 6 = 0) {
  const contents = Object.entries(members).map(([name, content]) => [
    name,
    typeof content === 'string' || content instanceof Uint8Array ? content : JSON.stringify(content),
  ]);
  return zip(Object.fromEntries(contents), level);
}

/** Mutates one member and packs the archive anew, so that no checksum hides the readers inside. */
function inArchive(seeds: Members[], options?: ReadOptions): Target {
  return (random) => {
    const members = { ...random.pick(seeds) };
    const name = random.pick(Object.keys(members));
    const content = members[name];
    if (random.oneIn(20)) {
      Reflect.deleteProperty(members, name);
      members[mutateText(name, random).replaceAll('__proto__', '')] = content;
    } else if (typeof content === 'string') members[name] = mutateText(content, random);
    else members[name] = (content instanceof Uint8Array ? mutateBytes : mutateJson)(content as never, random);
    return trial(random, [packed(members)], options);
  };
}

/** Leaves the checksums as they are, so the file must be refused or read as it was. */
function damaged(seeds: Uint8Array[]): Target {
  return (random) => {
    const intact = random.pick(seeds);
    return trial(random, [mutateBytes(intact, random)], {}, intact);
  };
}

const FST_FILES = FST.map(fstFile);

export const CAPTURE_TARGETS: Record<string, Target> = {
  vcd: (random) => trial(random, [encoded(mutateText(random.pick(VCDS), random, VCD_WORDS), random)]),
  table(random) {
    const { text, ...options } = random.pick(TABLES);
    return trial(random, [encoded(mutateText(text, random), random)], options);
  },
  gzip: damaged([0, 6].map((level) => gzipSync(VCDS[0], { level }))),
  zip: damaged([SIGROK[0], SIGROK[2], DSVIEW[1], SAL[1]].map((members, i) => packed(members, i % 2 ? 0 : 6))),
  sigrok: inArchive(SIGROK),
  dsview: inArchive(DSVIEW),
  sal: inArchive(SAL),
  ila: inArchive(ILA, { resolutionPs: PERIOD }),
  'saleae-export'(random) {
    const [sck, cs] = random.pick(SALEAE_EXPORTS);
    return trial(random, [mutateBytes(sck, random), cs]);
  },
  kingst: (random) => trial(random, [mutateBytes(KINGST, random)]),
  fst(random) {
    if (!random.oneIn(8)) return trial(random, [mutateBytes(random.pick(FST_FILES), random)]);
    const beforePacking = (bytes: Uint8Array) => (random.oneIn(4) ? mutateBytes(bytes, random) : bytes);
    return trial(random, [fstFile({ ...random.pick(FST), beforePacking })]);
  },
};
