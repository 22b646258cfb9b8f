import { expect } from 'chai';
import { gzipSync } from 'fflate';
import { webInflate } from '../../src/formats/inflate.ts';

async function inflated(packed, pieceSize = 100) {
  async function* pieces() {
    for (let at = 0; at < packed.length; at += pieceSize) yield packed.subarray(at, at + pieceSize);
  }
  const chunks = [];
  for await (const chunk of webInflate(pieces())) chunks.push(chunk);
  return new Blob(chunks).text();
}

const pack = (text) => gzipSync(new TextEncoder().encode(text), { mtime: 0 });

describe('inflating in the browser', () => {
  it('gives each of several streams its own contents, however they repeat', async () => {
    for (const letter of 'aabacdeaab') {
      const text = letter.repeat(200_000);
      expect((await inflated(pack(text))) === text).to.equal(true);
    }
  });

  it('refuses a repeat with a wrong checksum, each time', async () => {
    const packed = pack('idle'.repeat(1000));
    await inflated(packed);
    packed[packed.length - 6] ^= 1;
    for (let i = 0; i < 2; i++) expect(await inflated(packed).catch((error) => error)).to.be.an('error');
  });

  it('does not take a stream that was left halfway for the whole', async () => {
    const text = 'z'.repeat(1_000_000);
    const reading = webInflate(new Blob([pack(text)]).stream())[Symbol.asyncIterator]();
    await reading.next();
    await reading.return();
    expect(await inflated(pack(text))).to.have.length(text.length);
  });

  it('streams one that is too long to recall', async () => {
    const text = Array.from({ length: 30_000 }, (_, i) => (i * i).toString(36)).join();
    expect((await inflated(pack(text), 5000)) === text).to.equal(true);
  });
});
