const UNITS: Readonly<Record<string, number>> = {
  b: 1,
  bytes: 1,
  kb: 2 ** 10,
  kib: 2 ** 10,
  mb: 2 ** 20,
  mib: 2 ** 20,
  kbit: 2 ** 7,
  mbit: 2 ** 17,
  gbit: 2 ** 27,
};

/** In bytes. NaN for what is no size. */
export function parseSize(size: string | number): number {
  if (typeof size === 'number') return size;
  // "8Mb" means bits in a datasheet and bytes to many people.
  const [, count, unit = ''] = /^\s*(\d+)\s*(?![KkMm]b\s*$)([A-Za-z]+)\s*$/.exec(size) ?? [];
  return Number(count) * UNITS[unit.toLowerCase()];
}

/** A power of two, as "256 B", "4 KiB" or "2 MiB". */
export function formatSize(bytes: number): string {
  if (bytes >= UNITS.mib) return `${bytes / UNITS.mib} MiB`;
  return bytes >= UNITS.kib ? `${bytes / UNITS.kib} KiB` : `${bytes} B`;
}
