// The library with every dependency inside, and its types.
import { mkdir, writeFile } from 'node:fs/promises';
import { generateDtsBundle } from 'dts-bundle-generator';
import { build } from 'esbuild';
import { BANNER, licenceNotices } from './licences.js';

await mkdir('dist', { recursive: true });
await build({
  entryPoints: ['src/index.ts'],
  outfile: 'dist/library.js',
  bundle: true,
  platform: 'browser',
  format: 'esm',
  target: 'es2022',
  logLevel: 'warning',
  banner: { js: BANNER },
});
await writeFile('dist/licences.txt', licenceNotices());

const output = { noBanner: true, exportReferencedTypes: false };
const [libraryTypes] = generateDtsBundle([{ filePath: 'src/index.ts', output }], {
  preferredConfigPath: 'src/cli/tsconfig.json',
});
await writeFile('dist/library.d.ts', libraryTypes);
