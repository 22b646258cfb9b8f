const LONGEST_QUOTE = 60;

/** The user's text for a message: quoted, short, and with no character that is invisible or that a terminal acts on. */
export function quote(text: string): string {
  const shown = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
  return `"${shown.replace(/\p{C}/gu, '?')}"`;
}
