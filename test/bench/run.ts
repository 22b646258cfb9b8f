// Measures spiscope beside its peers, in one run. `npm run bench -- scaling page` runs only those parts.
import { rmSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { capturePath } from '../support/captures.ts';
import { SCRATCH } from '../support/cli.ts';
import { floorOf } from './floor.ts';
import { LARGE_FILES, writeSimulatorVcd, writeVcd } from './large-files.ts';
import { checkOf, inMegabytes, inSeconds, report, timeInTurns } from './measure.ts';
import { benchOpen, benchPanZoom } from './page.ts';
import { benchSlider } from './slider.ts';

const CAPTURES = [
  { name: 'w25q80dv_erase_and_writes.sr', pins: 'cs=CS:clk=CLK:mosi=MOSI:miso=MISO', speedUp: 25 },
  { name: 'fm25q32_esp32_write.sr', pins: 'cs=CS:clk=CLK:mosi=MOSI:miso=MISO', speedUp: 10 },
  { name: 'adesto_at25sf041.sr', pins: 'cs=cs:clk=clk:mosi=mosi:miso=miso', speedUp: 4, megabytes: 200 },
];
const EDGES = 20e6;

let largeVcd: string | undefined;
const theLargeVcd = () => (largeVcd ??= writeVcd(join(SCRATCH, '20-million.vcd'), EDGES));

function sigrok() {
  for (const { name, pins, speedUp, megabytes } of CAPTURES) {
    const path = capturePath(`sigrok/${name}`);
    const ours = checkOf(path);
    const decoders = ['-P', `spi:${pins},spiflash`, '-A', 'spiflash'];
    const [{ seconds, peakBytes }, { seconds: peer }] = timeInTurns(
      5,
      ours,
      ['sigrok-cli', '-i', path, ...decoders],
      ours,
      ours,
    );
    const floor = Math.min(floorOf(path), floorOf(path));
    report(
      name,
      `${inSeconds(seconds)} and ${inMegabytes(peakBytes)}; sigrok-cli ${inSeconds(peer)}, ${(peer / seconds).toFixed(1)} times as long; ` +
        `${(seconds / floor).toFixed(1)} times the floor of ${inSeconds(floor)}`,
      `${speedUp} times${megabytes ? `, under ${megabytes} MB` : ''}`,
      peer / seconds >= speedUp && peakBytes < (megabytes ?? Infinity) * 1e6,
    );
  }
}

function vcd() {
  const dumps = {
    "An analyzer's": theLargeVcd(),
    "A simulator's": writeSimulatorVcd(join(SCRATCH, 'simulator.vcd'), EDGES),
  };
  for (const [writer, path] of Object.entries(dumps)) {
    const [ours, peer] = timeInTurns(11, checkOf(path), ['vcd2fst', path, join(SCRATCH, 'peer.fst')]);
    report(
      `${writer} VCD of 20 million edges, ${inMegabytes(statSync(path).size)}`,
      `${inSeconds(ours.seconds)}; vcd2fst ${inSeconds(peer.seconds)}; ratio ${(ours.seconds / peer.seconds).toFixed(2)}`,
      'no slower',
      ours.seconds <= peer.seconds,
    );
  }
}

function scaling() {
  for (const [format, write] of Object.entries(LARGE_FILES)) {
    const files = [EDGES / 10, EDGES].map((edges) => write(join(SCRATCH, `scaling-${edges}`), edges));
    const [small, large] = timeInTurns(3, ...files.map((paths) => checkOf(...paths)));
    // Voltages are kept for drawing, so they cost by the sample and not by the edge.
    const [smallVolts, largeVolts] = files.map((paths) =>
      format.includes('analog') ? paths.reduce((sum, path) => sum + statSync(path).size, 0) : 0,
    );
    for (const path of files.flat()) rmSync(path);
    const ratio = large.seconds / small.seconds;
    const perEdge = (large.peakBytes - largeVolts - (small.peakBytes - smallVolts)) / (0.9 * EDGES);
    report(
      `${format}, 2 and 20 million edges`,
      `${inSeconds(small.seconds)} and ${inSeconds(large.seconds)}, ${ratio.toFixed(1)} times; ${perEdge.toFixed(1)} bytes an edge`,
      '11 times, 24 bytes',
      ratio <= 11 && perEdge <= 24,
    );
  }
}

async function page() {
  const paths = [...CAPTURES.map(({ name }) => capturePath(`sigrok/${name}`)), theLargeVcd()];
  for (const { path, seconds, longestTaskMs, longestTabTaskMs } of await benchOpen(paths, 3)) {
    const ratio = seconds / timeInTurns(3, checkOf(path))[0].seconds;
    const inTabs = Math.max(...Object.values(longestTabTaskMs));
    report(
      `${basename(path)} in the page`,
      `${inSeconds(seconds)}, ${ratio.toFixed(2)} times the command line; longest task ${longestTaskMs.toFixed(0)} ms, and ${inTabs.toFixed(0)} ms in the tabs`,
      'twice, 50 ms',
      ratio <= 2 && longestTaskMs <= 50,
    );
  }
}

async function zoom() {
  const [small, large] = [50e3, 50e6].map(
    (edges) => LARGE_FILES.sigrok(join(SCRATCH, `zoom-${edges}`), edges)[0],
  );
  const { worstRatio, percentile95Ms, shareWithin16Ms } = await benchPanZoom(small, large);
  report(
    'Pan and zoom on 50 million edges',
    `at worst ${worstRatio.toFixed(2)} times the frame time of 50 thousand; ${(100 * shareWithin16Ms).toFixed(1)}% of frames within 16 ms, 95% within ${percentile95Ms.toFixed(1)} ms`,
    'twice, 95%',
    worstRatio <= 2 && shareWithin16Ms >= 0.95,
  );
}

async function slider() {
  report('A slider move on 10,000 clocks', 'as above', 'a 60 Hz frame', await benchSlider());
}

const PARTS: Record<string, () => unknown> = { sigrok, vcd, scaling, page, zoom, slider };
const chosen = process.argv.slice(2);
for (const name of chosen.length > 0 ? chosen : Object.keys(PARTS)) {
  if (!PARTS[name])
    throw new Error(`There is no part "${name}". The parts are ${Object.keys(PARTS).join(', ')}.`);
  await PARTS[name]();
}
