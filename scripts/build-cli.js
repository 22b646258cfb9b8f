// One bundled file starts several times as fast as the same code spread over node_modules.
import { rm } from 'node:fs/promises';
import { build } from 'esbuild';

await rm('dist/cli', { recursive: true, force: true });
await build({
  entryPoints: { spiscope: 'src/cli/main.ts', 'vcd-thread': 'src/cli/vcd-thread.ts' },
  outdir: 'dist/cli',
  bundle: true,
  // Rarer readers and commands are loaded only when they are used.
  splitting: true,
  // This also puts the constants of modules that import nothing into the hot loops that use them.
  minify: true,
  platform: 'node',
  format: 'esm',
  // The CommonJS build of jsonc-parser hides its imports from a bundler.
  mainFields: ['module', 'main'],
  target: 'node20',
  logLevel: 'warning',
  banner: {
    // commander is CommonJS and calls require.
    js: [
      '#!/usr/bin/env node',
      "import { createRequire as createBundleRequire } from 'node:module';",
      'const require = createBundleRequire(import.meta.url);',
    ].join('\n'),
  },
});
