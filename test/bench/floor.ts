import { readFileSync } from 'node:fs';
import { inflateRawSync } from 'node:zlib';

const CENTRAL_ENTRY = 0x02014b50;

/** The seconds that any reader of a .sr file must spend: native inflate, and a word-wise scan for changes. */
export function floorOf(path: string): number {
  const start = performance.now();
  const archive = readFileSync(path);
  let changes = 0;
  for (let entry = archive.readUInt32LE(archive.length - 6); archive.readUInt32LE(entry) === CENTRAL_ENTRY;) {
    const local = archive.readUInt32LE(entry + 42);
    const from = local + 30 + archive.readUInt16LE(local + 26) + archive.readUInt16LE(local + 28);
    const size = archive.readUInt32LE(entry + 24);
    if (archive.readUInt16LE(entry + 10) === 8) {
      const packed = archive.subarray(from, from + archive.readUInt32LE(entry + 20));
      const plain = inflateRawSync(packed, { chunkSize: Math.max(2 ** 14, size + 1) });
      const words = new Int32Array(plain.buffer, plain.byteOffset, plain.length >> 2);
      for (let word = 1; word < words.length; word++) if (words[word] !== words[word - 1]) changes++;
    }
    entry +=
      46 +
      archive.readUInt16LE(entry + 28) +
      archive.readUInt16LE(entry + 30) +
      archive.readUInt16LE(entry + 32);
  }
  if (changes === 0) throw new Error(`${path} has no changes.`);
  return (performance.now() - start) / 1000;
}
