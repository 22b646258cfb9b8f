// The exports in the hands of their real consumers: the wavedrom package, sigrok-cli and GTKWave's vcd2fst.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import wavedrom from 'wavedrom';
import { writeVcd } from '../../src/formats/vcd/write.ts';
import { EXAMPLES } from '../../src/lessons/examples.ts';
import { renderSvg } from '../../src/report/svg.ts';
import { type WaveJson, waveJson, waveJsonOf } from '../../src/report/wavejson.ts';
import type { Trace } from '../../src/signal/trace.ts';
import { readCaptureAt } from '../support/captures.ts';
import { run, scratchFile } from '../support/cli.ts';
import { CLEAN_READ, HOSTILE_TEXT, LATE_BIT } from '../support/export-scenarios.ts';
import { play } from '../support/play.ts';
import { xmlElements } from '../support/xml.ts';

function drawn(diagram: WaveJson) {
  const elements = xmlElements(
    wavedrom.onml.stringify(wavedrom.renderAny(0, structuredClone(diagram), wavedrom.waveSkin)),
  );
  return {
    arcs: elements
      .find(({ attributes }) => attributes.id === 'wavearcs_0')!
      .children.filter(({ name }) => name === 'path'),
    texts: elements.filter(({ name }) => name === 'text').map(({ text }) => text),
  };
}

function vcdFile(trace: Trace, shift = 0) {
  const pins = Object.entries(trace.pins).map(([pin, signal]) => [
    pin,
    { ...signal, times: signal.times.map((time) => time + shift) },
  ]);
  const moved = {
    ...trace,
    start: trace.start + shift,
    end: trace.end + shift,
    pins: Object.fromEntries(pins),
  };
  return scratchFile('trace.vcd', [...writeVcd(moved)].join(''));
}

test('wavedrom draws a dimension line with its value, its limit and a leader to each edge', () => {
  const diagram = waveJson(play(LATE_BIT));
  const { arcs, texts } = drawn(diagram);
  assert.equal(arcs.length, 3);
  assert.ok(texts.includes('1 ns, fails') && texts.includes('tDS ≥ 2 ns (borrowed)'));
  const [sck, si] = ['SCK', 'SI'].map((lane) => diagram.signal.find(({ name }) => name === lane)!);
  const [rise, change] = [sck, si].map(({ node }) => node!.search(/[^.]/));
  assert.deepEqual([sck.wave![rise], si.wave![change], change < rise], ['1', '1', true]);
});

test('wavedrom drops no line and prints no node, even with more nodes than the alphabet has letters', () => {
  const fast = play('clock 125MHz\nread 0 1\n');
  const diagram = waveJson(fast, { view: 'all' });
  const { arcs, texts } = drawn(diagram);
  // 40 clocks are high for 4 ns, and the 39 gaps between them low for as long. Both need 4.3 ns.
  assert.equal(texts.filter((text) => text === '4 ns, fails').length, 79);
  assert.equal(arcs.length, diagram.edge.length);
  assert.deepEqual(
    texts.filter((text) => text.length === 1),
    [],
  );
});

test('wavedrom draws the distance between markers, and a name as plain text', () => {
  const analysis = play(CLEAN_READ);
  const named = { ...analysis, part: { ...analysis.part, name: HOSTILE_TEXT } };
  const { texts } = drawn(
    waveJsonOf(named, { view: analysis.trace, overlays: { markers: [900_000, 400_000] } }),
  );
  assert.ok(texts.includes('500 ns'));
  assert.ok(texts.some((text) => text.replaceAll('\u200b', '').startsWith(HOSTILE_TEXT)));
  assert.ok(xmlElements(renderSvg(named))[1].text.startsWith(HOSTILE_TEXT));
});

test("an XML parser takes every example's SVG", () => {
  for (const { id, text } of EXAMPLES) assert.equal(xmlElements(renderSvg(play(text)))[0].name, 'svg', id);
});

for (const shift of [0, -1_000_000]) {
  test(`sigrok-cli decodes the bytes of a VCD that starts at ${shift} ps`, () => {
    const file = vcdFile(play(CLEAN_READ).trace, shift);
    const bytes = (row: string) =>
      run('sigrok-cli', '-i', file, '-P', 'spi:cs=cs_n:clk=sck:mosi=si:miso=so', '-A', `spi=${row}`).match(
        /\w\w$/gm,
      )!;
    assert.deepEqual(bytes('mosi-data').slice(0, 4), ['03', '00', '01', '00']);
    assert.deepEqual(bytes('miso-data').slice(4), ['48', '69']);
  });

  test(`vcd2fst keeps every edge, X and Z of a VCD that starts at ${shift} ps`, async () => {
    const { trace } = play(LATE_BIT);
    const file = vcdFile(trace, shift);
    run('vcd2fst', file, `${file}.fst`);
    const read = (await readCaptureAt(`${file}.fst`)).trace;
    assert.ok(trace.pins.so!.levels.includes(2) && trace.pins.so!.levels.includes(3));
    for (const [pin, signal] of Object.entries(read.pins))
      assert.deepEqual(
        { ...signal, times: signal.times.map((time) => time - read.start + trace.start) },
        trace.pins[pin],
        pin,
      );
    assert.equal(Object.keys(read.pins).length, 6);
  });
}
