// Runs the examples of the README and the manual, and follows their links.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { describe, it } from 'node:test';
import { sigrokSettings, zip } from '../support/capture-files.ts';
import { BIN, SCRATCH, scratchFile, scratchPath, spiscope } from '../support/cli.ts';
import { benchOf, dumpOf } from '../support/conversation.ts';
import { sampled, tektronixTds, WRITERS } from '../support/text-formats.ts';
import { levelAt } from '../../src/signal/search.ts';

const PAGES = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => join('docs', name)),
];
const textOf = (page: string) => readFileSync(page, 'utf8');

function blocksOf(page: string, language: string) {
  return [...textOf(page).matchAll(/^```(\w+)\n([^]*?)^```/gm)]
    .filter(([, tag]) => tag === language)
    .map(([, , body]) => body);
}

/** The files that the examples speak of: a working host in each shape. */
function makeExampleFiles() {
  const frames = [
    '9f > 1f4502',
    '06',
    '01 00',
    '06',
    '02 00 10 00 48 69',
    '05 > 11',
    '05 > 10',
    '03 00 10 00 > 4869',
  ];
  const trace = benchOf(frames).trace(10_000);
  const { cs, sck, si, so } = trace.pins;
  const samples = Uint8Array.from({ length: trace.end / 10_000 }, (_, sample) =>
    [cs, sck, si!, so!].reduce((word, pin, bit) => word | (levelAt(pin, sample * 10_000) << bit), 0),
  );
  scratchFile(
    'capture.sr',
    zip({ ...sigrokSettings({ samplerate: '100 MHz', probe3: 'MOSI', probe4: 'MISO' }), 'logic-1': samples }),
  );

  const dump = dumpOf(frames);
  const renamed = (names: Record<string, string>) =>
    dump.replace(
      /(\$var wire 1 \w+) (\w+) \$end/g,
      (line, start, pin) => names[pin]?.replace('VAR', start) ?? line,
    );
  mkdirSync(scratchPath('sim'));
  for (const name of ['sim/boot.vcd', 'sim/update.vcd', 'dump.vcd']) scratchFile(name, dump);
  scratchFile(
    'la8.vcd',
    renamed({ cs: 'VAR Channel_7 $end', sck: 'VAR Channel_3 $end', si: 'VAR Channel_1 $end' }),
  );
  const deep = `${['tb', 'dut', 'spi1'].map((scope) => `$scope module ${scope} $end `).join('')}VAR cs_n $end ${'$upscope $end '.repeat(3)}`;
  scratchFile('soc.vcd', renamed({ cs: deep, si: 'VAR gpio [17] $end' }));

  const all = sampled(benchOf(['06', '04', '05 00']).trace());
  for (const channel of [0, 1, 2]) scratchFile(`F0000CH${channel + 1}.CSV`, tektronixTds(all, channel));
  scratchFile(
    'digital.csv',
    WRITERS['Logic 2'].write(all.map((sample) => ({ ...sample, index: sample.index + 50 }))),
  );
  scratchFile('analog.csv', WRITERS['Logic 2 analog'].write(all));
  chmodSync(scratchFile('spiscope', `#!/bin/sh\nexec "${process.execPath}" "${BIN}" "$@"\n`), 0o755);
}

describe('the manual', () => {
  makeExampleFiles();

  // A synopsis has placeholders, and `open` serves until it is stopped.
  const commands = PAGES.flatMap((page) => blocksOf(page, 'sh').flatMap((block) => block.split('\n')))
    .map((line) => line.replace(/^npx /, ''))
    .filter((line) => /^spiscope (?!open|\s*#)/.test(line) && !/FILE|\[-|\[options/.test(line));

  it('has examples to run', () => assert.ok(commands.length >= 10));

  for (const command of new Set(commands)) {
    it(`runs ${command}`, () => {
      const env = { ...process.env, PATH: SCRATCH + delimiter + process.env.PATH };
      const { status, stdout, stderr } = spawnSync('sh', ['-c', command], {
        cwd: SCRATCH,
        env,
        encoding: 'utf8',
      });
      assert.equal(status, 0, stderr + stdout);
    });
  }

  for (const page of PAGES) {
    const scenarios = blocksOf(page, 'spi').map((text, index) =>
      scratchFile(`example-${index}-${PAGES.indexOf(page)}.spi`, text),
    );
    const limitFiles = blocksOf(page, 'json').filter((text) => text.includes('spiscope-limits'));
    if (scenarios.length + limitFiles.length > 0) {
      it(`has scenarios and limit files that open, in ${page}`, () => {
        if (scenarios.length > 0) assert.equal(spiscope('check', ...scenarios).stderr, '');
        for (const text of limitFiles)
          assert.equal(spiscope('budget', '--limits', scratchFile('limits.json', text)).status, 0);
      });
    }

    it(`has no dead link in ${page}`, () => {
      const prose = textOf(page).replace(/^```[^]*?^```|(`+).*?\1/gm, '');
      for (const [, path, anchor] of prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)) {
        const target = path ? join(dirname(page), path) : page;
        assert.ok(existsSync(target), `${target} does not exist`);
        const anchors = () =>
          [...textOf(target).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
            title
              .toLowerCase()
              .replace(/[^\w -]/g, '')
              .replaceAll(' ', '-'),
          );
        if (anchor) assert.ok(anchors().includes(anchor), `${target} has no #${anchor}`);
      }
    });
  }

  it('is listed whole in the README', () => {
    for (const page of PAGES.slice(1)) assert.ok(textOf('README.md').includes(`(${page})`), page);
  });
});
