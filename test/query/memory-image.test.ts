import { expect } from 'chai';
import { coverageMap, COVERAGES, flashImageOf } from '../../src/analysis/query/memory-image.ts';
import { AT25DL081 } from '../../src/parts/at25dl081.ts';
import { GENERIC } from '../../src/parts/generic.ts';
import { binaryImage, intelHex } from '../../src/report/image-files.ts';
import { imageWarnings } from '../../src/report/image-wording.ts';
import { Bench } from '../support/bench.ts';
import { benchOf, confirmed, READY } from '../support/conversation.ts';

const capture = (frames, options = { part: GENERIC }) =>
  benchOf(frames).run({ state: 'unknown', ...options }).analysis;
const imageOf = (...frames) => flashImageOf(capture([READY, ...frames]));
const kinds = ({ coverage }) =>
  Array.from({ length: coverage.length }, (_, at) => COVERAGES[coverage.at(at)]).join(' ');
const binary = (image, assumeErased) => [...binaryImage(image, { assumeErased, fill: 0xee })];

describe('the flash image', () => {
  it('keeps a program over unknown contents apart, unless it left only zeros', () => {
    const image = imageOf('03 00 00 01 > ff 7e', ...confirmed('02 00 00 02 5a 00 ff 12'));
    expect(kinds(image)).to.equal('unseen read programmed programmed assumed assumed');
    expect(binary(image, false)).to.deep.equal([0xee, 0xff, 0x5a, 0]);
    expect(binary(image, true)).to.deep.equal([0xee, 0xff, 0x5a, 0, 0xff, 0x12]);
  });

  it('adds up two such programs, and lets a read settle them', () => {
    const image = imageOf(
      ...confirmed('02 00 00 00 3c 3c'),
      ...confirmed('02 00 00 00 0f'),
      '03 00 00 01 > 34',
    );
    expect(kinds(image)).to.equal('assumed read');
    expect(binary(image, true)).to.deep.equal([0x0c, 0x34]);
  });

  it('follows a program round its page', () => {
    const image = imageOf(...confirmed('02 00 00 ff 11 22'));
    expect([image.values.at(0xff) & 0xff, image.values.at(0) & 0xff, image.totals.assumed]).to.deep.equal([
      0x11, 0x22, 2,
    ]);
  });

  it('assumes nothing of undefined data, or of a program that may not have run', () => {
    expect(kinds(imageOf(...confirmed('02 00 00 00 zz 12')))).to.equal('unseen assumed');
    const unpolled = capture(['06', '02 00 00 00 12']);
    expect(kinds(flashImageOf(unpolled))).to.equal('');
    expect(imageWarnings(unpolled, flashImageOf(unpolled)).join()).to.include('in doubt is frame 1');
  });

  it('drops bytes that a doubtful frame may have changed, and says so', () => {
    const analysis = capture([READY, '03 00 00 00 > 12 34', '06', '20 00 zz 00']);
    const image = flashImageOf(analysis);
    expect(image.totals.read).to.equal(0);
    expect(imageWarnings(analysis, image).join()).to.include('Frame 3 may have changed');
  });

  it('does not take a chip erase for 16 MiB of a chip whose size is unknown', () => {
    expect(kinds(imageOf(...confirmed('c7'), ...confirmed('02 00 00 02 12')))).to.equal(
      'erased erased programmed',
    );
  });

  it('counts the data of a read that the end of the trace cuts', () => {
    const bench = new Bench().frame('03 00 00 00 00 00', { so: 'ff ff ff ff 12 34' });
    const { analysis, last } = bench.set('cs', bench.now, 0).run({ part: GENERIC, state: 'unknown' });
    expect(last.outcome).to.equal('unknown');
    expect(binary(flashImageOf(analysis), false)).to.deep.equal([0x12, 0x34]);
  });

  it('has the size of a known part, shows a single byte on the map, and warns of a wrap', () => {
    const analysis = capture(['03 12 34 56 > 48'], { part: AT25DL081 });
    const image = flashImageOf(analysis);
    expect(image.totals).to.include({ read: 1, unseen: 2 ** 20 - 1 });
    expect(coverageMap(image, 128).filter(({ coverage }) => coverage !== 'unseen')).to.deep.equal([
      { coverage: 'read', address: 0x23456, length: 8192 },
    ]);
    expect(imageWarnings(analysis, image).join()).to.match(/wrap.*123456h.*AT25DL081/);
  });

  it('writes Intel HEX with a new upper address at 64 KiB', () => {
    const image = imageOf('03 00 00 30 > 02 33 7a', '03 00 ff ff > 48 69');
    // 03+00+30+00+02+33+7A = E2, 01+FF+FF+48 = 247, 02+04+01 = 7 and 01+69 = 6A. A checksum makes each 0.
    expect([...intelHex(image, false)]).to.deep.equal([
      ':0300300002337A1E\n',
      ':01FFFF0048B9\n',
      ':020000040001F9\n',
      ':010000006996\n',
      ':00000001FF\n',
    ]);
  });
});
