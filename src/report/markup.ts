import { printable } from './plain-text.ts';

/** What XML cannot hold even as an entity, beyond control characters. */
const NON_CHARACTERS = /[\p{Cs}\ufffe\uffff]/gu;
const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

/** Text that is already XML or HTML. Only `markup` makes it. */
class Markup {
  constructor(readonly text: string) {}
}
export type { Markup };

type Content = Markup | string | number | false | null | undefined | readonly Content[];

function textOf(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (typeof content === 'number') return String(content);
  if (!content) return '';
  if (typeof content !== 'string') return content.map(textOf).join('');
  return printable(content)
    .replace(NON_CHARACTERS, '\ufffd')
    .replace(/[&<>"']/g, (character) => ENTITIES[character]);
}

/** A template of XML or HTML, in which every value stays text unless it is itself such a template. */
export function markup(parts: TemplateStringsArray, ...values: Content[]): Markup {
  return new Markup(parts.reduce((text, part, i) => text + textOf(values[i - 1]) + part));
}
