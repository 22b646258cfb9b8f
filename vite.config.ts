import { defineConfig } from 'vite';

export default defineConfig({
  base: './',
  build: { outDir: 'dist/app', target: 'es2022' },
  // Otherwise the worker's packages are found late, and the first visit reloads the page.
  optimizeDeps: { entries: ['index.html', 'src/worker/worker.ts'] },
  worker: { format: 'es' },
});
