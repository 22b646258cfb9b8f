// The SFDP tables of nine real chips. Seven are whole dumps that their owners posted to the linux-mtd mailing list, each
// with the checksum given here. The MX25R6435F's basic table is from Zephyr's nrf52840dk board, and the S25FL128L's
// from its datasheet, Cypress 002-00124 revision H. A row that is left out is all FFh.
const DUMPS = {
  MX25L12835F: {
    id: 'C2 20 18',
    checksum: ['sha1', 'c5e5abe6c5650a9d9c448690b1eeebdf5bfe57d4'],
    rows: {
      0x00: '53 46 44 50 00 01 01 FF 00 00 01 09 30 00 00 FF',
      0x10: 'C2 00 01 04 60 00 00 FF FF FF FF FF FF FF FF FF',
      0x30: 'E5 20 F1 FF FF FF FF 07 44 EB 08 6B 08 3B 04 BB',
      0x40: 'FE FF FF FF FF FF 00 FF FF FF 44 EB 0C 20 0F 52',
      0x50: '10 D8 00 FF FF FF FF FF FF FF FF FF FF FF FF FF',
      0x60: '00 36 00 27 9D F9 C0 64 85 CB FF FF FF FF FF FF',
    },
  },
  MX25L3233F: {
    id: 'C2 20 16',
    checksum: ['sha1', '1b6e0f75b4a6d08d570082992455affa72b2dc81'],
    rows: {
      0x00: '53 46 44 50 00 01 01 FF 00 00 01 09 30 00 00 FF',
      0x10: 'C2 00 01 04 60 00 00 FF FF FF FF FF FF FF FF FF',
      0x30: 'E5 20 F1 FF FF FF FF 01 44 EB 08 6B 08 3B 04 BB',
      0x40: 'EE FF FF FF FF FF 00 FF FF FF 00 FF 0C 20 0F 52',
      0x50: '10 D8 00 FF FF FF FF FF FF FF FF FF FF FF FF FF',
      0x60: '00 36 50 26 9C F9 77 64 FE CF FF FF FF FF FF FF',
    },
  },
  'W25Q512JV-M': {
    id: 'EF 70 20',
    checksum: ['sha256', 'f41674a6c3742a42d31d3007d4d4b725c166ddb4e4566d1c347d29ed29855ef0'],
    rows: {
      0x00: '53 46 44 50 06 01 01 FF 00 06 01 10 80 00 00 FF',
      0x10: '84 00 01 02 D0 00 00 FF 03 00 01 02 F0 00 00 FF',
      0x80: 'E5 20 FB FF FF FF FF 1F 44 EB 08 6B 08 3B 42 BB',
      0x90: 'FE FF FF FF FF FF 00 00 FF FF 40 EB 0C 20 0F 52',
      0xa0: '10 D8 00 00 36 02 A6 00 82 EA 14 E2 E9 63 76 33',
      0xb0: '7A 75 7A 75 F7 A2 D5 5C 19 F7 4D FF E9 70 F9 A5',
      0xd0: 'FF 0A F0 FF 21 FF DC FF',
    },
  },
  W25Q64RV: {
    id: 'EF 40 17',
    checksum: ['sha256', 'c7fa99bdcdef9a930e609215704dd349dbed161487dee0ece8ea1b25d2d4dd25'],
    rows: {
      0x00: '53 46 44 50 0A 01 01 FF 00 08 01 17 80 00 00 FF',
      0x10: '84 01 01 02 E0 00 00 FF FF FF FF FF FF FF FF FF',
      0x80: 'E5 20 F3 FF FF FF FF 03 44 EB 08 6B 08 3B 42 BB',
      0x90: 'FE FF FF FF FF FF 00 00 FF FF 44 EB 0C 20 0F 52',
      0xa0: '10 D8 00 00 D6 39 A5 00 81 D6 14 C3 E9 63 76 33',
      0xb0: '7A 75 7A 75 F7 A4 D5 5C 39 DE 6D FF E9 70 F9 A5',
      0xc0: '00 00 00 00 00 00 2C 00 00 00 00 00 66 FF FF FF',
      0xd0: '00 00 00 00 00 00 00 00 00 00 00 00 FF FF FF FF',
      0xe0: 'FF 0A 00 FE 21 FF DC FF',
    },
  },
  MT25QU01G: {
    id: '20 BB 21',
    checksum: ['md5', '9d28d1b11de8b15ba9152644219d9a78'],
    rows: {
      0x00: '53 46 44 50 06 01 01 FF 00 06 01 10 30 00 00 FF',
      0x10: '84 00 01 02 80 00 00 FF FF FF FF FF FF FF FF FF',
      0x30: 'E5 20 FB FF FF FF FF 3F 29 EB 27 6B 27 3B 27 BB',
      0x40: 'FF FF FF FF FF FF 27 BB FF FF 29 EB 0C 20 10 D8',
      0x50: '0F 52 00 00 24 4A 99 00 8B 8E 03 E1 AC 01 27 38',
      0x60: '7A 75 7A 75 FB BD D5 5C 4A 0F 82 FF 81 BD 3D 36',
      0x80: 'FF E7 FF FF 21 DC FF FF',
    },
  },
  IS25WP256: {
    id: '9D 70 19',
    checksum: ['md5', 'ba14818b9ec42713f24d94d66bb90ba0'],
    rows: {
      0x00: '53 46 44 50 06 01 01 FF 00 06 01 10 30 00 00 FF',
      0x10: '9D 05 01 03 80 00 00 02 FF FF FF FF FF FF FF FF',
      0x30: 'E5 20 F9 FF FF FF FF 0F 44 EB 08 6B 08 3B 80 BB',
      0x40: 'FE FF FF FF FF FF 00 FF FF FF 44 EB 0C 20 0F 52',
      0x50: '10 D8 00 FF 23 4A C9 00 82 D8 11 CE CC CD 68 46',
      0x60: '7A 75 7A 75 F7 AE D5 5C 4A 42 2C FF F0 30 FA A9',
      0x80: '50 19 50 16 9F F9 C0 64 8F EF FF FF',
    },
  },
  GD25LQ255E: {
    id: 'C8 60 19',
    checksum: ['sha256', '9f56d460181f7c0b6cc16a69554e3b587948b5f65323e976d0a4f1dbbcb93d94'],
    rows: {
      0x00: '53 46 44 50 06 01 02 FF 00 06 01 10 30 00 00 FF',
      0x10: 'C8 00 01 03 90 00 00 FF 84 00 01 02 C0 00 00 FF',
      0x30: 'E5 20 F3 FF FF FF FF 0F 44 EB 08 6B 08 3B 42 BB',
      0x40: 'FE FF FF FF FF FF 00 FF FF FF 44 EB 0C 20 0F 52',
      0x50: '10 D8 00 FF D4 39 A5 FE 82 E4 14 52 EC 62 16 33',
      0x60: '7A 75 7A 75 04 BD D5 5C 29 06 14 00 08 50 00 01',
      0x90: '00 20 50 16 9D F9 77 64 8F DB FF FF FF FF FF FF',
      0xc0: 'FF 0E FF FF 21 5C DC FF',
    },
  },
  MX25R6435F: {
    id: 'C2 28 17',
    rows: {
      0x00: 'E5 20 F1 FF FF FF FF 03 44 EB 08 6B 08 3B 04 BB',
      0x10: 'EE FF FF FF FF FF 00 FF FF FF 00 FF 0C 20 0F 52',
      0x20: '10 D8 00 FF 23 72 F5 00 82 ED 04 CC 44 83 68 44',
      0x30: '30 B0 30 B0 F7 C4 D5 5C 00 BE 29 FF F0 D0 FF FF',
    },
  },
  S25FL128L: {
    id: '01 60 18',
    rows: {
      0x00: 'E5 20 FB FF FF FF FF 07 48 EB 08 6B 08 3B 88 BB',
      0x10: 'FE FF FF FF FF FF FF FF FF FF 48 EB 0C 20 0F 52',
      0x20: '10 D8 00 FF 21 5A C1 FE 81 E4 29 D1 CC 83 18 44',
      0x30: '7A 75 7A 75 F7 A2 D5 5C 22 F6 5D FF E8 50 F8 A1',
    },
  },
};

const bytesOf = (text: string) => text.split(' ').map((pair) => parseInt(pair, 16));

/** Put before a basic table that is known alone: one parameter header, for 16 words at 10h. */
const HEADERS = bytesOf('53 46 44 50 06 01 00 FF 00 06 01 10 10 00 00 FF');

function tableOf(dump: { id: string; rows: Record<number, string>; checksum?: string[] }) {
  const rows = Object.entries(dump.rows).map(([address, text]) => ({
    at: Number(address),
    row: bytesOf(text),
  }));
  const bytes = new Uint8Array(Math.max(...rows.map(({ at, row }) => at + row.length))).fill(0xff);
  for (const { at, row } of rows) bytes.set(row, at);
  return {
    ...dump,
    id: bytesOf(dump.id),
    bytes: dump.checksum ? bytes : Uint8Array.of(...HEADERS, ...bytes),
  };
}

export const REAL_TABLES = Object.fromEntries(
  Object.entries(DUMPS).map(([name, dump]) => [name, tableOf(dump)]),
);

/** A frame for `benchOf` that reads some of a table. */
export function sfdpFrame(bytes: Uint8Array, address = 0, end = bytes.length) {
  const reply = Array.from(bytes.subarray(address, end), (byte) => byte.toString(16).padStart(2, '0'));
  return `5a ${address.toString(16).padStart(6, '0')} 00 > ${reply.join('')}`;
}
