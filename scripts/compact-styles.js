/** Drops the indentation of `css` templates, which a minifier leaves alone. */
export function compactStyles(code) {
  return code.replace(/\bcss`[^`]*`/g, (styles) =>
    styles
      .replace(/\/\*.*?\*\//gs, '')
      .replace(/([{};,])\s*\n\s*/g, '$1')
      .replace(/\s*\n\s*/g, ' '),
  );
}
