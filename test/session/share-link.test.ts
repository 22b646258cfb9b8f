import { expect } from 'chai';
import fc from 'fast-check';
import { strToU8, zlibSync } from 'fflate';
import { readShareLink, writeShareLink } from '../../src/session/share-link.ts';
import { InputError } from '../../src/signal/input-error.ts';
import { VERSION_1_LINK } from '../support/version-1-link.ts';

const PLAIN = { title: 'A', scenario: 'read-id', limits: {} };

function linkOf(content) {
  const packed = zlibSync(strToU8(JSON.stringify(content)));
  return `#share=1.${btoa(String.fromCharCode(...packed))}`;
}

async function refusal(attempt) {
  const error = await attempt.catch((thrown) => thrown);
  expect(error).to.be.instanceOf(InputError);
  return error.message;
}

describe('a share link', () => {
  it('of version 1 opens whole', async () => {
    const { partFile, ...rest } = await readShareLink(VERSION_1_LINK);
    expect(JSON.parse(partFile)).to.include({ id: 'mine', extends: 'at25dl081' });
    expect(rest).to.deep.equal({
      title: 'Short gap',
      scenario: 'spiscope 1\ncs-gap 100ns # 0.1 µs\nread-id\nread-id\n',
      limits: { tCSH: { ps: 150_000, source: 'user' } },
      view: { start: 1e6, end: 3e6 },
    });
  });

  it('brings back any text, limit and view, in characters that need no escape', async () => {
    const text = fc.string({ unit: 'binary', maxLength: 80 });
    const property = fc.asyncProperty(
      text,
      text,
      fc.nat(),
      fc.integer(),
      async (title, scenario, ps, start) => {
        const limits = { tDS: { ps, source: 'user' } };
        const shared = { title, scenario, limits, partId: 'w25q80dv', view: { start, end: start + 20 } };
        const link = await writeShareLink(shared);
        expect(link).to.match(/^#share=1\.[\w-]+$/);
        expect(await readShareLink(link)).to.deep.equal(shared);
      },
    );
    await fc.assert(property, { seed: 7, numRuns: 40 });
  });

  it('is refused wherever it is cut off, and with any character changed', async () => {
    for (let at = '#share='.length; at < VERSION_1_LINK.length - 1; at++) {
      const head = VERSION_1_LINK.slice(0, at);
      const changed = head + (VERSION_1_LINK[at] === 'A' ? 'g' : 'A') + VERSION_1_LINK.slice(at + 1);
      for (const link of [head, changed])
        expect(await refusal(readShareLink(link))).to.contain('damaged or cut off');
    }
  });

  it('opens with the end of a sentence stuck to it', async () => {
    expect((await readShareLink(`${VERSION_1_LINK}).`)).title).to.equal('Short gap');
  });

  for (const [fault, link, message] of [
    ['a newer version', '#share=2.anything', /version 2.*Update spiscope/],
    ['too many characters', `#share=1.${'A'.repeat(100_001)}`, /100,000 characters/],
    ['too much inside', linkOf({ ...PLAIN, scenario: ' '.repeat(2 ** 20) }), /1 MiB/],
    ['no scenario', linkOf({ title: '', limits: {} }), /scenario is not valid/],
    ['a backward view', linkOf({ ...PLAIN, view: { startPs: 2, endPs: 1 } }), /view is not valid/],
    ['a limit with no unit', linkOf({ ...PLAIN, limits: { tDS: '2' } }), /limits cannot be used: tDS/],
    ['an unknown part', linkOf({ ...PLAIN, part: 'x' }), /no part "x"/],
    ['a bad part file', linkOf({ ...PLAIN, part: { file: '{}' } }), /part cannot be used/],
  ])
    it(`is refused with ${fault}`, async () => expect(await refusal(readShareLink(link))).to.match(message));

  it('is not written if it could not be read', async () => {
    const noise = fc.sample(fc.nat(), { seed: 1, numRuns: 30_000 }).join(' ');
    for (const scenario of [noise, ' '.repeat(2 ** 20)])
      expect(await refusal(writeShareLink({ ...PLAIN, scenario }))).to.contain('too long for a link');
  });
});
