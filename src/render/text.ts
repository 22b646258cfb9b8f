import { bytesToHex, type FuzzyByte } from '../signal/byte.ts';
import type { Ink } from './palette.ts';

export interface Font {
  readonly family: string;
  readonly size: number;
  readonly bold: boolean;
}

// The fonts of each list share their metrics, so widths are known without a browser.
const SANS = "Helvetica, Arial, 'Liberation Sans', Arimo, sans-serif";
const MONO = "Menlo, 'DejaVu Sans Mono', 'Liberation Mono', Consolas, monospace";

export const FONTS = {
  plain: { family: SANS, size: 12, bold: false },
  strong: { family: SANS, size: 12, bold: true },
  small: { family: SANS, size: 11, bold: false },
  tiny: { family: SANS, size: 10, bold: false },
  subscript: { family: SANS, size: 9, bold: true },
  code: { family: MONO, size: 11, bold: false },
  strongCode: { family: MONO, size: 12, bold: true },
} as const satisfies Record<string, Font>;

/** Advance widths of the sans fonts in thousandths of an em, from the space to the tilde. */
// prettier-ignore
const SANS_WIDTHS = [
  278, 278, 355, 556, 556, 889, 667, 191, 333, 333, 389, 584, 278, 333, 278, 278,
  556, 556, 556, 556, 556, 556, 556, 556, 556, 556, 278, 278, 584, 584, 584, 556,
  1015, 667, 667, 722, 722, 667, 611, 778, 722, 278, 500, 667, 556, 833, 722, 778,
  667, 778, 722, 667, 611, 722, 667, 944, 667, 667, 611, 278, 278, 278, 469, 556,
  333, 556, 556, 500, 556, 556, 278, 556, 556, 222, 222, 500, 222, 833, 556, 556,
  556, 556, 333, 500, 278, 556, 500, 722, 500, 500, 500, 334, 260, 334, 584,
];
const OTHER_WIDTHS: Readonly<Record<string, number>> = { µ: 576, '·': 333, '±': 584, '–': 556, Δ: 668 };
const SYMBOL_WIDTH = 840;
const MONO_WIDTH = 603;
const BOLD_FACTOR = 1.07;

export function textWidth(text: string, font: Font): number {
  if (font.family === MONO) return (text.length * MONO_WIDTH * font.size) / 1000;
  let total = 0;
  for (let i = 0; i < text.length; i++) {
    total += SANS_WIDTHS[text.charCodeAt(i) - 32] ?? OTHER_WIDTHS[text[i]] ?? SYMBOL_WIDTH;
  }
  return (total * font.size * (font.bold ? BOLD_FACTOR : 1)) / 1000;
}

/** A stretch of text in one style. */
export interface Run {
  readonly text: string;
  readonly font: Font;
  readonly ink: Ink;
}

export type Label = readonly Run[];

export function run(text: string, font: Font = FONTS.plain, ink: Ink = 'text'): Run {
  return { text, font, ink };
}

export function labelWidth(label: Label): number {
  return label.reduce((total, { text, font }) => total + textWidth(text, font), 0);
}

/** "4F", or "??". */
export function hexOf(byte: FuzzyByte): string {
  return bytesToHex([byte]).toUpperCase();
}

/** The byte as printable ASCII, if it is that. */
export function characterOf(byte: FuzzyByte): string | undefined {
  return byte >= 0x20 && byte <= 0x7e ? String.fromCharCode(byte) : undefined;
}

/** "1.65 V", with no zeros at the end. */
export function formatVolts(volts: number, decimals = 2): string {
  return `${Number(volts.toFixed(decimals))} V`;
}
