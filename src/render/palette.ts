/** Each colour of a figure, for a light and for a dark page. A page overrides one with `--spi-<name>`. */
export const PALETTE = {
  surface: ['#ffffff', '#14181f'],
  text: ['#1b2230', '#e4e8ef'],
  muted: ['#5d6779', '#98a2b3'],
  border: ['#d9dee6', '#2e3643'],
  accent: ['#2160c9', '#74a9ff'],
  error: ['#c5282f', '#ff8078'],
  warning: ['#9a6100', '#e9b44c'],
  ok: ['#1b7a47', '#5fcf93'],
  trace: ['#27364d', '#c3cfe2'],
  opcode: ['#6d4bc3', '#b7a0f7'],
  address: ['#2160c9', '#74a9ff'],
  data: ['#0b7a80', '#55cbd1'],
} as const satisfies Record<string, readonly [light: string, dark: string]>;

export type Ink = keyof typeof PALETTE;
export const INKS = Object.keys(PALETTE) as Ink[];
