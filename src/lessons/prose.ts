export type Span =
  | { readonly kind: 'text' | 'code'; readonly text: string }
  /** The target is a reference entry, or the title of a tab. */
  | { readonly kind: 'reference' | 'tab'; readonly text: string; readonly target: string };

const MARKUP = /(`[^`]+`|\[[^\]]+\](?:\(tab\)|\(see [^)]+\))?)/;
const LINK = /^\[(.+)\](?:\((tab|see (.+))\))?$/;

function parseSpan(piece: string): Span {
  if (piece.startsWith('`')) return { kind: 'code', text: piece.slice(1, -1) };
  const link = LINK.exec(piece);
  if (!link) return { kind: 'text', text: piece };
  const [, text, how, entry] = link;
  return { kind: how === 'tab' ? 'tab' : 'reference', text, target: entry ?? text };
}

/** Keeps a number from parting with its unit at the end of a line. */
export function bindUnits(text: string): string {
  return text.replace(/(\d) (?=(?:[pnµm]s|MHz|[MG]S\/s|KB)\b)/g, '$1\u00a0');
}

/** Reads `code`, [tDS] and [words](see tDS), which lead to the reference, and [Memory](tab). */
export function parseProse(prose: string): Span[] {
  return bindUnits(prose).split(MARKUP).filter(Boolean).map(parseSpan);
}
