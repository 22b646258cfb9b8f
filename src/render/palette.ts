/** Each colour of a figure, for a light and for a dark page. A page overrides one with `--spi-<name>`. */
export const PALETTE = {
  surface: ['#ffffff', '#12161c'],
  text: ['#1b222c', '#dfe5ed'],
  muted: ['#505b6b', '#a0abbb'],
  border: ['#d6dbe2', '#2e3744'],
  accent: ['#1a5cbf', '#72adff'],
  error: ['#b62229', '#ff8580'],
  warning: ['#825100', '#e8b454'],
  ok: ['#156c3b', '#62cd8f'],
  trace: ['#27364d', '#c3cfe2'],
  opcode: ['#6542bb', '#b7a0f7'],
  address: ['#1a5cbf', '#72adff'],
  data: ['#086a70', '#55cbd1'],
} as const satisfies Record<string, readonly [light: string, dark: string]>;

export type Ink = keyof typeof PALETTE;
export const INKS = Object.keys(PALETTE) as Ink[];
