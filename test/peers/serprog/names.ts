/** What flashrom 1.3 calls each profile. */
export const FLASHROM_NAMES: Readonly<Record<string, string>> = {
  at25dl081: 'AT25DL081',
  at25sf081: 'AT25SF081',
  w25q80dv: 'W25Q80.V',
  w25q16jv: 'W25Q16.V',
  w25q32jv: 'W25Q32.V',
  w25q64jv: 'W25Q64JV-.M',
  w25q128jv: 'W25Q128.V',
  w25q256jv: 'W25Q256JV_Q',
  mx25l25635f: 'MX25L25635F/MX25L25645G',
  gd25q32b: 'GD25Q32(B)',
  gd25q128c: 'GD25Q127C/GD25Q128C',
  n25q128a: 'N25Q128..3E',
  is25lp064: 'IS25LP064',
  is25lp128: 'IS25LP128',
  s25fl128l: 'S25FL128L',
  s25fl256l: 'S25FL256L',
  s25fl128s: 'S25FL128S......0',
};

/** Its `--list-supported` has none of these. */
export const UNKNOWN_TO_FLASHROM = ['mx25r1635f', 'is25lp032', 'sst26vf080a'];

export const BY_SFDP = 'SFDP-capable chip';
