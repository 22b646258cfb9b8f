import { fileURLToPath } from 'node:url';
import { defineConfig, normalizePath, type Plugin } from 'vite';
import { compactStyles } from './scripts/compact-styles.js';
import { prebuild, PREBUILT } from './scripts/prebuilt.js';
import { workerChunks } from './scripts/worker-chunks.js';
import { replaceWorkerSites } from './scripts/worker-sites.js';

const source = (path: string): string => normalizePath(fileURLToPath(new URL(path, import.meta.url)));
const manualChunks = workerChunks(source('src/worker/worker.ts'), {
  common: [source('components/app/app.ts')],
  language: ['components/source/text-colours.ts', 'components/source/host-sliders.ts'].map(source),
});

const prebuiltModules: Plugin = {
  name: 'prebuilt-modules',
  apply: 'build',
  load: (path) => (PREBUILT.test(path) ? prebuild(path) : null),
};

/**
 * Vite bundles each worker by itself, which would send the engine once for the page and once for each worker.
 * As entries of the page's own build, they share its chunks.
 */
const sharedChunks: Plugin = {
  name: 'shared-chunks',
  apply: 'build',
  enforce: 'pre',
  transform(code, path) {
    if (!path.endsWith('.ts')) return null;
    return replaceWorkerSites(compactStyles(code), path, (id: string) => {
      const chunk = this.emitFile({ type: 'chunk', id });
      return `new Worker(import.meta.ROLLUP_FILE_URL_${chunk}, { type: 'module' })`;
    });
  },
};

export default defineConfig({
  base: './',
  plugins: [prebuiltModules, sharedChunks],
  build: {
    outDir: 'dist/app',
    target: 'es2022',
    // Its output gzips smaller than esbuild's. A function that it inlined would be made anew at each call.
    minify: 'terser',
    terserOptions: { ecma: 2020, compress: { passes: 3, keep_fargs: false, reduce_funcs: false } },
    rollupOptions: { output: { manualChunks } },
    // Preloading an import's chunks needs a document, which a worker lacks.
    modulePreload: {
      polyfill: false,
      resolveDependencies: (_, chunks, { hostType }) => (hostType === 'html' ? chunks : []),
    },
    reportCompressedSize: false,
  },
  // Otherwise the worker's packages are found late, and the first visit reloads the page.
  optimizeDeps: { entries: ['index.html', 'src/worker/worker.ts'] },
});
