import { readdirSync, readFileSync } from 'node:fs';
import { buildSync } from 'esbuild';

const ENTRIES = [
  'src/cli/main.ts',
  'src/index.ts',
  'src/worker/worker.ts',
  'components/app/app.ts',
  'components/scope/scope.ts',
];

export const BANNER =
  '/*! spiscope, MIT. The licences of the packages inside are in its dist/licences.txt. */\n';

/** The licence of spiscope, and of each package that its builds contain. */
export function licenceNotices() {
  const { metafile } = buildSync({
    entryPoints: ENTRIES,
    bundle: true,
    platform: 'node',
    format: 'esm',
    mainFields: ['module', 'main'],
    outdir: 'dist',
    write: false,
    metafile: true,
  });
  const paths = Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs));
  const folders = new Set(paths.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const namesByText = new Map();
  for (const folder of ['.', ...[...folders].sort()]) {
    const { name, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
    const file = readdirSync(folder).find((one) => /^licen[cs]e/i.test(one));
    const text = file ? readFileSync(`${folder}/${file}`, 'utf8').trim() : license;
    namesByText.set(text, [...(namesByText.get(text) ?? []), name]);
  }
  return [...namesByText].map(([text, names]) => `== ${names.join(', ')}\n\n${text}\n`).join('\n');
}
