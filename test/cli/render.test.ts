import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { assertRefused, checkJson, scratchFile, scratchPath, spiscope } from '../support/cli.ts';
import { CLEAN_READ, LATE_BIT } from '../support/export-scenarios.ts';
import { xmlElements } from '../support/xml.ts';

const late = scratchFile('late.spi', LATE_BIT);
const clean = scratchFile('clean.spi', CLEAN_READ);
const svg = (...args: string[]) => xmlElements(spiscope('render', '-o', '-', ...args).stdout);

test('the default view is the first finding, with its dimension line and the source of its limit', () => {
  const [root] = svg(late);
  assert.match(root.text.replaceAll('\n', ''), /tDS 1 ns · min 2 ns \(borrowed from AT25DQ041\)/);
  assert.deepEqual(svg(late, '--finding', 'tDS'), svg(late));
  assert.deepEqual(svg(clean), svg(clean, '--all'));
});

test('the view, size and theme are as asked, and X is hatched by a pattern of its own', () => {
  const elements = svg(late, '--from', '2us', '--to', '3us', '--width', '800', '--theme', 'dark');
  assert.equal(elements[0].attributes.width, '800');
  assert.match(elements[1].text, /2 µs to 3 µs/);
  assert.equal(elements.find(({ name }) => name === 'rect')?.attributes.fill, '#12161c');
  const used = elements.flatMap(({ attributes }) => /^url\(#(.*)\)/.exec(attributes.fill ?? '')?.[1] ?? []);
  const patterns = elements.filter(({ name }) => name === 'pattern').map(({ attributes }) => attributes.id);
  assert.ok(used.length > 0);
  assert.deepEqual(new Set(used), new Set(patterns));
});

test('what cannot be drawn is refused with its cause, and nothing is written', () => {
  const long = scratchFile('long.spi', 'read 0 100\n');
  for (const [args, name, message] of [
    [[late, '--frame', '2'], 'no.svg', /no frame 2\. The frames are 0 to 1/],
    [[late, '--finding', 'tDH'], 'no.svg', /no finding tDH\. The findings are 0 \(tDS\)/],
    [[late, '--from', '1s', '--to', '2s'], 'no.svg', /shows nothing of the trace/],
    [[late, '--from', '2us', '--to', '1us'], 'no.svg', /--from must be earlier/],
    [[late, '--width', '5'], 'no.svg', /width must be from 280/],
    [[late, '--frame', '0'], 'no.vcd', /--frame does not apply to a VCD/],
    [[late], 'no.png', /only the page exports PNG/],
    [[long], 'no.json', /edges, too many .* Show a shorter stretch/],
  ] as const) {
    assertRefused(['render', ...args, '-o', scratchPath(name)], message);
    assert.ok(!existsSync(scratchPath(name)));
  }
});

test('a VCD of a scenario fails as the scenario does, and is not overwritten by its own export', () => {
  const vcd = scratchPath('late.vcd');
  assert.equal(spiscope('render', late, '-o', vcd).status, 0);
  const { errors, timing, report } = checkJson(vcd);
  assert.deepEqual([errors, timing('tDS').worstPs, report.resolutionPs], [['tDS'], 1000, 0]);
  const before = readFileSync(vcd, 'utf8');
  assert.match(spiscope('render', vcd, '-o', vcd).stderr, /is an input of this run/);
  assert.equal(readFileSync(vcd, 'utf8'), before);
});

test("the model's replies to a capture without SO are not written as if they were measured", () => {
  const [full, bare] = [scratchPath('full.vcd'), scratchPath('bare.vcd')];
  spiscope('render', clean, '-o', full);
  spiscope('render', full, '--pins', 'so=', '-o', bare);
  assert.equal(checkJson(full).timing('tV').verdict, 'pass');
  assert.equal(checkJson(bare).timing('tV').verdict, 'unmeasured');
});
