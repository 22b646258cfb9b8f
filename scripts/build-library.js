// What a project imports, with every dependency inside: the library, the elements, and their types.
import { mkdir, writeFile } from 'node:fs/promises';
import { generateDtsBundle } from 'dts-bundle-generator';
import { build } from 'esbuild';
import { licenceNotices } from './licences.js';
import { selfContainedScript } from './self-contained.js';

const BANNER = '/*! spiscope, MIT. The licences of the packages inside are in its dist/licences.txt. */\n';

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
