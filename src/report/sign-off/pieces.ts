import { strFromU8, strToU8 } from 'fflate';
import type { Analysis, Severity } from '../../analysis/analysis.ts';
import type { Mark } from '../answers/words.ts';
import { type Markup, markup } from '../markup.ts';
import type { Picture } from '../picture.ts';
import { naturalHeight, svgOf } from '../svg.ts';

export type Status = Mark | Severity | 'unusable';

const LOOKS: Readonly<Record<Status, readonly [sign: string, words: string]>> = {
  pass: ['✓', 'Pass'],
  fail: ['✕', 'Fail'],
  inconclusive: ['?', 'Inconclusive'],
  unknown: ['?', 'Not proven'],
  unmeasured: ['–', 'Not measured'],
  unusable: ['✕', 'Not checked'],
  error: ['✕', 'Error'],
  warning: ['!', 'Warning'],
  note: ['', 'Note'],
};
const WIDTH = 1000;
/** Lets two pictures share a printed page with their text. */
const HEIGHT_SAVED = 50;

export function badge(status: Status, words = LOOKS[status][1]): Markup {
  const text = `${LOOKS[status][0]} ${words[0].toUpperCase()}${words.slice(1)}`.trim();
  return markup`<span class="badge ${status}">${text}</span>`;
}

/** An image and not inline SVG, so that it has a text for screen readers and can be saved by itself. */
export function image(analysis: Analysis, picture: Picture, description: string): Markup {
  const height = naturalHeight(analysis) - HEIGHT_SAVED;
  const bytes = strToU8(svgOf(analysis, picture, { width: WIDTH, height }));
  return markup`<img width="${WIDTH}" height="${height}" alt="${description}" src="data:image/svg+xml;base64,${btoa(strFromU8(bytes, true))}">`;
}
