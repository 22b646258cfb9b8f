import { expect } from 'chai';
import { partByJedecId } from '../../src/parts/catalog.ts';

describe('the catalog', () => {
  it('picks a part by its JEDEC ID', () => {
    const ids = [
      [0xef, 0x40, 0x14],
      [0xef, 0x40, 0x18],
      [0xef, 0x70, 0x18],
      [0x1f, 0x85, 0x01],
      [0x1f, 0x84, 0x01],
    ];
    expect(ids.map((id) => partByJedecId(id).id)).to.eql([
      'w25q80dv',
      'w25q128jv',
      'w25q128jv',
      'at25sf081',
      'generic',
    ]);
  });
});
