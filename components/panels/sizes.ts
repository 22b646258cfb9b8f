const UNITS = ['B', 'KiB', 'MiB', 'GiB'];

/** "256 B", "16 MiB" or "16380 KiB": in the largest unit that keeps it whole. */
export function formatSize(bytes: number): string {
  const power = UNITS.findLastIndex((_, index) => bytes % 1024 ** index === 0);
  return `${bytes / 1024 ** power} ${UNITS[power]}`;
}
