import { readFile } from 'node:fs/promises';
import { build, buildSync } from 'esbuild';
import { compactStyles } from './compact-styles.js';
import { prebuild, PREBUILT } from './prebuilt.js';
import { replaceWorkerSites } from './worker-sites.js';

const OPTIONS = {
  bundle: true,
  minify: true,
  target: 'es2022',
  logLevel: 'warning',
  legalComments: 'none',
  write: false,
};

/** A page may not start a worker from another origin or from file://, but may from a Blob. */
function withWorkersInside(code, path) {
  const declarations = [];
  const rewritten = replaceWorkerSites(code, path, (source) => {
    const script = buildSync({ ...OPTIONS, entryPoints: [source], format: 'iife' }).outputFiles[0].text;
    const name = `inlineWorkerUrl${declarations.length}`;
    const blob = `new Blob([${JSON.stringify(script)}], { type: 'text/javascript' })`;
    declarations.push(`var ${name};`);
    return `new Worker((${name} ??= URL.createObjectURL(${blob})))`;
  });
  return [rewritten, ...declarations].join('\n');
}

const inlineWorkers = {
  name: 'inline-workers',
  setup(bundler) {
    bundler.onLoad({ filter: /\.ts$/ }, async ({ path }) => ({
      contents: withWorkersInside(compactStyles(await readFile(path, 'utf8')), path),
      loader: 'ts',
    }));
  },
};

const prebuiltModules = {
  name: 'prebuilt-modules',
  setup(bundler) {
    bundler.onLoad({ filter: PREBUILT }, async ({ path }) => ({ contents: await prebuild(path) }));
  },
};

/** A classic script is decoded in its page's charset, and esbuild leaves templates and patterns unescaped. */
function asAscii(code) {
  return code.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** One script that fetches nothing: its workers and its lazy parts are inside it. */
export async function selfContainedScript(entry, format) {
  const { outputFiles } = await build({
    ...OPTIONS,
    entryPoints: [entry],
    format,
    plugins: [prebuiltModules, inlineWorkers],
  });
  return asAscii(outputFiles[0].text);
}
