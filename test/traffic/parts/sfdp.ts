// The parameter tables of real chips. A part whose table is not known is never asked for it.
import type { Commands } from './part.ts';

type Table = readonly [id: number, minorRevision: number, address: number, hex: string];

const BASIC = 0xff00;
const FOUR_BYTE = 0xff84;

function sfdp(minorRevision: number, ...tables: Table[]): Commands {
  const space = Buffer.alloc(256, 0xff);
  space.set([...Buffer.from('SFDP'), minorRevision, 1, tables.length - 1]);
  for (const [index, [id, minor, address, hex]] of tables.entries()) {
    space.set([id & 0xff, minor, 1, hex.length / 8, address, 0, 0, id >> 8], 8 + 8 * index);
    space.write(hex, address, 'hex');
  }
  return { 0x5a: { kind: 'sfdp', address: 3, wait: 8, only: 'spi', reply: [...space] } };
}

export const SFDP = {
  MX25L12835F: sfdp(
    0,
    [BASIC, 0, 0x30, 'e520f1ffffffff0744eb086b083b04bbfeffffffffff00ffffff44eb0c200f52' + '10d800ff'],
    [0xffc2, 0, 0x60, '003600279df9c06485cbffffffffffff'],
  ),
  MX25L3233F: sfdp(
    0,
    [BASIC, 0, 0x30, 'e520f1ffffffff0144eb086b083b04bbeeffffffffff00ffffff00ff0c200f52' + '10d800ff'],
    [0xffc2, 0, 0x60, '003650269cf97764fecfffffffffffff'],
  ),
  W25Q512JV: sfdp(
    6,
    [
      BASIC,
      6,
      0x80,
      'e520fbffffffff1f44eb086b083b42bbfeffffffffff0000ffff40eb0c200f52' +
        '10d800003602a60082ea14e2e96376337a757a75f7a2d55c19f74dffe970f9a5',
    ],
    [FOUR_BYTE, 0, 0xd0, 'ff0af0ff21ffdcff'],
  ),
  W25Q64RV: sfdp(
    10,
    [
      BASIC,
      8,
      0x80,
      'e520f3ffffffff0344eb086b083b42bbfeffffffffff0000ffff44eb0c200f52' +
        '10d80000d639a50081d614c3e96376337a757a75f7a4d55c39de6dffe970f9a5' +
        '0000000000002c000000000066ffffff000000000000000000000000',
    ],
    [FOUR_BYTE, 1, 0xe0, 'ff0a00fe21ffdcff'],
  ),
  MT25QU01G: sfdp(
    6,
    [
      BASIC,
      6,
      0x30,
      'e520fbffffffff3f29eb276b273b27bbffffffffffff27bbffff29eb0c2010d8' +
        '0f520000244a99008b8e03e1ac0127387a757a75fbbdd55c4a0f82ff81bd3d36',
    ],
    [FOUR_BYTE, 0, 0x80, 'ffe7ffff21dcffff'],
  ),
  IS25WP256: sfdp(
    6,
    [
      BASIC,
      6,
      0x30,
      'e520f9ffffffff0f44eb086b083b80bbfeffffffffff00ffffff44eb0c200f52' +
        '10d800ff234ac90082d811cecccd68467a757a75f7aed55c4a422cfff030faa9',
    ],
    [0x29d, 5, 0x80, '501950169ff9c0648fefffff'],
  ),
  GD25LQ255E: sfdp(
    6,
    [
      BASIC,
      6,
      0x30,
      'e520f3ffffffff0f44eb086b083b42bbfeffffffffff00ffffff44eb0c200f52' +
        '10d800ffd439a5fe82e41452ec6216337a757a7504bdd55c2906140008500001',
    ],
    [0xffc8, 0, 0x90, '002050169df977648fdbffff'],
    [FOUR_BYTE, 0, 0xc0, 'ff0effff215cdcff'],
  ),
  // Only the basic table is known, so its place is made up.
  MX25R6435F: sfdp(6, [
    BASIC,
    6,
    0x30,
    'e520f1ffffffff0344eb086b083b04bbeeffffffffff00ffffff00ff0c200f52' +
      '10d800ff2372f50082ed04cc4483684430b030b0f7c4d55c00be29fff0d0ffff',
  ]),
  // Only the basic table is known, so its place is made up.
  S25FL128L: sfdp(6, [
    BASIC,
    6,
    0x30,
    'e520fbffffffff0748eb086b083b88bbfeffffffffffffffffff48eb0c200f52' +
      '10d800ff215ac1fe81e429d1cc8318447a757a75f7a2d55c22f65dffe850f8a1',
  ]),
};
