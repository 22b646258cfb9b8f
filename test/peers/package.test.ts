// Installs the package as users do, outside the checkout, and uses its command, library and elements.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { before, describe, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { addressOf, newTab, startSpiscope, stateOf, staticHost } from '../support/built-site.ts';
import { run, SCRATCH, scratchFile, scratchPath } from '../support/cli.ts';
import { writeEnableVcd } from '../support/write-enable-vcd.ts';

const SOURCE = scratchPath('source');
const CAPTURE = scratchFile('enable.vcd', writeEnableVcd());
const READ = 'spiscope 1\nclock 40MHz\npreload 0x100 "Hi"\nread 0x100 2, move si 24 +10.5ns\n';

/** Without the variables of the `npm run` that may have started this test, which point at the checkout. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(?!config_(registry|cache|userconfig)$)/.test(name)),
);

function runIn(cwd: string, command: string, ...args: string[]) {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, env, encoding: 'utf8' });
  assert.equal(status, 0, `${command} ${args.join(' ')}: ${error?.message ?? stdout + stderr}`);
  return stdout;
}

function typeCheck(project: string, lib: string[], code: string) {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: 'nodenext',
    target: 'es2022',
    types: [],
    lib,
  };
  writeFileSync(join(project, 'use.ts'), code);
  writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: ['use.ts'] }));
  runIn(project, process.execPath, resolve('node_modules/typescript/bin/tsc'));
}

// A repository of the working tree, with nothing installed and nothing built.
before(() => {
  const files = run('git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const file of files.filter((one) => existsSync(one))) cpSync(file, join(SOURCE, file));
  runIn(SOURCE, 'git', 'init', '--quiet');
  runIn(SOURCE, 'git', 'add', '--all');
  runIn(
    SOURCE,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.invalid',
    'commit',
    '--no-gpg-sign',
    '-qm',
    'All',
  );
});

const WAYS = {
  'npm pack': () => {
    runIn(SOURCE, 'npm', 'pack', '--pack-destination', SCRATCH);
    return join(
      SCRATCH,
      readdirSync(SCRATCH).find((name) => name.endsWith('.tgz'))!,
    );
  },
  'a git URL': () => `git+${pathToFileURL(SOURCE)}`,
};

for (const [way, specifier] of Object.entries(WAYS)) {
  describe(`installed from ${way}`, () => {
    const project = scratchPath(way);
    const installed = join(project, 'node_modules/spiscope');
    const bin = join(project, 'node_modules/.bin/spiscope');

    before(() => {
      mkdirSync(project);
      writeFileSync(join(project, 'package.json'), '{ "type": "module", "private": true }');
      runIn(project, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', specifier());
    });

    test('it brings no other package', () => {
      assert.deepEqual(
        readdirSync(join(project, 'node_modules')).filter((name) => name[0] !== '.'),
        ['spiscope'],
      );
    });

    test('the command checks a capture, and opens it in the page', async () => {
      assert.equal(JSON.parse(runIn(project, bin, 'check', '--json', CAPTURE)).transactions[0].si, '06');
      const url = await addressOf(startSpiscope(bin, ['open', CAPTURE, '--no-browser', '--port=0']));
      const { page, faults } = await newTab();
      await page.goto(url.href);
      assert.equal(await stateOf(page, 'state.capture?.analysis.transactions.opcode[0]'), 0x06);
      assert.deepEqual(faults, []);
    });

    test('the library runs, and its types check with neither the DOM nor Node', () => {
      const code = `import { checkScenario } from 'spiscope';
        console.log(checkScenario(${JSON.stringify(READ)}).findings[0].rule);`;
      assert.equal(runIn(project, process.execPath, '--input-type=module', '--eval', code), 'tDS\n');
      typeCheck(
        project,
        ['es2022'],
        `import { checkCapture, renderSvg, type Report } from 'spiscope';
        const report: Report = await checkCapture(new Uint8Array(), { pins: { cs: 'D0' } });
        export const svg: string = renderSvg(report, { theme: 'dark' });
        // @ts-expect-error
        export const verdict: 'pass' = report.verdict;`,
      );
    });

    test('the elements have types and a manifest', () => {
      typeCheck(
        project,
        ['es2022', 'dom'],
        `import 'spiscope/elements';
        import { checkCapture } from 'spiscope';
        await checkCapture(new File([], 'a.sr'));
        const scope = document.createElement('spi-scope');
        scope.scenario = 'spiscope 1';
        scope.waveform?.fit();
        // @ts-expect-error
        scope.theme = 'blue';`,
      );
      const json = (path: string) => JSON.parse(readFileSync(join(installed, path), 'utf8'));
      const [{ path, declarations }] = json(json('package.json').customElements).modules;
      assert.ok(existsSync(join(installed, path)));
      assert.ok(declarations.some(({ tagName }) => tagName === 'spi-scope'));
    });

    test('the elements work through a bundler, and by one script tag from another origin and from file://', async () => {
      const stdin = { contents: "import 'spiscope/elements';", resolveDir: project };
      await build({ stdin, bundle: true, format: 'esm', outfile: join(project, 'bundle.js') });
      const [site, otherOrigin] = [await staticHost(project), await staticHost(installed)];
      const pages = [
        [`${site.url}page.html`, '<script type="module" src="bundle.js"></script>'],
        [`${site.url}page.html`, `<script src="${otherOrigin.url}dist/spiscope.js"></script>`],
        [
          pathToFileURL(join(project, 'page.html')).href,
          '<script src="node_modules/spiscope/dist/spiscope.js"></script>',
        ],
      ];
      for (const [url, tag] of pages) {
        // In a charset other than the script's own.
        const head = '<!doctype html><meta charset="windows-1252"><link rel="icon" href="data:,">';
        writeFileSync(join(project, 'page.html'), `${head}${tag}<spi-scope>${READ}</spi-scope>`);
        const { page, requests, faults } = await newTab();
        await page.goto(url);
        const rule = await page.waitForFunction(
          "document.querySelector('spi-scope').report?.findings[0].rule",
        );
        assert.equal(await rule.jsonValue(), 'tDS', tag);
        assert.ok(await page.$('spi-scope >>> button::-p-text(−)'), tag);
        assert.deepEqual([faults, requests.length], [[], 2], tag);
      }
    });
  });
}
