// Fonts that are made here, so that a test has the same ones on every machine.
import { FONTS, textWidth } from '../../src/render/text.ts';

const EM = 1000;
const [FIRST, LAST] = [0x20, 0x7e];
const ASCII = Array.from({ length: LAST - FIRST + 1 }, (_, i) => String.fromCharCode(FIRST + i));

/** The width is a multiple of Helvetica's, where DejaVu Sans has 1.14. Heights are in ems, where Helvetica has 0.77 and 0.23. */
export interface Proportions {
  readonly width: number;
  readonly ascent: number;
  readonly descent: number;
}

export const WIDE: Proportions = { width: 1.25, ascent: 1.4, descent: 0.6 };
export const NARROW: Proportions = { width: 0.8, ascent: 0.7, descent: 0.15 };

const words = (...values: number[]): number[] => values.flatMap((value) => [(value >> 8) & 255, value & 255]);
const longs = (...values: number[]): number[] => values.flatMap((value) => words(value >> 16, value));
const zeros = (count: number): number[] => Array<number>(count).fill(0);

/** A TrueType file in which each ASCII character is a box, as wide as `advanceOf` says. */
function trueType(advanceOf: (character: string) => number, { ascent, descent }: Proportions): ArrayBuffer {
  const advances = [EM, ...ASCII.map((character) => Math.round(advanceOf(character)))];
  const [count, up, down, top] = [advances.length, ascent * EM, descent * EM, 700];
  const box = (width: number): number[] => [
    ...words(1, 0, 0, width, top, 3, 0),
    ...[1, 1, 1, 1],
    ...words(0, 0, width, 0, 0, top, 0, -top),
  ];
  const glyphs = advances.flatMap((advance) => box(advance - 60));
  const tables = Object.entries({
    'OS/2': [...words(0, 500, 400, 5), ...zeros(56), ...words(FIRST, LAST, up, -down, 0, up, down)],
    cmap: [...words(0, 1, 3, 10), ...longs(12), ...words(12, 0), ...longs(28, 0, 1, FIRST, LAST, 1)],
    glyf: glyphs,
    head: [
      ...longs(0x10000, 0, 0, 0x5f0f3cf5),
      ...words(0, EM, ...zeros(8), 0, 0, 2 * EM, top, 0, 8, 2, 1, 0),
    ],
    hhea: words(1, 0, up, -down, 0, 2 * EM, 0, 0, 2 * EM, 1, ...zeros(7), count),
    hmtx: advances.flatMap((advance) => words(advance, 0)),
    loca: longs(...zeros(count + 1).map((_, i) => (i * glyphs.length) / count)),
    maxp: words(1, 0, count, 4, 1, 0, 0, 2, ...zeros(8)),
    name: words(0, 1, 18, 3, 1, 0x409, 1, 2, 0, 0x41),
    post: [...words(3), ...zeros(30)],
  });
  const file = [...longs(0x10000), ...words(tables.length, 128, 3, 16 * tables.length - 128)];
  const bodies: number[] = [];
  for (const [tag, bytes] of tables) {
    const offset = 12 + 16 * tables.length + bodies.length;
    file.push(...new TextEncoder().encode(tag), ...longs(0, offset, bytes.length));
    bodies.push(...bytes, ...zeros(-bytes.length & 3));
  }
  return Uint8Array.from([...file, ...bodies]).buffer;
}

/** Takes the place of the first family of each of the page's font lists. Gives a function that undoes this. */
export async function forceFonts(proportions: Proportions): Promise<() => void> {
  const { width } = proportions;
  const prose = trueType(
    (character) => textWidth(character, { ...FONTS.plain, size: EM }) * width,
    proportions,
  );
  const mono = trueType(() => 600 * width, proportions);
  const faces = Object.entries({ Inter: prose, Helvetica: prose, 'SF Mono': mono, Menlo: mono }).map(
    ([family, file]) => new FontFace(family, file),
  );
  for (const face of faces) document.fonts.add(await face.load());
  return () => faces.forEach((face) => document.fonts.delete(face));
}
