// dist/spiscope.html: the whole page in one file. Modules and workers do not load from file://.
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { licenceNotices } from './licences.js';
import { selfContainedScript } from './self-contained.js';

const page = await readFile('index.html', 'utf8');
const [tag, entry] = /<script type="module" src="([^"]+)"><\/script>/.exec(page);
// Inside a script element, these would end it or hide its end.
const script = (await selfContainedScript(entry, 'iife')).replace(/<(?=!--|\/?script)/gi, '\\x3C');
const notices = `<!--\n${licenceNotices().replaceAll('-->', '')}-->`;

await mkdir('dist', { recursive: true });
await writeFile(
  'dist/spiscope.html',
  page.replace(tag, '').replace('</body>', () => `<script>${script}</script>\n${notices}\n</body>`),
);
