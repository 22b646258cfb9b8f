/** Puts others in the place of some lines, which count from 1. The text keeps its own line endings. */
export function replaceLines(
  text: string,
  first: number,
  last: number,
  change: (old: string) => readonly string[],
): string {
  const mark = text.startsWith('\uFEFF') ? '\uFEFF' : '';
  const pieces = text.slice(mark.length).split(/(\r\n|\r|\n)/);
  const index = 2 * (first - 1);
  pieces.splice(index, 2 * (last - first) + 1, change(pieces[index]).join(pieces[1] ?? '\n'));
  return mark + pieces.join('');
}

export function replaceLine(text: string, line: number, change: (old: string) => readonly string[]): string {
  return replaceLines(text, line, line, change);
}
