import { deepEqual, ok } from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';

const [{ declarations }] = JSON.parse(readFileSync('dist/custom-elements.json', 'utf8')).modules;
const [scope, waveform] = declarations;
const manual = readFileSync('docs/embedding.md', 'utf8');

/** The name and the description in each row of the table under a heading. */
function tableUnder(heading: string) {
  const section = manual.split(`# ${heading}\n`)[1].split('\n#')[0];
  return [...section.matchAll(/^\| `(.+?)` +\| (.+?) +\|$/gm)].map(([, name, text]) => [name, text]);
}

test('the manifest has the two public elements', () => {
  deepEqual(
    declarations.map(({ tagName }) => tagName),
    ['spi-scope', 'spi-waveform'],
  );
  deepEqual([...(waveform.attributes ?? []), ...(waveform.cssParts ?? [])], []);
});

for (const [heading, entries] of Object.entries({
  Attributes: scope.attributes,
  Properties: scope.members.filter(({ attribute }) => !attribute),
  Events: scope.events,
  Parts: scope.cssParts,
  'CSS properties': scope.cssProperties,
  'Waveform members': waveform.members,
  'Waveform events': waveform.events,
}))
  test(`the manual's table "${heading}" says what the source does`, () => {
    ok(entries.length > 0);
    const signature = ({ kind, name, parameters = [] }) =>
      kind === 'method' ? `${name}(${parameters.map((one) => one.name).join(', ')})` : name;
    deepEqual(
      tableUnder(heading),
      entries.map((entry) => [signature(entry), entry.description]),
    );
  });
