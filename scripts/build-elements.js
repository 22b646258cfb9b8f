// The elements as a module and as a classic script, each complete in itself, and their types.
import { mkdir, writeFile } from 'node:fs/promises';
import { generateDtsBundle } from 'dts-bundle-generator';
import { BANNER } from './licences.js';
import { selfContainedScript } from './self-contained.js';

const ENTRY = 'components/scope/scope.ts';

/** Lit is inside the bundle and no part of the API, so users need neither it nor its types. */
function withoutLit(types) {
  return types
    .replace(/^import .* from 'lit';\n/m, '')
    .replaceAll('extends LitElement', 'extends HTMLElement')
    .replace(/^(\t\/\*\*(?:(?!\*\/)[^])*\*\/\n)?\t(private|protected) .*\n/gm, '');
}

await mkdir('dist', { recursive: true });
await writeFile('dist/elements.js', BANNER + (await selfContainedScript(ENTRY, 'esm')));
await writeFile('dist/spiscope.js', BANNER + (await selfContainedScript(ENTRY, 'iife')));

const output = { noBanner: true, exportReferencedTypes: false, inlineDeclareGlobals: true };
const [types] = generateDtsBundle([{ filePath: ENTRY, output }], { preferredConfigPath: 'tsconfig.json' });
await writeFile('dist/elements.d.ts', withoutLit(types));
